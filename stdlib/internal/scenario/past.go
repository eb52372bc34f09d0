package scenario

import (
	"maps"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// A history is one series of a stock's past.
type history struct {
	stock   *eval.Instance
	measure project.Measure
}

// pastOf gives the median and the 90% range of a history. A year without a value is NaN, and so a gap in a line.
func (c *composer) pastOf(h history) page.Fan {
	if fan, known := c.pasts[h]; known || h.stock == nil {
		return fan
	}
	stock, ok := eval.Native[HasPast](h.stock)
	if !ok || len(stock.Past(h.measure)) == 0 {
		return page.Fan{}
	}
	byYear := stock.Past(h.measure)
	years := slices.Sorted(maps.Keys(byYear))
	var fan page.Fan
	add := func(year int, low, median, high float64) {
		fan.Years = append(fan.Years, float64(year))
		fan.Low = append(fan.Low, low)
		fan.Median = append(fan.Median, median)
		fan.High = append(fan.High, high)
	}
	for i, year := range years {
		if i > 0 && years[i-1] < year-1 {
			add(year-1, math.NaN(), math.NaN(), math.NaN())
		}
		at := quantilesOf(byYear[year], year, 0.05, 0.5, 0.95)
		add(year, at[0], at[1], at[2])
	}
	c.pasts[h] = fan
	return fan
}

func quantilesOf(q dist.Quantity, year int, ps ...float64) (quantiles []float64) {
	if columns, isTable := dist.Tabulate(q); isTable {
		return stat.Quantiles(columns[0], ps...)
	}
	summary := dist.Summaries(q, year, year)[0]
	for _, p := range ps {
		quantile, _ := summary.Quantile(p)
		quantiles = append(quantiles, quantile)
	}
	return quantiles
}

// pastMarks draws a history, with its range where it is uncertain.
func (c *composer) pastMarks(past page.Fan) (marks []figure.Mark) {
	if past.Years == nil {
		return nil
	}
	for i := range past.Years {
		if past.Low[i] < past.High[i] {
			marks = append(marks, figure.Band{
				Label: c.Say("Past, 90% range"), X: past.Years, Low: past.Low, High: past.High, Colour: figure.Grey,
			})
			break
		}
	}
	style := figure.Style{Colour: figure.Ink}
	return append(marks, figure.Line{Label: c.Say("Past"), X: past.Years, Y: past.Median, Style: style})
}

// bridge joins the last year of the past to the first of the future, if no year lies between them.
func bridge(past, future page.Fan) []figure.Mark {
	last := len(past.Years) - 1
	if last < 0 || future.Years == nil || past.Years[last]+1 != future.Years[0] {
		return nil
	}
	return []figure.Mark{figure.Line{
		X: []float64{past.Years[last], future.Years[0]}, Y: []float64{past.Median[last], future.Median[0]},
		Style: figure.Style{Colour: figure.Ink}, Weight: figure.Thin,
	}}
}

// withRecentPast cuts a long past from small panels, in which it would leave the future no room. It keeps as many years
// as the longest projection has, and at least 15.
func (c *composer) withRecentPast(figures []document.Figure, of []page.Subject) []document.Figure {
	const fewestYears = 15
	first := math.MaxInt
	for _, s := range c.scenarios(of) {
		first = min(first, s.sim.Model.Stock.Year-max(fewestYears, len(s.sim.Years())))
	}
	for i, f := range figures {
		if len(f.Panels) > 1 {
			figures[i].Figure = f.From(float64(first))
		}
	}
	return figures
}
