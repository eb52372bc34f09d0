package assessment

import (
	"math"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// drawResiduals gives each survey a panel. An index of several ages stands at the first of them.
func drawResiduals(p *page.Composer, of []page.Subject) (figures []document.Figure) {
	for _, fit := range fitsOf(p, of) {
		data := fit.Value.Data
		_, residuals := fit.Value.of.residualsOf(p.Context, fit.Value.Fit)
		largest := 0.0
		var surveys []string
		bubbles := map[string]*figure.Bubbles{}
		for i, index := range data.Indices {
			for y, residual := range residuals[i] {
				if math.IsNaN(residual) { // the year took no part in the fit
					continue
				}
				if bubbles[index.Survey] == nil {
					surveys = append(surveys, index.Survey)
					bubbles[index.Survey] = &figure.Bubbles{Positive: p.Say("More than fitted"),
						Negative: p.Say("Less than fitted")}
				}
				b := bubbles[index.Survey]
				b.X = append(b.X, float64(data.FirstYear+y))
				b.Y = append(b.Y, float64(data.FirstAge+index.From))
				b.Size = append(b.Size, residual)
				largest = max(largest, residual, -residual)
			}
		}
		for _, survey := range surveys {
			bubbles[survey].Full = largest
			figures = append(figures,
				p.FiguresOf("", p.TitleFor(p.Say("Survey residuals"), fit.Subject), p.Years(),
					figure.Axis{Label: p.Say("Age (years)"), Format: figure.Whole},
					p.Say("A bubble's area is its standardised log residual; a full-sized one is %s. "+
						"Runs of one sort along a row, a column or a diagonal show a poor fit.",
						p.Numerals.Rounded(largest)),
					[]figure.Panel{{Title: p.Own(survey), Marks: []figure.Mark{*bubbles[survey]}}})...)
		}
	}
	return figures
}
