package reference_test

import (
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

// listsIn reads a gzipped assessment. It gives a function that finds the numbers after a pattern, as a plan's list.
func listsIn(t *testing.T, path string) func(pattern string, args ...any) string {
	file, err := os.Open(testkit.Shared(t, "assessments/"+path))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	unzipped, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	text, err := io.ReadAll(unzipped)
	if err != nil {
		t.Fatal(err)
	}
	return func(pattern string, args ...any) string {
		pattern = fmt.Sprintf(pattern, args...)
		match := regexp.MustCompile(`\n` + pattern + `\s*([-+.,e0-9 ]+)`).FindSubmatch(text)
		if match == nil {
			t.Fatalf("%s has no %q", path, pattern)
		}
		return "[" + strings.Join(strings.Fields(strings.ReplaceAll(string(match[1]), ",", " ")), ", ") + "]"
	}
}

// lingcod is a plan of southern lingcod, by Stock Synthesis: two sexes, and three fleets in some ratio of F.
func lingcod(t *testing.T, relativeFs ...float64) string {
	list := listsIn(t, "ss3/lingcod-south-2017/Report.sso.gz")
	var plan strings.Builder
	for k, relativeF := range relativeFs {
		// bySex gives an expression at each age i, in which each %s is a factor of the report's table of selectivity.
		bySex := func(expression string, factors ...string) string {
			var sexes [2]string
			for sex := range sexes {
				var rows []any
				for _, factor := range factors {
					rows = append(rows, list(`%s %d 2017 1 %d \d \S+`, regexp.QuoteMeta(factor), k+1, sex+1))
				}
				sexes[sex] = "[for i in seq(0, 25) : " + fmt.Sprintf(expression, rows...) + "]"
			}
			return "by_group({ female = " + sexes[0] + ", male = " + sexes[1] + " })"
		}
		fmt.Fprintf(&plan, `fleet "f%d" {
  relative_f    = %v
  selectivity   = %s
  catch_weight  = %s
  discard_share = %s
}
`, k+1, relativeF, bySex("%s[i]", "dead_nums"), bySex("%s[i] / %s[i]", "dead*wt", "dead_nums"),
			bySex("1 - %s[i] / %s[i]", "sel*ret*wt", "dead*wt"))
	}
	return plan.String() + `
stock "s" {
  ages            = seq(0, 25)
  plus_group      = true
  year            = 2017
  groups          = { female = 0.5, male = 0.5 }
  numbers         = by_group({ female = 1, male = 1 })
  weight          = 1
  spawning_output = by_group({ female = ` + list(`Fecund +NA +2016 1 1 1 \w+`) + `, male = 0 })
}
mortality "m" { m = by_group({ female = 0.257, male = 0.319169 }) }
` + perRecruitWith("fleets = [fleet.f1, fleet.f2, fleet.f3]; spr = 0.45")
}

func TestLingcodReferencePoints(t *testing.T) {
	o := plantest.Text(t, lingcod(t, 0.0446093, 0.15017, 0.80522)+`
recruitment "r" {
  beverton_holt {
    steepness = 0.7
    r0        = 4848.37
    spr0      = per_recruit.p.spr0
  }
}
equilibrium "e" {`+fixture.OfThreeAges+`
  fleets       = [fleet.f1, fleet.f2, fleet.f3]
  f            = [0, 0.31009, 1]
  years        = 300
  average_last = 1
}
output "e" { value = equilibrium.e }`)
	const sixDigits = 2e-5 // the report's rounding, in each of several inputs
	o.Near(4.178703, sixDigits, "p", "at_mean", "spr0")
	o.Near(0.31009, sixDigits, "p", "at_mean", "f_spr", "0")
	o.Near(20259.9, sixDigits, "e", "b0")
	o.Near(7779.8, sixDigits, "e", "ssb", "1")
	o.Near(1746.37, sixDigits, "e", "catch", "1")
	o.Near(1721.93, sixDigits, "e", "landings", "1")
	o.Near(0.440662, sixDigits, "e", "exact", "fmsy")
	o.Near(5265.49, sixDigits, "e", "exact", "bmsy")
	o.Near(1855.69, sixDigits, "e", "exact", "msy")
	o.Near(1828.24, sixDigits, "e", "exact", "at_fmsy", "landings")
	o.Near(99.1177, sixDigits, "e", "exact", "at_fmsy", "fleet", "f1", "landings")

	// The forecast has another ratio of F. The 0.313 is from a separate calculation on the report.
	o = plantest.Text(t, lingcod(t, 0.00433756/0.31009, 0.0328395/0.31009, 0.272913/0.31009))
	o.Near(0.313, 0.0005/0.313, "p", "at_mean", "f_spr", "0")
}

// South Atlantic red porgy, by BAM, which maximises landings on a grid of F in steps of 0.005.
func TestRedPorgyReferencePoints(t *testing.T) {
	list := listsIn(t, "bam/red-porgy-sedar60/bam.rdat.gz")
	o := plantest.Text(t, `
stock "s" {
  ages              = seq(1, 14)
  plus_group        = true
  year              = 2018
  numbers           = 1e6
  weight            = `+list(`wgt.mt = c\(`)+`
  spawning_output   = `+list(`reprod.endyr = c\(`)+`
  f_before_spawning = 0.167
  m_before_spawning = 0.167
}
mortality "m" { m = `+list(`M = c\(`)+` }
fleet "landing" {
  relative_f   = 1
  selectivity  = `+list(`sel.v.wgted.L = structure\(c\(`)+`
  catch_weight = `+list(`wholewgt.wgted.L.klb = c\(`)+`
}
fleet "discarding" {
  relative_f    = 1
  selectivity   = `+list(`, sel.v.wgted.D = structure\(c\(`)+`
  catch_weight  = `+list(`wholewgt.wgted.D.klb = c\(`)+`
  discard_share = 1
}
recruitment "r" {
  deviation = 1.108917
  beverton_holt {
    steepness = 0.378442
    r0        = 3429752
    spr0      = per_recruit.p.spr0
  }
}
equilibrium "e" {`+fixture.OfThreeAges+`
  fleets       = [fleet.landing, fleet.discarding]
  maximise     = "landings"
  f            = seq(0, 0.4, 0.005)
  years        = 500
  average_last = 1
}
output "e" { value = equilibrium.e }
`+perRecruitWith("fleets = [fleet.landing, fleet.discarding]; spr = 0.3"))
	const sevenDigits = 1e-5 // the rounding of the inputs, which a low steepness magnifies
	o.Near(0.001741782, sevenDigits, "p", "at_mean", "spr0")
	o.Near(1.21, 0.0025/1.21, "p", "at_mean", "f_spr", "0")
	o.Near(0.18, 1e-12, "e", "fmsy")
	o.Near(2883.71, sevenDigits, "e", "bmsy")
	o.Near(531.3674, sevenDigits, "e", "msy")
	o.Near(126.7773, sevenDigits, "e", "at_fmsy", "discards")
}
