package assessment

import (
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/work"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// warnOfDoubts warns of the ways in which a fit can converge and still be far from the truth.
func (a *assessment) warnOfDoubts(c *eval.Context, fit *assess.Fit) {
	at := c.Block().Body.Range
	if a.methodName == "bayesian" || a.methodName == "xsa" {
		work.Derive(c, a.fit, "trends", func() trends { return trendsIn(fit) }).warn(c)
	}
	if fit.Sampling == nil {
		return
	}
	pull := work.Derive(c, a.fit, "pull of priors", func() float64 { return pullOfPriors(fit) })
	if pull > mostPullOfPriors {
		c.Warn(at, "The prior decides the scale",
			"The data of %s say little about the size of the stock: doubling the prior of the survivors would raise "+
				"SSB by about %.0f%%. Give survivors another prior in the bayesian block, and compare.",
			c.Block().Address, 100*(portmath.Pow(2, min(pull, 1))-1))
	}
	if fit.Sampling.FStepSD != a.fStepSD {
		c.Warn(at, "F tied to the year before",
			"%s has no catch in %d, and did not converge with F free in that year. It was fitted again with "+
				"f_step_sd = %g. Set that in the bayesian block, which also saves the first try.",
			c.Block().Address, a.lastYear(), fit.Sampling.FStepSD)
	}
}

// warnOfYearsWithoutCatch warns of years whose F rests on its default prior.
func (a *assessment) warnOfYearsWithoutCatch(b *eval.Body) {
	var years []int
	for i, year := range a.years {
		if lacksCatch(a.data, i) {
			years = append(years, year)
		}
	}
	if years != nil {
		b.Context().Warn(b.Range, "Years without catches",
			"There is no catch at age and no total catch in %s. F then rests on its prior and the surveys, and so "+
				"does the SSB of the years around. Give total_catch, which is 0 for a closed fishery, or your own "+
				"prior for f in the bayesian block.", words.Range(years))
	}
}

// mostPullOfPriors is where the prior counts three times as much as the data. Short series that give a fair SSB
// often pass one half.
const mostPullOfPriors = 0.75

// pullOfPriors is ∂ ln SSB / ∂ ln k, where k multiplies the priors of all survivors and ln SSB is the mean over years
// and draws. It is 0 if the data fix the scale, and 1 if they say nothing of it.
//
// The derivative of a posterior mean is its covariance with the derivative of the log prior, which for a lognormal is
// (ln S − μ) / σ². Any other prior is taken as the lognormal with the same quartiles.
func pullOfPriors(fit *assess.Fit) float64 {
	const quartilesApart = 1.349 // in SDs of a normal distribution
	scores := make([]float64, len(fit.Draws))
	for _, p := range fit.Sampling.Parameters {
		if p.Role == assess.RoleSurvivors {
			sd := portmath.Log(p.Prior.Quantile(0.75)/p.Prior.Quantile(0.25)) / quartilesApart
			for i, survivors := range p.Draws {
				scores[i] += portmath.Log(survivors) / float64(sd*sd)
			}
		}
	}
	meanScore := stat.Mean(scores)
	for i := range scores {
		scores[i] -= meanScore
	}
	var pulls []float64
	for _, ssb := range fit.ByYear((*assess.Data).SSB, fit.Data.Years()) {
		if slices.Min(ssb) > 0 {
			for i := range ssb {
				ssb[i] = portmath.Log(ssb[i])
			}
			pulls = append(pulls, portmath.Dot(ssb, scores)/float64(len(ssb)))
		}
	}
	return portmath.Mean(pulls)
}
