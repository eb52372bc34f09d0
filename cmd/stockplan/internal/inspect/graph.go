// Package inspect shows a plan's structure: its graph, where a value comes from, and what is not used. It knows no
// fish.
package inspect

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A notation is a language for graphs. Nodes are numbered, so a plan's words stand only inside quoted labels.
type notation struct {
	head, foot, edge string
	value, step, end string // the forms of a node
	lineBreak        string
	escape           func(rune) string
}

// Mermaid draws the plan's graph, with arrows from each node to those that use it.
func Mermaid(plan *eval.Plan) string {
	return notation{
		head: "flowchart LR\n", edge: "  n%d --> n%d\n", lineBreak: "<br>",
		value: `  n%d(["%s"])` + "\n", step: `  n%d["%s"]` + "\n", end: `  n%d[["%s"]]` + "\n",
		escape: func(r rune) string {
			if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || strings.ContainsRune(" ._,-/'", r) {
				return string(r)
			}
			return fmt.Sprintf("#%d;", r)
		},
	}.draw(plan)
}

// DOT is [Mermaid] for Graphviz.
func DOT(plan *eval.Plan) string {
	return notation{
		head: "digraph plan {\n  rankdir=LR;\n  node [shape=box];\n", foot: "}\n", edge: "  n%d -> n%d;\n",
		lineBreak: `\n`,
		value:     `  n%d [label="%s", style=rounded];` + "\n", step: `  n%d [label="%s"];` + "\n",
		end: `  n%d [label="%s", peripheries=2];` + "\n",
		escape: func(r rune) string {
			switch r {
			case '"', '\\':
				return `\` + string(r)
			case '&':
				return "&amp;"
			}
			return string(r)
		},
	}.draw(plan)
}

func (n notation) draw(plan *eval.Plan) string {
	var nodes, edges strings.Builder
	numbers := map[*eval.Node]int{}
	for _, node := range plan.Nodes {
		// Everything depends on the settings, which would only clutter the graph.
		if node.Kind.Role == eval.Setting && len(node.Links) == 0 && len(users(plan, node)) == 0 {
			continue
		}
		numbers[node] = len(numbers) + 1
		form := n.end
		if node.Kind.Role == eval.Plain {
			form = n.value
		} else if node.Kind.Role == eval.Step {
			form = n.step
		}
		fmt.Fprintf(&nodes, form, numbers[node], n.label(node))
		for _, link := range node.Links {
			fmt.Fprintf(&edges, n.edge, numbers[link.To], numbers[node])
		}
	}
	return n.head + nodes.String() + edges.String() + n.foot
}

func (n notation) label(node *eval.Node) string {
	var label strings.Builder
	for i, line := range []string{node.Address, text.Clip(description(node), 60)} {
		if i > 0 && line != "" {
			label.WriteString(n.lineBreak)
		}
		for _, r := range text.Printable(line) {
			label.WriteString(n.escape(r))
		}
	}
	return label.String()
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
