package evaluation

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/eval"
)

// A map has no order, so the order in which a plan wrote its keys is read from the plan's text.

// inWrittenOrder sorts the members that an attribute of an evaluation gives. A list keeps its order. A map follows the
// order in which the attribute writes its keys or blocks, then that of the blocks in the files, then that of each
// block's for_each. Names that are numbers, and stand together, are then put in numeric order.
func inWrittenOrder[T any](members []member[T], evaluation *eval.Node, attribute string) []member[T] {
	members = slices.Clone(members)
	written := keysWritten(evaluation, attribute)
	inForEach := map[*eval.Node][]string{}
	for _, m := range members {
		if _, read := inForEach[m.block.Node]; !read {
			inForEach[m.block.Node] = keysWritten(m.block.Node, "for_each")
		}
	}
	placeInAttribute := func(m member[T]) int {
		outerKey, _, _ := strings.Cut(m.name, "/")
		return rank(written, m.name, outerKey, m.block.Node.Address)
	}
	placeInBlock := func(block *eval.Instance) int {
		return rank(inForEach[block.Node], *cmp.Or(block.Key, &block.Node.Label))
	}
	slices.SortStableFunc(members, func(a, b member[T]) int {
		return cmp.Or(
			cmp.Compare(a.place, b.place),
			cmp.Compare(placeInAttribute(a), placeInAttribute(b)),
			cmp.Compare(a.block.Node.Range.Filename, b.block.Node.Range.Filename),
			cmp.Compare(a.block.Node.Range.Start.Byte, b.block.Node.Range.Start.Byte),
			cmp.Compare(a.block.Position, b.block.Position),
			cmp.Compare(placeInBlock(a.block), placeInBlock(b.block)),
		)
	})
	sortNumbers(members)
	return members
}

// rank gives the place among some keys of the first of the names that is there, or else the place after them all.
func rank(keys []string, names ...string) int {
	for _, name := range names {
		if i := slices.Index(keys, name); i >= 0 {
			return i
		}
	}
	return len(keys)
}

// sortNumbers sorts each run of members whose names are numbers.
func sortNumbers[T any](members []member[T]) {
	number := func(m member[T]) (float64, bool) {
		x, err := strconv.ParseFloat(m.name, 64)
		return x, err == nil && strings.ContainsAny(m.name, "0123456789") // "inf" is a name
	}
	start := 0
	for end := range len(members) + 1 {
		if end < len(members) {
			if _, isNumber := number(members[end]); isNumber {
				continue
			}
		}
		slices.SortStableFunc(members[start:end], func(a, b member[T]) int {
			x, _ := number(a)
			y, _ := number(b)
			return cmp.Compare(x, y)
		})
		start = end + 1
	}
}

// keysWritten lists the keys and names that a block's attribute spells out, in order.
func keysWritten(node *eval.Node, attribute string) []string {
	reader := keyReader{seen: map[*eval.Node]bool{}}
	reader.readAttribute(node, attribute)
	return reader.keys
}

// A keyReader collects the keys of maps, the texts in lists and the addresses of blocks. It follows references to
// locals and variables.
type keyReader struct {
	keys []string
	seen map[*eval.Node]bool
}

func (r *keyReader) readAttribute(node *eval.Node, name string) {
	if attribute := node.Block.Body.Attributes[name]; attribute != nil {
		r.read(node, attribute.Expr)
	}
}

func (r *keyReader) read(node *eval.Node, exprs ...hclsyntax.Expression) {
	for _, expr := range exprs {
		switch e := expr.(type) {
		case *hclsyntax.ObjectConsExpr:
			for _, item := range e.Items {
				r.addText(item.KeyExpr)
			}
		case *hclsyntax.TemplateExpr:
			r.addText(e)
		case *hclsyntax.TupleConsExpr:
			r.read(node, e.Exprs...)
		case *hclsyntax.FunctionCallExpr:
			r.read(node, e.Args...)
		case *hclsyntax.ParenthesesExpr:
			r.read(node, e.Expression)
		case *hclsyntax.ForExpr:
			r.read(node, e.CollExpr)
		case *hclsyntax.ScopeTraversalExpr:
			r.follow(node, e.Traversal)
		}
	}
}

func (r *keyReader) addText(expr hclsyntax.Expression) {
	if key := hcl.ExprAsKeyword(expr); key != "" {
		r.keys = append(r.keys, key)
		return
	}
	if wrapper, ok := expr.(*hclsyntax.ObjectConsKeyExpr); ok {
		expr = wrapper.Wrapped
	}
	if template, ok := expr.(*hclsyntax.TemplateExpr); ok && template.IsStringLiteral() {
		if text := template.Parts[0].(*hclsyntax.LiteralValueExpr).Val; text.Type() == cty.String {
			r.keys = append(r.keys, text.AsString())
		}
	}
}

// follow reads what a reference names: a local, a variable's default, or else just a block's address.
func (r *keyReader) follow(from *eval.Node, reference hcl.Traversal) {
	label, _ := reference[len(reference)-1].(hcl.TraverseAttr)
	for _, link := range from.Links {
		to := link.To
		if len(reference) != 2 || to.Kind.Prefix != reference.RootName() || to.Label != label.Name || r.seen[to] {
			continue
		}
		r.seen[to] = true
		r.keys = append(r.keys, to.Address)
		if to.Block == nil {
			r.read(to, to.Expr)
		} else {
			r.readAttribute(to, "default")
		}
	}
}
