package reference

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

func equilibriumOffer() page.Offer {
	offered := page.Offer{Headline: &page.Headline{Topic: page.LongRunYield, Fact: msyFact}}
	for _, plot := range longRunPlots() {
		offered.Figures = append(offered.Figures, page.FigureKind{
			Name: plot.name, Needs: "an equilibrium block", Section: plot.section, Draw: plot.panels,
			Layouts: map[string]page.Drawing{"panels": plot.panels, "overlay": plot.overlay},
		})
	}
	offered.Figures = append(offered.Figures, page.FigureKind{
		Name: "fleet_yield", Needs: "an equilibrium block with fleets", Section: page.YieldSection,
		Draw: drawFleetYield,
	})
	return offered
}

// A longRunPlot is one view of an equilibrium's curve.
type longRunPlot struct {
	name    string
	title   string // {ssb} stands for the name of SSB
	section page.Section
	x       func(refpoint.Point) float64
	y       func(refpoint.Point) refpoint.Summary
	axes    func(*page.Composer) (x, y figure.Axis)
}

func longRunPlots() []longRunPlot {
	f := func(p refpoint.Point) float64 { return p.F }
	yield := func(p refpoint.Point) refpoint.Summary { return p.Yield }
	yieldAxis := func(p *page.Composer) figure.Axis { return figure.Amount(p.WithBiomassUnit("Yield a year")) }
	return []longRunPlot{
		{"yield", "Long-run yield against fishing mortality", page.YieldSection, f, yield,
			func(p *page.Composer) (x, y figure.Axis) { return page.FishingAxis(), yieldAxis(p) }},
		{"production", "Long-run yield against {ssb}", page.LongRunSSBSection,
			func(p refpoint.Point) float64 { return p.SSB.Value }, yield,
			func(p *page.Composer) (x, y figure.Axis) { return p.SSBAxis(), yieldAxis(p) }},
		{"equilibrium_ssb", "Long-run {ssb} against fishing mortality", page.LongRunSSBSection, f,
			func(p refpoint.Point) refpoint.Summary { return p.SSB },
			func(p *page.Composer) (x, y figure.Axis) { return page.FishingAxis(), p.SSBAxis() }},
	}
}

func (plot longRunPlot) titleIn(p *page.Composer) string {
	return strings.Replace(plot.title, "{ssb}", p.SSBName(), 1)
}

// marks gives the range between the outermost quantiles, if there is one, the curve, and its peak.
func (plot longRunPlot) marks(
	e *equilibrium, curve refpoint.Curve,
) (band figure.Band, line figure.Line, peak figure.Points) {
	levels := e.run.Quantiles
	for _, point := range curve.Points {
		y := plot.y(point)
		line.X = append(line.X, plot.x(point))
		line.Y = append(line.Y, y.Value)
		if len(levels) > 1 {
			band.X = line.X
			band.Low = append(band.Low, slices.Min(y.Quantiles))
			band.High = append(band.High, slices.Max(y.Quantiles))
		}
	}
	if slices.Equal(band.Low, band.High) {
		band = figure.Band{}
	} else {
		band.Label = words.Percent(slices.Min(levels)) + " to " + words.Percent(slices.Max(levels))
	}
	i := curve.Peak()
	return band, line, figure.Points{Label: "Maximum sustainable yield (MSY)", X: line.X[i : i+1], Y: line.Y[i : i+1],
		Colour: figure.Ink}
}

func (plot longRunPlot) panels(p *page.Composer, of []page.Subject) []document.Figure {
	var panels []figure.Panel
	for _, e := range page.WithValues[*equilibrium](of) {
		if curve, err := e.Value.curve.Get(p.Context); p.Succeeded(err) {
			band, line, peak := plot.marks(e.Value, curve)
			best := curve.Points[curve.Peak()]
			note := p.FormatBiomass(best.Yield.Value)
			if who := e.Value.fishery; who.hasFleets() {
				note += " of " + who.yieldName()
			}
			note += " at F " + document.Rounded(best.F)
			panels = append(panels, figure.Panel{Title: e.Name, Note: note, Marks: []figure.Mark{band, line, peak}})
		}
	}
	x, y := plot.axes(p)
	return page.FiguresOf(plot.name, plot.titleIn(p), x, y,
		"Each point of a curve is the end of a long projection at a constant F.", panels)
}

