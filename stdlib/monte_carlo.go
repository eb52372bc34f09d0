package stdlib

import (
	"context"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// Halves evaluates the wanted nodes of a finished run again, on each of several halves of its projections'
// trajectories. The spread among the halves is the Monte Carlo error of any result, however it was computed. The inputs
// of projections keep the values that they had in the run, and so do searches, fits, posteriors and equilibria.
func Halves(ctx context.Context, run *eval.Run, wanted []*eval.Node) []*eval.Run {
	return simulation.Halves(ctx, run, wanted)
}

// Batches is like [Halves], but evaluates count batches of size trajectories each, which do not overlap. It also
// repeats equilibria and the inputs of projections. Only searches, fits and posteriors keep their values.
func Batches(ctx context.Context, run *eval.Run, count, size int, wanted []*eval.Node) []*eval.Run {
	return simulation.Batches(ctx, run, count, size, wanted)
}

// NeedsBatches reports whether [Halves] would miss some of a node's Monte Carlo error, because the node depends on a
// random block that only [Batches] evaluates again.
func NeedsBatches(run *eval.Run, node *eval.Node) bool { return simulation.NeedsBatches(run, node) }

// RestsOnMedians reports whether a node depends on medians that a random equilibrium takes. The error of a change in a
// median shrinks with the number of trajectories at another rate than that of a mean.
func RestsOnMedians(run *eval.Run, node *eval.Node) bool { return simulation.RestsOnMedians(run, node) }
