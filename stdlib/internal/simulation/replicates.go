package simulation

import (
	"context"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
)

// A longRun is a block that summarises long projections of its own, as an equilibrium does.
type longRun interface {
	IsRandom() bool
	TakesMedians() bool
}

// errorFoundBy reports whether a node's Monte Carlo error is found by one of some methods.
func errorFoundBy(node *eval.Node, methods ...trait.ErrorMethod) bool {
	return slices.Contains(methods, trait.Of(node.Kind).Error)
}

// Halves gives the wanted nodes of a finished run as they would be on each of several halves of its projections'
// trajectories. The spread among halves is the Monte Carlo error of any result, however it was computed.
// What went into a projection stays as it was in the run, as do searches, fits, posteriors and equilibria.
func Halves(ctx context.Context, run *eval.Run, wanted []*eval.Node) []*eval.Run {
	stale := randomNodes(run.Plan(), wanted, []trait.ErrorMethod{trait.ByHalves}, trait.HeldSearch, trait.ByBatches)
	return eval.Variation[Settings]{
		Name: "half", Count: halfCount,
		Adjust: func(s Settings, k int) Settings {
			s.half = k + 1
			return s
		},
		Stale: stale, WithFindings: wanted,
	}.Of(ctx, run)
}

// NeedsBatches reports whether trajectories reach a node through something that [Halves] do not compute again.
func NeedsBatches(run *eval.Run, node *eval.Node) bool {
	stale := staleInBatches(run, []*eval.Node{node})
	return slices.ContainsFunc(stale, func(n *eval.Node) bool {
		return errorFoundBy(n, trait.ByBatches) || errorFoundBy(n, trait.ByHalves) && readsAny(n, stale)
	})
}

// RestsOnMedians reports whether a node depends on the medians of an equilibrium with something random in it.
func RestsOnMedians(run *eval.Run, node *eval.Node) bool {
	stale := staleInBatches(run, []*eval.Node{node})
	return slices.ContainsFunc(run.Instances(""), func(block *eval.Instance) bool {
		e, ok := eval.Native[longRun](block)
		return ok && e.TakesMedians() && e.IsRandom() && slices.Contains(stale, block.Node)
	})
}

// Batches is like [Halves], but does everything again on disjoint ranges of the trajectories, each of one size.
// Only searches, fits and posteriors keep the values that they had in the run.
func Batches(ctx context.Context, run *eval.Run, count, size int, wanted []*eval.Node) []*eval.Run {
	stale := staleInBatches(run, wanted)
	// An equilibrium with nothing random would cost as much in every batch as it did in the run, for the same numbers.
	kept := slices.DeleteFunc(run.Instances(""), func(block *eval.Instance) bool {
		e, ok := eval.Native[longRun](block)
		return !ok || e.IsRandom() || readsAny(block.Node, stale)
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

// staleInBatches lists the nodes that each batch evaluates again.
func staleInBatches(run *eval.Run, wanted []*eval.Node) []*eval.Node {
	return randomNodes(run.Plan(), wanted, []trait.ErrorMethod{trait.ByHalves, trait.ByBatches}, trait.HeldSearch)
}

// randomNodes lists the nodes through which the randomness of some blocks reaches the wanted nodes. Those blocks are
// the ones whose errors are found by the methods in from. It does not pass through blocks whose methods are in held.
func randomNodes(
	plan *eval.Plan, wanted []*eval.Node, from []trait.ErrorMethod, held ...trait.ErrorMethod,
) (nodes []*eval.Node) {
	needed := map[*eval.Node]bool{}
	for _, node := range wanted {
		needed[node] = true
	}
	for _, node := range slices.Backward(plan.Nodes) {
		needed[node] = needed[node] && !errorFoundBy(node, held...)
		for _, link := range node.Links {
			needed[link.To] = needed[link.To] || needed[node]
		}
	}
	for _, node := range plan.Nodes {
		if needed[node] && (errorFoundBy(node, from...) || readsAny(node, nodes)) {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// readsAny reports whether a node refers directly to any of the others.
func readsAny(node *eval.Node, others []*eval.Node) bool {
	return slices.ContainsFunc(node.Links, func(link eval.Link) bool { return slices.Contains(others, link.To) })
}
