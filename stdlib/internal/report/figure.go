package report

import (
	"errors"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// figureFields are the attributes of a figure block.
type figureFields struct {
	kinds                          map[string]page.FigureKind // by the value of show
	show, layout                   eval.Field[string]
	of, value                      eval.Field[*eval.Expression]
	from, until                    eval.Field[int]
	xLabel, yLabel, title, caption eval.Field[string]
}

func declareFigure(shape *eval.Shape, offers *catalogue) figureFields {
	kinds := map[string]page.FigureKind{}
	var names []string
	for _, kind := range offers.figures {
		kinds[kind.Name] = kind
		names = append(names, kind.Name)
	}
	return figureFields{
		kinds: kinds,
		show:  eval.Optional(shape, "show", eval.Choice(names...), "The ready-made figure to draw."),
		of: eval.Optional(shape, "of", subjectsType,
			"The blocks to draw. If you give a map, its keys are their names in the figure. "+
				"By default, all the blocks of the kind that the figure is about."),
		layout: eval.Optional(shape, "layout", eval.Choice("panels", "overlay"),
			"With \"panels\", each block has its own panel, on the same scale. "+
				"With \"overlay\", all are in one panel."),
		value: eval.Optional(shape, "value",
			eval.Unevaluated("a series, a map by year or other number, or a map of either by name"),
			"Numbers of your own, drawn as lines; or series, each drawn as a fan in its own panel. "+
				"Give a `title` too."),
		from: eval.Optional(shape, "from", attr.Year, "The first year to draw, to leave out some of the stock's past."),
		until: eval.Optional(shape, "until", attr.Year,
			"The last year to draw, for a closer look at the first years."),
		xLabel:  eval.Optional(shape, "x_label", eval.String, "Replaces the label of the horizontal axis."),
		yLabel:  eval.Optional(shape, "y_label", eval.String, "Replaces the label of the vertical axis."),
		title:   eval.Optional(shape, "title", eval.String, "Replaces the title."),
		caption: eval.Optional(shape, "caption", eval.String, "Replaces the sentences under the figure."),
	}
}

func (f figureFields) compose(composer *page.Composer, b *eval.Body) (blocks []document.Block) {
	conflicts := errors.Join(
		eval.ExactlyOne(b, f.show, f.value), eval.AtMostOne(b, f.value, f.of), eval.AtMostOne(b, f.value, f.layout))
	if !composer.Succeeded(conflicts) {
		return nil
	}
	var figures []document.Figure
	if f.show.Given(b) {
		figures = f.drawOffered(composer, b)
	} else if composer.Succeeded(eval.AllOrNone(b, f.value, f.title)) {
		figures = valueFigure(composer, f.value, b)
	}
	for _, drawn := range figures {
		cropped, err := f.crop(composer, b, drawn.Figure)
		composer.AddError(err)
		drawn.Figure = cropped
		drawn.Title = ownOr(composer, f.title, b, drawn.Title)
		drawn.Caption = ownOr(composer, f.caption, b, drawn.Caption)
		drawn.X.Label = ownOr(composer, f.xLabel, b, drawn.X.Label)
		drawn.Y.Label = ownOr(composer, f.yLabel, b, drawn.Y.Label)
		blocks = append(blocks, drawn)
	}
	return blocks
}

// crop keeps the years that the block asks for.
func (f figureFields) crop(composer *page.Composer, b *eval.Body, drawn figure.Figure) (figure.Figure, error) {
	for _, end := range []eval.Field[int]{f.from, f.until} {
		if end.Given(b) && drawn.X != composer.Years() {
			return drawn, end.Errorf(b, "This figure is not by year. Remove this.")
		}
	}
	if f.from.Given(b) && f.until.Given(b) && f.from.Of(b) > f.until.Of(b) {
		return drawn, f.from.Errorf(b, "This is after until, so nothing would be drawn. Give an earlier year.")
	}
	if f.from.Given(b) {
		drawn = drawn.From(float64(f.from.Of(b)))
	}
	if f.until.Given(b) {
		drawn = drawn.UpTo(float64(f.until.Of(b)))
	}
	return drawn, nil
}

// drawOffered draws the figure that show names.
func (f figureFields) drawOffered(composer *page.Composer, b *eval.Body) []document.Figure {
	kind := f.kinds[f.show.Of(b)]
	draw := kind.Draw
	if f.layout.Given(b) {
		draw = kind.Layouts[f.layout.Of(b)]
		if draw == nil {
			composer.AddError(f.layout.Errorf(b, "The figure %q has only one layout. Remove this.", kind.Name))
			return nil
		}
	}
	subjects := selectedBy(composer, f.of, b, kind.Of...)
	if subjects == nil {
		subjects = composer.All(kind.Of[0])
	}
	figures := draw(composer, subjects)
	if len(figures) == 0 && composer.Complete() {
		composer.AddError(f.show.Errorf(b, "There is nothing to draw: this figure needs %s.", kind.Needs))
	}
	return figures
}
