package procedure_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// rounding allows for the last digits of a few dozen operations, and quota for the solver of F.
const (
	rounding = 1e-12
	quota    = 1e-8
)

// nature is an illustrative stock, with a survey that has three real years.
const nature = `
plan { trajectories = 70 }
stock "s" {
  ages        = [1, 2, 3]
  plus_group  = true
  year        = 2020
  numbers     = [1000, 600, 900]
  weight      = [1, 2, 3]
  maturity    = [0, 0.5, 1]
  selectivity = [0.2, 0.7, 1]
  past_catch  = { 2018 = 300, 2019 = 400 }
}
mortality "m" { m = 0.2 }
recruitment "r" {
  constant { recruits = 1000 }
  deviation = lognormal({ mean = 1, sd_log = 0.5 })
}
survey "trawl" {
  measure      = "biomass"
  catchability = 0.001
  error        = lognormal({ mean = 1, cv = 0.3 })
  past_index   = { 2016 = 6, 2018 = 5, 2019 = 4 }
}
operating_model "om" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  surveys     = [survey.trawl]
}
`

// managed gives a plan in which projection.p follows a procedure with this body.
func managed(procedure, projection, output string) string {
	return nature + fmt.Sprintf(`
procedure "p" {
  %s
}
projection "p" {
  operating_model = operating_model.om
  procedure       = procedure.p
  until           = 2026
  %s
}
locals { p = projection.p }
output "x" { value = %s }
`, procedure, projection, output)
}

// gap is the greatest difference between two series in any trajectory, by year.
func gap(a, b string) string { return fmt.Sprintf("quantile(abs(%s - (%s)), 1)", a, b) }

func wantNoGap(t *testing.T, o *plantest.Outcome, tolerance float64, years ...string) {
	t.Helper()
	for _, year := range years {
		if got := o.Number("x", year); !(got <= tolerance) {
			t.Errorf("in %s the two differ by up to %g", year, got)
		}
	}
}

func TestEachOperationAgreesWithTheSameOnSeries(t *testing.T) {
	for procedure, series := range map[string]string{
		"a + b * 2 - a / b":                  "",
		"-(-a) + abs(a - b) + sqrt(b)":       "",
		"exp(a / 9) + log(b, 2) + pow(a, 2)": "",
		"min(a, b, 5) + max([a, b])":         "",
		"a > b && !(a > 6) ? 1 : 2":          "",
		"a <= b || b >= 6 ? a : 0":           "",
		"sum([a, b, 1])":                     "a + b + 1",
		"mean([a, b])":                       "(a + b) / 2",
		"sd([a, b])":                         "abs(a - b) / sqrt(2)",
		"median([a, b, 5])":                  "max(min(a, b), min(max(a, b), 5))",
		"median([a, 0, b, 99])":              "(a + b) / 2",
		"a == b ? 1 : a != null ? 2 : 3":     "a * 0 + 2",
		"weighted_mean([a, b], [1, 3])":      "(a + 3 * b) / 4",
		"9 + log_slope([a, b])":              "9 + log(b / a)",
		"round(a / 1000 + 7.26, 1)":          "a * 0 + 7.3",
	} {
		if series == "" {
			series = procedure
		}
		bind := func(formula, a, b string) string {
			return fmt.Sprintf("[for a in [%s] : [for b in [%s] : %s][0]][0]", a, b, formula)
		}
		const recent = `last(seen.index["trawl"], 2)`
		want := bind(series, "lag(local.p.index.trawl, 2)", "lag(local.p.index.trawl, 1)")
		o := plantest.Text(t, managed("catch = "+bind(procedure, recent+"[0]", recent+"[1]"), "",
			gap("local.p.intended_catch", want)))
		t.Run(procedure, func(t *testing.T) { wantNoGap(t, o, quota*100, "2022", "2026") })
	}
}

func TestWhatIsSeenEndsWithTheDataLag(t *testing.T) {
	const latest = `catch = max(years_of(seen.index.trawl)) - 2000 + (max(years_of(seen.catch)) - 2000) / 100`
	for lag, want := range map[int]float64{0: 22.21, 1: 21.21, 2: 20.20} {
		o := plantest.Text(t, managed(latest, fmt.Sprintf("management { data_lag = %d }", lag), "mean(local.p.catch)"))
		o.Near(want, quota, "x", "2022")
	}
	late := strings.Replace(managed(latest, "management { data_lag = 0 }", "mean(local.p.catch)"),
		"catchability =", "timing = 0.5\ncatchability =", 1)
	plantest.Text(t, late).Near(21.21, quota, "x", "2022")

	o := plantest.Text(t, managed("catch = last(seen.index.trawl, 1)[0]", "management { data_lag = 0 }",
		gap("local.p.catch", "local.p.index.trawl")))
	wantNoGap(t, o, quota*10, "2020", "2026")
}

