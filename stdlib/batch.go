package stdlib

import (
	"context"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/eval"
)

// Batch gives the wanted nodes of a finished run as they would be on only some of its trajectories: count of them,
// from number first. The spread among batches is the Monte Carlo error of any result, however it was computed.
// Searches, fits and posteriors are not done again: they keep the values that they had in the run.
func Batch(ctx context.Context, run *eval.Run, first, count int, wanted []*eval.Node) *eval.Run {
	narrow := func(s settings) settings {
		s.sampling.First, s.sampling.Count = first, count
		return s
	}
	stale := simulatedFor(run.Plan(), wanted)
	// An equilibrium with nothing random would cost as much in every batch as it did in the run, for the same numbers.
	kept := slices.DeleteFunc(run.Instances("equilibrium"), func(block *eval.Instance) bool {
		e, ok := eval.Native[*equilibrium](block)
		return !ok || e.run.Model.Random() || slices.ContainsFunc(block.Node.Links, func(link eval.Link) bool { return slices.Contains(stale, link.To) })
	})
	return eval.Variant(ctx, run, fmt.Sprint("batch ", first, count), narrow, stale, wanted, kept)
}

// simulatedFor lists the nodes through which trajectories reach the wanted ones, other than by way of a search.
func simulatedFor(plan *eval.Plan, wanted []*eval.Node) (nodes []*eval.Node) {
	needed, simulated := map[*eval.Node]bool{}, map[*eval.Node]bool{}
	for _, node := range wanted {
		needed[node] = true
	}
	for _, node := range slices.Backward(plan.Nodes) {
		needed[node] = needed[node] && node.Kind.Name != "solve"
		for _, link := range node.Links {
			needed[link.To] = needed[link.To] || needed[node]
		}
	}
	for _, node := range plan.Nodes {
		follows := slices.ContainsFunc(node.Links, func(link eval.Link) bool { return simulated[link.To] })
		if simulated[node] = needed[node] && (follows || simulates(node.Kind)); simulated[node] {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// simulates reports whether blocks of a kind run the plan's trajectories themselves.
func simulates(kind *eval.Kind) bool {
	return slices.Contains([]string{"projection", "tmin", "equilibrium", "per_recruit"}, kind.Name)
}
