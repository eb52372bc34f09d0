package assessment

import (
	"fmt"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/internal/work"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A pastQuantity is something that an assessment estimates by year.
type pastQuantity struct {
	label   string
	summary assess.Summary
}

func pastQuantities(p *page.Composer) []pastQuantity {
	return []pastQuantity{
		{p.WithBiomassUnit(p.Say("SSB")), (*assess.Data).SSB}, {p.Say("Fbar (per year)"), (*assess.Data).Fbar},
		{p.RecruitsAxis().Label, (*assess.Data).Recruits},
		{p.WithBiomassUnit(p.Say("Total biomass")), (*assess.Data).Biomass},
	}
}

func fittedYears(fit *assess.Fit) []float64 {
	return page.AsFloats(values.Seq(fit.Data.FirstYear, fit.Data.FirstYear+fit.Data.Years()-1))
}

func pastFan(p *page.Composer, fit *assess.Fit, q pastQuantity) page.Fan {
	draws := fit.ByYear(q.summary, fit.Data.Years())
	f := p.FanOf(series.Series{Source: series.Stored(func(*eval.Context) ([][]float64, error) { return draws, nil })})
	f.Years = fittedYears(fit)
	return f
}

// drawHistories draws one assessment as fans, and several together.
func drawHistories(p *page.Composer, of []page.Subject) []document.Figure {
	fits := fitsOf(p, of)
	if len(fits) == 0 {
		return nil
	}
	var caption string
	var panels []figure.Panel
	for k, q := range pastQuantities(p) {
		var bands, lines []figure.Mark
		for i, fit := range fits {
			f := work.Derive(p.Context, fit.Value.of.fit, fmt.Sprint("fan ", k), func() page.Fan {
				return pastFan(p, fit.Value.Fit, q)
			})
			if len(fits) == 1 {
				lines = f.Marks(p)
				continue
			}
			bands = append(bands, figure.Band{X: f.Years, Low: f.Low, High: f.High, Colour: figure.Nth(i).Colour})
			lines = append(lines, figure.Line{Label: p.Own(fit.Name), X: f.Years, Y: f.Median, Style: figure.Nth(i)})
			caption = p.Say("Each line is an assessment's median. A band is its 90% range, where the method gives one.")
		}
		panels = append(panels, figure.Panel{Title: q.label, Marks: append(bands, lines...)})
	}
	if p.Limit.SSB > 0 {
		panels[0].Marks = append(panels[0].Marks, p.LimitLine(p.Limit, figure.Ink))
	}
	return p.FiguresOf("history", p.Say("The stock's history"), p.Years(), figure.Axis{Zero: true, Free: true},
		caption, panels)
}

func drawRetrospectives(p *page.Composer, of []page.Subject) (figures []document.Figure) {
	for _, a := range page.WithValues[*assessment](of) {
		fit, peels, err := a.Value.withPeels(p.Context)
		if !p.Succeeded(err) || len(peels) == 0 {
			continue
		}
		var panels []figure.Panel
		for _, q := range pastQuantities(p) {
			panels = append(panels, retrospectivePanel(p, q, fit, peels))
		}
		figures = append(figures,
			p.FiguresOf("", p.TitleFor(p.Say("Retrospective"), a.Subject), p.Years(),
				figure.Axis{Zero: true, Free: true},
				p.Say("Each thin line is the assessment as it would have been in the year of its dot. "+
					"Dots that keep to one side of the thick line show a bias."), panels)...)
	}
	return figures
}

func retrospectivePanel(p *page.Composer, q pastQuantity, fit *assess.Fit, peels []*assess.Fit) figure.Panel {
	full := pastFan(p, fit, q)
	panel := figure.Panel{Title: q.label,
		Note: p.Say("Mohn's rho %s", p.Numerals.Rounded(assess.MohnsRho(fit, peels, q.summary))),
		Marks: []figure.Mark{figure.Band{X: full.Years, Low: full.Low, High: full.High},
			figure.Line{Label: p.Say("All years"), X: full.Years, Y: full.Median}}}
	ends := figure.Points{Colour: figure.Vermilion}
	for _, peel := range peels {
		f := pastFan(p, peel, q)
		panel.Marks = append(panel.Marks,
			figure.Line{Label: p.Say("With fewer years"), X: f.Years, Y: f.Median, Style: figure.Nth(1),
				Weight: figure.Thin})
		if last := len(f.Median) - 1; last >= 0 {
			ends.X = append(ends.X, f.Years[last])
			ends.Y = append(ends.Y, f.Median[last])
		}
	}
	panel.Marks = append(panel.Marks, ends)
	return panel
}
