package assessment_test

import (
	"testing"

	"github.com/stockplan/stockplan/eval"
)

func TestDerivedSeriesPairByDrawUnderEveryMethod(t *testing.T) {
	const plan = `
stock "next" {
  ages       = assessment.a.ages
  plus_group = false
  year       = assessment.a.next_year
  numbers    = assessment.a.next_numbers
  weight     = 1
  maturity   = 1
}
mortality "next" { m = 0.2 }
recruitment "next" {
  constant { recruits = 100 }
}
projection "next" {
  stock       = stock.next
  mortality   = mortality.next
  recruitment = recruitment.next
  until       = assessment.a.next_year + 1
}
locals {
  ssb   = assessment.a.ssb
  age   = assessment.a.ages[2]
  first = assessment.a.next_year
  // Each is 1 in every draw.
  ratios = {
    years      = (lag(local.ssb, 1) / local.ssb[2005])[2006]
    drawn      = mean_over(local.ssb, [2005, 2006]) / (0.5 * mean_by_draw(local.ssb, [2005, 2006])) / 2
    past       = (local.ssb / assessment.a.past_ssb)[2007]
    projection = (projection.next.numbers[local.age] / assessment.a.numbers[local.age])[local.first]
  }
}
output "ranges" { value = { for name, ratio in local.ratios : name => quantile(ratio, [0, 1]) } }
output "means" { value = [mean(local.ssb[2005]), mean(local.ssb + 0)[2005]] }
`
	for method, edits := range byEachMethod() {
		t.Run(method, func(t *testing.T) {
			outcome := assessed(t, eval.Options{}, plan, edits...).Must()
			for name, ends := range outcome.Value("ranges").(eval.Map) {
				for _, end := range ends.(eval.List) {
					if x := end.(eval.Number).X; x < 1-1e-12 || x > 1+1e-12 {
						t.Errorf("the ratio %q reaches %v, want 1", name, x)
					}
				}
			}
			means := outcome.Value("means").(eval.List)
			if means[0] != means[1] {
				t.Errorf("adding 0 changes a mean or its error, from %+v to %+v", means[0], means[1])
			}
		})
	}
}

func TestTheDrawsOfTwoFitsDoNotPair(t *testing.T) {
	const plan = `output "x" { value = median(assessment.a.ssb / assessment.a.retrospective[2009].ssb) }`
	sampled := inAssessment("peels = 1\nallow_unconverged = true\nbayesian { draws = 50 }")
	assessed(t, eval.Options{}, plan, sampled...).FailsWith("draws do not pair")
	assessed(t, eval.Options{}, plan, inAssessment("peels = 1\nxsa {}")...).Must()
}
