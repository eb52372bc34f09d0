package assessment

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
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

// fitsOf gives the fit of each assessment that has been made.
func fitsOf(p *page.Composer, of []page.Subject) (fits []page.Named[*assess.Fit]) {
	for _, a := range page.WithValues[*assessment](of) {
		if fit, err := a.Value.fit.Get(p.Context); p.Succeeded(err) {
			fits = append(fits, page.Named[*assess.Fit]{Subject: a.Subject, Value: fit})
		}
	}
	return fits
}

// A pastQuantity is something that an assessment estimates by year.
type pastQuantity struct {
	label   string
	summary assess.Summary
}

func pastQuantities(p *page.Composer) []pastQuantity {
	return []pastQuantity{
		{p.SSBAxis().Label, (*assess.Data).SSB}, {"Fbar (per year)", (*assess.Data).Fbar},
		{p.RecruitsAxis().Label, (*assess.Data).Recruits}, {p.WithBiomassUnit("Total biomass"), (*assess.Data).Biomass},
	}
}

func fittedYears(fit *assess.Fit) []float64 {
	return page.AsFloats(values.Seq(fit.Data.FirstYear, fit.Data.FirstYear+fit.Data.Years()-1))
}

func pastFan(p *page.Composer, fit *assess.Fit, q pastQuantity) page.Fan {
	draws := make([][]float64, fit.Data.Years())
	for year := range draws {
		draws[year] = fit.Across(q.summary, year)
	}
	f := p.FanOf(series.Series{Source: series.Stored(func(*eval.Context) ([][]float64, error) { return draws, nil })})
	f.Years = fittedYears(fit)
	return f
}

// drawHistories draws one assessment as fans, and several together.
func drawHistories(p *page.Composer, of []page.Subject) []document.Figure {
	fits, caption := fitsOf(p, of), ""
	if len(fits) == 0 {
		return nil
	}
	var panels []figure.Panel
	for _, q := range pastQuantities(p) {
		var bands, lines []figure.Mark
		for i, fit := range fits {
			f := pastFan(p, fit.Value, q)
			if len(fits) == 1 {
				lines = f.Marks()
				continue
			}
			bands = append(bands, figure.Band{X: f.Years, Low: f.Low, High: f.High, Colour: figure.Nth(i).Colour})
			lines = append(lines, figure.Line{Label: fit.Name, X: f.Years, Y: f.Median, Style: figure.Nth(i)})
			caption = "Each line is an assessment's median. A band is its 90% range, where the method gives one."
		}
		panels = append(panels, figure.Panel{Title: q.label, Marks: append(bands, lines...)})
	}
	if p.Limit > 0 {
		panels[0].Marks = append(panels[0].Marks, page.LimitLine(p.Limit, figure.Ink))
	}
	return page.FiguresOf("history", "The stock's history", figure.Years(), figure.Axis{Zero: true, Free: true},
		caption, panels)
}

func assessmentFact(p *page.Composer, s page.Subject) (facts document.Facts) {
	for _, fit := range fitsOf(p, []page.Subject{s}) {
		data := fit.Value.Data
		ssb := stat.Quantiles(fit.Value.Across((*assess.Data).SSB, data.Years()-1), 0.05, 0.5, 0.95)
		fact := document.Fact{Label: p.TitleFor(fmt.Sprint("SSB in ", data.FirstYear+data.Years()-1), s),
			Value: p.FormatBiomass(ssb[1]), Note: "As assessed"}
		if ssb[0] < ssb[2] {
			fact.Note += "; 90% range " + document.Rounded(ssb[0]) + " to " + p.FormatBiomass(ssb[2])
		}
		facts = append(facts, fact)
	}
	return facts
}

func drawRetrospectives(p *page.Composer, of []page.Subject) (figures []document.Figure) {
	for _, a := range page.WithValues[*assessment](of) {
		fit, peels, err := a.Value.withPeels(p.Context)
		if !p.Succeeded(err) || len(peels) == 0 {
			continue
		}
		var panels []figure.Panel
		for _, q := range pastQuantities(p) {
			full := pastFan(p, fit, q)
			panel := figure.Panel{Title: q.label,
				Note: "Mohn's rho " + document.Rounded(assess.MohnsRho(fit, peels, q.summary)),
				Marks: []figure.Mark{figure.Band{X: full.Years, Low: full.Low, High: full.High},
					figure.Line{Label: "All years", X: full.Years, Y: full.Median}}}
			ends := figure.Points{Colour: figure.Vermilion}
			for _, peel := range peels {
				f := pastFan(p, peel, q)
				panel.Marks = append(panel.Marks,
					figure.Line{Label: "With fewer years", X: f.Years, Y: f.Median, Style: figure.Nth(1),
						Weight: figure.Thin})
				if last := len(f.Median) - 1; last >= 0 {
					ends.X = append(ends.X, f.Years[last])
					ends.Y = append(ends.Y, f.Median[last])
				}
			}
			panel.Marks = append(panel.Marks, ends)
			panels = append(panels, panel)
		}
		figures = append(figures,
			page.FiguresOf("", p.TitleFor("Retrospective", a.Subject), figure.Years(),
				figure.Axis{Zero: true, Free: true},
				"Each thin line is the assessment as it would have been in the year of its dot. "+
					"Dots that keep to one side of the thick line show a bias.", panels)...)
	}
	return figures
}

