package reference

import (
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/page"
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
	titles  [2]phrase.English // where SSB is a biomass, and where it is a spawning output
	section page.Section
	x       func(refpoint.Point) float64
	y       func(refpoint.Point) refpoint.Summary
	axes    func(*page.Composer) (x, y figure.Axis)
}

func longRunPlots() []longRunPlot {
	f := func(p refpoint.Point) float64 { return p.F }
	yield := func(p refpoint.Point) refpoint.Summary { return p.Yield }
	yieldAxis := func(p *page.Composer) figure.Axis { return figure.Amount(p.WithBiomassUnit(p.Say("Yield a year"))) }
	const yieldByF = "Long-run yield against fishing mortality"
	return []longRunPlot{
		{"yield", [2]phrase.English{yieldByF, yieldByF}, page.YieldSection, f, yield,
			func(p *page.Composer) (x, y figure.Axis) { return p.FishingAxis(), yieldAxis(p) }},
		{"production", [2]phrase.English{
			"Long-run yield against spawning stock biomass", "Long-run yield against spawning output",
		}, page.LongRunSSBSection,
			func(p refpoint.Point) float64 { return p.SSB.Value }, yield,
			func(p *page.Composer) (x, y figure.Axis) { return p.SSBAxis(), yieldAxis(p) }},
		{"equilibrium_ssb", [2]phrase.English{
			"Long-run spawning stock biomass against fishing mortality",
			"Long-run spawning output against fishing mortality",
		}, page.LongRunSSBSection, f,
			func(p refpoint.Point) refpoint.Summary { return p.SSB },
			func(p *page.Composer) (x, y figure.Axis) { return p.FishingAxis(), p.SSBAxis() }},
	}
}

func (plot longRunPlot) titleIn(p *page.Composer) string {
	return p.SayOfSSB(plot.titles[0], plot.titles[1])
}

// marks gives the range between the outermost quantiles, if there is one, the curve, and its peak.
func (plot longRunPlot) marks(
	p *page.Composer, e *equilibrium, curve refpoint.Curve,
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
		band.Label = p.Say("%s to %s", p.Numerals.Percent(slices.Min(levels)), p.Numerals.Percent(slices.Max(levels)))
	}
	i := curve.Peak()
	return band, line, figure.Points{Label: p.Say("Maximum sustainable yield (MSY)"), X: line.X[i : i+1],
		Y:      line.Y[i : i+1],
		Colour: figure.Ink}
}

func (plot longRunPlot) panels(p *page.Composer, of []page.Subject) []document.Figure {
	var panels []figure.Panel
	for _, e := range page.WithValues[*equilibrium](of) {
		if curve, err := e.Value.curve.Get(p.Context); p.Succeeded(err) {
			band, line, peak := plot.marks(p, e.Value, curve)
			best := curve.Points[curve.Peak()]
			note := p.Say(e.Value.fishery.phrases().peak, p.FormatBiomass(best.Yield.Value), p.Numerals.Rounded(best.F))
			panels = append(panels,
				figure.Panel{Title: p.Own(e.Name), Note: note, Marks: []figure.Mark{band, line, peak}})
		}
	}
	x, y := plot.axes(p)
	return p.FiguresOf(plot.name, plot.titleIn(p), x, y,
		p.Say("Each point of a curve is the end of a long projection at a constant F."), panels)
}

func (plot longRunPlot) overlay(p *page.Composer, of []page.Subject) []document.Figure {
	var lines, peaks []figure.Mark
	for i, e := range page.WithValues[*equilibrium](of) {
		if curve, err := e.Value.curve.Get(p.Context); p.Succeeded(err) {
			_, line, peak := plot.marks(p, e.Value, curve)
			line.Label = p.Own(e.Name)
			if who := e.Value.fishery; who.hasFleets() {
				line.Label += " (" + p.Say(who.phrases().name) + ")"
			}
			line.Style = figure.Nth(i)
			lines = append(lines, line)
			peaks = append(peaks, peak)
		}
	}
	x, y := plot.axes(p)
	return p.FiguresOf(plot.name+"-overlay", plot.titleIn(p), x, y,
		p.Say("Each point of a curve is the end of a long projection at a constant F."), page.OnePanel(lines, peaks))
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
			panels = append(panels, figure.Panel{Title: p.Own(e.Name), Marks: e.Value.fleetLines(p, curve, colours)})
		}
	}
	return p.FiguresOf("fleet-yield", p.Say("Long-run landings and dead discards by fleet"), p.FishingAxis(),
		figure.Amount(p.WithBiomassUnit(p.Say("Weight a year"))),
		p.Say("The fleets fish in a fixed ratio of F."), panels)
}

func (e *equilibrium) fleetLines(
	p *page.Composer, curve refpoint.Curve, colours map[string]figure.Colour,
) (lines []figure.Mark) {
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
		add(p.Say("%s, landings", p.Own(name)), project.Series{Measure: project.Landings, Fleet: k + 1}, solid)
		add(p.Say("%s, dead discards", p.Own(name)), project.Series{Measure: project.Discards, Fleet: k + 1}, dashed)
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
	note := p.Say(e.fishery.phrases().greatest, p.Numerals.Rounded(best.F), p.FormatSSB(best.SSB.Value))
	if doubt := (outcome{Curve: curve}).peakDoubt(); doubt != "" {
		note += "; " + p.Rephrase(doubt)
	}
	return document.Facts{{Label: p.TitleFor(p.Say("MSY"), s), Value: p.FormatBiomass(best.Yield.Value), Note: note}}
}
