package lsp

import (
	"context"
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
)

// bindings gives the names to which the enclosing kind of block gives a meaning here, as it does to run in an
// objective.
func (c cursor) bindings(language *eval.Language) trait.Bindings {
	here := trait.Bindings{}
	for _, kind := range language.Kinds {
		if len(c.blocks) == 0 || c.blocks[0] != kind.Name {
			continue
		}
		for name, b := range eval.TraitOf[trait.Bindings](kind) {
			if b.In == "" || slices.Contains(c.blocks, b.In) || slices.Contains(c.blocks, "dynamic "+b.In) {
				here[name] = b
			}
		}
	}
	return here
}

// offerBound offers what can follow a reference that starts with a bound name.
func (s *server) offerBound(ctx context.Context, d *document, offset int, b trait.Binding, steps []string, add offer) {
	switch {
	case len(steps) == 0 && b.Kind != nil:
		for _, name := range b.Kind.Names() {
			add(name, memberItem, memberDoc(b.Kind, name))
		}
		return
	case len(steps) == 0 && b.Members != nil:
		for _, name := range slices.Sorted(maps.Keys(b.Members)) {
			add(name, memberItem, b.Members[name].Doc)
		}
		return
	}
	a := s.analyseWhileTyping(ctx, d, offset)
	switch {
	case a == nil:
	case b.Kind != nil: // any block of the kind stands for the one that will be bound
		a.offerMembers(ctx, append([]string{b.Kind.Prefix, ""}, steps...), add)
	case len(steps) == 1 && b.Members[steps[0]].Kind != nil:
		a.offerMembers(ctx, []string{b.Members[steps[0]].Kind.Prefix}, add)
	case len(steps) == 0:
		for _, name := range slices.Sorted(maps.Keys(a.nestedAttributes(d.path, offset, b.Block))) {
			add(name, memberItem, "")
		}
	}
}

// describeBound explains a member of a bound name.
func describeBound(d *document, offset int, b trait.Binding, member string) string {
	if b.Kind != nil {
		return memberDoc(b.Kind, member)
	}
	if attribute := d.parsed.nestedAttributes(d.path, offset, b.Block)[member]; attribute != nil {
		return quote(d.parsed.source.Text(attribute.SrcRange))
	}
	return b.Members[member].Doc
}

// nestedAttributes gives the attributes of a block that is nested in the top-level block around an offset.
func (a *analysis) nestedAttributes(path string, offset int, blockType string) hclsyntax.Attributes {
	if a == nil || a.source.ByName()[path] == nil {
		return nil
	}
	var found hclsyntax.Attributes
	for _, block := range a.source.ByName()[path].Body.Blocks {
		if block.Range().Start.Byte > offset {
			break
		}
		found = nil
		for _, nested := range block.Body.Blocks {
			if nested.Type == blockType {
				found = nested.Body.Attributes
			}
		}
	}
	return found
}
