package indicator

import (
	"math"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

func offer() page.Offer {
	return page.Offer{
		Headline: &page.Headline{Topic: page.Monitoring, Fact: headline},
		Figures: []page.FigureKind{
			{Name: "indicator", Needs: "an indicator block", Section: page.MonitoringSection, Draw: draw},
		},
	}
}

// draw draws each survey index against what the projection expected.
func draw(report *page.Composer, of []page.Subject) []document.Figure {
	var ofProtocols []document.Figure
	var panels []figure.Panel
	for _, each := range page.WithValues[*indicator](of) {
		in := each.Value
		if in.protocol != nil {
			ofProtocols = append(ofProtocols, in.protocol.draw(report, each.Subject)...)
			continue
		}
		marks := expectationMarks(report, in)
		if len(in.assessed.Years) > 0 {
			marks = append(marks, figure.Line{
				Label: report.Say("Last assessment"), X: page.AsFloats(in.assessed.Years), Y: in.assessed.Values,
				Style: figure.Style{Colour: figure.Ink}, Weight: figure.Thin,
			})
		}
		index := figure.Points{
			Label: report.Say("Survey index, scaled"), X: page.AsFloats(in.scaled.Years), Y: in.scaled.Values,
			Colour: figure.Vermilion, Open: true,
		}
		smooth := figure.Line{
			Label: report.Say("Its smooth"), X: page.AsFloats(in.smoothed.Years), Y: in.smoothed.Values,
			Style: figure.Style{Colour: figure.Vermilion},
		}
		panels = append(panels, figure.Panel{Title: report.Own(each.Name), Marks: append(marks, index, smooth)})
	}
	smoothed := report.FiguresOf("indicator", report.Say("The survey against the plan"), report.Years(),
		report.SSBAxis(),
		report.Say("The smooth stands in for SSB between assessments."), panels)
	return append(smoothed, ofProtocols...)
}

// expectationMarks draws the projection up to a few years past the index.
func expectationMarks(report *page.Composer, in *indicator) (marks []figure.Mark) {
	if in.sim == nil {
		return nil
	}
	expected, err := in.expected(report.Context)
	if !report.Succeeded(err) {
		return nil
	}
	median := figure.Line{Label: report.Say("Projected median")}
	band := figure.Band{}
	for y, e := range expected[:min(len(expected), in.year()-in.sim.Model.Stock.Year+1+yearsAhead)] {
		median.X = append(median.X, float64(in.sim.Model.Stock.Year+y))
		median.Y = append(median.Y, e.median.Value)
		band.X = median.X
		band.Low = append(band.Low, e.low.Value)
		band.High = append(band.High, e.high.Value)
	}
	if in.band != nil {
		band.Label = report.Say("Projected %s to %s", report.Numerals.Percent(in.band[0]),
			report.Numerals.Percent(in.band[1]))
		marks = append(marks, band)
	}
	if !math.IsInf(in.tolerance, 0) {
		for _, factor := range []float64{1 - in.tolerance, 1 + in.tolerance} {
			bound := page.ValuesAt(median.Y, func(ssb float64) float64 { return factor * ssb })
			marks = append(marks, figure.Line{
				Label: report.Say("Median ± %s", report.Numerals.Percent(in.tolerance)), X: median.X, Y: bound,
				Style: figure.Style{Dash: figure.Dashed}, Weight: figure.Thin,
			})
		}
	}
	return append(marks, median)
}

func headline(report *page.Composer, s page.Subject) document.Facts {
	in, ok := eval.Native[*indicator](s.Block)
	if !ok {
		return nil
	}
	if in.protocol != nil {
		return in.protocol.headline(report, s)
	}
	fact := document.Fact{
		Label: report.TitleFor(report.Say("Survey SSB in %d", in.year()), s), Value: report.FormatSSB(in.ssb()),
	}
	if catch, ok := report.Get(s.Block, "catch").(eval.Number); ok {
		fact.Note = report.Say("The rule implies a catch of %s.", report.FormatBiomass(catch.X)) + " "
	}
	if exceptional, ok := report.Get(s.Block, "exceptional").(eval.Bool); ok && bool(exceptional) {
		fact.Note += report.Say("Circumstances are exceptional")
		fact.Tone = document.Bad
	} else if ok {
		fact.Note += report.Say("It is as the plan expected")
	}
	return document.Facts{fact}
}
