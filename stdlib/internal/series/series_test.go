package series_test

import (
	"fmt"
	"math"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

const trajectories = 4000

// walks is an illustrative stock of one age with no survivors. In "exact", SSB doubles from 100 each year. In "random"
// its logarithm is a random walk with steps of SD 0.5, and "drifting" has the same steps plus ln 2. "drawn" doubles
// from one of four draws.
var walks = fmt.Sprintf(`
plan { trajectories = %d }
locals {
  exact    = projection.walk["exact"].ssb
  random   = projection.walk["random"].ssb
  drifting = projection.walk["drifting"].ssb
  drawn    = projection.walk["drawn"].ssb
  starts   = draws([100, 200, 300, 400])
  once     = lognormal({ median = 1, sd_log = 0.5, per = "trajectory" })
  cases = {
    exact    = { start = 100, growth = 2, deviation = null }
    random   = { start = 100, growth = 1, deviation = lognormal({ median = 1, sd_log = 0.5 }) }
    drifting = { start = 100, growth = 2, deviation = lognormal({ median = 1, sd_log = 0.5 }) }
    drawn    = { start = local.starts, growth = 2, deviation = null }
  }
}
stock "s" {
  for_each   = local.cases
  ages       = [1]
  plus_group = false
  year       = 2030
  numbers    = each.value.start
  weight     = 1
  maturity   = 1
}
mortality "m" { m = 0 }
recruitment "r" {
  for_each = local.cases
  proportional { recruits_per_spawner = each.value.growth }
  deviation = each.value.deviation
}
projection "walk" {
  for_each    = local.cases
  stock       = stock.s[each.key]
  mortality   = mortality.m
  recruitment = recruitment.r[each.key]
  until       = 2034
}
`, trajectories)

// withOutputs gives the plan an output for each expression, named by its position.
func withOutputs(plan string, expressions ...string) string {
	for i, expression := range expressions {
		plan += fmt.Sprintf("output \"o%d\" { value = %s }\n", i, expression)
	}
	return plan
}

type expectation struct {
	expression string
	want       float64
}

// check compares each expression with its value, within a tolerance that may depend on the result.
func check(t *testing.T, plan string, cases []expectation, tolerance func(got eval.Value) float64) {
	t.Helper()
	var expressions []string
	for _, c := range cases {
		expressions = append(expressions, c.expression)
	}
	outcome := plantest.Text(t, withOutputs(plan, expressions...))
	for i, c := range cases {
		name := fmt.Sprint("o", i)
		if got := outcome.Number(name); !(math.Abs(got-c.want) <= tolerance(outcome.Value(name))) {
			t.Errorf("%s = %v, want %v", c.expression, got, c.want)
		}
	}
}

func rounding(eval.Value) float64 { return 1e-9 }

// fourErrors is passed by a right answer in all but 1 of 15,000 seeds.
func fourErrors(got eval.Value) float64 { return 4 * eval.MeasureOf(got).Error }

func normalBelow(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

func TestArithmeticWithNothingRandom(t *testing.T) {
	check(t, walks, []expectation{
		{"median(local.exact + 1)[2031]", 201},
		{"median(1000 - local.exact)[2031]", 800},
		{"median(-local.exact[2031])", -200},
		{"mean(local.exact * local.exact)[2031]", 40000},
		{"median(100 / local.exact)[2032]", 0.25},
		{"median(log(local.exact))[2030]", math.Log(100)},
		{"median(log(local.exact / 100, 2))[2033]", 3},
		{"median(exp(local.exact / 100))[2031]", math.Exp(2)},
		{"median(sqrt(local.exact))[2032]", 20},
		{"median(pow(local.exact, 2))[2030]", 10000},
		{"median(abs(local.exact - 300))[2030]", 200},
		{"median(min(local.exact, 300, [250, 700]))[2032]", 250},
		{"median(max([local.exact, 300]))[2032]", 400},
		{"median(sum([local.exact, 1, local.exact]))[2030]", 201},
		{"median(local.exact > 300 ? local.exact : 7)[2031]", 7},
		{"median(local.exact > 300 ? local.exact : 7)[2032]", 400},
		{"median(local.exact / local.exact[2031])[2034]", 8},
		{"median(local.exact - { 2031 = 50, 2033 = 1 })[2033]", 799},
		{"length(median(local.exact - { 2031 = 50, 2033 = 1, 2050 = 0 }))", 2},
		{"median(lag(local.exact, 2))[2032]", 100},
		{"length(median(lag(local.exact, 2)))", 3},
		{"median((local.exact - lag(local.exact, 1))[2034])", 800},
		{"median(mean_over(local.exact, [2030, 2032]))", 250},
		{"median(sum_over(local.exact, seq(2030, 2034)))", 3100},
		{"median(min_over(local.exact, seq(2031, 2034)))", 200},
		{"median(max_over(local.exact, 2033))", 800},
		{"probability(local.exact < 200)[2031]", 0},
		{"probability(local.exact <= 200)[2031]", 1},
		{"probability(local.exact > 200)[2031]", 0},
		{"probability(200 >= local.exact)[2031]", 1},
		{"sum(values(probability(local.exact > 100 && local.exact < 800)))", 2},
		{"sum(values(probability(local.exact < 200 || local.exact > 800)))", 2},
		{"sum(values(probability(true && !(local.exact > 100))))", 1},
		{"sum(values(probability(1 - (local.exact > 100 ? 1 : 0))))", 1},
		{"first_year(local.exact >= 400, 1)", 2032},
		{"first_year(local.exact > 5000, 0.5) == null ? 1 : 0", 1},
		{"local.exact * 2 == local.exact * 2 && local.exact != local.random ? 1 : 0", 1},
	}, rounding)
}

func TestStatisticsAgreeWithThoseOfARandomWalk(t *testing.T) {
	check(t, walks, []expectation{
		{"probability(local.random[2034] > local.random[2032])", 0.5},
		{"probability(local.drifting < lag(local.drifting, 1))[2033]", normalBelow(-math.Ln2 / 0.5)},
		{"probability(local.drifting[2034] > 4 * local.exact[2033])", normalBelow(-math.Ln2)},
		{"mean(local.random / lag(local.random, 1))[2034]", math.Exp(0.125)},
		{"sd(log(local.random))[2034]", 1},
		{"quantile(log(local.drifting / local.exact), 0.841344746)[2034]", 1},
		{"sd(mean_over(log(local.random), [2031, 2032]))", 0.5 * math.Sqrt(1.25)},
		// A symmetric walk stays above its start for n steps with probability C(2n, n) / 4^n (Sparre Andersen).
		{"probability(min_over(local.random, seq(2031, 2034)) > 100)", 70.0 / 256},
		{"p_ever_below(local.random / 100, 1)[2034]", 1 - 70.0/256},
		{"p_above(local.random - 100, 0)[2031]", 0.5},
		{"probability(local.exact[2030] * local.once > 200)", normalBelow(-math.Ln2 / 0.5)},
		{"sd(log(local.random[2031] * local.once))", math.Sqrt(0.5)},
		{`sd(log(local.exact[2030] * local.once) + normal({ mean = 0, sd = 0.5, per = "trajectory" }))`,
			math.Sqrt(0.5)},
	}, fourErrors)
}

func TestSeriesPairByTrajectory(t *testing.T) {
	check(t, walks, []expectation{
		{"mean(local.drifting / local.random)[2034]", 16},
		{"sd(local.drifting / local.random)[2034]", 0},
		{"sd(local.exact * local.random / local.drifting)[2034]", 0},
		{"mean(local.drawn / local.starts)[2032]", 4},
		{"sd(local.drawn / (0.5 * draws([1, 2, 3, 4])))[2032]", 0},
		{"probability(local.drawn > local.exact)[2031]", 0.75},
		{"probability(local.exact[2031] >= local.starts)", 0.5},
		{"sd(local.exact * (0.4 * local.once) / (0.8 * local.once))[2030]", 0},
		{"sd(log(local.exact * local.once) - log(2 * local.once))[2030]", 0},
		// The shares are Φ(ln 2 · (t − 2) / (0.5 √t)) in year t: 0.5, 0.79 and 0.92 from 2032.
		{"first_year(local.drifting > 400, 0.7)", 2033},
	}, rounding)
}

func TestAProbabilityHasItsErrorAndAYearItsDoubt(t *testing.T) {
	outcome := plantest.Text(t, withOutputs(walks,
		"probability(local.random[2031] > 100)", "first_year(local.drawn > 500, 0.5)"))
	outcome.Is("2031", "o1") // with exactly half the draws
	p := outcome.Number("o0")
	want := eval.Measure{Unit: eval.Probability, Error: math.Sqrt(p * (1 - p) / trajectories)}
	if got := eval.MeasureOf(outcome.Value("o0")); got != want {
		t.Errorf("the probability has %+v, want %+v", got, want)
	}
	if got := eval.MeasureOf(outcome.Value("o1")).Remark; !strings.Contains(got, "the year 2031 or 2032") {
		t.Errorf("the year has the remark %q", got)
	}
}

func TestAYearThatNeverComesSaysIfAnotherSeedCouldGiveIt(t *testing.T) {
	outcome := plantest.Text(t, withOutputs(walks,
		"first_year(local.exact > 5000, 0.5)",
		"first_year(local.drawn > 5000, 0.2501)")) // a quarter of the draws reach 6400 in the last year
	if got := eval.MeasureOf(outcome.Value("o0")).Remark; strings.Contains(got, "seed") {
		t.Errorf("a year that is far from coming has the remark %q", got)
	}
	if got := eval.MeasureOf(outcome.Value("o1")).Remark; !strings.Contains(got, ", though another seed could give") {
		t.Errorf("a year that nearly comes has the remark %q", got)
	}
}

func TestWhatIsNotUsedNeedHaveNoValue(t *testing.T) {
	plan := walks + "locals { gap = local.drawn - 200 }\n" // 0 in a quarter of the trajectories in 2030 and 2031
	check(t, plan, []expectation{
		{"mean(local.gap > 0 ? 200 / local.gap : 0)[2030]", 0.75},
		{"mean(local.gap <= 0 ? 0 : log(local.gap))[2030]", math.Log(20000) / 4},
		{"probability(local.gap > 0 && 200 / local.gap > 1)[2030]", 0.25},
		{"probability(local.gap <= 0 || 200 / local.gap > 1)[2030]", 0.75},
		{"probability((1 / local.gap)[2032] > 0)", 1},
	}, rounding)
}

func TestMistakesAreExplained(t *testing.T) {
	for expression, phrase := range map[string]string{
		"median(1 / (local.exact - 200))":                   "n trajectory 1, in 2031, 1 / (projection",
		"probability(1 / (local.drawn - 200) > 0)":          "divides by 0",
		"median(min(log(local.random * 0), 1))":             "logarithm of 0",
		"median(local.exact > 0 ? sqrt(-local.exact) : 0)":  "square root",
		"median(exp(local.exact))":                          "the largest number",
		"probability(local.exact)":                          "not a condition",
		"probability(local.exact == 100)":                   "compare whole series",
		"median(local.exact ? 1 : 2)":                       "not a condition",
		"median(local.exact > 1 && local.exact)":            "not a condition",
		"median(local.exact % 2)":                           "no operator %",
		"median(local.exact * [1, 2])":                      "a list of 2",
		"median(local.exact * null)":                        "this is null",
		"median(local.exact + { 1990 = 1 })":                "no year in common",
		"median(local.exact * normal({ mean = 1, sd = 1}))": `per = "trajectory"`,
		"median(local.exact * draws([[1, 2], [3, 4]]))":     "2 ages",
		"median(lag(local.exact, 5))":                       "leaves nothing",
		"median(lag(local.exact[2030], 1))":                 "of one year",
		"median(mean_over(local.exact, [2029]))":            "no year 2029",
		"median(mean_over(local.exact, []))":                "at least one year",
		"median(sum_over(local.exact, [2030, 2030]))":       "stands twice",
		"first_year(local.exact[2030] > 1, 0.5)":            "of one year",
		"p_ever_below(local.exact[2030] * 2, 1)":            "all years",
		"local.exact > 1":                                   "as in probability(",
		"round(local.exact)":                                "as in median(",
	} {
		t.Run(expression, func(t *testing.T) { plantest.Refused(t, withOutputs(walks, expression), phrase) })
	}
}

func TestEqualityWithANumberIsFalseAndWarns(t *testing.T) {
	outcome := plantest.Text(t, withOutputs(walks, "local.exact[2030] == 100"))
	outcome.Is("false", "o0")
	outcome.Says("Series compared with a number")
}

func TestOneRunAnswersAllQuestions(t *testing.T) {
	var runs atomic.Int64
	options := eval.Options{Progress: func(_ string, done, total int) {
		if done == total {
			runs.Add(1)
		}
	}}
	plan := withOutputs(walks,
		"probability(local.random > 100)", "median(local.random / local.drifting)",
		"mean(min_over(local.random, [2031, 2033]))", "quantile(local.random - local.exact, [0.1, 0.9])")
	plantest.Try(t, plantest.Files(t, "plan.hcl", plan), ".", options).Must()
	if runs.Load() != 4 {
		t.Errorf("there were %d runs, want one for each of the 4 projections", runs.Load())
	}
}

func TestASearchCanReadADerivedSeries(t *testing.T) {
	outcome := plantest.Text(t, withOutputs(walks+`
variable "factor" { default = 1 }
solve "factor" {
  vary          = var.factor
  between       = [1, 10]
  step          = 1
  largest_where = probability(local.drawn[2031] >= var.factor * local.exact[2030]) >= 0.5
}
`, "solve.factor.value"))
	outcome.Is("6", "o0") // the draws are 200, 400, 600 and 800
}

func TestADistributionPairsWithItsUseInAModelOnlyOnANamedStream(t *testing.T) {
	plan := withOutputs(walks, "sd(log(local.drawn[2030] / local.starts))")
	const starts = `lognormal({ median = 100, sd_log = 0.5, per = "trajectory"%s })`
	with := func(option string) string {
		return strings.Replace(plan, "draws([100, 200, 300, 400])", fmt.Sprintf(starts, option), 1)
	}
	plantest.Text(t, with("")).Says("Distribution drawn apart")
	paired := plantest.Text(t, with(`, stream = "start"`))
	paired.SaysNothing()
	paired.Near(0, 0, "o0")
}
