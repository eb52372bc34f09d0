package digraph

import (
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
)

// numbered makes a graph of the nodes 0, 1, 2, ..., given where the edges of each lead.
func numbered(edges ...[]int) Graph[int] {
	g := Graph[int]{Index: func(n int) int { return n }, Next: func(n int) []int { return edges[n] }}
	for n := range edges {
		g.Nodes = append(g.Nodes, n)
	}
	return g
}

func TestACycleIsOneComponentAfterWhatItLeadsTo(t *testing.T) {
	components := numbered([]int{1}, []int{2}, []int{1, 3}, nil).Components()
	for _, component := range components {
		slices.Sort(component)
	}
	if want := [][]int{{3}, {1, 2}, {0}}; !reflect.DeepEqual(components, want) {
		t.Errorf("the components are %v, want %v", components, want)
	}
}

func TestReachableNodesAreInTheGraphsOrder(t *testing.T) {
	g := numbered(nil, []int{3}, []int{0}, []int{0})
	if got := g.Reachable(1, 3); !slices.Equal(got, []int{0, 1, 3}) {
		t.Errorf("1 and 3 lead to %v", got)
	}
	if got := g.Reachable(); got == nil || len(got) > 0 {
		t.Errorf("no nodes lead to %#v", got)
	}
}

func TestTheViewFollowsEdgesBothWays(t *testing.T) {
	var g graph.Directed = view[int]{numbered(nil, []int{0})}
	if users := graph.NodesOf(g.To(0)); !slices.Equal(users, []graph.Node{g.Node(1)}) {
		t.Errorf("the edges to 0 come from %v", users)
	}
	back := g.Edge(1, 0).ReversedEdge()
	if g.Edge(0, 1) != nil || !g.HasEdgeBetween(0, 1) || back.From().ID() != 0 || back.To().ID() != 1 {
		t.Error("the one edge does not lead from 1 to 0")
	}
}
