package eval

import (
	"fmt"
	"slices"
	"strings"
)

// sort orders the nodes so that each follows what it needs. It reports each cycle and cuts it, and then adds the
// edges that no reference spells: from the settings to every node, and from every node to each overview.
func (p *Plan) sort(nodes []*Node) {
	const onPath, placed = 1, 2
	state := map[*Node]int{}
	var path []Link
	var visit func(*Node)
	visit = func(node *Node) {
		if state[node] != 0 {
			return
		}
		state[node] = onPath
		node.Links = slices.DeleteFunc(node.Links, func(link Link) bool {
			path = append(path, link)
			defer func() { path = path[:len(path)-1] }()
			if state[link.To] == onPath {
				p.reportCycle(path)
				delete(node.needs, link.To.Address)
				return true
			}
			visit(link.To)
			node.after = append(node.after, link.To)
			return false
		})
		state[node] = placed
		node.index = len(p.Nodes)
		p.Nodes = append(p.Nodes, node)
	}
	if p.settings != nil {
		visit(p.settings)
	}
	settled := len(p.Nodes)
	for _, overviews := range []bool{false, true} {
		for _, node := range nodes {
			if (node.Kind.Role == Overview) == overviews {
				visit(node)
			}
		}
	}
	for _, node := range p.Nodes[settled:] {
		node.settings = p.settings
		if p.settings != nil {
			node.after = append(node.after, p.settings)
		}
		if node.Kind.Role == Overview {
			node.after = slices.Concat(node.after,
				slices.DeleteFunc(slices.Clone(p.Nodes[:node.index]), func(n *Node) bool {
					return n.Kind.Role == Overview
				}))
		}
	}
}

// reportCycle shows the loop that the last link of path closes.
func (p *Plan) reportCycle(path []Link) {
	if len(p.diags) >= maxUnknownNames {
		return
	}
	const mostLinks = 20
	last := path[len(path)-1]
	loop := path[1+slices.IndexFunc(path[:len(path)-1], func(link Link) bool { return link.To == last.To }):]
	var lines strings.Builder
	from := last.To
	for i, link := range loop {
		if i < mostLinks || i == len(loop)-1 {
			fmt.Fprintf(&lines, "\n  %s → %s, at %s:%d", from.Address, link.To.Address, link.Range.Filename,
				link.Range.Start.Line)
		} else if i == mostLinks {
			lines.WriteString("\n  …")
		}
		from = link.To
	}
	p.diags = append(p.diags, problem(loop[0].Range, "Cycle of references",
		"%s depends on itself:%s\nBreak the loop by giving one of these a value of its own.", last.To.Address,
		lines.String()))
}

// Upstream lists the given nodes and all that they depend on, in the order of [Plan.Nodes].
func (p *Plan) Upstream(nodes ...*Node) []*Node {
	wanted := make([]bool, len(p.Nodes))
	for _, node := range nodes {
		wanted[node.index] = true
	}
	for _, node := range slices.Backward(p.Nodes) {
		for _, earlier := range node.after {
			wanted[earlier.index] = wanted[earlier.index] || wanted[node.index]
		}
	}
	return p.pick(wanted)
}

// downstream lists a node and all that depend on it, in the order of [Plan.Nodes].
func (p *Plan) downstream(changed *Node) []*Node {
	affected := make([]bool, len(p.Nodes))
	for _, node := range p.Nodes[changed.index:] {
		affected[node.index] = node == changed || slices.ContainsFunc(node.after, func(n *Node) bool {
			return affected[n.index]
		})
	}
	return p.pick(affected)
}

// Without lists the nodes less the blocks of one kind and whatever only they need.
func (p *Plan) Without(kind string) []*Node {
	used := make([]bool, len(p.Nodes))
	kept := make([]bool, len(p.Nodes))
	for _, node := range slices.Backward(p.Nodes) {
		alone := !used[node.index] || node.Kind.Role != Step && node.Kind.Role != Plain
		kept[node.index] = kept[node.index] || alone && node.Kind.Name != kind
		for _, link := range node.Links {
			used[link.To.index] = true
			kept[link.To.index] = kept[link.To.index] || kept[node.index]
		}
	}
	return p.pick(kept)
}

func (p *Plan) pick(chosen []bool) []*Node {
	nodes := []*Node{}
	for i, node := range p.Nodes {
		if chosen[i] {
			nodes = append(nodes, node)
		}
	}
	return nodes
}
