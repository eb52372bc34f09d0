package assessment

import (
	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

func assessmentOffer() page.Offer {
	const bayesian = "a Bayesian assessment"
	const checks = page.AssessmentFitSection
	return page.Offer{
		Headline: &page.Headline{Topic: page.StockStatus, Fact: assessmentFact},
		Figures: []page.FigureKind{
			{Name: "history", Needs: "an assessment block", Section: page.HistorySection, Draw: drawHistories},
			{Name: "residuals", Needs: "an assessment that is fitted to a survey", Section: checks,
				Draw: drawResiduals},
			{Name: "priors", Needs: bayesian, Section: checks, Draw: drawPriors},
			{Name: "traces", Needs: bayesian, Section: checks, Draw: drawTraces},
			{Name: "retrospective", Needs: "an assessment with peels", Section: checks, Draw: drawRetrospectives},
		},
	}
}

// A fitted is the fit of an assessment, and that assessment.
type fitted struct {
	*assess.Fit
	of *assessment
}

func (f fitted) lastSSB(p *page.Composer) []float64 {
	return f.of.inLastYear(p.Context, f.Fit, ssbResult)
}

// fitsOf gives the fit of each assessment that has been made.
func fitsOf(p *page.Composer, of []page.Subject) (fits []page.Named[fitted]) {
	for _, a := range page.WithValues[*assessment](of) {
		if fit, err := a.Value.fit.Get(p.Context); p.Succeeded(err) {
			fits = append(fits, page.Named[fitted]{Subject: a.Subject, Value: fitted{fit, a.Value}})
		}
	}
	return fits
}

func assessmentFact(p *page.Composer, s page.Subject) (facts document.Facts) {
	for _, fit := range fitsOf(p, []page.Subject{s}) {
		data := fit.Value.Data
		ssb := stat.Quantiles(fit.Value.lastSSB(p), 0.05, 0.5, 0.95)
		fact := document.Fact{Label: p.TitleFor(p.Say("SSB in %d", data.FirstYear+data.Years()-1), s),
			Value: p.FormatBiomass(ssb[1]), Note: p.Say("As assessed")}
		if ssb[0] < ssb[2] {
			fact.Note = p.Say("As assessed; 90%% range %s to %s", p.Numerals.Rounded(ssb[0]), p.FormatBiomass(ssb[2]))
		}
		facts = append(facts, fact)
	}
	return facts
}
