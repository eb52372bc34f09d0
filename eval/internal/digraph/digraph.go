// Package digraph finds the order, the cycles and the reachable nodes of a directed graph, with gonum. Its results are
// in a fixed order.
package digraph

import (
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/graph/traverse"
)

// A Graph is some nodes and their edges.
type Graph[N comparable] struct {
	Nodes []N
	Index func(N) int // a node's position in Nodes
	Next  func(N) []N // the nodes that its edges lead to
}

// Components groups the nodes that lie on a cycle together. Each group comes after those that its edges lead to. In a
// graph without cycles, each group is one node.
func (g Graph[N]) Components() (components [][]N) {
	for _, found := range topo.TarjanSCC(view[N]{g}) {
		component := make([]N, len(found))
		for i, v := range found {
			component[i] = g.Nodes[v.ID()]
		}
		components = append(components, component)
	}
	return components
}

// Reachable lists some nodes and all that their edges lead to, in the order of Nodes. The list is never nil.
func (g Graph[N]) Reachable(from ...N) []N {
	var search traverse.BreadthFirst
	for _, node := range from {
		if start := vertex(g.Index(node)); !search.Visited(start) {
			search.Walk(view[N]{g}, start, nil)
		}
	}
	reached := []N{}
	for i, node := range g.Nodes {
		if search.Visited(vertex(i)) {
			reached = append(reached, node)
		}
	}
	return reached
}
