package series_test

import (
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// SSB is 100 in 2030 and doubles each year. A quarter of the trajectories have each of the levels 100 to 400.
func TestTheLevelOfAShareMayBeDrawnOrASeries(t *testing.T) {
	o := plantest.Text(t, withOutputs(walks,
		"p_below(local.exact, local.starts)[2031]", "p_above(local.exact[2031], local.starts)",
		"p_ever_below(local.exact, local.starts)[2032]", "p_ever_above(local.exact, local.starts)[2032]",
		"p_below(local.exact, local.drawn)[2032]", "p_above(local.drawn, { 2031 = 500 })[2031]"))
	for output, want := range map[string]float64{"o0": 0.5, "o1": 0.25, "o2": 0.75, "o3": 0.75, "o4": 0.75, "o5": 0.5} {
		o.Near(want, 0, output)
	}
	plantest.Refused(t, withOutputs(walks, `p_below(local.exact, "low")`), "Expected a series, a number")
}

func TestFirstYearWarnsOfYearsThatAMapLeavesOut(t *testing.T) {
	plantest.Text(t, withOutputs(walks, "first_year(local.exact > { 2030 = 150, 2032 = 300 }, 0.5)")).
		Says("only 2 of the years from 2030 to 2032")
	plantest.Text(t, withOutputs(walks, "first_year(local.exact > { 2030 = 150, 2031 = 150 }, 0.5)")).SaysNothing()
}
