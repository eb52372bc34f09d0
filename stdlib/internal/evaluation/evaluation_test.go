package evaluation_test

import (
	"math"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/stdlib"
)

// The stock is one plus group without recruits, so its SSB in 2021 is 1000 · exp(−M − F).
const certain = `
stock "s" {
  ages        = [1, 2]
  plus_group  = true
  year        = 2020
  numbers     = [0, 1000]
  weight      = 1
  maturity    = [0, 1]
  selectivity = 1
}
recruitment "r" {
  constant { recruits = 0 }
}
mortality "m" {
  for_each = { low = 0.1, high = 0.3, extreme = 1 }
  m        = each.value
}
operating_model "m" {
  for_each     = { low = 3, high = 1, extreme = 1 }
  stock        = stock.s
  mortality    = mortality.m[each.key]
  recruitment  = recruitment.r
  plausibility = each.value
  role         = each.key == "extreme" ? "robustness" : "reference"
  values       = { limit = 500 * each.value }
}
option "f" {
  for_each = [0.5, 0]
  f        = each.value
}
`

// random is the same stock with lognormal numbers.
var random = "plan { trajectories = 400 }\n" +
	strings.Replace(certain, "[0, 1000]", "lognormal({ median = [1, 1000], sd_log = 0.3 })", 1)

func evaluating(body string) string {
	return `evaluation "e" {
  models  = operating_model.m
  options = option.f
  until   = 2025
` + body + "\n}\n"
}

func objective(name, value string, more ...string) string {
	return `objective "` + name + "\" {\n value = " + value + "\n" + strings.Join(more, "\n") + "\n}\n"
}

const everything = `
output "value" { value = evaluation.e.value }
output "mean" { value = evaluation.e.mean }
output "worst" { value = evaluation.e.worst }
output "passes" { value = evaluation.e.passes }
`

const nextSSB = "median(run.ssb[2021])"

func ssbAt(z float64) float64 { return 1000 * math.Exp(-z) }

func TestResultsAgreeWithTheClosedForm(t *testing.T) {
	const precision = 1e-12
	o := plantest.Text(t, certain+everything+evaluating(
		objective("ssb", nextSSB, "at_least = 800")+
			objective("share", nextSSB+" / model.values.limit")+
			objective("small", nextSSB, "at_most = 1000")+
			objective("smaller", nextSSB, "lower_is_better = true")))
	o.Near(ssbAt(1.5), precision, "value", "0.5", "extreme", "ssb")
	o.Near(ssbAt(0.1)/1500, precision, "value", "0", "low", "share")
	o.Near(0.75*ssbAt(0.6)+0.25*ssbAt(0.8), precision, "mean", "0.5", "ssb")
	o.Near(ssbAt(0.3), precision, "worst", "0", "ssb")
	o.Near(ssbAt(0.1), precision, "worst", "0", "small")
	o.Near(ssbAt(0.1), precision, "worst", "0", "smaller")
	o.Is(`{ "0" = true, "0.5" = false }`, "passes") // the mean decides, though the worst is under 800
}

func TestAMeanThatEqualsItsThresholdMeetsIt(t *testing.T) {
	value := "model.plausibility == 3 ? 0.7 : 0.1" // (3 · 0.7 + 0.1) / 4 is under 0.55 in floating point
	o := plantest.Text(t, certain+everything+evaluating(objective("x", value, "at_least = 0.55", "at_most = 0.55")))
	o.Is("true", "passes", "0")
}

func TestANullIsTheWorstOfValues(t *testing.T) {
	// Unfished, SSB falls under 400 in 2024 at an M of 0.3, and not by 2025 at 0.1.
	const year = "first_year(run.ssb < 400, 0.5)"
	o := plantest.Text(t, certain+everything+
		evaluating(objective("year", year, "at_most = 2030")+objective("late", year)))
	o.Is("2024", "value", "0", "high", "year")
	o.Is("null", "mean", "0", "year")
	o.Is("null", "worst", "0", "year")
	o.Is("null", "worst", "0", "late")
	o.Is("2022", "mean", "0.5", "year")
	o.Is(`{ "0" = false, "0.5" = true }`, "passes")
}

