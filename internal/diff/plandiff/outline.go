// Package plandiff says what a plan means, and how two plans differ in meaning. It knows no fish.
//
// Comments, layout, line endings, the order of blocks and attributes, the file that a block stands in, the spelling
// of a number and a default that is written out all mean nothing. Expressions are compared as written and not by
// value, so a change is found once, at its source, and not again in all that it flows into.
package plandiff

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
)

// An outline is a block reduced to its meaning. A local is a block with one attribute, whose name is empty.
type outline struct {
	kind, label string
	syntax      *hclsyntax.Block
	schema      *dsl.Schema // nil if the language has no such block
	attributes  map[string]hclsyntax.Expression
	nested      []*outline
}

func outlineOf(node *eval.Node) *outline {
	if node.Block == nil {
		return &outline{
			kind: node.Kind.Name, label: node.Label, attributes: map[string]hclsyntax.Expression{"": node.Expr},
		}
	}
	return outlineBlock(node.Block, &node.Kind.Schema)
}

func outlineBlock(block *hclsyntax.Block, schema *dsl.Schema) *outline {
	o := &outline{
		kind: block.Type, label: strings.Join(block.Labels, " "), syntax: block, schema: schema,
		attributes: map[string]hclsyntax.Expression{},
	}
	for name, attribute := range block.Body.Attributes {
		spelt := Spell(attribute.Expr)
		if spelt != o.defaultOf(name) && (spelt != "null" || o.kind == "variable") {
			o.attributes[name] = attribute.Expr
		}
	}
	for _, nested := range block.Body.Blocks {
		o.nested = append(o.nested, outlineBlock(nested, nestedSchema(schema, nested)))
	}
	return o
}

func nestedSchema(schema *dsl.Schema, block *hclsyntax.Block) *dsl.Schema {
	if schema == nil {
		return nil
	} else if dynamic, ok := dsl.AsDynamic(block); ok && schema.Block(dynamic.Type) != nil {
		return schema.Block(dynamic.Type).Dynamic()
	}
	return schema.Block(block.Type)
}

// defaultOf spells an attribute's default. It is empty if there is none.
func (o *outline) defaultOf(name string) string {
	if o.schema == nil || o.schema.Attribute(name) == nil {
		return ""
	}
	return o.schema.Attribute(name).Default
}

// isWording reports whether an attribute is only text for readers.
func isWording(name string) bool {
	return name == "description" || name == "title" || name == "message"
}

// lines spells the block's content, but not its name, as sorted lines. Descriptions and the like count only if wording
// is set.
func (o *outline) lines(wording bool) (lines []string) {
	for name, expr := range o.attributes {
		if wording || !isWording(name) {
			lines = append(lines, name+" = "+Spell(expr))
		}
	}
	for _, nested := range o.nested {
		lines = append(lines, nested.kind+" "+quote(nested.label)+" {"+nested.content(wording)+"}")
	}
	slices.Sort(lines)
	return lines
}

func (o *outline) content(wording bool) string { return strings.Join(o.lines(wording), "\n") }

// asWritten spells the content with its nested blocks in their order, and with the defaults and nulls that it sets.
func (o *outline) asWritten() string {
	if o.syntax == nil {
		return o.summary()
	}
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(o.syntax.Body.Attributes)) {
		if !isWording(name) {
			parts = append(parts, name+" = "+Spell(o.syntax.Body.Attributes[name].Expr))
		}
	}
	for _, nested := range o.nested {
		parts = append(parts, nested.heading()+" "+nested.asWritten())
	}
	return braced(parts)
}

func (o *outline) heading() string {
	if o.label == "" {
		return o.kind
	}
	return o.kind + " " + quote(o.label)
}

func braced(parts []string) string {
	if len(parts) == 0 {
		return "{}"
	}
	return "{ " + strings.Join(parts, ", ") + " }"
}

// summary spells the content on one line, in the order that it was written.
func (o *outline) summary() string {
	if len(o.nested) == 0 && len(o.attributes) == 1 && o.attributes[""] != nil {
		return Spell(o.attributes[""])
	}
	var parts []string
	for _, name := range namesInOrder(o.attributes) {
		if name != "description" {
			parts = append(parts, name+" = "+Spell(o.attributes[name]))
		}
	}
	for _, nested := range o.nested {
		parts = append(parts, nested.heading()+" "+nested.summary())
	}
	return braced(parts)
}

func namesInOrder(attributes map[string]hclsyntax.Expression) []string {
	return slices.SortedFunc(maps.Keys(attributes), func(a, b string) int {
		return cmp.Compare(attributes[a].Range().Start.Byte, attributes[b].Range().Start.Byte)
	})
}
