package procedure_test

import (
	"math"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

const survey = "year,index\n2024,8\n2023,\n2021,2\n2020,1\n"

func valueOf(t *testing.T, expression string, blocks ...string) *plantest.Outcome {
	t.Helper()
	plan := `table "t" { file = "t.csv" }` + "\noutput \"x\" { value = " + expression + " }\n"
	for _, block := range blocks {
		plan += block
	}
	return plantest.Text(t, plan, "t.csv", survey)
}

func TestListsByYear(t *testing.T) {
	for expression, want := range map[string]string{
		"last([1, 2, 3, 4], 2)":                                          "[3, 4]",
		"last([1, 2, null, 4], 2, 1)":                                    "[1, 2]",
		"last(table.t.index, 2)":                                         "[2, 8]",
		"last({ 999 = 1, 1000 = 2 }, 1)":                                 "[2]",
		"years_of(last(table.t.index, 2))":                               "[2021, 2024]",
		"in_years(table.t.index, 2021)":                                  "2",
		"in_years(table.t.index, seq(2021, 2030))":                       "[2, 8]",
		"weighted_mean([1, 5], [3, 1])":                                  "2",
		"weighted_mean([[1, 2], [5, 6]], [3, 1])":                        "[2, 3]",
		"weighted_mean([table.t.index, { 2021 = 4, 2023 = 9 }], [1, 1])": "[3]",
	} {
		valueOf(t, expression).Is(want, "x")
	}
}

// Each series doubles every year, whatever years it lacks.
func TestASlopeIsOnTheYears(t *testing.T) {
	for _, x := range []string{
		"[1, 2, 4]", "[1, 2, null, 8]", "last([9, 1, 2, null, 8], 3)", "{ 2001 = 1, 2004 = 8 }",
		"last({ 2000 = 5, 2001 = 1, 2004 = 8 }, 2)",
	} {
		valueOf(t, "log_slope("+x+")").Near(math.Ln2, rounding, "x")
	}
	valueOf(t, "log_slope(last(table.t.index, 2))").Near(math.Log(4)/3, rounding, "x")
}

func TestASmoothOfDegreeTwoKeepsAParabola(t *testing.T) {
	const parabola = "{ for y in [1, 2, 4, 5, 6, 8, 9, 10] : 2000 + y => y * y }"
	valueOf(t, "in_years(loess("+parabola+", 0.8), 2009)").Near(81, 1e-9, "x")
}

func TestListsThatCannotBeUsed(t *testing.T) {
	for expression, phrase := range map[string]string{
		"last([1, null], 2)":                   "there are only 1",
		"log_slope([1])":                       "needs two values",
		"log_slope({ 2001 = 1, 2002 = 0 })":    "the value of 2002",
		"in_years([1, 2], 1)":                  "does not know its years",
		"in_years({ 2001 = 1 }, 2002)":         "no value for 2002",
		"weighted_mean([1, 2], [1])":           "one weight for each",
		"weighted_mean([], [])":                "add up to 0",
		"loess([1, 2, 3], 0.3)":                "Raise the span",
		"weighted_mean([[1], [1, 2]], [1, 1])": "cannot be paired",
	} {
		plantest.Refused(t, `output "x" { value = `+expression+" }", phrase)
	}
}

const twoOverOne = `
procedure "p" {
  let {
    catch = seen.advice * let.ratio
    ratio = last(seen.index.trawl, 1)[0] / mean(last(seen.index.trawl, 2, 1))
    rate  = log_slope(seen.catch)
  }
  catch = let.catch - 60
}
`

func TestAdviceOnRealData(t *testing.T) {
	o := valueOf(t, "advice(procedure.p, { year = 2026, advice = 30, index = { trawl = table.t.index } })", twoOverOne)
	o.Near(100, rounding, "x", "catch")
	o.Near(16.0/3, rounding, "x", "steps", "ratio")
	o.Is("null", "x", "steps", "rate")
	o.Is("null", "x", "f")

	o = valueOf(t, "advice(procedure.p, { year = 2026, advice = 1, index = { trawl = [1, 1, 1] } })", twoOverOne)
	o.Is("0", "x", "catch")

	for data, phrase := range map[string]string{
		"{ year = 2026, index = { trawl = [1, 2, 3] } }":             "have no advice",
		"{ year = 2026, advise = 1 }":                                `"advice"`,
		"{ advice = 1 }":                                             "year = 2026",
		"{ year = 2026, advice = 1, index = { trawl = [0, 0, 3] } }": "Division by zero",
	} {
		plantest.Refused(t, twoOverOne+`output "x" { value = advice(procedure.p, `+data+") }", phrase)
	}
}
