package stdlib

import (
	"cmp"
	"errors"
	"slices"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/display"
	"github.com/stockplan/stockplan/internal/document"
)

// A reportContent says how each sort of block inside a report, or inside one of its sections, is composed.
type reportContent map[*eval.Shape]func(*composer, *eval.Body) []document.Block

func (content reportContent) compose(p *composer, parent *eval.Body) (blocks []document.Block) {
	for _, b := range parent.Nested {
		if compose := content[b.Shape]; compose != nil {
			blocks = append(blocks, compose(p, b)...)
		}
	}
	return blocks
}

func declareContent(in *eval.Shape) reportContent {
	content := reportContent{}
	content.declareText(in.Nest("text", "Paragraphs of your own."))
	content.declareFigure(in.Nest("figure", "A figure, chosen by `show` or drawn from `value`."))
	content.declareTable(in.Nest("table", "A table, chosen by `show` or laid out from `value`."))
	content.declareInclude(in.Nest("include", "One of the parts of an empty report."))
	return content
}

func (content reportContent) declareText(shape *eval.Shape) {
	markdown := eval.Required(shape, "markdown", eval.Unevaluated("text"),
		"Markdown. A value put in with `${…}` is shown as it is, a number being rounded for reading. HTML is shown as text, and an image as a link.")
	content[shape] = func(p *composer, b *eval.Body) []document.Block { return []document.Block{p.prose(markdown, b)} }
}

func (p *composer) prose(field eval.Field[*eval.Expression], b *eval.Body) (prose document.Prose) {
	parts, err := field.Of(b).Parts(p.c)
	p.ok(err)
	for _, part := range parts {
		words, err := inWords(part.Value)
		p.ok(field.Blame(b, err))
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
		words, errs := make([]string, len(v)), make([]error, len(v))
		for i, item := range v {
			words[i], errs[i] = inWords(item)
		}
		if len(words) == 0 {
			return "none", nil
		}
		return dsl.Enumerate(words, "and"), cmp.Or(errs...)
	}
	return "", errors.New("text can hold numbers, words and lists of them, but not " + eval.Describe(v) + ". Pick one of its parts, or show it in a table block")
}

func (content reportContent) declareFigure(shape *eval.Shape) {
	catalogue := figureCatalogue()
	var names []string
	for _, kind := range catalogue {
		names = append(names, kind.name)
	}
	show := eval.Optional(shape, "show", eval.Choice(names...), "The kind of figure.")
	of := eval.Optional(shape, "of", subjectsType, "The blocks to draw. A map's keys name them. By default, all that suit.")
	layout := eval.Optional(shape, "layout", eval.Choice("panels", "overlay"), "Whether scenarios have a panel each, on a shared scale, or share one.")
	value := eval.Optional(shape, "value", eval.Unevaluated("a map by year or other number, or a map of such maps"), "Numbers of your own, drawn as lines.")
	xLabel := eval.Optional(shape, "x_label", eval.String, "Replaces the label of the horizontal axis.")
	yLabel := eval.Optional(shape, "y_label", eval.String, "Replaces the label of the vertical axis.")
	title := eval.Optional(shape, "title", eval.String, "Replaces the title.")
	caption := eval.Optional(shape, "caption", eval.String, "Replaces the sentences under the figure.")

	chosen := func(p *composer, b *eval.Body) []document.Figure {
		kind := catalogue[slices.Index(names, show.Of(b))]
		draw := kind.draw
		if layout.Given(b) {
			if draw = kind.layouts[layout.Of(b)]; draw == nil {
				p.ok(layout.Errorf(b, "The figure %q has only one layout. Remove this.", kind.name))
				return nil
			}
		}
		subjects := p.subjects(of, b, kind.of...)
		if subjects == nil {
			subjects = p.all(kind.of[0])
		}
		figures := draw(p, subjects)
		if len(figures) == 0 && p.settled() {
			p.ok(show.Errorf(b, "There is nothing to draw: this figure needs %s.", kind.needs))
		}
		return figures
	}
	content[shape] = func(p *composer, b *eval.Body) (blocks []document.Block) {
		if !p.ok(errors.Join(eval.ExactlyOne(b, show, value), eval.AtMostOne(b, value, of), eval.AtMostOne(b, value, layout))) {
			return nil
		}
		var figures []document.Figure
		if show.Given(b) {
			figures = chosen(p, b)
		} else if p.ok(eval.AllOrNone(b, value, title)) {
			figures = p.valueFigure(value, b)
		}
		for _, f := range figures {
			f.Title, f.Caption = title.Or(b, f.Title), caption.Or(b, f.Caption)
			f.X.Label, f.Y.Label = xLabel.Or(b, f.X.Label), yLabel.Or(b, f.Y.Label)
			blocks = append(blocks, f)
		}
		return blocks
	}
}