func TestErrorsOfMeansAndOfArithmeticAreUpperBounds(t *testing.T) {
	o := plantest.Text(t, random+everything+evaluating(objective("ssb", nextSSB)+
		objective("scaled", "-abs("+nextSSB+") / 100")+objective("sum", "sum(["+nextSSB+", median(run.ssb[2021])])")))
	errorOf := func(output string, keys ...string) float64 { return eval.MeasureOf(o.Value(output, keys...)).Error }
	low := errorOf("value", "0", "low", "ssb")
	for name, pair := range map[string][2]float64{
		"mean":   {errorOf("mean", "0", "ssb"), 0.75*low + 0.25*errorOf("value", "0", "high", "ssb")},
		"scaled": {errorOf("value", "0", "low", "scaled"), low / 100},
		"sum":    {errorOf("value", "0", "low", "sum"), 2 * low},
	} {
		if !(math.Abs(pair[0]/pair[1]-1) < 1e-9) {
			t.Errorf("the error of the %s is %g, want %g", name, pair[0], pair[1])
		}
	}
}

func countRuns(t *testing.T, plan string) (*plantest.Outcome, int64) {
	t.Helper()
	return countRunsWith(t, plan, eval.Options{})
}

func countRunsWith(t *testing.T, plan string, options eval.Options) (*plantest.Outcome, int64) {
	t.Helper()
	var runs atomic.Int64
	options.Progress = func(label string, done, total int) {
		if label == "simulating" && done == total {
			runs.Add(1)
		}
	}
	outcome := plantest.Try(t, plantest.Files(t, "plan.hcl", plan), ".", options).Must()
	return outcome, runs.Load()
}

func TestACellIsAProjection(t *testing.T) {
	o, runs := countRuns(t,
		random+everything+evaluating(objective("a", nextSSB)+objective("b", "mean(run.catch[2024])"))+`
projection "same" {
  stock       = stock.s
  mortality   = mortality.m["high"]
  recruitment = recruitment.r
  f           = 0.5
  until       = 2025
}
target "t" {
  ssb         = 100
  probability = 0.5
}
recovery "r" {
  projection = evaluation.e.run["0.5"]["high"]
  target     = target.t
}
performance "p" { projection = evaluation.e.run[0].low }
output "same" { value = mean(projection.same.ssb) == mean(evaluation.e.run["0.5"].high.ssb) }
output "uses" { value = [recovery.r.year, performance.p.mean_catch, evaluation.e.run[0].low.stock.year] }`)
	o.Is("true", "same")
	o.Is("[2020, 0, 2020]", "uses")
	if runs != 6 {
		t.Errorf("six cells took %d simulations", runs)
	}
}

func TestAnObjectiveThatWaitsForAnotherBlockCostsNoSecondRun(t *testing.T) {
	_, runs := countRuns(t, random+everything+`
target "t" {
  ssb         = 100
  probability = 0.5
}
tmin "t" {
  operating_model = operating_model.m.low
  target          = target.t
  until           = 2025
}
`+evaluating(objective("a", nextSSB)+objective("b", "mean(run.biomass[tmin.t.year + 2])")))
	if runs != 7 {
		t.Errorf("six cells and a tmin took %d simulations", runs)
	}
}

func TestASearchRerunsOnlyItsOptionsCells(t *testing.T) {
	plan := func(others string) string {
		return strings.Replace(certain, "[0.5, 0]", "{ tuned = var.f, "+others+" }", 1) +
			evaluating(objective("ssb", nextSSB, "at_least = 600")) + `
variable "f" { default = 0.11 }
solve "f" {
  vary          = var.f
  between       = [0, 1]
  step          = 0.001
  largest_where = evaluation.e.passes.tuned
}
output "f" { value = solve.f.value }`
	}
	// The findings run beside the search, and whether the two share a cell's run depends on which asks first.
	searchAlone := eval.Options{NoFindings: true}
	o, few := countRunsWith(t, plan("a = 2"), searchAlone)
	want := math.Log((0.75*ssbAt(0.1) + 0.25*ssbAt(0.3)) / 600)
	o.Near(math.Floor(1000*want)/1000, 1e-12, "f")
	if _, many := countRunsWith(t, plan("a = 2, b = 3, c = 4"), searchAlone); many != few {
		t.Errorf("six more cells took %d more simulations", many-few)
	}
}

