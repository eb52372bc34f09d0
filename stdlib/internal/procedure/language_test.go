package procedure_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// doubling is a stock whose survey doubles every year, and which lacks the years 2018 and 2022.
const doubling = `
plan { trajectories = 1 }
stock "s" {
  ages        = [1]
  plus_group  = false
  year        = 2020
  numbers     = 1000
  weight      = 1
  maturity    = 1
  selectivity = 1
}
mortality "m" { m = 0.2 }
recruitment "r" {
  constant { recruits = 1000 }
}
locals { index = { for y in [2015, 2016, 2017, 2019, 2020, 2021, 2023] : y => pow(2, y - 2015) } }
survey "s" {
  measure      = "numbers"
  catchability = { for y in seq(2020, 2024) : y => pow(2, y - 2015) / 1000 }
  past_index   = { for y, v in local.index : y => v if y < 2020 }
  missed       = [2022]
}
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  surveys     = [survey.s]
  procedure   = procedure.p
  until       = 2024
}
procedure "p" {
  let {
    x       = last(seen.index.s, 3)
    of_2022 = in_years(seen.index.s, 2022)
  }
  catch = %s
}
output "simulated" { value = mean(projection.p.intended_catch[2024]) }
output "real" { value = advice(procedure.p, { year = 2024, index = { s = local.index } }).catch }
`

// In 2024, let.x is 32, 64 and 256, of 2020, 2021 and 2023.
func TestRealAndSimulatedDataGiveTheSameAdvice(t *testing.T) {
	for formula, want := range map[string]float64{
		"log_slope([for v in let.x : 3 * v])":                             math.Ln2,
		"log_slope([for v in let.x : v > 0 ? v : 1])":                     math.Ln2,
		"log_slope([for y in years_of(let.x) : 3 * in_years(let.x, y)])":  math.Ln2,
		"log_slope(let.x[2] > 0 ? let.x : [for v in let.x : 1])":          math.Ln2,
		"mean(last(loess([for v in let.x : log(v, 2)], 9, 1), 1))":        8,
		"floor(let.x[2] / 3) + ceil(let.x[1] / 3) + int(let.x[0] / 3)":    85 + 22 + 10,
		"2 + signum(-let.x[2]) + let.x[2] % 7":                            2 - 1 + 4,
		"quantile(let.x, 0.75) + quantile(let.x, [0, 0.25])[1]":           160 + 48,
		"sum_of_products(let.x, [0.5, 0.25, 0.125])":                      16 + 16 + 32,
		"alltrue([for v in let.x : v > 40]) ? 1 : 2":                      2,
		"anytrue([for v in let.x : v > 40]) ? 1 : 2":                      1,
		"(let.x[2] > 100 ? { a = 5, b = [1] } : { a = 6, b = [2] }).b[0]": 1,
		"try(let.of_2022, 7)":                                             7,
		"can(let.of_2022) ? let.of_2022 : 7":                              7,
	} {
		t.Run(formula, func(t *testing.T) {
			o := plantest.Text(t, fmt.Sprintf(doubling, formula))
			o.Near(want, quota, "simulated")
			o.Near(want, 1e-10, "real") // a smooth solves a small system of equations
			o.SaysNothing()
		})
	}
}

func TestASlopeWithoutYearsIsDoubtedWhereDataHaveGaps(t *testing.T) {
	plan := fmt.Sprintf(doubling, "log_slope([for i in range(3) : 3 * let.x[i]])")
	simulated, _, _ := strings.Cut(plan, `output "real"`)
	plantest.Text(t, simulated).Says("does not know its years")

	const real = `
procedure "p" { catch = log_slope([for i in range(2) : 3 * seen.catch[i]]) }
output "x" { value = advice(procedure.p, { year = 2024, catch = { 2021 = 1, %d = 2 } }).catch }`
	plantest.Text(t, fmt.Sprintf(real, 2023)).Says("does not know its years")
	plantest.Text(t, fmt.Sprintf(real, 2022)).SaysNothing()
}

func TestNaturalMistakesHaveARemedy(t *testing.T) {
	for formula, remedy := range map[string]string{
		"seen.index.s[seen.year - 1]":        "in_years(x, year)",
		"sum([for v in let.x : v if v > 0])": "cannot filter a loop",
		"let.of_2022":                        "no value for 2022",
		"sum(let.x[2] > 0 ? let.x : [1])":    "with the same parts",
	} {
		plantest.Refused(t, fmt.Sprintf(doubling, formula), remedy)
	}
}

func TestAProcedureThatNothingUsesIsStillChecked(t *testing.T) {
	plantest.Refused(t, `procedure "p" { catch = seen.sbb }`, `Did you mean "ssb"`)
}

func TestReadingTheFOfARuleThatScalesItsCatch(t *testing.T) {
	const plan = `
harvest_rule "r" {
  tier "low" {
    from        = 0
    f           = 0
    ramp        = true
    scale_catch = true
  }
  tier "high" {
    from = 100
    f    = 0.2
  }
}
procedure "p" {
  let { read = advice(harvest_rule.r, seen.ssb) }
  f = %s
}`
	plantest.Text(t, fmt.Sprintf(plan, "let.read.f")).Says("does not read catch_scale")
	plantest.Text(t, fmt.Sprintf(plan, "let.read.f * let.read.catch_scale")).SaysNothing()
}

func TestAnUncertainPastCatchIsDrawnOnceInEachTrajectory(t *testing.T) {
	plan := managed("catch = in_years(seen.catch, 2018)", "",
		`{ quartiles = quantile(local.p.intended_catch[2020], [0.25, 0.75])
           change    = quantile(abs(local.p.intended_catch[2026] - local.p.intended_catch[2020]), 1) }`)
	plan = strings.Replace(plan, "2018 = 300", "2018 = uniform({ low = 100, high = 300 })", 1)
	o := plantest.Text(t, strings.Replace(plan, "trajectories = 70", "trajectories = 4000", 1))
	const threeErrors = 0.03 // 3 · 200 · √(0.25 · 0.75 / 4000) is 4.1, or 2.7% of 150
	o.Near(150, threeErrors, "x", "quartiles", "0")
	o.Near(250, threeErrors, "x", "quartiles", "1")
	if change := o.Number("x", "change"); change > 300*quota {
		t.Errorf("the same past catch differs by %g between decisions", change)
	}
}
