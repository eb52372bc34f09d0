package report

import (
	"errors"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

func (content reportContent) declareFigure(shape *eval.Shape, all *catalogue) {
	var names []string
	for _, kind := range all.figures {
		names = append(names, kind.Name)
	}
	show := eval.Optional(shape, "show", eval.Choice(names...), "The kind of figure.")
	of := eval.Optional(shape, "of", page.SubjectsType,
		"The blocks to draw. A map's keys name them. By default, all that suit.")
	layout := eval.Optional(shape, "layout", eval.Choice("panels", "overlay"),
		"Whether scenarios have a panel each, on a shared scale, or share one.")
	value := eval.Optional(shape, "value", eval.Unevaluated("a map by year or other number, or a map of such maps"),
		"Numbers of your own, drawn as lines.")
	until := eval.Optional(shape, "until", attr.Year, "The last year to draw, for a closer look at the first years.")
	xLabel := eval.Optional(shape, "x_label", eval.String, "Replaces the label of the horizontal axis.")
	yLabel := eval.Optional(shape, "y_label", eval.String, "Replaces the label of the vertical axis.")
	title := eval.Optional(shape, "title", eval.String, "Replaces the title.")
	caption := eval.Optional(shape, "caption", eval.String, "Replaces the sentences under the figure.")

	chosen := func(p *page.Composer, b *eval.Body) []document.Figure {
		kind := all.figures[slices.Index(names, show.Of(b))]
		draw := kind.Draw
		if layout.Given(b) {
			draw = kind.Layouts[layout.Of(b)]
			if draw == nil {
				p.AddError(layout.Errorf(b, "The figure %q has only one layout. Remove this.", kind.Name))
				return nil
			}
		}
		subjects := p.Subjects(of, b, kind.Of...)
		if subjects == nil {
			subjects = p.All(kind.Of[0])
		}
		figures := draw(p, subjects)
		if len(figures) == 0 && p.Complete() {
			p.AddError(show.Errorf(b, "There is nothing to draw: this figure needs %s.", kind.Needs))
		}
		return figures
	}
	content[shape] = func(p *page.Composer, b *eval.Body) (blocks []document.Block) {
		if !p.Succeeded(errors.Join(eval.ExactlyOne(b, show, value), eval.AtMostOne(b, value, of),
			eval.AtMostOne(b, value, layout))) {
			return nil
		}
		var figures []document.Figure
		if show.Given(b) {
			figures = chosen(p, b)
		} else if p.Succeeded(eval.AllOrNone(b, value, title)) {
			figures = valueFigure(p, value, b)
		}
		for _, f := range figures {
			if until.Given(b) && f.X != figure.Years() {
				p.AddError(until.Errorf(b, "This figure is not by year. Remove this."))
			} else if until.Given(b) {
				f.Figure = f.UpTo(float64(until.Of(b)))
			}
			f.Title = title.Or(b, f.Title)
			f.Caption = caption.Or(b, f.Caption)
			f.X.Label, f.Y.Label = xLabel.Or(b, f.X.Label), yLabel.Or(b, f.Y.Label)
			blocks = append(blocks, f)
		}
		return blocks
	}
}
