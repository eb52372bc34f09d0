package recruitment_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// recruitmentBlock spells a block with one model. In its attributes, "; " is a new line and "PAIRS" the local pairs.
func recruitmentBlock(name, model, attributes string, more ...string) string {
	body := strings.NewReplacer("; ", "\n", "PAIRS", "ssb = local.ssb\nrecruits = local.recruits").Replace(attributes)
	return "\nrecruitment \"" + name + "\" {\n" + model + " {\n" + body + "\n}\n" + strings.Join(more, "\n") + "\n}\n"
}

// twinPairs lie a factor of e^0.1 above and below a curve at each SSB, so the curve is the best fit and sd_log is 0.1.
func twinPairs(curve string) string {
	return `locals {
  ssb      = flatten([for s in seq(10, 200, 10) : [s, s]])
  recruits = [for i, S in local.ssb : (` + curve + `) * exp(i % 2 == 0 ? 0.1 : -0.1)]
}`
}

const showRecruitment = `output "r" { value = recruitment.r }`

func TestEveryCurveIsFitted(t *testing.T) {
	for _, c := range []struct {
		model, attributes, curve string
		fitted                   float64
		want                     map[string]float64
	}{
		{"hockey_stick", "PAIRS", "90 * min(1, S / 75)", 2, map[string]float64{"breakpoint": 75, "plateau": 90}},
		{"hockey_stick", "PAIRS; breakpoint = 75", "90 * min(1, S / 75)", 1,
			map[string]float64{"breakpoint": 75, "plateau": 90}},
		{"ricker", "PAIRS", "3 * S * exp(-0.01 * S)", 2, map[string]float64{"a": 3, "b": 0.01}},
		{"ricker", "PAIRS; a = 3; b = 0.01", "3 * S * exp(-0.01 * S)", 0, map[string]float64{"a": 3}},
		{"beverton_holt", "PAIRS", "120 * S / (40 + S)", 2, map[string]float64{"a": 120, "b": 40}},
		{"beverton_holt", "PAIRS; spr0 = 2", "120 * S / (40 + S)", 2,
			map[string]float64{"a": 120, "b": 40, "b0": 200, "r0": 100, "steepness": 0.6}},
		{"shepherd", "PAIRS", "2 * S / (1 + pow(S / 60, 2))", 3, map[string]float64{"a": 2, "b": 60, "c": 2}},
		{"logistic", "PAIRS", "10 + 70 / (1 + exp(-(S - 100) / 15))", 4,
			map[string]float64{"low": 10, "high": 80, "midpoint": 100, "width": 15}},
	} {
		o := plantest.Text(t, twinPairs(c.curve)+recruitmentBlock("r", c.model, c.attributes)+showRecruitment)
		for name, want := range c.want {
			o.Near(want, 1e-6, "r", name)
		}
		o.Near(0.1, 1e-9, "r", "sd_log")
		o.Near(-1, 1e-9, "r", "autocorrelation")
		o.Near(40*(math.Log(2*math.Pi*0.01)+1)+2*(c.fitted+1), 1e-9, "r", "aic")
		o.Is("true", "r", "determined")
	}
}

func TestAFitThatTheDataCannotDetermineSaysSo(t *testing.T) {
	o := plantest.Text(t, twinPairs("2 * S")+recruitmentBlock("r", "beverton_holt", "PAIRS")+showRecruitment)
	o.Says("do not determine", "no upper bound on b")
	o.Is("false", "r", "determined")
	o.Is("null", "r", "a")
	o.Is("null", "r", "b")
	plantest.Refused(t, twinPairs("2 * S")+
		fixture.AlikeEquilibrium("ricker {\nssb = local.ssb\nrecruits = local.recruits\n}",
			"f = [0.1]; years = 9; average_last = 1"), "has no equilibrium")
	plantest.Text(t, twinPairs("50")+recruitmentBlock("r", "hockey_stick", "PAIRS")+
		showRecruitment).Says("no lower bound on breakpoint")
}

// nextRecruits gives the mean and SD of the first recruits of recruitment.r, from an SSB of 100.
func nextRecruits(t *testing.T, blocks string) (mean, sd float64) {
	t.Helper()
	o := plantest.Text(t, strings.Replace(fixture.AlikeStock, "1000", "50", 1)+blocks+`
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2001
}
output "r" { value = [mean(projection.p.recruits[2001]), sd(projection.p.recruits[2001])] }`)
	return o.Number("r", "0"), o.Number("r", "1")
}

