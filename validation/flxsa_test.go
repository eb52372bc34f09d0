package validation

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/testkit"
)

const flxsaPlan = `
table "catch" { file = "catch_n.csv" }
table "m" { file = "m.csv" }
assessment "a" {
  catch_numbers = table.catch
  plus_group    = true
  fbar_ages     = seq(2, 6)
  weight        = 1
  maturity      = 1
  m             = table.m
  xsa {
    shrink_equation = "baranov"
    iterations      = 30
    %s
  }
  %s
}
output "n" { value = { for age, n in assessment.a.numbers : age => median(n) } }
output "f" { value = { for age, f in assessment.a.f_at_age : age => median(f) } }
`

// The index is written out here because FLXSA takes -1 for a missing value, and ignores years after the catches.
const flxsaSurvey = `
  survey %q {
    index  = { %s }
    ages   = seq(%d, %d)
    timing = [%s, %s]
  }
`

func TestFLXSA(t *testing.T) {
	s := newSheet(t, "flxsa")
	plaice := testkit.Shared(t, "peers/flxsa-ple4")
	compareWithFLXSA(t, s, "plaice", plaice, "",
		"plateau_age = 9", "shrink_se = 0.5", "shrink_years = 5", "shrink_ages = 5", "taper_years = 20")
	cod := testkit.Shared(t, "peers/flxsa-cod4")
	for _, run := range testkit.Rows(t, filepath.Join(cod, "settings.csv")) {
		compareWithFLXSA(t, s, "cod, 16 runs", cod, run["run"], "plateau_age = "+run["qage"], "shrink_se = "+run["fse"],
			"shrink_years = "+run["shk_yrs"], "shrink_ages = "+run["shk_ages"])
	}
}

func compareWithFLXSA(t *testing.T, s *sheet, stock, dir, run string, settings ...string) {
	plan := fmt.Sprintf(flxsaPlan, strings.Join(settings, "\n"), flxsaSurveys(t, dir))
	o := runAt(t, filepath.Join(dir, "plan.hcl"), plan)
	inRun, suffix := "", ""
	if run != "" {
		inRun, suffix = "run "+run+", ", "_"+run
	}
	for _, c := range [][2]string{{"n", "numbers"}, {"f", "F"}} {
		for _, row := range testkit.Rows(t, filepath.Join(dir, "ref_"+c[0]+suffix+".csv")) {
			for _, age := range agesOf(row) {
				theirs := row.Number(t, fmt.Sprint(age))
				claim := exactPeer(1e-4 * theirs)
				if run != "" { // the cod's numbers are stored to two decimals, and its F to five
					claim = claim.plusRounding(map[string]float64{"n": 0.005, "f": 0.000005}[c[0]])
				}
				s.near(stock+": "+c[1]+" at age", fmt.Sprintf("%sage %d in %s", inRun, age, row["year"]),
					o.Number(c[0], fmt.Sprint(age), row["year"]), theirs, claim)
			}
		}
	}
}

// agesOf lists the ages of a row that has a year, and ages from 1 on.
func agesOf(row testkit.Row) (ages []int) {
	for age := 1; age < len(row); age++ {
		ages = append(ages, age)
	}
	return ages
}

func flxsaSurveys(t *testing.T, dir string) (blocks string) {
	catches := testkit.Rows(t, filepath.Join(dir, "catch_n.csv"))
	lastYear := catches[len(catches)-1]["year"]
	for _, survey := range testkit.Rows(t, filepath.Join(dir, "surveys.csv")) {
		rows := testkit.Rows(t, filepath.Join(dir, survey["file"]))
		ages := agesOf(rows[0])
		var years []string
		for _, row := range rows {
			var cells []string
			for _, age := range ages {
				cell := row[fmt.Sprint(age)]
				if cell == "" || row.Number(t, fmt.Sprint(age)) <= 0 {
					cell = "null"
				}
				cells = append(cells, cell)
			}
			if row["year"] <= lastYear {
				years = append(years, row["year"]+" = ["+strings.Join(cells, ", ")+"]")
			}
		}
		blocks += fmt.Sprintf(flxsaSurvey, strings.TrimSuffix(survey["file"], ".csv"), strings.Join(years, ", "), 1,
			len(ages), survey["start"], survey["end"])
	}
	return blocks
}
