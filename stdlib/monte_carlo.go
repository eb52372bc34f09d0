package stdlib

import (
	"context"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// Halves gives the wanted nodes of a finished run as they would be on each of several halves of its projections'
// trajectories. The spread among halves is the Monte Carlo error of any result, however it was computed.
// What went into a projection stays as it was in the run, as do searches, fits, posteriors and equilibria.
func Halves(ctx context.Context, run *eval.Run, wanted []*eval.Node) []*eval.Run {
	return simulation.Halves(ctx, run, wanted)
}

// Batches is like [Halves], but does everything again on disjoint ranges of the trajectories, each of one size.
// Only searches, fits and posteriors keep the values that they had in the run.
func Batches(ctx context.Context, run *eval.Run, count, size int, wanted []*eval.Node) []*eval.Run {
	return simulation.Batches(ctx, run, count, size, wanted)
}

// NeedsBatches reports whether trajectories reach a node through a block that [Halves] do not evaluate again.
func NeedsBatches(run *eval.Run, node *eval.Node) bool { return simulation.NeedsBatches(run, node) }

// RestsOnMedians reports whether a node's batches hold the medians of an equilibrium.
func RestsOnMedians(run *eval.Run, node *eval.Node) bool { return simulation.RestsOnMedians(run, node) }
