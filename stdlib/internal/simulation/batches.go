package simulation

import (
	"context"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
)

// A longRun is a block that sums up long projections of its own, as an equilibrium does.
type longRun interface {
	IsRandom() bool
	TakesMedians() bool
}

// foundBy reports whether a node's error is found by one of some methods.
func foundBy(node *eval.Node, methods ...trait.ErrorMethod) bool {
	return slices.Contains(methods, trait.Of(node.Kind).Error)
}

// Halves gives the wanted nodes of a finished run as they would be on each of several halves of its projections'
// trajectories. The spread among halves is the Monte Carlo error of any result, however it was computed.
// What went into a projection stays as it was in the run, as do searches, fits, posteriors and equilibria.
func Halves(ctx context.Context, run *eval.Run, wanted []*eval.Node) []*eval.Run {
	stale := reached(run.Plan(), wanted, []trait.ErrorMethod{trait.ByHalves}, trait.HeldSearch, trait.ByBatches)
	return eval.Variation[Settings]{
		Name: "half", Count: halfCount,
		Adjust: func(s Settings, k int) Settings {
			s.half = k + 1
			return s
		},
		Stale: stale, WithFindings: wanted,
	}.Of(ctx, run)
}

// NeedsBatches reports whether trajectories reach a node by a way that [Halves] hold still.
func NeedsBatches(run *eval.Run, node *eval.Node) bool {
	stale := batched(run, []*eval.Node{node})
	return slices.ContainsFunc(stale, func(n *eval.Node) bool {
		return foundBy(n, trait.ByBatches) || foundBy(n, trait.ByHalves) && follows(n, stale)
	})
}

// RestsOnMedians reports whether a node's batches hold the medians of an equilibrium.
func RestsOnMedians(run *eval.Run, node *eval.Node) bool {
	stale := batched(run, []*eval.Node{node})
	return slices.ContainsFunc(run.Instances(""), func(block *eval.Instance) bool {
		e, ok := eval.Native[longRun](block)
		return ok && e.TakesMedians() && e.IsRandom() && slices.Contains(stale, block.Node)
	})
}

// Batches is like [Halves], but does everything again on disjoint ranges of the trajectories, each of one size.
// Only searches, fits and posteriors keep the values that they had in the run.
func Batches(ctx context.Context, run *eval.Run, count, size int, wanted []*eval.Node) []*eval.Run {
	stale := batched(run, wanted)
	// An equilibrium with nothing random would cost as much in every batch as it did in the run, for the same numbers.
	kept := slices.DeleteFunc(run.Instances(""), func(block *eval.Instance) bool {
		e, ok := eval.Native[longRun](block)
		return !ok || e.IsRandom() || follows(block.Node, stale)
	})
	return eval.Variation[Settings]{
		Name: fmt.Sprint("batch of ", size), Count: count,
		Adjust: func(s Settings, k int) Settings {
			s.Sampling.First, s.Sampling.Count = k*size, size
			return s
		},
		Stale: stale, Kept: kept, WithFindings: wanted,
	}.Of(ctx, run)
}

func batched(run *eval.Run, wanted []*eval.Node) []*eval.Node {
	return reached(run.Plan(), wanted, []trait.ErrorMethod{trait.ByHalves, trait.ByBatches}, trait.HeldSearch)
}

// reached lists the nodes through which the randomness of some blocks reaches the wanted ones. Those blocks are the
// ones whose errors are found by the methods in from. It does not pass through blocks whose methods are held.
func reached(
	plan *eval.Plan, wanted []*eval.Node, from []trait.ErrorMethod, held ...trait.ErrorMethod,
) (nodes []*eval.Node) {
	needed := map[*eval.Node]bool{}
	for _, node := range wanted {
		needed[node] = true
	}
	for _, node := range slices.Backward(plan.Nodes) {
		needed[node] = needed[node] && !foundBy(node, held...)
		for _, link := range node.Links {
			needed[link.To] = needed[link.To] || needed[node]
		}
	}
	for _, node := range plan.Nodes {
		if needed[node] && (foundBy(node, from...) || follows(node, nodes)) {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

func follows(node *eval.Node, others []*eval.Node) bool {
	return slices.ContainsFunc(node.Links, func(link eval.Link) bool { return slices.Contains(others, link.To) })
}
