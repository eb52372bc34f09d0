package report

import (
	"cmp"
	"math"
	"regexp"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A keyOrder finds the order in which a plan wrote a map's keys, which the map itself does not keep. It holds the keys
// of each { … }, and the texts of each [ … ], that a value may come from, the nearest first.
type keyOrder []writtenKeys

// writtenKeys are the keys of one map or list. The path has the place of each reference that leads to it, and then its
// own, so that paths sort as they would if each reference were written out.
type writtenKeys struct {
	keys []keyPattern
	path []int
}

// A source is a node that a value refers to, with the path to it.
type source struct {
	node *eval.Node
	path []int
}

func extended(path []int, at hcl.Range) []int { return append(slices.Clip(path), at.Start.Byte) }

// A keyPattern is a key as it is written: text, in which ${…} stands for anything.
type keyPattern struct {
	literal  string
	template *regexp.Regexp // nil for plain text
}

// keyOrderOf reads an attribute of a report, then all that it refers to, and last the rest of the report, which holds
// the for_each of a dynamic block.
func keyOrderOf(e *eval.Expression, report *eval.Node) (order keyOrder) {
	seen := map[*eval.Node]bool{}
	readFrom := func(queue ...source) {
		for ; len(queue) > 0; queue = queue[1:] {
			node := queue[0].node
			path := queue[0].path
			if seen[node] {
				continue
			}
			seen[node] = true
			if node.Block != nil {
				order = append(order, keysIn(node.Block, path)...)
			} else if node.Expr != nil {
				order = append(order, keysIn(node.Expr, path)...)
			}
			for _, link := range node.Links {
				queue = append(queue, source{link.To, extended(path, link.Range)})
			}
		}
	}
	if syntax, diags := hclsyntax.ParseExpression([]byte(e.Text()), "", hcl.InitialPos); !diags.HasErrors() {
		order = keysIn(syntax, nil)
		readFrom(referredToBy(syntax, report)...)
	}
	readFrom(source{report, []int{math.MaxInt}})
	return order
}

// referredToBy gives the nodes that one expression of a report names.
func referredToBy(syntax hclsyntax.Expression, report *eval.Node) (nodes []source) {
	for _, reference := range syntax.Variables() {
		if len(reference) < 2 {
			continue
		}
		label, _ := reference[1].(hcl.TraverseAttr)
		for _, link := range report.Links {
			if link.To.Address == reference.RootName()+"."+label.Name {
				nodes = append(nodes, source{link.To, extended(nil, reference.SourceRange())})
			}
		}
	}
	return nodes
}

// keysIn gives the keys of each map and the texts of each list in some syntax, in the order of the file.
func keysIn(syntax hclsyntax.Node, path []int) (order keyOrder) {
	_ = hclsyntax.VisitAll(syntax, func(node hclsyntax.Node) hcl.Diagnostics {
		var keys []keyPattern
		switch node := node.(type) {
		case *hclsyntax.ObjectConsExpr:
			for _, item := range node.Items {
				keys = appendKey(keys, item.KeyExpr)
			}
		case *hclsyntax.TupleConsExpr:
			for _, item := range node.Exprs {
				keys = appendKey(keys, item)
			}
		}
		if keys != nil {
			order = append(order, writtenKeys{keys, extended(path, node.Range())})
		}
		return nil
	})
	slices.SortFunc(order, byPath) // a block's attributes are visited in no fixed order
	return order
}

func byPath(a, b writtenKeys) int { return slices.Compare(a.path, b.path) }

// appendKey adds an expression that is a bare key or a text.
func appendKey(keys []keyPattern, e hclsyntax.Expression) []keyPattern {
	if key, ok := e.(*hclsyntax.ObjectConsKeyExpr); ok {
		if word := hcl.ExprAsKeyword(key.Wrapped); word != "" && !key.ForceNonLiteral {
			return append(keys, keyPattern{literal: word})
		}
		e = key.Wrapped
	}
	text, ok := e.(*hclsyntax.TemplateExpr)
	if !ok {
		return keys
	}
	var key keyPattern
	pattern := ""
	plain := true
	for _, part := range text.Parts {
		if literal, ok := part.(*hclsyntax.LiteralValueExpr); ok && literal.Val.Type() == cty.String {
			key.literal += literal.Val.AsString()
			pattern += regexp.QuoteMeta(literal.Val.AsString())
		} else {
			pattern += ".*"
			plain = false
		}
	}
	if !plain {
		key.template, _ = regexp.Compile("^" + pattern + "$")
	}
	return append(keys, key)
}

// placeOf gives the place of a key among written ones, or -1. Plain text is a better match than a template.
func placeOf(written []keyPattern, key string) int {
	isText := func(p keyPattern) bool { return p.template == nil && p.literal == key }
	fits := func(p keyPattern) bool { return p.template != nil && p.template.MatchString(key) }
	if i := slices.IndexFunc(written, isText); i >= 0 {
		return i
	}
	return slices.IndexFunc(written, fits)
}

// arrange gives the places of some keys in the order in which they were written: that of the nearest map or list that
// has them all, or else that of the maps that were merged. Keys that are not written out follow, in the order given.
func (order keyOrder) arrange(keys []string) []int {
	places := make([]int, len(keys))
	for i := range places {
		places[i] = i
	}
	if len(keys) > mostArranged || allWhole(keys) {
		return places
	}
	all := order.patternsFor(keys)
	ranks := make([]int, len(keys))
	for i, key := range keys {
		ranks[i] = placeOf(all, key)
		if ranks[i] < 0 {
			ranks[i] = len(all)
		}
	}
	slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(ranks[a], ranks[b]) })
	return places
}

func (order keyOrder) patternsFor(keys []string) (patterns []keyPattern) {
	var merged keyOrder
	for _, written := range order {
		found := 0
		for _, key := range keys {
			if placeOf(written.keys, key) >= 0 {
				found++
			}
		}
		if found == len(keys) {
			return written.keys
		}
		if found >= len(written.keys) {
			merged = append(merged, written)
		}
	}
	slices.SortStableFunc(merged, byPath)
	for _, written := range merged {
		patterns = append(patterns, written.keys...)
	}
	return patterns
}

// mostArranged bounds the search: more keys than this were computed, not written.
const mostArranged = 200

// allWhole reports whether keys are years, ages or other whole numbers, which stay in rising order.
func allWhole(keys []string) bool {
	return !slices.ContainsFunc(keys, func(key string) bool {
		_, whole := values.WholeKey(key)
		return !whole
	})
}
