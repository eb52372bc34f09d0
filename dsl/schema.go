package dsl

import (
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// A Schema says what a block may hold. Checks, the reference and editor help all read it.
type Schema struct {
	Name       string
	Doc        string
	Labelled   bool // takes one label, its name
	Once       bool // stands at most once in its parent
	Open       bool // takes attributes of any name
	Attributes []*Attribute
	Blocks     []*Schema
}

// An Attribute describes one setting of a block.
type Attribute struct {
	Name     string
	Doc      string
	Type     string // in words
	Default  string // as a plan would write it, or empty
	Required bool
}

// Attribute finds an attribute by name, or returns nil.
func (s *Schema) Attribute(name string) *Attribute {
	if i := slices.IndexFunc(s.Attributes, func(a *Attribute) bool { return a.Name == name }); i >= 0 {
		return s.Attributes[i]
	}
	return nil
}

// Block finds a nested block's schema by name, or returns nil.
func (s *Schema) Block(name string) *Schema {
	if i := slices.IndexFunc(s.Blocks, func(b *Schema) bool { return b.Name == name }); i >= 0 {
		return s.Blocks[i]
	}
	return nil
}

// Names lists the attributes and then the nested blocks.
func (s *Schema) Names() []string {
	var names []string
	for _, attribute := range s.Attributes {
		names = append(names, attribute.Name)
	}
	for _, block := range s.Blocks {
		names = append(names, block.Name)
	}
	return names
}

// Check finds the mistakes in a block's form: its labels, and names that are unknown or missing.
func (s *Schema) Check(block *hclsyntax.Block) hcl.Diagnostics {
	return append(s.checkLabels(block), s.checkBody(block.Body, block.DefRange())...)
}

func (s *Schema) checkLabels(block *hclsyntax.Block) hcl.Diagnostics {
	switch labels := block.Labels; {
	case !s.Labelled && len(labels) > 0:
		return oneError(block.LabelRanges[0], "Unexpected label",
			"A %s block has no name. Write %s { ... }.", s.Name, s.Name)
	case s.Labelled && (len(labels) == 0 || labels[0] == ""):
		return oneError(block.DefRange(), "Missing name", "A %s block needs a name. Write %s \"name\" { ... }.",
			s.Name, s.Name)
	case len(labels) > 1:
		return oneError(block.LabelRanges[1], "Unexpected label",
			"A %s block takes one label, its name. Remove the others.", s.Name)
	}
	return nil
}

func (s *Schema) checkBody(body *hclsyntax.Body, header hcl.Range) (diags hcl.Diagnostics) {
	meant := map[string]bool{} // attributes that were misspelt, which are not also reported as missing
	unknown := func(name string, at hcl.Range, summary string) {
		nearest, _ := Nearest(name, s.Names())
		meant[nearest] = true
		diags = append(diags, oneError(at, summary, "A %s block has no %q. %s", s.Name, name,
			Suggest(name, s.Names()))...)
	}
	for _, name := range slices.Sorted(maps.Keys(body.Attributes)) {
		switch at := body.Attributes[name].NameRange; {
		case s.Open || s.Attribute(name) != nil:
		case s.Block(name) != nil:
			diags = append(diags, oneError(at, "Block written as an attribute",
				"%q is a block. Write %s { ... }, with no equals sign.", name, name)...)
		default:
			unknown(name, at, "Unknown attribute")
		}
	}
	for _, block := range body.Blocks {
		name, at := block.Type, block.TypeRange
		if block.Type == "dynamic" && len(block.Labels) == 1 {
			name, at = block.Labels[0], block.LabelRanges[0]
		}
		switch nested := s.Block(name); {
		case nested != nil && block.Type == "dynamic":
			diags = append(diags, nested.checkDynamic(block)...)
		case nested != nil:
			diags = append(diags, nested.Check(block)...)
		case s.Open || s.Attribute(name) != nil:
			meant[name] = true
			diags = append(diags, oneError(at, "Attribute written as a block",
				"%q is an attribute. Write %s = ...", name, name)...)
		default:
			unknown(name, at, "Unknown block")
		}
	}
	for _, attribute := range s.Attributes {
		if attribute.Required && body.Attributes[attribute.Name] == nil && !meant[attribute.Name] {
			diags = append(diags, oneError(header, "Missing attribute",
				"This %s block needs %q: %s. %s", s.Name, attribute.Name, attribute.Type, attribute.Doc)...)
		}
	}
	return diags
}
