package properties

import (
	"cmp"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
)

func parse(plan string) *hclsyntax.Body {
	file, _ := hclsyntax.ParseConfig([]byte(plan), planFile, hcl.InitialPos)
	return file.Body.(*hclsyntax.Body)
}

// syntax finds the places in a plan that can be edited.
type syntax struct {
	plan  string
	body  *hclsyntax.Body
	nodes []hclsyntax.Node // in the order of the text
}

func newSyntax(plan string) *syntax {
	s := &syntax{plan: plan, body: parse(plan)}
	hclsyntax.VisitAll(s.body, func(node hclsyntax.Node) hcl.Diagnostics {
		s.nodes = append(s.nodes, node)
		return nil
	})
	// Attributes are visited in the order of a Go map.
	slices.SortStableFunc(s.nodes, func(a, b hclsyntax.Node) int {
		return cmp.Compare(a.Range().Start.Byte, b.Range().Start.Byte)
	})
	return s
}

func (s *syntax) text(at hcl.Range) string { return s.plan[at.Start.Byte:at.End.Byte] }

// gather joins what each node of one type has.
func gather[N hclsyntax.Node, T any](s *syntax, of func(N) []T) (all []T) {
	for _, node := range s.nodes {
		if node, ok := node.(N); ok {
			all = append(all, of(node)...)
		}
	}
	return all
}

func (s *syntax) literals(of cty.Type) []hcl.Range {
	return gather(s, func(n *hclsyntax.LiteralValueExpr) []hcl.Range {
		if n.Val.Type() != of {
			return nil
		}
		return []hcl.Range{n.Range()}
	})
}

func (s *syntax) numbers() []hcl.Range  { return s.literals(cty.Number) }
func (s *syntax) booleans() []hcl.Range { return s.literals(cty.Bool) }
func (s *syntax) texts() []hcl.Range    { return s.literals(cty.String) }

func (s *syntax) operators() []hcl.Range {
	return gather(s, func(n *hclsyntax.BinaryOpExpr) []hcl.Range {
		return []hcl.Range{{Start: n.LHS.Range().End, End: n.RHS.Range().Start}}
	})
}

func (s *syntax) references() []hcl.Range {
	return gather(s, func(n *hclsyntax.ScopeTraversalExpr) []hcl.Range { return []hcl.Range{n.Range()} })
}

func (s *syntax) functions() []hcl.Range {
	return gather(s, func(n *hclsyntax.FunctionCallExpr) []hcl.Range { return []hcl.Range{n.NameRange} })
}

func (s *syntax) attributeNames() []hcl.Range {
	return gather(s, func(n *hclsyntax.Attribute) []hcl.Range { return []hcl.Range{n.NameRange} })
}

func (s *syntax) labels() []hcl.Range {
	return gather(s, func(n *hclsyntax.Block) []hcl.Range { return n.LabelRanges })
}

func (s *syntax) nestedKinds() []hcl.Range {
	return gather(s, func(n *hclsyntax.Block) []hcl.Range {
		return each(len(n.Body.Blocks), func(i int) hcl.Range { return n.Body.Blocks[i].TypeRange })
	})
}

func (s *syntax) keys() []hcl.Range {
	return gather(s, func(n *hclsyntax.ObjectConsKeyExpr) []hcl.Range { return []hcl.Range{n.Range()} })
}

// lists gives the lists that are written out, made by seq or named as a type.
func (s *syntax) lists() []hcl.Range {
	written := gather(s, func(n *hclsyntax.TupleConsExpr) []hcl.Range { return []hcl.Range{n.Range()} })
	return append(written, gather(s, func(n *hclsyntax.FunctionCallExpr) []hcl.Range {
		if n.Name != "seq" && n.Name != "list" {
			return nil
		}
		return []hcl.Range{n.Range()}
	})...)
}

func rangesOf[N hclsyntax.Node](nodes []N) [][]hcl.Range {
	return [][]hcl.Range{each(len(nodes), func(i int) hcl.Range { return nodes[i].Range() })}
}

func (s *syntax) blocks() [][]hcl.Range { return rangesOf(s.body.Blocks) }

func (s *syntax) nestedBlocks() [][]hcl.Range {
	return gather(s, func(n *hclsyntax.Block) [][]hcl.Range { return rangesOf(n.Body.Blocks) })
}

func attributesOf(b *hclsyntax.Block) (all []*hclsyntax.Attribute) {
	for _, a := range b.Body.Attributes {
		all = append(all, a)
	}
	slices.SortFunc(all, func(a, b *hclsyntax.Attribute) int { return a.SrcRange.Start.Byte - b.SrcRange.Start.Byte })
	return all
}

func (s *syntax) attributes() [][]hcl.Range {
	return gather(s, func(n *hclsyntax.Block) [][]hcl.Range { return rangesOf(attributesOf(n)) })
}

func (s *syntax) attributeValues() [][]hcl.Range {
	return gather(s, func(n *hclsyntax.Block) [][]hcl.Range {
		all := attributesOf(n)
		return rangesOf(each(len(all), func(i int) hclsyntax.Expression { return all[i].Expr }))
	})
}

// elements gives those of lists and of maps, and the arguments of functions.
func (s *syntax) elements() [][]hcl.Range {
	return slices.Concat(
		gather(s, func(n *hclsyntax.TupleConsExpr) [][]hcl.Range { return rangesOf(n.Exprs) }),
		gather(s, func(n *hclsyntax.FunctionCallExpr) [][]hcl.Range { return rangesOf(n.Args) }),
		gather(s, func(n *hclsyntax.ObjectConsExpr) [][]hcl.Range {
			return [][]hcl.Range{each(len(n.Items), func(i int) hcl.Range {
				return hcl.RangeBetween(n.Items[i].KeyExpr.Range(), n.Items[i].ValueExpr.Range())
			})}
		}),
	)
}
