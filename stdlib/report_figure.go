package stdlib

import (
	"errors"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
)

func (content reportContent) declareFigure(shape *eval.Shape, all *catalogue) {
	var names []string
	for _, kind := range all.figures {
		names = append(names, kind.name)
	}
	show := eval.Optional(shape, "show", eval.Choice(names...), "The kind of figure.")
	of := eval.Optional(shape, "of", subjectsType, "The blocks to draw. A map's keys name them. By default, all that suit.")
	layout := eval.Optional(shape, "layout", eval.Choice("panels", "overlay"), "Whether scenarios have a panel each, on a shared scale, or share one.")
	value := eval.Optional(shape, "value", eval.Unevaluated("a map by year or other number, or a map of such maps"), "Numbers of your own, drawn as lines.")
	until := eval.Optional(shape, "until", calendarYear, "The last year to draw, for a closer look at the first years.")
	xLabel := eval.Optional(shape, "x_label", eval.String, "Replaces the label of the horizontal axis.")
	yLabel := eval.Optional(shape, "y_label", eval.String, "Replaces the label of the vertical axis.")
	title := eval.Optional(shape, "title", eval.String, "Replaces the title.")
	caption := eval.Optional(shape, "caption", eval.String, "Replaces the sentences under the figure.")

	chosen := func(p *composer, b *eval.Body) []document.Figure {
		kind := all.figures[slices.Index(names, show.Of(b))]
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
			figures = valueFigure(p, value, b)
		}
		for _, f := range figures {
			if until.Given(b) && f.X != figure.Years() {
				p.ok(until.Errorf(b, "This figure is not by year. Remove this."))
			} else if until.Given(b) {
				f.Figure = f.UpTo(float64(until.Of(b)))
			}
			f.Title, f.Caption = title.Or(b, f.Title), caption.Or(b, f.Caption)
			f.X.Label, f.Y.Label = xLabel.Or(b, f.X.Label), yLabel.Or(b, f.Y.Label)
			blocks = append(blocks, f)
		}
		return blocks
	}
}
