package inspect

import (
	"strings"

	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/multi"

	"github.com/stockplan/stockplan/eval"
)

// DOT is [Mermaid] for Graphviz.
func DOT(plan *eval.Plan) string {
	// A multigraph, because gonum's package of simple graphs would bring all its linear algebra into the program.
	g := dotGraph{multi.NewDirectedGraph()}
	nodes, numbers := drawnNodes(plan)
	for _, node := range nodes {
		user := dotNode{node, numbers[node]}
		g.AddNode(user)
		for _, link := range node.Links {
			g.SetLine(g.NewLine(dotNode{link.To, numbers[link.To]}, user))
		}
	}
	written, _ := dot.MarshalMulti(g, "plan", "", "  ") // only a subgraph can cause an error
	return string(written) + "\n"
}

type dotGraph struct{ *multi.DirectedGraph }

// DOTAttributers gives the attributes of the whole graph, and the defaults of its nodes and edges.
func (dotGraph) DOTAttributers() (graph, node, edge encoding.Attributer) {
	return &encoding.Attributes{{Key: "rankdir", Value: "LR"}}, &encoding.Attributes{{Key: "shape", Value: "box"}}, nil
}

type dotNode struct {
	node   *eval.Node
	number int
}

func (n dotNode) ID() int64     { return int64(n.number) }
func (n dotNode) DOTID() string { return nodeName(n.number) }

func (n dotNode) Attributes() []encoding.Attribute {
	label := encoding.Attribute{Key: "label", Value: quoteForDOT(strings.Join(labelLines(n.node), "\n"))}
	switch n.node.Kind.Role {
	case eval.Step:
		return []encoding.Attribute{label}
	case eval.Plain:
		return []encoding.Attribute{label, {Key: "style", Value: "rounded"}}
	}
	return []encoding.Attribute{label, {Key: "peripheries", Value: "2"}}
}

// quoteForDOT keeps a label as text. Left to itself, gonum would pass <…> on as HTML, leave &amp; for Graphviz to
// decode, and write some characters with escapes that only Go knows.
func quoteForDOT(label string) string { return `"` + dotEscapes.Replace(label) + `"` }

var dotEscapes = strings.NewReplacer(`"`, `\"`, `\`, `\\`, "&", "&amp;", "\n", `\n`)
