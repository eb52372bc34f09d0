// Package inspect shows a plan's structure: its graph, where a value comes from, and what is not used. It knows no
// fish.
package inspect

import (
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/input/text"
)

// drawnNodes lists the nodes of a drawing, and numbers them from 1. It leaves out a settings block that has no
// references to or from it, which would only clutter the drawing.
func drawnNodes(plan *eval.Plan) (nodes []*eval.Node, numbers map[*eval.Node]int) {
	numbers = map[*eval.Node]int{}
	for _, node := range plan.Nodes {
		if node.Kind.Role == eval.Setting && len(node.Links) == 0 && len(users(plan, node)) == 0 {
			continue
		}
		nodes = append(nodes, node)
		numbers[node] = len(nodes)
	}
	return nodes, numbers
}

// nodeName names a node by its number, so that a plan's own words stand only inside quoted labels.
func nodeName(number int) string { return "n" + strconv.Itoa(number) }

// labelLines gives a node's address, and the start of its description if it has one.
func labelLines(node *eval.Node) []string {
	lines := []string{text.Printable(node.Address)}
	if about := text.Clip(description(node), 60); about != "" {
		lines = append(lines, text.Printable(about))
	}
	return lines
}

// description gives a block's description on one line, if it is plain text.
func description(node *eval.Node) string {
	if node.Block == nil || node.Block.Body.Attributes["description"] == nil {
		return ""
	}
	words, _ := plandiff.Text(node.Block.Body.Attributes["description"].Expr)
	return strings.Join(strings.Fields(words), " ")
}

// users lists the nodes that refer to one, each with the place of its reference.
func users(plan *eval.Plan, used *eval.Node) (found []eval.Link) {
	for _, node := range plan.Nodes {
		for _, link := range node.Links {
			if link.To == used {
				found = append(found, eval.Link{To: node, Range: link.Range})
			}
		}
	}
	return found
}
