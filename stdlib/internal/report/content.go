package report

import (
	"cmp"
	"errors"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/numeral"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// contents holds the function that composes each sort of block inside a report, or inside one of its sections.
type contents map[*eval.Shape]func(*page.Composer, *eval.Body) []document.Block

func (content contents) compose(composer *page.Composer, parent *eval.Body) (blocks []document.Block) {
	for _, b := range parent.Nested {
		if compose := content[b.Shape]; compose != nil {
			blocks = append(blocks, compose(composer, b)...)
		}
	}
	return blocks
}

// declareContent adds the text, figure, table and include blocks to a report or a section.
func declareContent(in *eval.Shape, offers *catalogue) contents {
	content := contents{}
	content.declareText(in.Nest("text", "Paragraphs of your own."))
	figure := in.Nest("figure", "A figure. Choose a ready-made one with `show`, or draw your own numbers with `value`.")
	content[figure] = declareFigure(figure, offers).compose
	table := in.Nest("table", "A table. Choose a ready-made one with `show`, or list your own values with `value`.")
	content[table] = declareTable(table, offers).compose
	content.declareInclude(in.Nest("include", "One of the four parts that a report has when you give it no content."),
		offers)
	return content
}

func (content contents) declareSection(in *eval.Shape, offers *catalogue) {
	shape := in.NestNamed("section", "A heading with content under it. The block's name is the heading.")
	folded := eval.Defaulted(shape, "folded", eval.Boolean, eval.Bool(false),
		"If true, the section is closed on the web page until the reader opens it.")
	inner := declareContent(shape, offers)
	content[shape] = func(composer *page.Composer, b *eval.Body) []document.Block {
		section := document.Section{
			Title: composer.Own(b.Label), Folded: folded.Of(b), Blocks: inner.compose(composer, b),
		}
		return []document.Block{section}
	}
}

func (content contents) declareText(shape *eval.Shape) {
	markdown := eval.Required(shape, "markdown", eval.Unevaluated("text"),
		"The text, in Markdown. A value that you put in with `${…}` is not read as Markdown, and a number is rounded. "+
			"HTML is shown as text, and an image as a link.")
	content[shape] = func(composer *page.Composer, b *eval.Body) []document.Block {
		return []document.Block{proseOf(composer, markdown, b)}
	}
}

// proseOf evaluates a text, and keeps the values that are put into it apart from its Markdown.
func proseOf(composer *page.Composer, field eval.Field[*eval.Expression], b *eval.Body) (prose document.Prose) {
	parts, err := field.Of(b).Parts(composer.Context)
	composer.AddError(err)
	for i, part := range parts {
		numerals := composer.Numerals
		if i+1 < len(parts) && isUnit(composer, parts[i+1].Value) {
			numerals = numerals.WithoutYears()
		}
		composer.NoteChances(part.Value)
		words, err := inWords(composer, numerals, part.Value)
		composer.AddError(field.Blame(b, err))
		if _, isText := part.Value.(eval.Text); isText && !part.Literal {
			words = composer.Own(words)
		}
		prose = append(prose, document.Piece{Text: words, Value: !part.Literal})
	}
	return prose
}

// isUnit reports whether a part of a text starts with a unit, so that the number before it is no year.
func isUnit(composer *page.Composer, part eval.Value) bool {
	text, _ := part.(eval.Text)
	return composer.StartsWithUnit(strings.TrimLeft(text.S, "*_ \u00a0"))
}

// inWords writes a value for the middle of a sentence.
func inWords(composer *page.Composer, numerals numeral.Format, v eval.Value) (string, error) {
	switch v := v.(type) {
	case eval.Text:
		return v.S, nil
	case eval.Number:
		if unit := eval.MeasureOf(v).Unit; unit != "" {
			return numerals.Rounded(v.X), nil
		}
		return display.ScalarIn(numerals, eval.Num(v.X)), nil // it may be a year
	case eval.Null, eval.Bool, eval.Unknown:
		return composer.Scalar(v), nil
	case eval.List:
		words := make([]string, len(v))
		errs := make([]error, len(v))
		for i, item := range v {
			words[i], errs[i] = inWords(composer, numerals, item)
		}
		if len(words) == 0 {
			return composer.Say("none"), nil
		}
		return composer.List(words), cmp.Or(errs...)
	}
	return "", errors.New("text can hold numbers, words and lists of them, but not " + eval.Describe(v) +
		". Pick one of its parts, or show it in a table block")
}

func (content contents) declareInclude(shape *eval.Shape, offers *catalogue) {
	part := eval.Required(shape, "part", eval.Choice("findings", "figures", "results", "assumptions"),
		"The part to include.")
	content[shape] = func(composer *page.Composer, b *eval.Body) []document.Block {
		parts := map[string]func(*page.Composer) []document.Block{
			"findings":    offers.findings,
			"figures":     offers.drawAll,
			"results":     offers.results,
			"assumptions": offers.assumptions,
		}
		return parts[part.Of(b)](composer)
	}
}
