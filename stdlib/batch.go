package stdlib

import (
	"context"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/eval"
)

// The kinds that run the plan's trajectories themselves: by way of a simulation, which can be halved, or otherwise.
var (
	halvedKinds  = []string{"projection", "tmin"}
	batchedKinds = []string{"equilibrium", "per_recruit", "indicator"}
)

// Halves gives the wanted nodes of a finished run as they would be on each of several halves of its projections'
// trajectories. The spread among halves is the Monte Carlo error of any result, however it was computed.
// What went into a projection stays as it was in the run, as do searches, fits, posteriors and equilibria.
func Halves(ctx context.Context, run *eval.Run, wanted []*eval.Node) []*eval.Run {
	return eval.Variation[settings]{
		Name: "half", Count: halfCount,
		Adjust: func(s settings, k int) settings {
			s.half = k + 1
			return s
		},
		Stale: reached(run.Plan(), wanted, halvedKinds, append([]string{"solve"}, batchedKinds...)), WithFindings: wanted,
	}.Of(ctx, run)
}

// NeedsBatches reports whether trajectories reach a node by a way that [Halves] hold still.
func NeedsBatches(run *eval.Run, node *eval.Node) bool {
	stale := batched(run, []*eval.Node{node})
	return slices.ContainsFunc(stale, func(n *eval.Node) bool {
		return slices.Contains(batchedKinds, n.Kind.Name) || slices.Contains(halvedKinds, n.Kind.Name) && follows(n, stale)
	})
}

// RestsOnMedians reports whether a node's batches hold the medians of an equilibrium.
func RestsOnMedians(run *eval.Run, node *eval.Node) bool {
	stale := batched(run, []*eval.Node{node})
	return slices.ContainsFunc(run.Instances("equilibrium"), func(block *eval.Instance) bool {
		e, ok := eval.Native[*equilibrium](block)
		return ok && !e.run.Mean && e.run.Model.Random() && slices.Contains(stale, block.Node)
	})
}

// Batches is like [Halves], but does everything again on disjoint ranges of the trajectories, each of one size.
// Only searches, fits and posteriors keep the values that they had in the run.
func Batches(ctx context.Context, run *eval.Run, count, size int, wanted []*eval.Node) []*eval.Run {
	stale := batched(run, wanted)
	// An equilibrium with nothing random would cost as much in every batch as it did in the run, for the same numbers.
	kept := slices.DeleteFunc(run.Instances("equilibrium"), func(block *eval.Instance) bool {
		e, ok := eval.Native[*equilibrium](block)
		return !ok || e.run.Model.Random() || follows(block.Node, stale)
	})
	return eval.Variation[settings]{
		Name: fmt.Sprint("batch of ", size), Count: count,
		Adjust: func(s settings, k int) settings {
			s.sampling.First, s.sampling.Count = k*size, size
			return s
		},
		Stale: stale, Kept: kept, WithFindings: wanted,
	}.Of(ctx, run)
}

func batched(run *eval.Run, wanted []*eval.Node) []*eval.Node {
	return reached(run.Plan(), wanted, slices.Concat(halvedKinds, batchedKinds), []string{"solve"})
}

// reached lists the nodes through which blocks of some kinds reach the wanted ones, other than by way of the held kinds.
func reached(plan *eval.Plan, wanted []*eval.Node, from, held []string) (nodes []*eval.Node) {
	needed := map[*eval.Node]bool{}
	for _, node := range wanted {
		needed[node] = true
	}
	for _, node := range slices.Backward(plan.Nodes) {
		needed[node] = needed[node] && !slices.Contains(held, node.Kind.Name)
		for _, link := range node.Links {
			needed[link.To] = needed[link.To] || needed[node]
		}
	}
	for _, node := range plan.Nodes {
		if needed[node] && (slices.Contains(from, node.Kind.Name) || follows(node, nodes)) {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

func follows(node *eval.Node, others []*eval.Node) bool {
	return slices.ContainsFunc(node.Links, func(link eval.Link) bool { return slices.Contains(others, link.To) })
}
