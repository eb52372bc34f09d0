package eval

import (
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
)

// A graphView shows a plan's nodes to gonum as a [graph.Directed]. Unlike gonum's own graphs, which are maps, it
// copies no edges and gives nodes and edges in a fixed order.
type graphView struct {
	nodes []*Node             // each at its index
	next  func(*Node) []*Node // the nodes that its edges lead to
}

// A vertex is a node as gonum sees it.
type vertex struct{ node *Node }

func (v vertex) ID() int64 { return int64(v.node.index) }

type edge struct{ from, to graph.Node }

func (e edge) From() graph.Node         { return e.from }
func (e edge) To() graph.Node           { return e.to }
func (e edge) ReversedEdge() graph.Edge { return edge{e.to, e.from} }

func vertices(nodes []*Node) graph.Nodes {
	list := make([]graph.Node, len(nodes))
	for i, node := range nodes {
		list[i] = vertex{node}
	}
	return iterator.NewOrderedNodes(list)
}

func (g graphView) Node(id int64) graph.Node  { return vertex{g.nodes[id]} }
func (g graphView) Nodes() graph.Nodes        { return vertices(g.nodes) }
func (g graphView) From(id int64) graph.Nodes { return vertices(g.next(g.nodes[id])) }

func (g graphView) To(id int64) graph.Nodes {
	return vertices(filter(g.nodes, func(node *Node) bool { return g.HasEdgeFromTo(vertex{node}.ID(), id) }))
}

func (g graphView) HasEdgeFromTo(from, to int64) bool {
	return slices.Contains(g.next(g.nodes[from]), g.nodes[to])
}

func (g graphView) HasEdgeBetween(a, b int64) bool {
	return g.HasEdgeFromTo(a, b) || g.HasEdgeFromTo(b, a)
}

func (g graphView) Edge(from, to int64) graph.Edge {
	if !g.HasEdgeFromTo(from, to) {
		return nil
	}
	return edge{g.Node(from), g.Node(to)}
}
