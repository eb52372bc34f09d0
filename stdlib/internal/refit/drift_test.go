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