func TestSeenCatchesAreTheReportedOnes(t *testing.T) {
	o := plantest.Text(t, managed("catch = last(seen.catch, 1)[0]",
		"management {\n implementation_error = 1.1\n unreported_catch = 50\n}", "mean(local.p.landings)"))
	o.Near(400*1.1*1.1*1.1, quota, "x", "2022")
}

func TestTheLastAdviceIsThatAfterTheCaps(t *testing.T) {
	for _, c := range []struct {
		catch, projection string
		want              float64 // in 2022
	}{
		{"seen.advice + 10", "management { previous_tac = 100 }", 130},
		{"seen.advice + 10", "first_catch = [70, 80]", 90},
		{"seen.advice + 10", "first_catch = [70, 80]\n management { previous_tac = 100 }", 110},
		{"seen.advice + 10", "management {\n previous_tac = 100\n interval = 2\n}", 120},
		{"seen.advice * 2", "management {\n previous_tac = 100\n max_increase = 0.1\n}", 133.1},
		{"seen.advice * 2", "management {\n previous_tac = 100\n max_increase_amount = 7\n}", 121},
		{"0", "management {\n previous_tac = 100\n max_decrease_amount = 20\n max_decrease = 0.25\n}", 45},
		{"seen.advice + 10", "management {\n previous_tac = 100\n min_change_amount = 11\n}", 100},
		{"seen.advice + 10", "management {\n previous_tac = 100\n min_change = 0.09\n}", 120},
		{"seen.advice == null ? 5 : seen.advice + 1", "", 7},
		{"-3", "", 0},
	} {
		o := plantest.Text(t, managed("catch = "+c.catch, c.projection, "mean(local.p.catch)"))
		if got := o.Number("x", "2022"); math.Abs(got-c.want) > quota*c.want {
			t.Errorf("%s with %s gives %g, not %g", c.catch, c.projection, got, c.want)
		}
	}
	plantest.Text(t, managed("f = seen.advice / 2", "first_f = 0.4", "mean(local.p.f)")).Near(0.1, rounding,
		"x", "2022")
	plantest.Text(t, managed("f = seen.advice / 2", "management { previous_f = 0.8 }", "mean(local.p.f)")).
		Near(0.1, rounding, "x", "2022")
}

func TestFleetsFollowAProcedure(t *testing.T) {
	fleets := func(order string) string {
		return fmt.Sprintf(`
fleet "a" { %[1]s = 0.25 }
fleet "b" {
  %[1]s = 0.75
  selectivity = 1
}`, order)
	}
	const both = "fleets = [fleet.a, fleet.b]\n"
	plan := managed("catch = seen.advice + 20", both+"first_catch = 100", "mean(local.p.fleet.a.catch)")
	plantest.Text(t, plan+fleets("share")).Near(0.25*140, quota, "x", "2022")

	plan = managed("f = seen.advice * 2", both+"first_f = 0.05", "mean(local.p.fleet.b.f)")
	plantest.Text(t, plan+fleets("relative_f")).Near(0.75*0.2, rounding, "x", "2022")
	plantest.Refused(t, plan+fleets("share"), "give previous_f")
}

func TestRestatingATierRuleGivesItsNumbers(t *testing.T) {
	const rule = `
harvest_rule "h" {
  reference = 3000
  tier "critical" {
    from = 0
    f    = 0.05
  }
  tier "cautious" {
    from = 1
    f    = 0.1
    ramp = true
  }
  tier "healthy" {
    from = 1.5
    f    = 0.4
  }
}
projection "rule" {
  operating_model = operating_model.om
  harvest_rule    = harvest_rule.h
  until           = 2026
  %s
}
output "rule" { value = quantile(projection.rule.catch, [0.1, 0.5, 0.9]) }
`
	for _, management := range []string{
		"",
		"first_catch = 500\nmanagement {\n delay = 1\n interval = 2\n max_increase = 0.1\n" +
			" ssb_error = lognormal({ median = 1, sd_log = 0.3 })\n implementation_error = uniform({ low = 1, " +
			"high = 1.2 })\n}",
	} {
		for _, f := range []string{
			"advice(harvest_rule.h, seen.ssb).f",
			`advice(harvest_rule.h, seen.ssb).tier == "critical" ? 0.05 : advice(harvest_rule.h, seen.ssb).f`,
		} {
			plan := managed("f = "+f, management, "quantile(local.p.catch, [0.1, 0.5, 0.9])")
			o := plantest.Text(t, plan+fmt.Sprintf(rule, management))
			if !eval.Equal(o.Value("x"), o.Value("rule")) {
				t.Errorf("%s differs from the rule, with %q", f, management)
			}
		}
	}
}

