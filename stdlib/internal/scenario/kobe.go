package scenario

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// kobePlots draws where each option of an evaluation ends, with a panel for each model that has a Bmsy and an Fmsy.
func (c *composer) kobePlots(of []page.Subject) (figures []document.Figure) {
	for _, evaluation := range page.WithValues[Comparison](of) {
		var panels []figure.Panel
		models := evaluation.Value.Models()
		for _, model := range models[:min(len(models), page.MostDrawn)] {
			if marks := c.kobeMarks(c.scenarios(model.Runs)); marks != nil {
				panels = append(panels, figure.Panel{Title: c.Own(model.Name), Marks: marks})
			}
		}
		if len(models) == 1 && panels != nil {
			panels[0].Title = ""
		}
		figures = append(figures, c.FiguresOf("kobe", c.TitleFor(c.Say("Kobe plot"), evaluation.Subject),
			figure.Amount(c.Say("SSB / Bmsy")), figure.Amount(c.Say("F / Fmsy")),
			c.Say("Each point is an option's median in the last year, and its cross holds half of the simulated "+
				"futures. "+
				"At the bottom right, SSB is above Bmsy and F is below Fmsy. At the top left, neither is so."),
			panels)...)
	}
	return figures
}

// kobeMarks draws scenarios that share an operating model. A drawn reference point is taken at its median.
func (c *composer) kobeMarks(scenarios []scenario) []figure.Mark {
	if len(scenarios) == 0 {
		return nil
	}
	bmsy := c.modelLevel(scenarios[0].Block, "bmsy").SSB
	fmsy := c.modelLevel(scenarios[0].Block, "fmsy").SSB
	if bmsy == 0 || fmsy == 0 {
		return nil
	}
	marks := []figure.Mark{figure.Quadrants{
		X: 1, Y: 1, TopLeft: figure.Vermilion, TopRight: figure.Orange, BottomLeft: figure.Orange,
		BottomRight: figure.Green,
	}}
	marks = append(marks, c.pastTrack(scenarios[0], bmsy, fmsy)...)
	ends := figure.Points{Label: c.Say("Options in %d", scenarios[0].sim.Model.Until), OnBars: true}
	for _, s := range scenarios {
		ssb := c.FanOf(s.series(project.SSB))
		f := c.FanOf(s.series(project.F))
		if ssb.Years == nil || f.Years == nil {
			continue
		}
		last := len(ssb.Years) - 1
		x := ssb.Median[last] / bmsy
		y := f.Median[last] / fmsy
		ends.Add(s.Name, x, y)
		across := []float64{ssb.Lower[last] / bmsy, ssb.Upper[last] / bmsy}
		up := []float64{f.Lower[last] / fmsy, f.Upper[last] / fmsy}
		marks = append(marks,
			figure.Line{X: across, Y: []float64{y, y}, Weight: figure.Thin},
			figure.Line{X: []float64{x, x}, Y: up, Weight: figure.Thin})
	}
	return append(marks, ends)
}

// pastTrack joins the past years that have both an SSB and an F, and names the first and the last.
func (c *composer) pastTrack(s scenario, bmsy, fmsy float64) []figure.Mark {
	ssb := c.pastOf(history{s.stock, project.SSB})
	f := c.pastOf(history{s.stock, project.F})
	track := figure.Line{Label: c.Say("Past"), Style: figure.Style{Colour: figure.Grey}, Weight: figure.Thin}
	var years []float64
	for i, year := range ssb.Years {
		if k := slices.Index(f.Years, year); k >= 0 {
			years = append(years, year)
			track.X = append(track.X, ssb.Median[i]/bmsy)
			track.Y = append(track.Y, f.Median[k]/fmsy)
		}
	}
	if years == nil {
		return nil
	}
	ends := figure.Points{Colour: figure.Ink, Open: true}
	for _, i := range slices.Compact([]int{0, len(years) - 1}) {
		ends.Add(fmt.Sprint(years[i]), track.X[i], track.Y[i])
	}
	return []figure.Mark{track, ends}
}