// drawResiduals gives each survey a panel. An index of several ages stands at the first of them.
func drawResiduals(p *page.Composer, of []page.Subject) (figures []document.Figure) {
	for _, fit := range fitsOf(p, of) {
		data, largest := fit.Value.Data, 0.0
		var surveys []string
		bubbles := map[string]*figure.Bubbles{}
		for i, index := range data.Indices {
			_, residuals := fit.Value.Residuals(i)
			for y, residual := range residuals {
				if math.IsNaN(residual) { // the year took no part in the fit
					continue
				}
				if bubbles[index.Survey] == nil {
					surveys = append(surveys, index.Survey)
					bubbles[index.Survey] = &figure.Bubbles{Positive: "More than fitted", Negative: "Less than fitted"}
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
				page.FiguresOf("", p.TitleFor("Survey residuals", fit.Subject), figure.Years(),
					figure.Axis{Label: "Age (years)", Format: figure.Whole},
					"A bubble's area is its standardised log residual; a full-sized one is "+document.Rounded(largest)+
						". Runs of one sort along a row, a column or a diagonal show a poor fit.",
					[]figure.Panel{{Title: survey, Marks: []figure.Mark{*bubbles[survey]}}})...)
		}
	}
	return figures
}

// keyParameters picks a few of each sort of parameter, since a fit has scores of them.
func keyParameters(fit *assess.Fit) (chosen []assess.Parameter) {
	if fit.Sampling == nil {
		return nil
	}
	for _, role := range []assess.Role{assess.RoleM, assess.RoleSurvivors, assess.RoleCatchability, assess.RolePower} {
		const few = 4
		own := slices.DeleteFunc(slices.Clone(fit.Sampling.Parameters), func(p assess.Parameter) bool {
			return p.Role != role || role == assess.RoleSurvivors && p.Year < fit.Data.Years()-1
		})
		for i := range min(few, len(own)) {
			chosen = append(chosen, own[i*len(own)/min(few, len(own))])
		}
	}
	return chosen[:min(len(chosen), 12)]
}

func drawPriors(p *page.Composer, of []page.Subject) (figures []document.Figure) {
	for _, fit := range fitsOf(p, of) {
		var panels []figure.Panel
		for _, parameter := range keyParameters(fit.Value) {
			panels = append(panels,
				figure.Panel{Title: words.AsHeading(fit.Value.Data.Label(parameter)), Marks: priorMarks(parameter)})
		}
		figures = append(figures,
			page.FiguresOf("", p.TitleFor("Prior against posterior", fit.Subject),
				figure.Axis{Label: "Value of the parameter", Free: true},
				figure.Axis{Label: "Probability in each bar's width", Format: figure.Percent, Zero: true},
				"A selection of the parameters. Where the bars follow the line, the data have added little.",
				panels)...)
	}
	return figures
}

func priorMarks(parameter assess.Parameter) []figure.Mark {
	const bins = 36
	draws := slices.Sorted(slices.Values(parameter.Draws))
	low := draws[len(draws)/100]
	high := draws[len(draws)-1-len(draws)/100]
	low, high = max(low-(high-low)/3, parameter.Prior.Low), min(high+(high-low)/3, parameter.Prior.High)
	posterior := figure.Bars{Label: "Posterior"}
	prior := figure.Line{Label: "Prior", Style: figure.Nth(1)}
	for i, width := 0.0, (high-low)/bins; i < bins; i++ {
		from, to := low+i*width, low+(i+1)*width
		first, _ := slices.BinarySearch(draws, from)
		end, _ := slices.BinarySearch(draws, to)
		posterior.X = append(posterior.X, (from+to)/2)
		posterior.Y = append(posterior.Y, float64(end-first)/float64(len(draws)))
		prior.X = posterior.X
		prior.Y = append(prior.Y, parameter.Prior.CDF(to)-parameter.Prior.CDF(from))
	}
	return []figure.Mark{posterior, prior}
}

// drawTraces draws the chains of the last SSB, and of the parameters on which they agree least.
func drawTraces(p *page.Composer, of []page.Subject) (figures []document.Figure) {
	for _, fit := range fitsOf(p, of) {
		data, sampling := fit.Value.Data, fit.Value.Sampling
		if sampling == nil {
			continue
		}
		last := data.Years() - 1
		panels := []figure.Panel{tracePanel(p.WithBiomassUnit(fmt.Sprint("SSB in ", data.FirstYear+last)),
			fit.Value.Across((*assess.Data).SSB, last), sampling.Chains, sampling.SSB[last].RHat)}
		worst := slices.SortedStableFunc(slices.Values(sampling.Parameters), func(a, b assess.Parameter) int {
			return cmp.Compare(b.RHat, a.RHat)
		})
		for _, parameter := range worst[:min(3, len(worst))] {
			panels = append(panels,
				tracePanel(words.AsHeading(data.Label(parameter)), parameter.Draws, sampling.Chains, parameter.RHat))
		}
		figures = append(figures,
			page.FiguresOf("", p.TitleFor("Traces", fit.Subject), figure.Axis{Label: "Draw"}, figure.Axis{Free: true},
				"The last SSB and the parameters with the highest R-hat, thinned. "+
					"Chains that have converged cover the same ground and show no trend.", panels)...)
	}
	return figures
}

func tracePanel(title string, draws []float64, chains int, rHat float64) figure.Panel {
	const mostPoints = 200
	panel := figure.Panel{Title: title, Note: fmt.Sprintf("R-hat %.3f", rHat)}
	length := len(draws) / chains
	for chain := range chains {
		line := figure.Line{Label: fmt.Sprint("Chain ", chain+1), Style: figure.Nth(chain), Weight: figure.Thin}
		for i := 0; i < length; i += (length + mostPoints - 1) / mostPoints {
			line.X = append(line.X, float64(i+1))
			line.Y = append(line.Y, draws[chain*length+i])
		}
		panel.Marks = append(panel.Marks, line)
	}
	return panel
}
