package stdlib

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
)

func assessmentOffer() offer {
	const bayesian = "a Bayesian assessment"
	const checks = assessmentFitSection
	return offer{
		headline: &headline{topic: stockStatus, fact: assessmentFact},
		figures: []figureKind{
			{name: "history", needs: "an assessment block", section: historySection, draw: drawHistories},
			{name: "residuals", needs: "an assessment that is fitted to a survey", section: checks, draw: drawResiduals},
			{name: "priors", needs: bayesian, section: checks, draw: drawPriors},
			{name: "traces", needs: bayesian, section: checks, draw: drawTraces},
			{name: "retrospective", needs: "an assessment with peels", section: checks, draw: drawRetrospectives},
		},
	}
}

// fitsOf gives the fit of each assessment that has been made.
func fitsOf(p *composer, of []subject) (fits []named[*assess.Fit]) {
	for _, a := range built[*assessment](of) {
		if fit, err := a.value.fit.Get(p.c); p.ok(err) {
			fits = append(fits, named[*assess.Fit]{a.subject, fit})
		}
	}
	return fits
}

// A pastQuantity is something that an assessment estimates by year.
type pastQuantity struct {
	label   string
	summary assess.Summary
}

func pastQuantities(p *composer) []pastQuantity {
	return []pastQuantity{
		{p.ssbAxis().Label, (*assess.Data).SSB}, {"Fbar (per year)", (*assess.Data).Fbar},
		{p.recruitsAxis().Label, (*assess.Data).Recruits}, {p.inBiomass("Total biomass"), (*assess.Data).Biomass},
	}
}

func fittedYears(fit *assess.Fit) []float64 {
	return asFloats(runOf(fit.Data.FirstYear, fit.Data.FirstYear+fit.Data.Years()-1))
}

func pastFan(p *composer, fit *assess.Fit, q pastQuantity) fan {
	draws := make([][]float64, fit.Data.Years())
	for year := range draws {
		draws[year] = fit.Across(q.summary, year)
	}
	f := p.fan(series{source: stored(func(*eval.Context) ([][]float64, error) { return draws, nil })})
	f.years = fittedYears(fit)
	return f
}

// drawHistories draws one assessment as fans, and several together.
func drawHistories(p *composer, of []subject) []document.Figure {
	fits, caption := fitsOf(p, of), ""
	if len(fits) == 0 {
		return nil
	}
	var panels []figure.Panel
	for _, q := range pastQuantities(p) {
		var bands, lines []figure.Mark
		for i, fit := range fits {
			f := pastFan(p, fit.value, q)
			if len(fits) == 1 {
				lines = f.marks()
				continue
			}
			bands = append(bands, figure.Band{X: f.years, Low: f.low, High: f.high, Colour: figure.Nth(i).Colour})
			lines = append(lines, figure.Line{Label: fit.name, X: f.years, Y: f.median, Style: figure.Nth(i)})
			caption = "Each line is an assessment's median. A band is its 90% range, where the method gives one."
		}
		panels = append(panels, figure.Panel{Title: q.label, Marks: append(bands, lines...)})
	}
	if p.limit > 0 {
		panels[0].Marks = append(panels[0].Marks, limitLine(p.limit, figure.Ink))
	}
	return panelled("history", "The stock's history", figure.Years(), figure.Axis{Zero: true, Free: true}, caption, panels)
}

func assessmentFact(p *composer, s subject) (facts document.Facts) {
	for _, fit := range fitsOf(p, []subject{s}) {
		data := fit.value.Data
		ssb := stat.Quantiles(fit.value.Across((*assess.Data).SSB, data.Years()-1), 0.05, 0.5, 0.95)
		fact := document.Fact{Label: p.titled(fmt.Sprint("SSB in ", data.FirstYear+data.Years()-1), s), Value: p.amount(ssb[1]), Note: "As assessed"}
		if ssb[0] < ssb[2] {
			fact.Note += "; 90% range " + document.Rounded(ssb[0]) + " to " + p.amount(ssb[2])
		}
		facts = append(facts, fact)
	}
	return facts
}

func drawRetrospectives(p *composer, of []subject) (figures []document.Figure) {
	for _, a := range built[*assessment](of) {
		fit, peels, err := a.value.withPeels(p.c)
		if !p.ok(err) || len(peels) == 0 {
			continue
		}
		var panels []figure.Panel
		for _, q := range pastQuantities(p) {
			full := pastFan(p, fit, q)
			panel := figure.Panel{Title: q.label, Note: "Mohn's rho " + document.Rounded(assess.MohnsRho(fit, peels, q.summary)),
				Marks: []figure.Mark{figure.Band{X: full.years, Low: full.low, High: full.high}, figure.Line{Label: "All years", X: full.years, Y: full.median}}}
			ends := figure.Points{Colour: figure.Vermilion}
			for _, peel := range peels {
				f := pastFan(p, peel, q)
				panel.Marks = append(panel.Marks, figure.Line{Label: "With fewer years", X: f.years, Y: f.median, Style: figure.Nth(1), Weight: figure.Thin})
				if last := len(f.median) - 1; last >= 0 {
					ends.X, ends.Y = append(ends.X, f.years[last]), append(ends.Y, f.median[last])
				}
			}
			panel.Marks = append(panel.Marks, ends)
			panels = append(panels, panel)
		}
		figures = append(figures, panelled("", p.titled("Retrospective", a.subject), figure.Years(), figure.Axis{Zero: true, Free: true},
			"Each thin line is the assessment as it would have been in the year of its dot. Dots that keep to one side of the thick line show a bias.", panels)...)
	}
	return figures
}