func TestAFailedDecisionLeavesTheLastOneStanding(t *testing.T) {
	const slope = "catch = 50 + log_slope(last(seen.index.trawl, 2)) * 0 + seen.year - 2020"
	plan := strings.Replace(
		managed(slope, "", "{ catch = mean(local.p.catch), failed = mean(local.p.failed_decisions) }"),
		"lognormal({ mean = 1, cv = 0.3 })", "{ 2020 = 1, 2022 = 0, 2023 = 1 }", 1)
	o := plantest.Text(t, plan)
	o.Says("Procedure gave no result", "at 140 of its decisions, in 70 of the 70 trajectories")
	for year, want := range map[string]float64{"2022": 52, "2023": 52, "2024": 52, "2025": 55} {
		o.Near(want, quota, "x", "catch", year)
	}
	o.Is("2", "x", "failed", "2026")

	guarded := strings.Replace(plan, "log_slope(last(seen.index.trawl, 2))",
		"(min(last(seen.index.trawl, 2)) > 0 ? log_slope(last(seen.index.trawl, 2)) : 0)", 1)
	plantest.Text(t, guarded).SaysNothing()
}

func TestMistakesAreFoundWithoutSimulating(t *testing.T) {
	for procedure, phrases := range map[string][]string{
		"catch = mean(last(seen.index.trawl, 5))": {"needs 5 values", "only 3", "decision for 2020 of projection.p"},
		"catch = seen.advice":                     {"give previous_tac"},
		"catch = seen.biomass":                    {`no "biomass"`},
		"catch = mean(seen.index.trowl)":          {`"trawl"`},
		"catch = median(projection.p.ssb[2020])":  {"projection.p"},
		"catch = seen.index.trawl":                {"gives one number"},
		"catch = lognormal({ mean = 1, cv = 1 })": {"no series or distribution"},
		"catch = seen.ssb > 1":                    {"gives one number"},
		"catch = seen.ssb ? 1 : 2":                {"true or false"},
		"catch = contains([1], seen.ssb) ? 1 : 2": {"cannot apply contains"},
		"catch = let.a":                           {`no step "a"`},
		"catch = 1\nf = 1":                        {"Keep one"},
		"let {\n a = let.b\n b = let.a\n}\nf = 1": {"a → b → a"},
	} {
		o := plantest.Try(t, plantest.Files(t, "plan.hcl", managed(procedure, "", "1")), ".",
			eval.Options{Rehearse: true})
		if !o.Failed {
			t.Errorf("%s was accepted", procedure)
		}
		o.Says(phrases...)
	}
}

// A projection's identity must cover all that its procedure reads, or two would share one simulation.
func TestProceduresThatDifferOnlyInWhatTheyReadDoNotShareResults(t *testing.T) {
	o := plantest.Text(t, nature+`
procedure "p" {
  for_each = [10, 20]
  let { amount = each.value }
  catch = let.amount
}
projection "p" {
  for_each        = procedure.p
  operating_model = operating_model.om
  procedure       = each.value
  until           = 2021
}
output "x" { value = { for name, p in projection.p : name => mean(p.catch[2021]) } }
`)
	o.Near(10, quota, "x", "10")
	o.Near(20, quota, "x", "20")
}

func TestASearchTunesAProcedureThatReadsASlowResult(t *testing.T) {
	o := plantest.Text(t, managed("catch = var.gain * mean(projection.fixed.catch[2020])", "", "solve.gain.value")+`
variable "gain" { default = 1 }
projection "fixed" {
  operating_model = operating_model.om
  catch           = 40
  until           = 2020
}
solve "gain" {
  vary          = var.gain
  between       = [0, 10]
  largest_where = mean(projection.p.catch[2025]) <= 100
}
`)
	o.Near(2.5, 0.01, "x") // the search's own tolerance
}
