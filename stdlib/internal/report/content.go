package report

import (
	"cmp"
	"errors"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// A reportContent says how each sort of block inside a report, or inside one of its sections, is composed.
type reportContent map[*eval.Shape]func(*page.Composer, *eval.Body) []document.Block

func (content reportContent) compose(p *page.Composer, parent *eval.Body) (blocks []document.Block) {
	for _, b := range parent.Nested {
		if compose := content[b.Shape]; compose != nil {
			blocks = append(blocks, compose(p, b)...)
		}
	}
	return blocks
}

func declareContent(in *eval.Shape, all *catalogue) reportContent {
	content := reportContent{}
	content.declareText(in.Nest("text", "Paragraphs of your own."))
	content.declareFigure(in.Nest("figure", "A figure, chosen by `show` or drawn from `value`."), all)
	content.declareTable(in.Nest("table", "A table, chosen by `show` or laid out from `value`."), all)
	content.declareInclude(in.Nest("include", "One of the parts of an empty report."), all)
	return content
}

func (content reportContent) declareText(shape *eval.Shape) {
	markdown := eval.Required(shape, "markdown", eval.Unevaluated("text"),
		"Markdown. A value put in with `${…}` is shown as it is, a number being rounded for reading. "+
			"HTML is shown as text, and an image as a link.")
	content[shape] = func(p *page.Composer, b *eval.Body) []document.Block {
		return []document.Block{proseOf(p, markdown, b)}
	}
}

func proseOf(p *page.Composer, field eval.Field[*eval.Expression], b *eval.Body) (prose document.Prose) {
	parts, err := field.Of(b).Parts(p.Context)
	p.AddError(err)
	for _, part := range parts {
		words, err := inWords(part.Value)
		p.AddError(field.Blame(b, err))
		prose = append(prose, document.Piece{Text: words, Value: !part.Literal})
	}
	return prose
}

// inWords writes a value for the middle of a sentence.
func inWords(v eval.Value) (string, error) {
	switch v := v.(type) {
	case eval.Text:
		return v.S, nil
	case eval.Number:
		if unit := eval.MeasureOf(v).Unit; unit != "" {
			return document.Rounded(v.X), nil
		}
		return display.Scalar(eval.Num(v.X)), nil // it may be a year
	case eval.Null, eval.Bool, eval.Unknown:
		return display.Scalar(v), nil
	case eval.List:
		words := make([]string, len(v))
		errs := make([]error, len(v))
		for i, item := range v {
			words[i], errs[i] = inWords(item)
		}
		if len(words) == 0 {
			return "none", nil
		}
		return dsl.Enumerate(words, "and"), cmp.Or(errs...)
	}
	return "", errors.New("text can hold numbers, words and lists of them, but not " + eval.Describe(v) +
		". Pick one of its parts, or show it in a table block")
}

func (content reportContent) declareInclude(shape *eval.Shape, all *catalogue) {
	part := eval.Required(shape, "part", eval.Choice("findings", "figures", "results", "assumptions"), "Which.")
	content[shape] = func(p *page.Composer, b *eval.Body) []document.Block {
		parts := map[string]func(*page.Composer) []document.Block{
			"findings": all.findings, "figures": all.drawAll, "results": all.results, "assumptions": all.assumptions,
		}
		return parts[part.Of(b)](p)
	}
}