func TestModelsGiveTheRecruitsThatTheyPromise(t *testing.T) {
	pairs := twinPairs("90 * min(1, S / 75)")
	noise := "deviation = lognormal({ median = 1, sd_log = 0.1 })"
	lognormal := func(median, variance float64) [2]float64 {
		mean := median * math.Exp(variance/2)
		return [2]float64{mean, mean * math.Sqrt(math.Expm1(variance))}
	}
	ten := recruitmentBlock("ten", "constant", "recruits = 10")
	twenty := recruitmentBlock("twenty", "constant", "recruits = 20")
	for name, c := range map[string]struct {
		blocks string
		want   [2]float64
	}{
		"steepness": {recruitmentBlock("r", "beverton_holt", "steepness = 0.7; r0 = 250; spr0 = 2"),
			[2]float64{175, 0}},
		"shepherd": {recruitmentBlock("r", "shepherd", "a = 3; b = 50; c = 2"), [2]float64{60, 0}},
		"cycle": {recruitmentBlock("r", "cycle", "mean = 10; amplitude = 0.5; period = 8; peak = 1997"),
			[2]float64{5, 0}},
		"smoother": {twinPairs("exp(S / 50)") + recruitmentBlock("r", "smoother", "PAIRS"),
			[2]float64{math.Exp(2), 0}},
		"a fit": {pairs + recruitmentBlock("r", "hockey_stick", "PAIRS"), [2]float64{90, 0}},
		"with noise": {pairs + recruitmentBlock("r", "hockey_stick", `PAIRS; noise = "independent"`),
			lognormal(90, 0.01)},
		"and more noise": {pairs + recruitmentBlock("r", "hockey_stick", `PAIRS; noise = "independent"`, noise),
			lognormal(90, 0.02)},
		// The log of the plateau is then the mean of 40 values with an SD of 0.1.
		"bootstrap": {pairs + recruitmentBlock("r", "hockey_stick", "PAIRS; breakpoint = 75; bootstrap = 4000"),
			lognormal(90, 0.01/40)},
		"mixture": {
			ten + twenty + recruitmentBlock("r", "mixture",
				"models = [recruitment.ten, recruitment.twenty]; weights = [[4, 0], 1]"), [2]float64{12, 4},
		},
		"noise within a mixture and without": {recruitmentBlock("ten", "constant", "recruits = 10", noise) +
			recruitmentBlock("r", "mixture", "models = [recruitment.ten]", noise), lognormal(10, 0.02)},
	} {
		if mean, sd := nextRecruits(t, c.blocks); math.Abs(mean-c.want[0]) > 0.04*c.want[1]+1e-4*mean ||
			math.Abs(sd-c.want[1]) > 0.04*c.want[1] {
			t.Errorf("%s: mean %v and SD %v, want %v", name, mean, sd, c.want)
		}
	}
}

func TestMistakesInModelsAreRefused(t *testing.T) {
	members := twinPairs("90 * min(1, S / 75)") + recruitmentBlock("a", "constant", "recruits = 1") +
		recruitmentBlock("late", "constant", "recruits = 1", "lag = 2") +
		recruitmentBlock("x", "ricker", "PAIRS; bootstrap = 5") +
		recruitmentBlock("y", "ricker", "PAIRS; bootstrap = 6")
	for _, c := range [][3]string{
		{"ricker", "a = 1", `needs "b", or else`},
		{"ricker", "ssb = [1, 2, 3, 4]", `Add "recruits"`},
		{"ricker", "ssb = [1, 2, 3]; recruits = [1, 2, 3]", "at least 4 pairs"},
		{"ricker", "ssb = [1, 2, 3, 4]; recruits = [1, 0, 3, 4]", "Value 2 of 4"},
		{"ricker", "ssb = [2, 2, 2, 2]; recruits = [1, 2, 3, 4]", "cannot determine"},
		{"ricker", "a = 1; b = 1; bootstrap = 100", "comes from a fit"},
		{"ricker", "PAIRS; clip_sd = 3", `Add "noise"`},
		{"ricker", "PAIRS; a = uniform({ low = 1, high = 2 })", "one number above 0"},
		{"beverton_holt", "steepness = 0.7; r0 = 1", "spr0"},
		{"beverton_holt", "steepness = 0.1; r0 = 1; spr0 = 1", "above 0.2"},
		{"beverton_holt", "a = 1; steepness = 0.7", "not some of each"},
		{"smoother", "PAIRS; span = 0.02", "too few"},
		{"mixture", "models = []", "nothing to pick"},
		{"mixture", "models = [recruitment.a, recruitment.late]", "differ in their lag"},
		{"mixture", "models = [recruitment.a]; weights = [1, 2]", "2 weights for 1"},
		{"mixture", "models = [recruitment.a]; weights = [[1, 0]]", "In 2002 every weight is 0"},
		{"mixture", `models = [recruitment.a]; weights = [[1, 2]]; per = "trajectory"`, "changes by year"},
		{"mixture", "models = [recruitment.a]; best_fit = true", "not a bootstrapped curve"},
		{"mixture", "models = [recruitment.x, recruitment.y]; best_fit = true", "cannot be compared"},
	} {
		plantest.Refused(t, fixture.AlikeStock+members+recruitmentBlock("r", c[0], c[1])+`
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2001
}`, c[2])
	}
}