func TestAMistakeIsReportedOnceByARehearsal(t *testing.T) {
	waitsForAResult := strings.Replace(random, "[0.5, 0]",
		"[0.5, 0]\n max_f = median(projection.p.ssb[2021]) / 1000", 1) +
		"projection \"p\" {\n operating_model = operating_model.m.low\n until = 2021\n}\n"
	for _, tc := range []struct{ plan, body, phrase string }{
		{random, objective("x", "median(run.sbb[2021])"), `This projection has no "sbb"`},
		{waitsForAResult, objective("x", "median(run.sbb[2021])"), `This projection has no "sbb"`},
		{random, objective("x", "median(run.ssb[2050])"), "2050"},
		{random, objective("x", "model.values.lmit"), `no "lmit"`},
		{random, objective("x", "run.ssb"), "one number, or null"},
		{random, objective("x", "median(run.ssb)"), "Pick one year"},
		{random, objective("x", "1 / (model.plausibility - 1)"), `First in option "0" under model "high"`},
		{random, objective("x", "rn.ssb"), `Did you mean "run"`},
		{random, objective("x", "1", "title = run.ssb"), `"run" names nothing`},
		{random, objective("x", "1", "at_least = 2", "at_most = 1"), "no option could pass"},
		{strings.Replace(random, `"reference"`, `"robustness"`, 1), "", "no model to take the mean over"},
		{strings.Replace(random, "  selectivity = 1\n", "", 1), "", "Fishing needs a selectivity"},
	} {
		files := plantest.Files(t, "plan.hcl", tc.plan+everything+evaluating(tc.body))
		o := plantest.Try(t, files, ".", eval.Options{Rehearse: true})
		o.FailsWith(tc.phrase)
		if diags := o.Run.Diagnostics(); len(diags) != 1 {
			t.Errorf("%s has %d messages: %v", tc.body, len(diags), diags.Errs())
		}
	}
}

func TestOneWarningForAllCutCatches(t *testing.T) {
	plan := strings.NewReplacer("[0.5, 0]", "[1, 900, 5000]", "f        = each.value",
		"catch = each.value").Replace(random)
	o := plantest.Text(t, plan+evaluating(objective("x", nextSSB)))
	o.Says("Catch could not be taken", `in 6 of the 9 cells, under the options "900", "5000"`)
	if diags := o.Run.Diagnostics(); len(diags) != 1 {
		t.Errorf("there are %d warnings", len(diags))
	}
}

func TestThePlansOwnNamesKeepTheirMeaning(t *testing.T) {
	o := plantest.Text(t, certain+everything+evaluating(`
dynamic "objective" {
  for_each = { a = 7 }
  iterator = model
  labels   = [model.key]
  content { value = model.value + sum([for run in [1, 2] : run]) + run.until }
}`)+`output "loops" { value = [for option, evaluation in { a = { f = 1 } } : "${option}${evaluation.f}"] }`)
	o.Is("2035", "mean", "0", "a")
	o.Is(`["a1"]`, "loops")
}

// printedOptions gives the first column of a plan's decision table.
func printedOptions(t *testing.T, plan string) string {
	var names []string
	sections := display.FindingSections(stdlib.ResultsOf(plantest.Text(t, plan).Run).Summary())
	for _, row := range sections[0].Table.Rows {
		names = append(names, row[0])
	}
	return strings.Join(strings.Fields(strings.Join(names, " ")), " ")
}

func TestOptionsStandInTheOrderWritten(t *testing.T) {
	const blocks = `
option "z" {}
option "listed" { for_each = split(" ", "low medium high") }
option "mapped" { for_each = local.levels }
option "numbers" { for_each = [10000, 2000, -1, 0.5] }
option "a" {}
locals { levels = { none = 0, some = 1, all = 2 } }
`
	for options, want := range map[string]string{
		"option.listed":                             "low medium high",
		"option.mapped":                             "none some all",
		"option.numbers":                            "-1 0.5 2000 10000",
		"values(option.numbers)":                    "-1 0.5 2000 10000",
		"[option.a, option.f, option.z]":            "a 0 0.5 z",
		`{ y = option.a, "x" = option.z }`:          "y x",
		"merge(option.mapped, option.listed)":       "none some all low medium high",
		"merge(option.listed, { shut = option.z })": "low medium high shut",
		"option.z":                                  "z",
	} {
		plan := certain + blocks + strings.Replace(evaluating(objective("x", "1")), "option.f", options, 1)
		if got := printedOptions(t, plan); got != want {
			t.Errorf("%s gives %s, want %s", options, got, want)
		}
	}
}