func (plot longRunPlot) overlay(p *page.Composer, of []page.Subject) []document.Figure {
	var lines, peaks []figure.Mark
	for i, e := range page.WithValues[*equilibrium](of) {
		if curve, err := e.Value.curve.Get(p.Context); p.Succeeded(err) {
			_, line, peak := plot.marks(e.Value, curve)
			line.Label = e.Name
			if who := e.Value.fishery; who.hasFleets() {
				line.Label += " (" + who.yieldName() + ")"
			}
			line.Style = figure.Nth(i)
			lines = append(lines, line)
			peaks = append(peaks, peak)
		}
	}
	x, y := plot.axes(p)
	return page.FiguresOf(plot.name+"-overlay", plot.titleIn(p), x, y,
		"Each point of a curve is the end of a long projection at a constant F.", page.OnePanel(lines, peaks))
}

// drawFleetYield draws each fleet's landings and dead discards, in one colour. It leaves out a line that is all 0.
func drawFleetYield(p *page.Composer, of []page.Subject) []document.Figure {
	var panels []figure.Panel
	colours := map[string]figure.Colour{} // by fleet, as the panels share one legend
	for _, e := range page.WithValues[*equilibrium](of) {
		if !e.Value.fishery.hasFleets() {
			continue
		}
		for _, name := range e.Value.fishery.names {
			if _, has := colours[name]; !has {
				colours[name] = figure.Nth(len(colours)).Colour
			}
		}
		if curve, err := e.Value.curve.Get(p.Context); p.Succeeded(err) {
			panels = append(panels, figure.Panel{Title: e.Name, Marks: e.Value.fleetLines(curve, colours)})
		}
	}
	return page.FiguresOf("fleet-yield", "Long-run landings and dead discards by fleet", page.FishingAxis(),
		figure.Amount(p.WithBiomassUnit("Weight a year")), "The fleets fish in a fixed ratio of F.", panels)
}

func (e *equilibrium) fleetLines(curve refpoint.Curve, colours map[string]figure.Colour) (lines []figure.Mark) {
	add := func(label string, part project.Series, style figure.Style) {
		line := figure.Line{Label: label, X: e.grid, Style: style}
		for _, point := range curve.Points {
			line.Y = append(line.Y, point.Taken[part].Value)
		}
		if slices.Max(line.Y) > 0 {
			lines = append(lines, line)
		}
	}
	for k, name := range e.fishery.names {
		solid := figure.Style{Colour: colours[name]}
		dashed := figure.Style{Colour: solid.Colour, Dash: figure.Dashed}
		add(name+", landings", project.Series{Measure: project.Landings, Fleet: k + 1}, solid)
		add(name+", dead discards", project.Series{Measure: project.Discards, Fleet: k + 1}, dashed)
	}
	return lines
}

func msyFact(p *page.Composer, s page.Subject) document.Facts {
	e, ok := eval.Native[*equilibrium](s.Block)
	if !ok {
		return nil
	}
	curve, err := e.curve.Get(p.Context)
	if !p.Succeeded(err) {
		return nil
	}
	best := curve.Points[curve.Peak()]
	note := fmt.Sprintf("Greatest long-run %s, at F = %s and an SSB of %s", e.fishery.yieldName(),
		document.Rounded(best.F), p.FormatSSB(best.SSB.Value))
	if doubt := (outcome{Curve: curve}).peakDoubt(); doubt != "" {
		note += "; " + doubt
	}
	return document.Facts{{Label: p.TitleFor("MSY", s), Value: p.FormatBiomass(best.Yield.Value), Note: note}}
}
