package stdlib

import (
	"fmt"
	"math"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
)

func indicatorOffer() offer {
	return offer{
		headline: &headline{topic: monitoring, fact: indicatorFact},
		figures: []figureKind{
			{name: "indicator", needs: "an indicator block", section: monitoringSection, draw: drawIndicators},
		},
	}
}

// drawIndicators draws each survey index against what the projection expected.
func drawIndicators(p *composer, of []subject) []document.Figure {
	var panels []figure.Panel
	for _, each := range built[*indicator](of) {
		in := each.value
		marks := expectationMarks(p, in)
		if len(in.assessed.years) > 0 {
			marks = append(marks, figure.Line{Label: "Last assessment", X: asFloats(in.assessed.years), Y: in.assessed.values, Style: figure.Style{Colour: figure.Ink}, Weight: figure.Thin})
		}
		panels = append(panels, figure.Panel{Title: each.name, Marks: append(marks,
			figure.Points{Label: "Survey index, scaled", X: asFloats(in.scaled.years), Y: in.scaled.values, Colour: figure.Vermilion, Open: true},
			figure.Line{Label: "Its smooth", X: asFloats(in.smoothed.years), Y: in.smoothed.values, Style: figure.Style{Colour: figure.Vermilion}},
		)})
	}
	return panelled("indicator", "The survey against the plan", figure.Years(), p.ssbAxis(), "The smooth stands in for SSB between assessments.", panels)
}

// expectationMarks draws the projection up to a few years past the index.
func expectationMarks(p *composer, in *indicator) (marks []figure.Mark) {
	const yearsAhead = 10
	if in.sim == nil {
		return nil
	}
	expected, err := in.expected(p.c)
	if !p.ok(err) {
		return nil
	}
	median, band := figure.Line{Label: "Projected median"}, figure.Band{}
	for y, e := range expected[:min(len(expected), in.year()-in.sim.model.Stock.Year+1+yearsAhead)] {
		median.X, median.Y = append(median.X, float64(in.sim.model.Stock.Year+y)), append(median.Y, e.median.value)
		band.X, band.Low, band.High = median.X, append(band.Low, e.low.value), append(band.High, e.high.value)
	}
	if in.band != nil {
		band.Label = "Projected " + percent(in.band[0]) + " to " + percent(in.band[1])
		marks = append(marks, band)
	}
	if !math.IsInf(in.tolerance, 0) {
		for _, factor := range []float64{1 - in.tolerance, 1 + in.tolerance} {
			marks = append(marks, figure.Line{Label: "Median ± " + percent(in.tolerance), X: median.X, Y: along(median.Y, func(ssb float64) float64 { return factor * ssb }),
				Style: figure.Style{Dash: figure.Dashed}, Weight: figure.Thin})
		}
	}
	return append(marks, median)
}

func indicatorFact(p *composer, s subject) document.Facts {
	in, ok := eval.Native[*indicator](s.block)
	if !ok {
		return nil
	}
	fact := document.Fact{Label: p.titled(fmt.Sprint("Survey SSB in ", in.year()), s), Value: p.amount(in.ssb())}
	if catch, ok := p.get(s.block, "catch").(eval.Number); ok {
		fact.Note = "The rule implies a catch of " + p.amount(catch.X) + ". "
	}
	if exceptional, ok := p.get(s.block, "exceptional").(eval.Bool); ok && bool(exceptional) {
		fact.Note, fact.Tone = fact.Note+"Circumstances are exceptional", document.Bad
	} else if ok {
		fact.Note += "It is as the plan expected"
	}
	return document.Facts{fact}
}
