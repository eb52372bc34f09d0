package refit_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// The rule triples the F of the past. Strong shrinkage holds the estimated F near its past, so the larger catches seem
// to come from a larger stock, and the next TAC is larger still.
func TestEstimatesThatRunAwayAreWarnedOf(t *testing.T) {
	run := func(method string) *plantest.Outcome {
		p := plan{noise: 1, trajectories: 4, method: method, projection: byRule, management: "as_tac = true"}
		return plantest.Text(t, strings.Replace(p.String(), "f    = 0.35", "f = 1.05", 1))
	}
	run("xsa { shrink_se = 0.05 }").Says("over three times the true SSB", "4 of the 4", "shrink_se above 0.05")
	run("xsa { shrink_se = 2 }").SaysNothing()
}

func TestASurveyOffTheScaleOfTheAssessmentsIndexIsWarnedOf(t *testing.T) {
	p := plan{method: xsa, projection: byRule + "\nsurveys = survey.s", rest: `
survey "s" {
  for_each     = { spring = [0.25, 0.01], autumn = [0.75, 1] }
  measure      = "numbers_at_age"
  timing       = each.value[0]
  catchability = each.value[1]
}`}
	o := plantest.Text(t, strings.Replace(p.String(), "2027", "2020", 1))
	o.Says(`The simulated survey "autumn" has a median of`)
	if strings.Contains(o.Messages, `survey "spring"`) {
		t.Errorf("a survey on the right scale is warned of: %s", o.Messages)
	}
}
