package dsl

import (
	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// A Dynamic is a block that stands for one nested block for each element of a collection.
type Dynamic struct {
	Type     string // of the blocks that it makes
	Iterator string // the name under which key and value are bound
	ForEach  hclsyntax.Expression
	Labels   hclsyntax.Expression // nil for blocks without a name
	Content  *hclsyntax.Block
}

// AsDynamic reads a dynamic block. It reports false for any other block, and for a dynamic one with a part missing.
func AsDynamic(block *hclsyntax.Block) (d Dynamic, ok bool) {
	body := block.Body
	if block.Type != "dynamic" || len(block.Labels) != 1 || len(body.Blocks) != 1 ||
		body.Attributes["for_each"] == nil {
		return d, false
	}
	d = Dynamic{
		Type:     block.Labels[0],
		Iterator: block.Labels[0],
		ForEach:  body.Attributes["for_each"].Expr,
		Content:  body.Blocks[0],
	}
	if labels := body.Attributes["labels"]; labels != nil {
		d.Labels = labels.Expr
	}
	if iterator := body.Attributes["iterator"]; iterator != nil {
		d.Iterator = hcl.ExprAsKeyword(iterator.Expr)
	}
	return d, d.Iterator != "" && d.Content.Type == "content"
}

// Dynamic gives the schema of a dynamic block that makes blocks of this schema.
func (s *Schema) Dynamic() *Schema {
	content := *s
	content.Name = "content"
	content.Labelled = false
	dynamic := &Schema{Name: "dynamic", Labelled: true, Blocks: []*Schema{&content}, Attributes: []*Attribute{
		{Name: "for_each", Type: "a list or a map", Required: true, Doc: "One block is made for each element."},
		{Name: "iterator", Type: "a name",
			Doc: "The name that gives each element's key and value; by default the block's type."},
	}}
	if s.Labelled {
		dynamic.Attributes = append(dynamic.Attributes,
			&Attribute{Name: "labels", Type: "a list of one name", Required: true, Doc: "Each block's name."})
	}
	return dynamic
}

func (s *Schema) checkDynamic(block *hclsyntax.Block) hcl.Diagnostics {
	diags := s.Dynamic().Check(block)
	if _, ok := AsDynamic(block); !ok && !diags.HasErrors() {
		return oneError(block.DefRange(), "Invalid dynamic block",
			"Give it exactly one content { ... } block. An iterator, if given, is a bare name with no quotes.")
	}
	return diags
}
