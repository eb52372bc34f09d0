package validation

import (
	"strconv"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

func runExample(t *testing.T, name string, trajectories int) *plantest.Outcome {
	options := eval.Options{Settings: eval.Map{"trajectories": eval.Num(trajectories)}}
	return plantest.Path(t, testkit.Root(t, "examples/"+name), options)
}

// The bounds only put numbers to the paper's words.
func TestTheLowRegimeYieldsAboutATenth(t *testing.T) {
	o := runExample(t, "grand-banks-cod", 500)
	if share := o.Number("low_over_full_msy"); share < 0.05 || share > 0.2 {
		t.Errorf("the low regime's MSY is %g of the other's", share)
	}
}

func TestTheMSYExampleHasTwoStableStates(t *testing.T) {
	o := runExample(t, "northern-gulf-msy", 32)
	for run := 1; run <= 21; run++ {
		if o.Number("runs", strconv.Itoa(run), "msy") <= 0 {
			t.Errorf("run %d has no yield", run)
		}
	}
	state := func(name string) float64 { return o.Number("two_states", "F = 0.2", name) }
	low := state("from_2012")
	threshold := state("threshold")
	high := state("from_1983")
	if !(low < threshold && threshold < high) {
		t.Errorf("states %g and %g, parted at %g", low, high, threshold)
	}
	o.Near(2.0/3*o.Number("runs", "5", "fmsy"), 1e-12, "tac", "200000", "f")
}
