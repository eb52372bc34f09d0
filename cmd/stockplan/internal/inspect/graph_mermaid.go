package inspect

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/stockplan/stockplan/eval"
)

// Mermaid draws the plan's graph, with arrows from each node to those that use it.
func Mermaid(plan *eval.Plan) string {
	var boxes, arrows strings.Builder
	nodes, numbers := drawnNodes(plan)
	for _, node := range nodes {
		name := nodeName(numbers[node])
		fmt.Fprintf(&boxes, "  %s%s\n", name, mermaidBox(node))
		for _, link := range node.Links {
			fmt.Fprintf(&arrows, "  %s --> %s\n", nodeName(numbers[link.To]), name)
		}
	}
	return "flowchart LR\n" + boxes.String() + arrows.String()
}

// mermaidBox gives a node's label within the brackets that choose its shape.
func mermaidBox(node *eval.Node) string {
	lines := labelLines(node)
	for i, line := range lines {
		lines[i] = escapeForMermaid(line)
	}
	label := `"` + strings.Join(lines, "<br>") + `"`
	switch node.Kind.Role {
	case eval.Step:
		return "[" + label + "]"
	case eval.Plain:
		return "([" + label + "])"
	}
	return "[[" + label + "]]"
}

// escapeForMermaid writes as a numeric code each character that Mermaid might take for markup.
func escapeForMermaid(line string) string {
	var escaped strings.Builder
	for _, r := range line {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || strings.ContainsRune(" ._,-/'", r) {
			escaped.WriteRune(r)
		} else {
			fmt.Fprintf(&escaped, "#%d;", r)
		}
	}
	return escaped.String()
}
