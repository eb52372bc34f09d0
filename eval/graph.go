package eval

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval/internal/digraph"
	"github.com/stockplan/stockplan/eval/internal/problem"
)

// sort fills in [Plan.Nodes], so that each node follows those that it refers to. It reports each cycle and cuts it.
// The settings come as early as they can, and the overviews as late.
func (p *Plan) sort(nodes []*Node) {
	nodes = slices.Concat(
		filter(nodes, func(n *Node) bool { return n == p.settings }),
		filter(nodes, func(n *Node) bool { return n != p.settings && !n.isOverview() }),
		filter(nodes, (*Node).isOverview),
	)
	numberNodes(nodes)
	// In a graph without cycles each component is one node, and comes after those that it refers to.
	components := graphOf(nodes, (*Node).linked).Components()
	if slices.ContainsFunc(components, isCycle) {
		p.cutCycles(nodes)
		components = graphOf(nodes, (*Node).linked).Components()
	}
	for _, component := range components {
		p.Nodes = append(p.Nodes, component[0])
	}
	numberNodes(p.Nodes)
	for _, node := range p.Nodes {
		p.addDependencies(node)
	}
}

// graphOf joins numbered nodes by one sort of edge.
func graphOf(nodes []*Node, next func(*Node) []*Node) digraph.Graph[*Node] {
	return digraph.Graph[*Node]{Nodes: nodes, Index: func(n *Node) int { return n.index }, Next: next}
}

func numberNodes(nodes []*Node) {
	for i, node := range nodes {
		node.index = i
	}
}

// addDependencies says what a node waits for: the nodes that it refers to, the settings unless they need it, and, if
// it is an overview, every earlier node that is not one.
func (p *Plan) addDependencies(node *Node) {
	node.dependencies = node.linked()
	if p.settings == nil || node.index > p.settings.index {
		node.settings = p.settings
		if p.settings != nil {
			node.dependencies = append(node.dependencies, p.settings)
		}
		if node.isOverview() {
			seen := filter(p.Nodes[:node.index], func(n *Node) bool { return !n.isOverview() })
			node.dependencies = append(node.dependencies, seen...)
		}
	}
	for _, earlier := range node.dependencies {
		earlier.dependents = append(earlier.dependents, node)
	}
}

func isCycle(component []*Node) bool {
	node := component[0]
	return len(component) > 1 || node.referenced[node.Address] != nil
}

// cutCycles reports and removes each link that closes a cycle. It reports one cycle for each such link, whereas
// gonum's DirectedCyclesIn would list them all, and their number can grow exponentially.
func (p *Plan) cutCycles(nodes []*Node) {
	visited := make([]bool, len(nodes))
	onPath := make([]bool, len(nodes))
	var visit func(node *Node, path []Link)
	visit = func(node *Node, path []Link) {
		if visited[node.index] {
			return
		}
		visited[node.index] = true
		onPath[node.index] = true
		node.Links = slices.DeleteFunc(node.Links, func(link Link) bool {
			if onPath[link.To.index] {
				p.reportCycle(append(path, link))
				delete(node.referenced, link.To.Address)
				return true
			}
			visit(link.To, append(path, link))
			return false
		})
		onPath[node.index] = false
	}
	path := make([]Link, 0, len(nodes)) // room for the longest path, so that no append copies it
	for _, node := range nodes {
		visit(node, path)
	}
}

// reportCycle reports the cycle that the last link of path closes.
func (p *Plan) reportCycle(path []Link) {
	if len(p.diags) >= maxUnknownNames {
		return
	}
	const maxLinksShown = 20
	last := path[len(path)-1]
	loop := path[1+slices.IndexFunc(path[:len(path)-1], func(link Link) bool { return link.To == last.To }):]
	var lines strings.Builder
	from := last.To
	for i, link := range loop {
		if i < maxLinksShown || i == len(loop)-1 {
			fmt.Fprintf(&lines, "\n  %s → %s, at %s:%d", from.Address, link.To.Address, link.Range.Filename,
				link.Range.Start.Line)
		} else if i == maxLinksShown {
			lines.WriteString("\n  …")
		}
		from = link.To
	}
	p.diags = append(p.diags, problem.Error(loop[0].Range, "Cycle of references",
		"%s depends on itself:%s\nBreak the loop by giving one of these a value of its own.", last.To.Address,
		lines.String()))
}

// Upstream lists the given nodes and all that they depend on, in the order of [Plan.Nodes].
func (p *Plan) Upstream(nodes ...*Node) []*Node {
	return graphOf(p.Nodes, func(n *Node) []*Node { return n.dependencies }).Reachable(nodes...)
}

// downstream lists a node and all that depend on it, in the order of [Plan.Nodes].
func (p *Plan) downstream(changed *Node) []*Node {
	return graphOf(p.Nodes, func(n *Node) []*Node { return n.dependents }).Reachable(changed)
}

// Without lists the plan's nodes, leaving out the blocks of one kind and the nodes that only those blocks need.
func (p *Plan) Without(kind string) []*Node {
	used := make([]bool, len(p.Nodes))
	for _, node := range p.Nodes {
		for _, link := range node.Links {
			used[link.To.index] = true
		}
	}
	wanted := filter(p.Nodes, func(n *Node) bool {
		servesOthers := used[n.index] && (n.Kind.Role == Step || n.Kind.Role == Plain)
		return !servesOthers && n.Kind.Name != kind
	})
	return graphOf(p.Nodes, (*Node).linked).Reachable(wanted...)
}

// filter lists the nodes that pass a test.
func filter(nodes []*Node, keep func(*Node) bool) (kept []*Node) {
	for _, node := range nodes {
		if keep(node) {
			kept = append(kept, node)
		}
	}
	return kept
}
