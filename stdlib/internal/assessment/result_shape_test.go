package assessment_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/stdlib"
)

// byEachMethod has the edits that assess the steady stock by each method. The sampler's few draws do not converge.
func byEachMethod() map[string][]string {
	const sampled = "allow_unconverged = true\nbayesian { draws = 50 }"
	uncertainM := []string{"plan.hcl", "= 0.2\n", "= lognormal({ median = 0.2, cv = 0.1 })\n"}
	errors := inSurvey("standard_error = { for year in seq(2001, 2010) : year => [10, 6, 4, 2] }")
	return map[string][]string{
		"bayesian":          append(inAssessment(sampled), uncertainM...),
		"bayesian, known M": inAssessment(sampled),
		"xsa":               inAssessment("xsa {}"),
		"survey_based":      append(inAssessment("survey_based { draws = 50 }"), errors...),
		"cohort_analysis":   inAssessment("cohort_analysis { terminal_f = 0.3 }"),
	}
}

// shapeOf spells a value without its numbers.
func shapeOf(v eval.Value) string {
	var parts []string
	switch v := v.(type) {
	case eval.Number:
		return "n"
	case eval.List:
		for _, item := range v {
			parts = append(parts, shapeOf(item))
		}
	case eval.Map:
		for _, key := range v.Keys() {
			parts = append(parts, key+":"+shapeOf(v[key]))
		}
	default:
		return eval.Format(v)
	}
	return "[" + strings.Join(parts, " ") + "]"
}

func TestStatisticsHaveOneShapeUnderEveryMethod(t *testing.T) {
	// Only some methods have these.
	particular := []string{
		"catchability", "residuals", "standardised_residuals", "parameters", "converged", "mohns_rho",
		"rhat", "bulk_ess", "tail_ess", "divergences", "ssb_ess",
	}
	subjects := []string{
		"assessment.a.numbers[2]", "assessment.a.f_at_age[2]", `assessment.a.past_ssb["2005"]`,
		"mean_by_draw(assessment.a.ssb, [2005, 2006])",
	}
	kinds := stdlib.Language().Kinds
	kind := kinds[slices.IndexFunc(kinds, func(k *eval.Kind) bool { return k.Name == "assessment" })]
	for _, result := range kind.Results {
		if !slices.Contains(particular, result.Name) {
			subjects = append(subjects, "assessment.a."+result.Name)
		}
	}
	plan := "output \"x\" {\nvalue = {\n"
	for _, statistic := range []string{"mean(%s)", "median(%s)", "sd(%s)", "quantile(%s, [0.1, 0.9])"} {
		for _, subject := range subjects {
			call := fmt.Sprintf(statistic, subject)
			plan += fmt.Sprintf("%q = try(%s, \"refused\")\n", call, call)
		}
	}
	var first map[string]string
	for method, edits := range byEachMethod() {
		shapes := map[string]string{}
		for call, v := range assessed(t, eval.Options{}, plan+"}\n}", edits...).Must().Value("x").(eval.Map) {
			shapes[call] = shapeOf(v)
		}
		if first == nil {
			first = shapes
		}
		for call := range maps.Keys(shapes) {
			if shapes[call] != first[call] {
				t.Errorf("%s is %s under %s, and %s under another method", call, shapes[call], method, first[call])
			}
		}
	}
	for result, want := range map[string]string{
		"next_numbers": "[n n n n]", "selectivity": "[n n n n]", "m": "[n n n n]", "recent_f": "n", "f01": "n",
		"past_ssb": first["median(assessment.a.ssb)"],
	} {
		if got := first["median(assessment.a."+result+")"]; got != want {
			t.Errorf("the median of %s is %s, want %s", result, got, want)
		}
	}
}

func TestTheMedianOfAnOnlyDrawIsThatDraw(t *testing.T) {
	plan := projectAssessed + `
output "same" {
  value = [for name in ["next_numbers", "selectivity", "m", "recent_f", "f01", "past_ssb"] :
    median(assessment.a[name]) == assessment.a[name]]
}
output "sd" { value = sd(assessment.a.next_numbers) }`
	direct := assessed(t, eval.Options{}, plan, inAssessment("xsa {}")...).Must()
	direct.Is("[true, true, true, true, true, true]", "same")
	direct.Is("[0, 0, 0, 0]", "sd")
	for _, result := range []string{"next_numbers", "selectivity", "past_ssb", "recent_f", "m"} {
		plan = strings.Replace(plan, "= assessment.a."+result, "= median(assessment.a."+result+")", 1)
	}
	byMedian := assessed(t, eval.Options{}, plan, inAssessment("xsa {}")...).Must()
	byMedian.Near(direct.Number("future", "2016"), 0, "future", "2016")
}

