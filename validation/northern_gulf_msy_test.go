package validation

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

func TestNorthernGulfMSYPlan(t *testing.T) {
	path := testkit.Shared(t, "plans/northern-gulf-msy.hcl")
	o := runAt(t, path, readText(t, path)+`
plan { trajectories = 300 }
mortality "five" { m = moving_average(beta({ a = 1.6, b = 30, shift = 0.2, clip = [null, 0.4] }), 2) }
equilibrium "paper" {
  for_each     = merge(mortality.run, { "5" = mortality.five })
  stock        = stock.cod
  mortality    = each.value
  recruitment  = recruitment.hockey_stick
  f            = each.key == "5" ? seq(0.25, 0.4, 0.01) : seq(0, 0.6, 0.01)
  years        = 300
  average_last = 1
  f_ages       = seq(6, 8)
}
output "paper" {
  value = {
    for run, e in equilibrium.paper :
    run => { full_f = e.fmsy, fmsy = e.fmsy_weighted, msy = e.msy, bmsy = e.bmsy, exact = e.exact.fmsy }
  }
}`)
	o.Says("The run has not settled")

	s := newSheet(t, "northern-gulf-msy")
	cod := readGulfCod(t)
	for i, m := range []float64{0.2, 0.25, 0.3} {
		run := strconv.Itoa(i + 1)
		compare := func(what string, ours, theirs float64) {
			s.near(what, "run "+run, ours, theirs, exactPeer(1e-9*theirs))
		}
		f, yield, ssb := bestOnGrid(m, cod.after300Years)
		compare("full F, runs 1 to 3", o.Number("runs", run, "full_f"), f)
		compare("MSY, runs 1 to 3", o.Number("runs", run, "msy"), yield)
		compare("Bmsy, runs 1 to 3", o.Number("runs", run, "bmsy"), ssb)
		// Yield rises up to a cliff at the hockey stick's breakpoint, so the grid's best is its last F before ours.
		f, _, _ = bestOnGrid(m, cod.atEquilibrium)
		compare("full F at the true equilibrium, on the grid", math.Floor(100*o.Number("paper", run, "exact"))/100, f)
	}
	// These three are from a program that is not kept, so their error is unknown.
	s.within("full F, run 5", "", o.Number("paper", "5", "full_f"), 0.32, approximated("-0.01"))
	s.near("MSY, run 5", "", o.Number("paper", "5", "msy"), 51900, approximated("-1.5%"))
	s.near("Bmsy, run 5", "", o.Number("paper", "5", "bmsy"), 202000, approximated("+1.7%"))

	paper := newSheet(t, "northern-gulf-msy-published")
	for _, row := range testkit.Rows(t, testkit.Root(t, "examples/northern-gulf-msy/published.csv")) {
		if row["recruitment"] != "HS" || row["run"] == "4" {
			continue
		}
		where := "run " + row["run"]
		ours := func(name string) float64 { return o.Number("paper", row["run"], name) }
		paper.within("full F", where, ours("full_f"), row.Number(t, "full_f"), approximated("-0.01"))
		paper.within("Fmsy weighted by numbers", where, ours("fmsy"), row.Number(t, "fmsy"), approximated("+0.01"))
		paper.near("MSY", where, ours("msy"), row.Number(t, "msy"), approximated("+4.1%"))
		paper.near("Bmsy", where, ours("bmsy"), row.Number(t, "bmsy"), approximated("-2.6%"))
	}
}

// gulfCod is the plan's stock, ages 3 to 13, for a plain model that shares no code with the engine.
type gulfCod struct{ numbers, weight, catchWeight, maturity, selectivity []float64 }

const gulfBreakpoint, gulfPlateau = 190156, 109505.9

func readGulfCod(t *testing.T) gulfCod {
	meanTo2012 := func(file string, from float64) []float64 {
		means := make([]float64, 11)
		for _, row := range testkit.Rows(t, testkit.Shared(t, "stocks/northern-gulf-cod-2019/"+file+".csv")) {
			if year := row.Number(t, "year"); from <= year && year <= 2012 {
				for a := range means {
					means[a] += row.Number(t, strconv.Itoa(a+3)) / (2013 - from)
				}
			}
		}
		return means
	}
	cod := gulfCod{
		numbers: meanTo2012("numbers", 2012), maturity: meanTo2012("maturity", 1974),
		weight: meanTo2012("weight", 1974), catchWeight: meanTo2012("catch_weight", 1974),
	}
	for _, row := range testkit.Rows(t, testkit.Root(t, "examples/northern-gulf-msy/selectivity.csv")) {
		cod.selectivity = append(cod.selectivity, row.Number(t, "selectivity"))
	}
	return cod
}

// year gives the yield and SSB of some numbers at age, and those that are left at each age.
func (c gulfCod) year(numbers []float64, m, f float64) (yield, ssb float64, survivors []float64) {
	for a, n := range numbers {
		z := m + f*c.selectivity[a]
		ssb += n * c.weight[a] * c.maturity[a]
		yield += n * (1 - math.Exp(-z)) * (z - m) / z * c.catchWeight[a]
		survivors = append(survivors, n*math.Exp(-z))
	}
	return yield, ssb, survivors
}

func (c gulfCod) after300Years(m, f float64) (yield, ssb float64) {
	numbers := c.numbers
	var history, survivors []float64
	for y := range 300 {
		yield, ssb, survivors = c.year(numbers, m, f)
		history = append(history, ssb)
		parents := history[max(y-2, 0)] // three years before the next
		numbers = slices.Insert(survivors[:len(survivors)-1], 0, gulfPlateau*min(parents/gulfBreakpoint, 1))
	}
	return yield, ssb
}

// atEquilibrium has recruits on the plateau, unless they cannot replace their parents.
func (c gulfCod) atEquilibrium(m, f float64) (yield, ssb float64) {
	numbers := []float64{gulfPlateau}
	for a := range len(c.numbers) - 1 {
		numbers = append(numbers, numbers[a]*math.Exp(-m-f*c.selectivity[a]))
	}
	yield, ssb, _ = c.year(numbers, m, f)
	if ssb < gulfBreakpoint {
		return 0, 0
	}
	return yield, ssb
}

func bestOnGrid(m float64, result func(m, f float64) (yield, ssb float64)) (fmsy, msy, bmsy float64) {
	for i := range 61 {
		f := float64(i) / 100
		if yield, ssb := result(m, f); yield > msy {
			fmsy, msy, bmsy = f, yield, ssb
		}
	}
	return fmsy, msy, bmsy
}

func TestNorthernGulfPrecautionaryRule(t *testing.T) {
	o := plantest.Text(t, `
harvest_rule "dfo" {
  tier "critical" {
    from = 0
    f    = 0.02
  }
  tier "cautious" {
    from = 116000
    f    = 0.02
    ramp = true
  }
  tier "healthy" {
    from = 180000
    f    = 0.16
  }
}
output "f" { value = { for ssb in seq(116000, 250000, 1000) : ssb => advice(harvest_rule.dfo, ssb).f } }`)
	s := newSheet(t, "northern-gulf-rule")
	for _, row := range printed(t, "duplisea_2013_table_2") {
		where := row["ssb"] + " t"
		f := o.Number("f", row["ssb"])
		s.within("F", where, f, row.Number(t, "f"), rounding(0.005))
		// The paper's TACs go in steps of 500 t, and most are rounded up.
		s.within("TAC", where, row.Number(t, "ssb")*(1-math.Exp(-f)), row.Number(t, "tac"), rounding(500))
	}
}
