package assessment

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// keyParameters picks a few parameters of each role, evenly spaced, because a fit has too many to draw.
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
		for _, parameter := range keyParameters(fit.Value.Fit) {
			panels = append(panels,
				figure.Panel{Title: parameterTitle(p, fit.Value.Data, parameter), Marks: priorMarks(p, parameter)})
		}
		figures = append(figures,
			p.FiguresOf("", p.TitleFor(p.Say("Prior against posterior"), fit.Subject),
				figure.Axis{Label: p.Say("Value of the parameter"), Free: true},
				figure.Axis{Label: p.Say("Probability in each bar's width"), Format: figure.Percent, Zero: true},
				p.Say("A selection of the parameters. Where the bars follow the line, the data have added little."),
				panels)...)
	}
	return figures
}

func priorMarks(p *page.Composer, parameter assess.Parameter) []figure.Mark {
	const bins = 36
	ends := stat.Quantiles(parameter.Draws, 0.01, 0.99)
	low, high := ends[0], ends[1]
	low, high = max(low-(high-low)/3, parameter.Prior.Low), min(high+(high-low)/3, parameter.Prior.High)
	posterior := figure.Bars{Label: p.Say("Posterior")}
	prior := figure.Line{Label: p.Say("Prior"), Style: figure.Nth(1)}
	width := (high - low) / bins
	var counts [bins]float64
	for _, x := range parameter.Draws {
		if bin := (x - low) / width; 0 <= bin && bin < bins {
			counts[int(bin)]++
		}
	}
	for i, count := range counts {
		from, to := low+float64(float64(i)*width), low+float64(float64(i+1)*width)
		posterior.X = append(posterior.X, (from+to)/2)
		posterior.Y = append(posterior.Y, count/float64(len(parameter.Draws)))
		prior.X = posterior.X
		prior.Y = append(prior.Y, parameter.Prior.CDF(to)-parameter.Prior.CDF(from))
	}
	return []figure.Mark{posterior, prior}
}

// drawTraces draws the chains of the last SSB, and of the parameters on which they agree least.
func drawTraces(p *page.Composer, of []page.Subject) (figures []document.Figure) {
	for _, fit := range fitsOf(p, of) {
		data := fit.Value.Data
		sampling := fit.Value.Sampling
		if sampling == nil {
			continue
		}
		last := data.Years() - 1
		panels := []figure.Panel{tracePanel(p, p.WithBiomassUnit(p.Say("SSB in %d", data.FirstYear+last)),
			fit.Value.lastSSB(p), sampling.Chains, sampling.SSB[last].RHat)}
		worst := slices.SortedStableFunc(slices.Values(sampling.Parameters), func(a, b assess.Parameter) int {
			return cmp.Compare(b.RHat, a.RHat)
		})
		for _, parameter := range worst[:min(3, len(worst))] {
			panels = append(panels,
				tracePanel(p, parameterTitle(p, data, parameter), parameter.Draws, sampling.Chains, parameter.RHat))
		}
		figures = append(figures,
			p.FiguresOf("", p.TitleFor(p.Say("Traces"), fit.Subject), figure.Axis{Label: p.Say("Draw")},
				figure.Axis{Free: true},
				p.Say("The last SSB and the parameters with the highest R-hat, thinned. "+
					"Chains that have converged cover the same ground and show no trend."), panels)...)
	}
	return figures
}

func tracePanel(p *page.Composer, title string, draws []float64, chains int, rHat float64) figure.Panel {
	const mostPoints = 200
	panel := figure.Panel{Title: title, Note: p.Say("R-hat %s", p.Numerals.Fixed(rHat, 3))}
	length := len(draws) / chains
	for chain := range chains {
		line := figure.Line{Label: p.Say("Chain %d", chain+1), Style: figure.Nth(chain), Weight: figure.Thin}
		for i := 0; i < length; i += (length + mostPoints - 1) / mostPoints {
			line.X = append(line.X, float64(i+1))
			line.Y = append(line.Y, draws[chain*length+i])
		}
		panel.Marks = append(panel.Marks, line)
	}
	return panel
}

// parameterTitle gives a parameter's role, and then whichever it has of a survey, a year and an age.
func parameterTitle(p *page.Composer, data *assess.Data, parameter assess.Parameter) string {
	parts := []string{p.Heading(string(parameter.Role))}
	if parameter.Index >= 0 {
		parts = append(parts, p.Own(words.FromName(data.Indices[parameter.Index].Survey)))
	}
	if parameter.Year >= 0 {
		parts = append(parts, strconv.Itoa(data.FirstYear+parameter.Year))
	}
	if parameter.Age >= 0 {
		parts = append(parts, p.Say("age %d", data.FirstAge+parameter.Age))
	}
	return strings.Join(parts, ", ")
}