// settled reports whether what is missing now will stay missing: nothing has failed, and no block waits to be built.
func (p *composer) settled() bool { return len(p.errs) == 0 }

func (content reportContent) declareTable(shape *eval.Shape) {
	show := eval.Optional(shape, "show", eval.Choice("scenarios", "recovery", "checks", "findings", "inputs"),
		"The kind of table: scenarios against recovery year, risk, catch and checks; recovery against each target; the checks; "+
			"or, for the blocks in `of`, the findings that `run` prints or the inputs that they were given.")
	of := eval.Optional(shape, "of", subjectsType, "The blocks to list. A map's keys name them. By default, all that suit.")
	value := eval.Optional(shape, "value", eval.Unevaluated("a map or a list"), "Values of your own, laid out as `run` prints an output.")
	title := eval.Optional(shape, "title", eval.String, "Replaces the title.")
	caption := eval.Optional(shape, "caption", eval.String, "Replaces the note under the table.")

	chosen := func(p *composer, b *eval.Body) []document.Table {
		kind := p.tableCatalogue()[show.Of(b)]
		subjects := p.subjects(of, b, kind.of...)
		if subjects == nil {
			subjects = p.all(kind.of...)
		}
		tables := kind.lay(subjects)
		if len(tables) == 0 && p.settled() {
			p.ok(show.Errorf(b, "There is nothing to list: this table needs %s.", kind.needs))
		}
		return tables
	}
	content[shape] = func(p *composer, b *eval.Body) (blocks []document.Block) {
		if !p.ok(errors.Join(eval.ExactlyOne(b, show, value), eval.AtMostOne(b, value, of))) {
			return nil
		}
		var tables []document.Table
		if show.Given(b) {
			tables = chosen(p, b)
		} else if v, err := value.Of(b).Evaluate(p.c); p.ok(errors.Join(err, eval.AllOrNone(b, value, title), value.Blame(b, refuseSeries(v)))) {
			v, err = eval.Expand(p.c, v)
			p.ok(err)
			tables = p.valueTables(title.Of(b), v)
		}
		for _, t := range tables {
			if show.Given(b) {
				t.Title = title.Or(b, t.Title)
			}
			t.Note = caption.Or(b, t.Note)
			blocks = append(blocks, t)
		}
		return blocks
	}
}

// A reportTable is a kind of table that a report can show.
type reportTable struct {
	of    []string // the kinds of block that it lists
	needs string
	lay   func([]subject) []document.Table
}

func (p *composer) tableCatalogue() map[string]reportTable {
	return map[string]reportTable{
		"scenarios": {[]string{"projection"}, "a projection block", p.scenarioTable},
		"recovery":  {[]string{"recovery", "tmin"}, "a recovery or a tmin block", p.recoveryTable},
		"checks":    {[]string{"check"}, "a check block", p.checkTable},
		"findings":  {p.kinds, "a block that has findings, such as a solve", p.findingTables},
		"inputs":    {p.kinds, "a block with inputs", p.inputTables},
	}
}

func (content reportContent) declareInclude(shape *eval.Shape) {
	part := eval.Required(shape, "part", eval.Choice("findings", "figures", "results", "assumptions"), "Which.")
	content[shape] = func(p *composer, b *eval.Body) []document.Block {
		parts := map[string]func() []document.Block{"findings": p.findings, "figures": p.figures, "results": p.results, "assumptions": p.assumptions}
		return parts[part.Of(b)]()
	}
}