func TestPairsAreMadeByYear(t *testing.T) {
	o := plantest.Text(t, `
table "t" { file = "t.csv" }
output "table" { value = stock_recruit(table.t.ssb, table.t.recruits, 2) }
output "maps" { value = stock_recruit({ 999 = 1, 1000 = 2 }, { 1000 = 3, 1001 = 4 }, 1).recruits }
output "lists" { value = stock_recruit([1, 2, 3], [4, 5, 6], 1, [2000, 2001, 2003]) }`,
		"t.csv", "year,ssb,recruits\n2000,10,1\n2001,,2\n2002,30,3\n2003,40,4\n2005,60,6\n")
	o.Is("[2000, 2003]", "table", "year")
	o.Is("[10, 40]", "table", "ssb")
	o.Is("[3, 6]", "table", "recruits")
	o.Is("[3, 4]", "maps")
	o.Is("[5]", "lists", "recruits")
	plantest.Refused(t, `output "x" { value = stock_recruit([1, 2], [1, 2], 1) }`, "does not know its years")
	plantest.Refused(t, `output "x" { value = stock_recruit([1, 2], [1, 2], 5, [2000, 2001]) }`, "makes no pairs")
}

func TestPairsAtAnotherLagThanTheProjectionsDrawAWarning(t *testing.T) {
	plan := func(paired, attributes string) string {
		return strings.Replace(fixture.Projected(""), "constant { recruits = 800 }",
			attributes+"\nkernel {\n ssb = local.pairs.ssb\n recruits = local.pairs.recruits\n bandwidth = 1\n}", 1) +
			"locals { pairs = stock_recruit(seq(1, 9), seq(11, 19), " + paired + ", seq(2001, 2009)) }"
	}
	plantest.Text(t, plan("3", "")).Says("Add lag = 3")
	for _, quiet := range []string{plan("1", ""), plan("3", "lag = 3"), plan("3", "lag = 1")} {
		if o := plantest.Text(t, quiet); o.Messages != "" {
			t.Error(o.Messages)
		}
	}
}

func TestDiagnosticsFindACycleAboutTwoRegimes(t *testing.T) {
	o := plantest.Text(t, `
recruitment_diagnostics "d" {
  recruits = { for y in seq(1980, 2003) : y => (y < 1988 ? 900 : 100) * exp([1, 0, -1, 0][y % 4]) }
  regimes  = 1988
}
output "d" { value = recruitment_diagnostics.d }`)
	o.Near(4, 1e-12, "d", "period")
	o.Near(24.0/4, 1e-12, "d", "power", "5")
	o.Near(-11.0/12, 1e-12, "d", "autocorrelation", "2")
	o.Is("[2, 4, 6, 8, 10, 12]", "d", "significant_lags")
	plantest.Refused(t, `recruitment_diagnostics "d" { residuals = [1, 2, null, 4, 5, 6, 7] }`, "no value for 3")
	plantest.Refused(t, `recruitment_diagnostics "d" { recruits = [1, 1, 1, 1, 1, 1] }`, "do not vary")
}
