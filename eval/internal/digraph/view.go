package digraph

import (
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
)

// A view shows a [Graph] to gonum as a [graph.Directed]. Unlike gonum's own graphs, which are maps, it copies no edges
// and gives nodes and edges in a fixed order.
type view[N comparable] struct{ of Graph[N] }

// A vertex is a node as gonum sees it: its index.
type vertex int64

func (v vertex) ID() int64 { return int64(v) }

type edge struct{ from, to graph.Node }

func (e edge) From() graph.Node         { return e.from }
func (e edge) To() graph.Node           { return e.to }
func (e edge) ReversedEdge() graph.Edge { return edge{e.to, e.from} }

func (g view[N]) vertices(nodes []N) graph.Nodes {
	list := make([]graph.Node, len(nodes))
	for i, node := range nodes {
		list[i] = vertex(g.of.Index(node))
	}
	return iterator.NewOrderedNodes(list)
}

func (g view[N]) Node(id int64) graph.Node  { return vertex(id) }
func (g view[N]) Nodes() graph.Nodes        { return g.vertices(g.of.Nodes) }
func (g view[N]) From(id int64) graph.Nodes { return g.vertices(g.of.Next(g.of.Nodes[id])) }

func (g view[N]) To(id int64) graph.Nodes {
	leadsElsewhere := func(node N) bool { return !slices.Contains(g.of.Next(node), g.of.Nodes[id]) }
	return g.vertices(slices.DeleteFunc(slices.Clone(g.of.Nodes), leadsElsewhere))
}

func (g view[N]) HasEdgeFromTo(from, to int64) bool {
	return slices.Contains(g.of.Next(g.of.Nodes[from]), g.of.Nodes[to])
}

func (g view[N]) HasEdgeBetween(a, b int64) bool {
	return g.HasEdgeFromTo(a, b) || g.HasEdgeFromTo(b, a)
}

func (g view[N]) Edge(from, to int64) graph.Edge {
	if !g.HasEdgeFromTo(from, to) {
		return nil
	}
	return edge{vertex(from), vertex(to)}
}