// drawResiduals gives each survey a panel. An index of several ages stands at the first of them.
func drawResiduals(p *composer, of []subject) (figures []document.Figure) {
	for _, fit := range fitsOf(p, of) {
		data, largest := fit.value.Data, 0.0
		var surveys []string
		bubbles := map[string]*figure.Bubbles{}
		for i, index := range data.Indices {
			_, residuals := fit.value.Residuals(i)
			for y, residual := range residuals {
				if math.IsNaN(residual) { // the year took no part in the fit
					continue
				}
				if bubbles[index.Survey] == nil {
					surveys, bubbles[index.Survey] = append(surveys, index.Survey), &figure.Bubbles{Positive: "More than fitted", Negative: "Less than fitted"}
				}
				b := bubbles[index.Survey]
				b.X, b.Y, b.Size = append(b.X, float64(data.FirstYear+y)), append(b.Y, float64(data.FirstAge+index.From)), append(b.Size, residual)
				largest = max(largest, residual, -residual)
			}
		}
		for _, survey := range surveys {
			bubbles[survey].Full = largest
			figures = append(figures, panelled("", p.titled("Survey residuals", fit.subject), figure.Years(), figure.Axis{Label: "Age (years)", Format: figure.Whole},
				"A bubble's area is its standardised log residual; a full-sized one is "+document.Rounded(largest)+". Runs of one sort along a row, a column or a diagonal show a poor fit.",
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

func drawPriors(p *composer, of []subject) (figures []document.Figure) {
	for _, fit := range fitsOf(p, of) {
		var panels []figure.Panel
		for _, parameter := range keyParameters(fit.value) {
			panels = append(panels, figure.Panel{Title: asHeading(fit.value.Data.Label(parameter)), Marks: priorMarks(parameter)})
		}
		figures = append(figures, panelled("", p.titled("Prior against posterior", fit.subject), figure.Axis{Label: "Value of the parameter", Free: true},
			figure.Axis{Label: "Probability in each bar's width", Format: figure.Percent, Zero: true},
			"A selection of the parameters. Where the bars follow the line, the data have added little.", panels)...)
	}
	return figures
}

func priorMarks(parameter assess.Parameter) []figure.Mark {
	const bins = 36
	draws := slices.Sorted(slices.Values(parameter.Draws))
	low, high := draws[len(draws)/100], draws[len(draws)-1-len(draws)/100]
	low, high = max(low-(high-low)/3, parameter.Prior.Low), min(high+(high-low)/3, parameter.Prior.High)
	posterior, prior := figure.Bars{Label: "Posterior"}, figure.Line{Label: "Prior", Style: figure.Nth(1)}
	for i, width := 0.0, (high-low)/bins; i < bins; i++ {
		from, to := low+i*width, low+(i+1)*width
		first, _ := slices.BinarySearch(draws, from)
		end, _ := slices.BinarySearch(draws, to)
		posterior.X, posterior.Y = append(posterior.X, (from+to)/2), append(posterior.Y, float64(end-first)/float64(len(draws)))
		prior.X, prior.Y = posterior.X, append(prior.Y, parameter.Prior.CDF(to)-parameter.Prior.CDF(from))
	}
	return []figure.Mark{posterior, prior}
}

// drawTraces draws the chains of the last SSB, and of the parameters on which they agree least.
func drawTraces(p *composer, of []subject) (figures []document.Figure) {
	for _, fit := range fitsOf(p, of) {
		data, sampling := fit.value.Data, fit.value.Sampling
		if sampling == nil {
			continue
		}
		last := data.Years() - 1
		panels := []figure.Panel{tracePanel(p.inBiomass(fmt.Sprint("SSB in ", data.FirstYear+last)), fit.value.Across((*assess.Data).SSB, last), sampling.Chains, sampling.SSB[last].RHat)}
		worst := slices.SortedStableFunc(slices.Values(sampling.Parameters), func(a, b assess.Parameter) int { return cmp.Compare(b.RHat, a.RHat) })
		for _, parameter := range worst[:min(3, len(worst))] {
			panels = append(panels, tracePanel(asHeading(data.Label(parameter)), parameter.Draws, sampling.Chains, parameter.RHat))
		}
		figures = append(figures, panelled("", p.titled("Traces", fit.subject), figure.Axis{Label: "Draw"}, figure.Axis{Free: true},
			"The last SSB and the parameters with the highest R-hat, thinned. Chains that have converged cover the same ground and show no trend.", panels)...)
	}
	return figures
}

func tracePanel(title string, draws []float64, chains int, rHat float64) figure.Panel {
	const mostPoints = 200
	panel, length := figure.Panel{Title: title, Note: fmt.Sprintf("R-hat %.3f", rHat)}, len(draws)/chains
	for chain := range chains {
		line := figure.Line{Label: fmt.Sprint("Chain ", chain+1), Style: figure.Nth(chain), Weight: figure.Thin}
		for i := 0; i < length; i += (length + mostPoints - 1) / mostPoints {
			line.X, line.Y = append(line.X, float64(i+1)), append(line.Y, draws[chain*length+i])
		}
		panel.Marks = append(panel.Marks, line)
	}
	return panel
}
