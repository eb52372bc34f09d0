package lsp

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"github.com/stockplan/stockplan/cmd/stockplan/internal/manual"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
)

// wordEnd moves an offset to the end of the name that it is in.
func wordEnd(content string, offset int) int {
	rest := strings.TrimLeftFunc(content[offset:], func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '-'
	})
	return len(content) - len(rest)
}

func (s *server) hover(ctx context.Context, d *document, offset int) *hover {
	end := wordEnd(d.text, offset)
	c := cursorAt(d.text, end)
	doc := ""
	binding, isBound := c.bindings(s.language)[c.root()]
	switch schema := c.schema(s.language); {
	case c.prose || c.word == "":
	case c.statement && schema != nil && schema.Attribute(c.word) != nil:
		doc = manual.Attribute(schema.Attribute(c.word)).Summary()
	case c.statement && schema != nil && schema.Block(c.word) != nil:
		doc = manual.Block(schema.Block(c.word), "").Summary()
	case strings.HasPrefix(d.text[end:], "("):
		if i := slices.IndexFunc(s.language.Functions, func(f eval.Function) bool { return f.Name == c.word }); i >= 0 {
			doc = manual.Function(s.language.Functions[i]).Summary()
		}
	case c.isOwnName():
	case isBound && !c.statement && len(c.steps) == 0:
		doc = binding.Doc
	case isBound && len(c.steps) == 1:
		doc = describeBound(d, offset, binding, c.word)
	case len(c.steps) > 0:
		doc = d.parsed.describe(ctx, c.steps, c.word)
	case !c.statement:
		if i := slices.IndexFunc(s.language.Kinds, func(k *eval.Kind) bool { return k.Prefix == c.word }); i >= 0 {
			doc = manual.Kind(s.language.Kinds[i]).Summary()
		}
	}
	if doc == "" {
		return nil
	}
	return &hover{markup{"markdown", doc}}
}

// describe gives what a reference means, and its value if that is known without slow work.
func (a *analysis) describe(ctx context.Context, steps []string, name string) string {
	doc := ""
	if _, parent := a.resolve(ctx, steps); parent != nil {
		if block, ok := parent.(*eval.Instance); ok {
			doc = memberDoc(block.Kind, name)
		}
	}
	_, v := a.resolve(ctx, append(steps, name))
	if block, ok := v.(*eval.Instance); ok {
		return block.Kind.Doc + quote(strings.TrimSuffix(block.Address+": "+block.Body.Description(), ": "))
	} else if v != nil && eval.Known(v) {
		doc += quote(eval.Format(v))
	}
	return doc
}

// quote gives an indented block, which keeps the plan's own text from being read as Markdown.
func quote(s string) string { return "\n\n    " + text.Printable(text.Clip(s, 400)) }

func (s *server) definition(ctx context.Context, d *document, offset int) *location {
	end := wordEnd(d.text, offset)
	if c := cursorAt(d.text, end); len(c.steps) == 0 && strings.HasPrefix(d.text[end:], ".") {
		end = wordEnd(d.text, end+1) // on the kind, go by the name after it
	}
	c := cursorAt(d.text, end)
	if c.prose || c.statement || c.isOwnName() {
		return nil
	}
	node, _ := d.parsed.resolve(ctx, append(c.steps, c.word))
	if node == nil {
		return nil
	}
	file := d.parsed.source.ByName()[node.Range.Filename]
	if file == nil {
		return nil
	}
	return &location{uriOf(file.Name), spanOf(string(file.Text), node.Range)}
}
