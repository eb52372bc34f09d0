package lsp

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/cmd/stockplan/internal/manual"
	"github.com/stockplan/stockplan/eval"
)

func (s *server) complete(ctx context.Context, d *document, offset int) []completion {
	c := cursorAt(d.text, offset)
	items := []completion{}
	add := func(label string, kind int, doc string) {
		item := completion{Label: label, Kind: kind}
		if doc != "" {
			item.Documentation = &markup{"markdown", doc}
		}
		if !hclsyntax.ValidIdentifier(label) { // it cannot follow a dot, so an index replaces the dot
			dot := offset - len(c.word) - 1
			item.FilterText = "." + label
			replaced := span{positionAt(d.text, dot), positionAt(d.text, offset)}
			item.TextEdit = &textEdit{replaced, "[" + strconv.Quote(label) + "]"}
		}
		items = append(items, item)
	}
	bindings := c.bindings(s.language)
	binding, isBound := bindings[c.root()]
	switch {
	case c.prose:
	case c.statement:
		s.offerStatements(c, add)
	case len(c.steps) == 0:
		for _, name := range slices.Sorted(maps.Keys(bindings)) {
			add(name, referenceItem, bindings[name].Doc)
		}
		for _, kind := range s.language.Kinds {
			add(kind.Prefix, referenceItem, kind.Doc)
		}
		for _, f := range s.language.Functions {
			add(f.Name, functionItem, manual.Function(f).Summary())
		}
	case slices.Equal(c.steps, []string{"each"}):
		add("key", memberItem, "This instance's key in `for_each`.")
		add("value", memberItem, "This instance's element of `for_each`.")
	case c.isOwnName():
	case isBound:
		s.offerBound(ctx, d, offset, binding, c.steps[1:], add)
	default:
		if a := s.analyseWhileTyping(ctx, d, offset); a != nil {
			a.offerMembers(ctx, c.steps, add)
		}
	}
	return items
}

// An offer adds one item to the list of completions.
type offer func(label string, kind int, doc string)

func (s *server) offerStatements(c cursor, add offer) {
	schema := c.schema(s.language)
	if schema == nil || schema.Open {
		return
	}
	for _, attribute := range schema.Attributes {
		add(attribute.Name, attributeItem, manual.Attribute(attribute).Summary())
	}
	for _, block := range schema.Blocks {
		add(block.Name, blockItem, manual.Block(block, "").Summary())
	}
}

// analyseWhileTyping analyses a file whose current line is half typed. It tries the file as it is, with a letter added
// at the cursor, and without that line. If none of those parses, it uses the last version that did, or else only the
// plan's other files.
func (s *server) analyseWhileTyping(ctx context.Context, d *document, offset int) *analysis {
	start := strings.LastIndexByte(d.text[:offset], '\n') + 1
	_, rest, _ := strings.Cut(d.text[offset:], "\n")
	for _, text := range []string{d.text, d.text[:offset] + "x" + d.text[offset:], d.text[:start] + "\n" + rest} {
		if a := s.analyse(ctx, d.path, text); a.run != nil {
			return a
		}
	}
	if a := s.analyse(ctx, d.path, ""); d.parsed == nil && a.run != nil {
		return a
	}
	return d.parsed
}

func (a *analysis) offerMembers(ctx context.Context, steps []string, add offer) {
	node, v := a.resolve(ctx, steps)
	if node == nil && len(steps) == 1 {
		for _, node := range a.run.Plan().Nodes {
			if node.Kind.Prefix == steps[0] {
				add(node.Label, referenceItem, "")
			}
		}
		return
	}
	names := a.members(ctx, v).Keys()
	block, isBlock := v.(*eval.Instance)
	if isBlock {
		names = slices.Compact(slices.Sorted(slices.Values(append(names, block.Kind.Names()...))))
	}
	for _, name := range names {
		if isBlock {
			add(name, memberItem, memberDoc(block.Kind, name))
		} else {
			add(name, memberItem, "")
		}
	}
}

// memberDoc describes a block's result or attribute. It is empty for others, such as a table's columns.
func memberDoc(kind *eval.Kind, name string) string {
	for _, result := range kind.Results {
		if result.Name == name {
			return manual.Item{Name: name, Doc: result.Doc}.Summary()
		}
	}
	if attribute := kind.Attribute(name); attribute != nil {
		return manual.Attribute(attribute).Summary()
	}
	return ""
}
