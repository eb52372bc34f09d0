package eval

import (
	"cmp"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// A linker finds what one node's expressions refer to.
type linker struct {
	plan *Plan
	node *Node
	log  problem.Log
}

// link fills in a node's links, and reports the names and functions that do not exist.
func (p *Plan) link(node *Node) hcl.Diagnostics {
	node.referenced = map[string]*Node{}
	l := &linker{plan: p, node: node}
	if node.Block == nil {
		l.expression(node.Expr, nil)
	} else if forEach := node.forEach(); forEach != nil {
		l.expression(forEach, nil)
		l.body(&node.Kind.Shape, node.Block.Body, []string{"each"})
	} else {
		l.body(&node.Kind.Shape, node.Block.Body, nil)
	}
	slices.SortFunc(node.Links, func(a, b Link) int { return cmp.Compare(a.To.Address, b.To.Address) })
	return l.log.Diags
}

func (l *linker) body(shape *Shape, body *hclsyntax.Body, bound []string) {
	for _, f := range shape.fieldsOf(body) {
		if attribute := body.Attributes[f.Name]; attribute != nil && !f.literal {
			l.expression(attribute.Expr, slices.Concat(bound, f.binds))
		}
	}
	for _, block := range body.Blocks {
		name := block.Type
		inner := bound
		if dynamic, ok := dsl.AsDynamic(block); ok {
			name = dynamic.Type
			block = dynamic.Content
			inner = append(slices.Clip(bound), dynamic.Iterator)
			l.expression(dynamic.ForEach, bound)
			if dynamic.Labels != nil {
				l.expression(dynamic.Labels, inner)
			}
		}
		for _, nested := range shape.nested {
			if nested.Name == name {
				l.body(nested, block.Body, inner)
			}
		}
	}
}

// maxUnknownNames limits the mistakes that compiling reports, since suggesting a similar name is slow in a large plan.
const maxUnknownNames = 50

func (l *linker) tooManyDiagnostics() bool {
	return len(l.log.Diags)+len(l.plan.diags) >= maxUnknownNames
}

// expression links the references in an expression. The bound names, such as each, refer to no node.
func (l *linker) expression(expr hclsyntax.Expression, bound []string) {
	var loopNames []string
	_ = hclsyntax.VisitAll(expr, func(n hclsyntax.Node) hcl.Diagnostics {
		switch n := n.(type) {
		case *hclsyntax.ForExpr:
			loopNames = append(loopNames, n.ValVar, cmp.Or(n.KeyVar, n.ValVar))
		case *hclsyntax.FunctionCallExpr:
			if _, ok := l.plan.functions[n.Name]; !ok && !l.tooManyDiagnostics() {
				l.log.Add(problem.Error(n.NameRange, "Unknown function", "There is no function %q. %s", n.Name,
					l.plan.adviceOnFunction(n.Name)))
			}
		}
		return nil
	})
	for _, t := range hclsyntax.Variables(expr) {
		if !slices.Contains(bound, t.RootName()) && !l.reference(t) && !l.tooManyDiagnostics() {
			l.log.Add(l.unknownName(t, slices.Concat(bound, loopNames)))
		}
	}
}

// reference links to the node that t names, or to every block of a kind if t names only the kind. It reports whether
// there is any such node.
func (l *linker) reference(t hcl.Traversal) bool {
	targets := l.plan.byPrefix[t.RootName()]
	if label, ok := interp.LabelOf(t); ok && l.plan.byAddress[t.RootName()] == nil {
		targets = nil
		if target := l.plan.byAddress[value.MemberAddress(t.RootName(), label)]; target != nil {
			targets = []*Node{target}
		}
	}
	l.warnOfHyphen(t)
	for _, target := range targets {
		if l.node.referenced[target.Address] == nil {
			l.node.referenced[target.Address] = target
			l.node.Links = append(l.node.Links, Link{target, t.SourceRange()})
		}
	}
	return len(targets) > 0
}
