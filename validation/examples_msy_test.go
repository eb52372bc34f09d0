package validation

import (
	"strconv"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/plantest"
	"github.com/stockplan/stockplan/internal/testkit"
)

func TestTheLowRegimeYieldsAboutATenth(t *testing.T) {
	o := plantest.Path(t, testkit.Root(t, "examples/grand-banks-cod"), eval.Options{Settings: eval.Map{"trajectories": eval.Num(500)}})
	if share := o.Number("low_over_full_msy"); share < 0.05 || share > 0.2 {
		t.Errorf("the low regime's MSY is %g of the other's", share)
	}
}

func TestTheMSYExampleHasTwoStableStates(t *testing.T) {
	o := plantest.Path(t, testkit.Root(t, "examples/northern-gulf-msy"), eval.Options{Settings: eval.Map{"trajectories": eval.Num(32)}})
	for run := 1; run <= 21; run++ {
		if o.Number("runs", strconv.Itoa(run), "msy") <= 0 {
			t.Errorf("run %d has no yield", run)
		}
	}
	low, threshold, high := o.Number("two_states", "F = 0.2", "from_2012"), o.Number("two_states", "F = 0.2", "threshold"), o.Number("two_states", "F = 0.2", "from_1983")
	if !(low < threshold && threshold < high) {
		t.Errorf("states %g and %g, parted at %g", low, high, threshold)
	}
	o.Near(2.0/3*o.Number("runs", "5", "fmsy"), 1e-12, "tac", "200000", "f")
}
