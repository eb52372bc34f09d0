package stdlib

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
)

func equilibriumOffer() offer {
	offered := offer{headline: &headline{topic: longRunYield, fact: msyFact}}
	for _, plot := range longRunPlots() {
		offered.figures = append(offered.figures, figureKind{
			name: plot.name, needs: "an equilibrium block", section: plot.section, draw: plot.panels,
			layouts: map[string]drawing{"panels": plot.panels, "overlay": plot.overlay},
		})
	}
	return offered
}

// A longRunPlot is one view of an equilibrium's curve.
type longRunPlot struct {
	name, title string
	section     section
	x           func(refpoint.Point) float64
	y           func(refpoint.Point) refpoint.Summary
	axes        func(*composer) (x, y figure.Axis)
}

func longRunPlots() []longRunPlot {
	f, yield := func(p refpoint.Point) float64 { return p.F }, func(p refpoint.Point) refpoint.Summary { return p.Yield }
	yieldAxis := func(p *composer) figure.Axis { return figure.Amount(p.inBiomass("Yield a year")) }
	return []longRunPlot{
		{"yield", "Long-run yield against fishing mortality", yieldSection, f, yield,
			func(p *composer) (x, y figure.Axis) { return fishingAxis(), yieldAxis(p) }},
		{"production", "Long-run yield against spawning stock biomass", longRunSSBSection, func(p refpoint.Point) float64 { return p.SSB.Value }, yield,
			func(p *composer) (x, y figure.Axis) { return p.ssbAxis(), yieldAxis(p) }},
		{"equilibrium_ssb", "Long-run spawning stock biomass against fishing mortality", longRunSSBSection, f, func(p refpoint.Point) refpoint.Summary { return p.SSB },
			func(p *composer) (x, y figure.Axis) { return fishingAxis(), p.ssbAxis() }},
	}
}

// marks gives the range between the outermost quantiles, if there is one, the curve, and its peak.
func (plot longRunPlot) marks(e *equilibrium, curve refpoint.Curve) (band figure.Band, line figure.Line, peak figure.Points) {
	levels := e.run.Quantiles
	for _, point := range curve.Points {
		y := plot.y(point)
		line.X, line.Y = append(line.X, plot.x(point)), append(line.Y, y.Value)
		if len(levels) > 1 {
			band.X, band.Low, band.High = line.X, append(band.Low, slices.Min(y.Quantiles)), append(band.High, slices.Max(y.Quantiles))
		}
	}
	if slices.Equal(band.Low, band.High) {
		band = figure.Band{}
	} else {
		band.Label = percent(slices.Min(levels)) + " to " + percent(slices.Max(levels))
	}
	i := curve.Peak()
	return band, line, figure.Points{Label: "Maximum sustainable yield (MSY)", X: line.X[i : i+1], Y: line.Y[i : i+1], Colour: figure.Ink}
}

func (plot longRunPlot) panels(p *composer, of []subject) []document.Figure {
	var panels []figure.Panel
	for _, e := range built[*equilibrium](of) {
		if curve, err := e.value.curve.Get(p.c); p.ok(err) {
			band, line, peak := plot.marks(e.value, curve)
			best := curve.Points[curve.Peak()]
			panels = append(panels, figure.Panel{Title: e.name, Note: p.amount(best.Yield.Value) + " at F " + document.Rounded(best.F), Marks: []figure.Mark{band, line, peak}})
		}
	}
	x, y := plot.axes(p)
	return panelled(plot.name, plot.title, x, y, "Each point of a curve is the end of a long projection at a constant F.", panels)
}

func (plot longRunPlot) overlay(p *composer, of []subject) []document.Figure {
	var lines, peaks []figure.Mark
	for i, e := range built[*equilibrium](of) {
		if curve, err := e.value.curve.Get(p.c); p.ok(err) {
			_, line, peak := plot.marks(e.value, curve)
			line.Label, line.Style = e.name, figure.Nth(i)
			lines, peaks = append(lines, line), append(peaks, peak)
		}
	}
	x, y := plot.axes(p)
	return panelled(plot.name+"-overlay", plot.title, x, y, "Each point of a curve is the end of a long projection at a constant F.", onePanel(lines, peaks))
}

func msyFact(p *composer, s subject) document.Facts {
	e, ok := eval.Native[*equilibrium](s.block)
	if !ok {
		return nil
	}
	curve, err := e.curve.Get(p.c)
	if !p.ok(err) {
		return nil
	}
	best := curve.Points[curve.Peak()]
	note := fmt.Sprintf("Greatest long-run yield, at F = %s and an SSB of %s",
		document.Rounded(best.F), p.amount(best.SSB.Value))
	if doubt := (equilibriumOutcome{Curve: curve}).peakDoubt(); doubt != "" {
		note += "; " + doubt
	}
	return document.Facts{{Label: p.titled("MSY", s), Value: p.amount(best.Yield.Value), Note: note}}
}

func perRecruitOffer() offer {
	return offer{figures: []figureKind{
		{name: "per_recruit", needs: "a per_recruit block", section: perRecruitSection, draw: drawPerRecruit},
	}}
}

// drawPerRecruit draws yield and SSB per recruit, each as a share of its greatest, so that they need no unit of weight.
func drawPerRecruit(p *composer, of []subject) []document.Figure {
	var panels []figure.Panel
	for _, r := range built[*perRecruit](of) {
		grid, life := r.value.grid, r.value.schedule
		yields := along(grid, func(f float64) float64 { return life.PerRecruit(f).Yield })
		greatest, unfished := slices.Max(yields), life.PerRecruit(0).SSB
		marks := []figure.Mark{
			figure.Line{Label: "Yield, of the greatest shown", X: grid, Y: along(yields, func(y float64) float64 { return y / greatest })},
			figure.Line{Label: "SSB, of the unfished", X: grid, Y: along(grid, func(f float64) float64 { return life.PerRecruit(f).SSB / unfished }), Style: figure.Nth(1)},
		}
		for i, point := range []perRecruitPoint{r.value.f01, r.value.fmax} {
			if f, ok := point.atMean.(eval.Number); ok && f.X <= slices.Max(grid) {
				marks = append(marks, figure.Upright{Label: []string{"F0.1", "Fmax"}[i], X: f.X, Style: figure.Style{Colour: figure.Ink, Dash: figure.Dashed + figure.Dash(i)}})
			}
		}
		panels = append(panels, figure.Panel{Title: r.name, Marks: marks})
	}
	return panelled("per-recruit", "Yield and spawning biomass per recruit", fishingAxis(), figure.Axis{Label: "Share", Format: figure.Percent, Zero: true},
		"Every input is at its mean.", panels)
}