func TestAnOnlyDrawIsStillAPlainListOrNumber(t *testing.T) {
	o := assessed(t, eval.Options{}, `
locals { n = assessment.a.next_numbers }
output "whole" { value = local.n }
output "x" {
  value = {
    element = local.n[1], doubled = 2 * assessment.a.recent_f, sum = sum(local.n), greatest = max(local.n)
    part    = mean(slice(local.n, 0, 2)), across = mean(median(local.n)), rows = mean([local.n, local.n])[3]
    methods = mean([assessment.a.recent_f, assessment.a.recent_f]), years = mean(values(assessment.a.past_ssb))
    some    = mean({ for year, ssb in assessment.a.past_ssb : year => ssb if year < 2004 })
  }
}`, inAssessment("cohort_analysis { terminal_f = 0.3 }")...).Must()
	total := 1000 + steadyNumbers(2) + steadyNumbers(3) + steadyNumbers(4)
	ssb := 3*steadyNumbers(3) + 4*steadyNumbers(4)
	o.Near(steadyNumbers(3), 1e-8, "whole", "2") // the catches are written to 10 digits
	for name, want := range map[string]float64{
		"element": steadyNumbers(2), "doubled": 0.6, "sum": total, "greatest": 1000,
		"part": (1000 + steadyNumbers(2)) / 2, "across": total / 4, "rows": steadyNumbers(4),
		"methods": 0.3, "years": ssb, "some": ssb,
	} {
		o.Near(want, 1e-8, "x", name)
	}
}

func TestResultsAtAgeCanBeScaledUnderEveryMethod(t *testing.T) {
	plan := projectAssessed + `output "start" { value = median(projection.p.numbers[3][2011]) }`
	halved := strings.Replace(plan, "assessment.a.next_numbers", "assessment.a.next_numbers / 2", 1)
	halved = strings.Replace(halved, "assessment.a.m }", "1.1 * assessment.a.m }", 1)
	options := eval.Options{Settings: eval.Map{"trajectories": eval.Num(200)}}
	for _, edits := range byEachMethod() {
		whole := assessed(t, options, plan, edits...).Must()
		assessed(t, options, halved, edits...).Must().Near(whole.Number("start")/2, 0, "start")
	}
	plantest.Refused(t, fixture.OutputOf("[1, 2] * 2"), "Work on each element with a loop")
}

// The share that has ever been beyond a level starts as the first year's share. Each year it then grows by no more
// than that year's share, and is at least that share.
func TestEverBeyondALevelInAnAssessment(t *testing.T) {
	const plan = `
locals { level = 1.02 * median(assessment.a.ssb[2001]) }
output "below" { value = [p_below(assessment.a.ssb, local.level), p_ever_below(assessment.a.ssb, local.level)] }
output "above" { value = [p_above(assessment.a.ssb, local.level), p_ever_above(assessment.a.ssb, local.level)] }`
	for method, edits := range byEachMethod() {
		o := assessed(t, eval.Options{}, plan, edits...).Must()
		for _, side := range []string{"below", "above"} {
			before := 0.0
			for year := 2001; year <= 2010; year++ {
				in := o.Number(side, "0", fmt.Sprint(year))
				ever := o.Number(side, "1", fmt.Sprint(year))
				if ever < max(before, in) || ever > before+in+1e-12 {
					t.Errorf("%s, %s in %d: ever %g, after %g, with %g in the year",
						method, side, year, ever, before, in)
				}
				before = ever
			}
			in := o.Value(side, "0", "2001")
			ever := o.Value(side, "1", "2001")
			if eval.MeasureOf(in) != eval.MeasureOf(ever) {
				t.Errorf("%s, %s: the first year has %v and %v", method, side, in, ever)
			}
		}
	}
	oneYear := fixture.OutputOf("p_ever_below(assessment.a.ssb[2005], 1)")
	assessed(t, eval.Options{}, oneYear, inAssessment("xsa {}")...).Says("needs a series of all years")
}

func TestStatisticsTakeAPerRecruitPointWithCertainInputs(t *testing.T) {
	plantest.Text(t, `
stock "s" {
  ages        = [1, 2]
  plus_group  = false
  year        = 2025
  numbers     = 1
  weight      = 1
  maturity    = [1, 0]
  selectivity = 1
}
mortality "m" { m = 0.2 }
per_recruit "s" {
  stock     = stock.s
  mortality = mortality.m
}
output "spr0" { value = quantile(per_recruit.s.spr0, [0.05, 0.95]) }`).Is("[1, 1]", "spr0")
}
