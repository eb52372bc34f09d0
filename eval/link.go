package eval

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/dsl"
)

// A linker finds what one node's expressions refer to.
type linker struct {
	plan *Plan
	node *Node
	log  log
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
	return l.log.diags
}

func (l *linker) body(shape *Shape, body *hclsyntax.Body, bound []string) {
	for _, f := range shape.fields {
		if attribute := body.Attributes[f.Name]; attribute != nil && !f.literal {
			l.expression(attribute.Expr, bound)
		}
	}
	for _, block := range body.Blocks {
		name, inner := block.Type, bound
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

// maxUnknownNames bounds the search for near names, which is slow in a large plan.
const maxUnknownNames = 50

func (l *linker) tooManyDiagnostics() bool {
	return len(l.log.diags)+len(l.plan.diags) >= maxUnknownNames
}

func (l *linker) expression(expr hclsyntax.Expression, bound []string) {
	var loopNames []string
	_ = hclsyntax.VisitAll(expr, func(n hclsyntax.Node) hcl.Diagnostics {
		switch n := n.(type) {
		case *hclsyntax.ForExpr:
			loopNames = append(loopNames, n.ValVar, cmp.Or(n.KeyVar, n.ValVar))
		case *hclsyntax.FunctionCallExpr:
			if _, ok := l.plan.functions[n.Name]; !ok && !l.tooManyDiagnostics() {
				l.log.add(problem(n.NameRange, "Unknown function", "There is no function %q. %s", n.Name,
					l.plan.adviceOnFunction(n.Name)))
			}
		}
		return nil
	})
	for _, t := range hclsyntax.Variables(expr) {
		if !slices.Contains(bound, t.RootName()) && !l.reference(t) && !l.tooManyDiagnostics() {
			l.log.add(l.unknownName(t, slices.Concat(bound, loopNames)))
		}
	}
}

func (p *Plan) adviceOnFunction(name string) string {
	if advice := p.language.Habits[strings.ToLower(name)]; advice != "" {
		return advice
	}
	known := slices.Collect(maps.Keys(p.functions))
	if _, near := dsl.Nearest(name, known); near || strings.Contains(name, "-") {
		return dsl.Suggest(name, known)
	}
	return "The command stockplan doc lists them all."
}

// reference links to the node that t names, or to every block of a kind if it names no more than that.
func (l *linker) reference(t hcl.Traversal) bool {
	targets := l.plan.byPrefix[t.RootName()]
	if label, ok := labelOf(t); ok && l.plan.byAddress[t.RootName()] == nil {
		targets = nil
		if target := l.plan.byAddress[memberAddress(t.RootName(), label)]; target != nil {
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

// warnOfHyphen notices local.a-1 where both that and local.a exist, so that it is valid either way.
func (l *linker) warnOfHyphen(t hcl.Traversal) {
	label, _ := labelOf(t)
	before, after, found := strings.Cut(label, "-")
	if !found || len(l.log.diags)+len(l.plan.diags) >= maxUnknownNames/2 { // warnings must leave room for errors
		return
	}
	whole := l.plan.byAddress[memberAddress(t.RootName(), label)]
	part := l.plan.byAddress[memberAddress(t.RootName(), before)]
	if _, dotted := t[1].(hcl.TraverseAttr); dotted && whole != nil && part != nil && whole.Kind.Role == Plain {
		l.log.add(warning(t.SourceRange(), "Hyphen in a name",
			"This reads %s. To subtract, write %s - %s; otherwise rename it with an underscore.", whole.Address,
			part.Address, after))
	}
}

func (l *linker) unknownName(t hcl.Traversal, names []string) *hcl.Diagnostic {
	root, at := t.RootName(), t.SourceRange()
	label, _ := labelOf(t)
	for _, kind := range l.plan.language.Kinds {
		names = append(names, kind.Prefix)
		if root == kind.Name && root != kind.Prefix {
			return problem(at, "Unknown name", "Refer to this as %s.", memberAddress(kind.Prefix, cmp.Or(label, "name")))
		} else if root != kind.Prefix {
			continue
		}
		var labels []string
		for _, node := range l.plan.byPrefix[root] {
			labels = append(labels, node.Label)
		}
		if len(labels) == 0 {
			return problem(at, "Unknown name", "The plan has no %s block. Declare %q in one.", kind.Name,
				cmp.Or(label, "a name"))
		}
		return problem(at, "Unknown name", "The plan has no %s. %s", memberAddress(root, label), dsl.Suggest(label, labels))
	}
	if root == "each" {
		return problem(at, "Unknown name",
			"each exists only in the body of a block that has for_each. Add one, or name the value.")
	}
	for _, kind := range l.plan.language.Kinds {
		if node := l.plan.byAddress[memberAddress(kind.Prefix, root)]; node != nil && node != l.node {
			return problem(at, "Unknown name", "%q alone names nothing. Did you mean %s?", root, node.Address)
		}
	}
	if meant := map[string]string{
		"true": "true", "t": "true", "yes": "true", "false": "false", "no": "false", "na": "null", "null": "null",
		"none": "null",
	}[strings.ToLower(root)]; meant != "" && len(t) == 1 {
		return problem(at, "Unknown name", "%q names nothing here. Write %s.", root, meant)
	}
	if slices.Contains([]string{"csv", "tsv", "txt", "xlsx"}, strings.ToLower(label)) {
		return problem(at, "Unknown name", "%q names nothing here. The name of a file goes in quotes: %q.", root,
			root+"."+label)
	}
	if _, near := dsl.Nearest(root, names); near || len(t) > 1 || strings.Contains(root, "-") {
		return problem(at, "Unknown name", "%q names nothing here. %s", root, dsl.Suggest(root, names))
	}
	return problem(at, "Unknown name",
		"%q names nothing here. Text goes in quotes, and a reference starts with its kind, as in local.%s.", root, root)
}
