package page

import (
	"slices"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
)

// FiguresOf makes a figure from panels: none if there are no panels, and several if they would not fit on a page. The
// name is for the figure's file. A single panel's title is added to the figure's.
func (c *Composer) FiguresOf(
	name, title string, x, y figure.Axis, caption string, panels []figure.Panel,
) []document.Figure {
	const mostOnAPage = 24
	switch {
	case len(panels) == 0:
		return nil
	case len(panels) > mostOnAPage:
		half := len(panels) / 2
		first := c.FiguresOf(name, title, x, y, caption, panels[:half])
		return append(first, c.FiguresOf(name, title, x, y, caption, panels[half:])...)
	case len(panels) == 1 && panels[0].Title != "":
		title = c.Say("%s: %s", title, panels[0].Title)
		panels[0].Title = ""
	}
	drawn := figure.Figure{Title: title, X: x, Y: y, Panels: panels, Numerals: c.Numerals}
	return []document.Figure{{Name: name, Caption: caption, Figure: drawn}}
}

// OnePanel draws all the marks together. It is nil if there are none.
func OnePanel(marks ...[]figure.Mark) []figure.Panel {
	if all := slices.Concat(marks...); len(all) > 0 {
		return []figure.Panel{{Marks: all}}
	}
	return nil
}

// StepsUpTo gives count + 1 evenly spaced values, from zero to top.
func StepsUpTo(top float64, count int) []float64 {
	values := make([]float64, count+1)
	for i := range values {
		values[i] = top * float64(i) / float64(count)
	}
	return values
}

// ValuesAt gives a function's value at each x.
func ValuesAt(xs []float64, f func(float64) float64) []float64 {
	ys := make([]float64, len(xs))
	for i, x := range xs {
		ys[i] = f(x)
	}
	return ys
}

// AsFloats converts years or ages to positions on an axis.
func AsFloats(whole []int) []float64 {
	values := make([]float64, len(whole))
	for i, n := range whole {
		values[i] = float64(n)
	}
	return values
}
