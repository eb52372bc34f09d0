package lowestoft_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/importer/internal/importtest"
	"github.com/stockplan/stockplan/internal/importer/lowestoft"
)

// The stock is illustrative, and steady: 1,000 recruits a year at age 1, with M = 0.2 and F = 0.3 at every age.
var steadyNumbers = []float64{
	1000, 1000 * math.Exp(-0.5), 1000 * math.Exp(-1), 1000 * math.Exp(-1.5) / (1 - math.Exp(-0.5)),
}

const steadyCatchShare = 0.6 * (1 - 0.6065306597126334)

func atAge(code int, by float64, values ...float64) string {
	row := ""
	for _, x := range values {
		row += fmt.Sprint(x*by, " ")
	}
	return fmt.Sprintf("title\n1 %d\n2001 2010\n1 4\n2\n%s\n", code, row)
}

func uniform(code int, x float64) string { return atAge(code, x, 1, 1, 1, 1) }

// biology is under classic names, whose codes alone say what they hold.
func biology() []string {
	return []string{"s/CODSW.DAT", uniform(4, 2), "s/CODNM.DAT", uniform(5, 0.2), "s/CODMO.DAT",
		"title\n1 6\n2001 2010\n1 4\n3\n0.5\n"}
}

func numbersAndF() []string {
	return []string{"s/n.txt", atAge(12, 1, steadyNumbers...), "s/f.txt", uniform(11, 0.3)}
}

func total(xs []float64) (sum float64) {
	for _, x := range xs {
		sum += x
	}
	return sum
}

func TestNumbersAndFGiveAProjection(t *testing.T) {
	index := "Cod ${x}\n1\nC:\\VPA\\codsw.dat\n/home/a/codnm.dat\ncodmo.dat\ngone.dat\n"
	o := importtest.Run(t, lowestoft.Format, "s/index.txt", "",
		slices.Concat(biology(), numbersAndF(), []string{"s/index.txt", index})...)
	o.Near(total(steadyNumbers), 1e-9, "median_ssb", "2020")
	o.Near(2*total(steadyNumbers)*steadyCatchShare, 1e-9, "median_catch", "2020")
	importtest.Holds(t, o.Title, "Cod ${x}")
	importtest.Holds(t, o.Notes, `not there: "gone.dat"`, "no assessment, for lack of: catch in numbers; surveys",
		"no share of F before spawning")
}

func TestTheLandedShareGivesAFleet(t *testing.T) {
	o := importtest.Run(t, lowestoft.Format, "s",
		`output "discards" { value = median(projection.main.discards[2015]) }`,
		slices.Concat(biology(), numbersAndF(),
			[]string{"s/lf.dat", uniform(1, 0.75), "s/lw.dat", uniform(3, 3), "s/dw.dat", uniform(3, 1)})...)
	o.Near(0.25*total(steadyNumbers)*steadyCatchShare, 1e-9, "discards")
}

func surveys() string {
	text := "surveys\n103\n"
	for _, s := range []struct {
		name, ages string
		values     []float64
	}{{"2nd \"quarter\"", "0 2", []float64{5000, steadyNumbers[0], steadyNumbers[1]}}, {"Eggs", "-1 -1", []float64{7}},
		{"Larvae", "0 0", []float64{1}}} {
		text += s.name + "\n1999 2011\n1 1 0 0\n" + s.ages + "\n"
		for year := range 13 {
			text += "1"
			for age, x := range s.values {
				text += fmt.Sprint(" ", x*(1+0.05*math.Sin(float64(7*year+3*age))))
			}
			text += "\n"
		}
	}
	return text
}

func TestSurveysGiveAnAssessment(t *testing.T) {
	files := append(biology(), "s/CODCN.DAT", atAge(2, steadyCatchShare, steadyNumbers...), "s/CODTU.DAT", surveys())
	o := importtest.Run(t, lowestoft.Format, "s", "", files...)
	o.Near(2*total(steadyNumbers)*steadyCatchShare, 0.15, "median_catch", "2011")
	importtest.Holds(t, o.Notes, `"Larvae" is left out`, "only from age 1",
		"outside 2001 to 2011", `measure = "ssb"`)
}

func TestWhatAStockLacksIsSaid(t *testing.T) {
	catch := []string{"s/cn.dat", uniform(2, 1)}
	importtest.Holds(t, importtest.Run(t, lowestoft.Format, "s", "", slices.Concat(biology(), catch)...).Notes,
		"no projection, which needs an assessment or else: numbers on 1 January; fishing mortality")
	importtest.Refused(t, lowestoft.Format, "s", "no Lowestoft file of catch numbers", biology()...)
	importtest.Refused(t, lowestoft.Format, "s/cn.dat", "is not a Lowestoft index", catch...)
	importtest.Refused(t, lowestoft.Format, "s",
		"several files could hold the catch in numbers", append(catch, "s/canum.txt", uniform(2, 1))...)
	importtest.Refused(t, lowestoft.Format, "s", "nm.dat, line 6",
		append(catch, "s/nm.dat", strings.Replace(uniform(5, 0.2), "0.2", "x", 1))...)
}

func FuzzLowestoft(f *testing.F) {
	f.Add(uniform(2, 5), surveys(), uniform(4, 1), atAge(12, 1, steadyNumbers...))
	f.Add("t\n1 2\n2001 2003\n1 2\n1\n1 NA\n2 3\n4 5\n", "title\n1\ncn.dat\nsw.dat\n",
		"t\n1 4\n2002 2003\n0 3\n5\n1\n2\n", "")
	f.Fuzz(func(t *testing.T, catch, other, weight, numbers string) {
		importtest.Parses(t, lowestoft.Format, "s",
			slices.Concat(biology(), numbersAndF(),
				[]string{"s/cn.dat", catch, "s/other.txt", other, "s/sw.dat", weight, "s/n.txt", numbers})...)
	})
}
