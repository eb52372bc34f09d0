package simulation

import (
	"context"
	"fmt"
	"maps"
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
	stale := randomNodes(wanted, []trait.ErrorMethod{trait.ByHalves}, trait.HeldSearch, trait.ByBatches)
	return eval.Variation[Settings]{
		Name: "half", Count: halfCount,
		Adjust: func(s Settings, k int) Settings {
			s.half = k + 1
			return s
		},
		Stale: stale.inOrder(run.Plan()), WithFindings: wanted,
	}.Of(ctx, run)
}

// NeedsBatches reports whether trajectories reach a node through something that [Halves] do not compute again.
func NeedsBatches(run *eval.Run, node *eval.Node) bool {
	stale := staleInBatches([]*eval.Node{node})
	for n := range stale {
		if errorFoundBy(n, trait.ByBatches) || errorFoundBy(n, trait.ByHalves) && stale.isReadBy(n) {
			return true
		}
	}
	return false
}

// RestsOnMedians reports whether a node depends on the medians of an equilibrium with something random in it.
func RestsOnMedians(run *eval.Run, node *eval.Node) bool {
	for n := range staleInBatches([]*eval.Node{node}) {
		if errorFoundBy(n, trait.ByBatches) && takesRandomMedians(run.Value(n)) {
			return true
		}
	}
	return false
}

// takesRandomMedians looks at a block, or at each of those that a for_each makes.
func takesRandomMedians(v eval.Value) bool {
	if blocks, ok := v.(eval.Map); ok {
		return slices.ContainsFunc(slices.Collect(maps.Values(blocks)), takesRandomMedians)
	}
	block, _ := v.(*eval.Instance)
	e, ok := eval.Native[longRun](block)
	return ok && e.TakesMedians() && e.IsRandom()
}

// Batches is like [Halves], but does everything again on disjoint ranges of the trajectories, each of one size.
// Only searches, fits and posteriors keep the values that they had in the run.
func Batches(ctx context.Context, run *eval.Run, count, size int, wanted []*eval.Node) []*eval.Run {
	stale := staleInBatches(wanted)
	// An equilibrium with nothing random would cost as much in every batch as it did in the run, for the same numbers.
	kept := slices.DeleteFunc(run.Instances(""), func(block *eval.Instance) bool {
		e, ok := eval.Native[longRun](block)
		return !ok || e.IsRandom() || stale.isReadBy(block.Node)
	})
	return eval.Variation[Settings]{
		Name: fmt.Sprint("batch of ", size), Count: count,
		Adjust: func(s Settings, k int) Settings {
			s.Sampling.First, s.Sampling.Count = k*size, size
			return s
		},
		Stale: stale.inOrder(run.Plan()), Kept: kept, WithFindings: wanted,
	}.Of(ctx, run)
}

// staleInBatches gives the nodes that each batch evaluates again.
func staleInBatches(wanted []*eval.Node) nodeSet {
	return randomNodes(wanted, []trait.ErrorMethod{trait.ByHalves, trait.ByBatches}, trait.HeldSearch)
}

// randomNodes gives the nodes through which the randomness of some blocks reaches the wanted nodes. Those blocks are
// the ones whose errors are found by the methods in from. It does not pass through blocks whose methods are in held.
func randomNodes(wanted []*eval.Node, from []trait.ErrorMethod, held ...trait.ErrorMethod) nodeSet {
	random := nodeSet{}
	seen := nodeSet{}
	var visit func(*eval.Node)
	visit = func(node *eval.Node) {
		if seen[node] || errorFoundBy(node, held...) {
			return
		}
		seen[node] = true
		for _, link := range node.Links {
			visit(link.To)
		}
		if errorFoundBy(node, from...) || random.isReadBy(node) {
			random[node] = true
		}
	}
	for _, node := range wanted {
		visit(node)
	}
	return random
}

type nodeSet map[*eval.Node]bool

// isReadBy reports whether a node refers directly to any in the set.
func (s nodeSet) isReadBy(node *eval.Node) bool {
	return slices.ContainsFunc(node.Links, func(link eval.Link) bool { return s[link.To] })
}

func (s nodeSet) inOrder(plan *eval.Plan) []*eval.Node {
	return slices.DeleteFunc(slices.Clone(plan.Nodes), func(node *eval.Node) bool { return !s[node] })
}
