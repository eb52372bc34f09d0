package recruitment

import (
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

func diagnosticsOffer() page.Offer {
	const needs = "a recruitment_diagnostics block"
	return page.Offer{Figures: []page.FigureKind{
		{Name: "periodogram", Needs: needs, Section: page.RecruitmentSection, Draw: drawPeriodograms},
		{Name: "autocorrelation", Needs: needs, Section: page.RecruitmentSection, Draw: drawAutocorrelations},
	}}
}

func drawPeriodograms(p *page.Composer, of []page.Subject) []document.Figure {
	var panels []figure.Panel
	for _, d := range page.WithValues[*diagnostics](of) {
		s := d.Value.spectrum
		note := p.Say("Strongest cycle %s years (p = %s)", p.Numerals.Rounded(s.Period()),
			p.Numerals.Short(s.PValue(), 2))
		panels = append(panels,
			figure.Panel{
				Title: p.Own(d.Name), Note: note, Marks: []figure.Mark{figure.Bars{X: s.Frequency, Y: s.Power}},
			})
	}
	return p.FiguresOf("periodogram",
		p.Say("Periodogram of recruitment residuals"), figure.Amount(p.Say("Frequency (cycles a year)")),
		figure.Amount(p.Say("Power")),
		p.Say("A tall bar is a cycle. p is the chance of one so strong among independent residuals."), panels)
}

func drawAutocorrelations(p *page.Composer, of []page.Subject) []document.Figure {
	var panels []figure.Panel
	for _, d := range page.WithValues[*diagnostics](of) {
		correlations := d.Value.autocorrelation
		marks := []figure.Mark{figure.Bars{X: page.AsFloats(values.Seq(0, len(correlations)-1)), Y: correlations}}
		for _, bound := range []float64{-d.Value.bound(), d.Value.bound()} {
			marks = append(marks, figure.Level{Label: p.Say("95% bounds for independent residuals"), Y: bound,
				Style: figure.Style{Colour: figure.Vermilion, Dash: figure.Dashed}})
		}
		panels = append(panels, figure.Panel{Title: p.Own(d.Name), Marks: marks})
	}
	return p.FiguresOf("autocorrelation", p.Say("Autocorrelation of recruitment residuals"),
		figure.Axis{Label: p.Say("Lag (years)"), Format: figure.Whole}, figure.Amount(p.Say("Correlation")),
		p.Say("A bar beyond the bounds means that years so far apart tend to be alike, or opposite."), panels)
}
