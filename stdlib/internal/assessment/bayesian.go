package assessment

import (
	"errors"
	"fmt"
	"math"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/mcmc"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// maxEstimated bounds the parameters, since the sampler's metric is a square matrix of them.
const maxEstimated = 1500

func bayesianMethod(in *eval.Shape) methodBlock {
	shape := in.NestOnce("bayesian", "A Bayesian VPA, sampled by NUTS. It is the method unless another is given.")
	survivors := eval.Optional(shape, "survivors", priorsType(quantity.AboveZero),
		"The prior of the fish alive at the end of a cohort's last year, by the age they had in it: "+
			"every true age in the last year, and the last true age in each year. "+
			"By default F at the last true age is like that at the age below, and the rest is wide.")
	f := eval.Optional(shape, "f", priorsType(quantity.AboveZero),
		"The prior of F at each true age in years without catch at age. "+
			"By default the level is free and the pattern is like that of other years.")
	totalCV := eval.Defaulted(shape, "total_catch_cv", attr.NumberBetween(0.001, 10), eval.Num(0.05),
		"The CV of a total catch.")
	chains := eval.Defaulted(shape, "chains", eval.WholeBetween(1, 64), eval.Num(4),
		"How many chains to run, side by side.")
	draws := eval.Defaulted(shape, "draws", eval.WholeBetween(20, 1_000_000), eval.Num(2000),
		"The draws kept from each chain.")
	warmup := eval.Defaulted(shape, "warmup", eval.WholeBetween(20, 1_000_000), eval.Num(300),
		"The iterations that tune each chain first.")
	acceptance := eval.Defaulted(shape, "acceptance", attr.NumberBetween(0.5, 0.999), eval.Num(0.8),
		"The mean acceptance that the step size is tuned to. Raise it if there are divergences.")
	return methodBlock{shape: shape, build: func(b *eval.Body, a *assessment) (assess.Method, error) {
		cv := totalCV.Of(b)
		trueAges := a.ages[:a.data.TrueAges()]
		method := assess.Bayesian{
			M: a.mPriors, TotalCatchSD: math.Sqrt(portmath.Log1p(float64(cv * cv))),
			Sampler: mcmc.Settings{Seed: a.seed, Chains: chains.Of(b), Draws: draws.Of(b), Warmup: warmup.Of(b),
				Acceptance: acceptance.Of(b)},
		}
		var survivorsErr, fErr error
		method.Survivors, survivorsErr = survivors.Of(b).at(trueAges)
		method.F, fErr = f.Of(b).at(trueAges)
		return method, errors.Join(survivors.Blame(b, survivorsErr), f.Blame(b, fErr),
			checkEstimated(a.data), a.reserve(b, method.Sampler.Chains*method.Sampler.Draws))
	}}
}

func checkEstimated(d *assess.Data) error {
	n := d.Years() + d.Ages() + 2*len(d.Indices)
	for _, row := range d.Catch {
		if row == nil {
			n += d.TrueAges()
		}
	}
	if n > maxEstimated {
		return fmt.Errorf("this assessment has about %d parameters, and the limit is %d. "+
			"Use fewer surveys, or fewer years without catch at age", n, maxEstimated)
	}
	return nil
}

// reserve refuses so many draws that they, and those of the peels, would not fit in memory.
func (a *assessment) reserve(b *eval.Body, draws int) error {
	return b.Context().Reserve(a, func() eval.Need {
		const bytesPerCell = 40 // N and F, and at most one parameter, kept twice
		return eval.Need{
			Bytes: bytesPerCell * float64(draws) * float64(a.data.Years()*a.data.Ages()*(1+a.peelCount)), At: b.Range,
			Reason: "An assessment keeps every draw's numbers and F, by year and age. " +
				"Use fewer draws, chains or peels.",
		}
	})
}

// A sampled fit has converged if it is within all of these, as Vehtari and others (2021) advise for the first two.
const (
	maxRHat           = 1.01
	minESS            = 400
	maxDivergentShare = 0.005
)

// whyUnconverged says what is wrong with a fit and what to do, or nothing.
func whyUnconverged(fit *assess.Fit) string {
	if t := fit.Tuning; t != nil && !t.Converged {
		return fmt.Sprintf("XSA was still moving after %d iterations. Lower shrink_se or plateau_age", t.Iterations)
	}
	s := fit.Sampling
	switch {
	case s == nil:
		return ""
	case float64(s.Divergences) > maxDivergentShare*float64(len(fit.Draws)):
		return fmt.Sprintf("%d of %d paths diverged, so part of the posterior is being missed. "+
			"Raise acceptance in the bayesian block, to 0.95 say, or narrow the priors", s.Divergences, len(fit.Draws))
	case s.Worst.RHat > maxRHat:
		return fmt.Sprintf("the chains disagree: R-hat is %.3f for %s, above %g. "+
			"Raise draws and warmup in the bayesian block, or narrow the priors",
			s.Worst.RHat, culprit(fit, func(d mcmc.Diagnostics) bool { return d.RHat == s.Worst.RHat }), maxRHat)
	}
	if least := min(s.Worst.BulkESS, s.Worst.TailESS); least < minESS {
		return fmt.Sprintf("the effective sample size is %.0f for %s, below %d. Raise draws in the bayesian block",
			least, culprit(fit, func(d mcmc.Diagnostics) bool { return min(d.BulkESS, d.TailESS) == least }), minESS)
	}
	return ""
}

func culprit(fit *assess.Fit, guilty func(mcmc.Diagnostics) bool) string {
	for _, p := range fit.Sampling.Parameters {
		if guilty(p.Diagnostics) {
			return "(" + fit.Data.Label(p) + ")"
		}
	}
	return "SSB"
}
