package assessment

import (
	"context"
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

// maxParameters bounds the parameters, because the sampler keeps a square matrix of that size.
const maxParameters = 1500

func bayesianMethod(in *eval.Shape) methodBlock {
	shape := in.NestOnce("bayesian",
		"A Bayesian virtual population analysis (VPA), sampled by the No-U-Turn sampler (NUTS). "+
			"It is the default method.")
	survivors := eval.Optional(shape, "survivors", priorsType(quantity.AboveZero),
		"The prior of the number of fish alive at the end of a cohort's last year, by their age in that year. "+
			"It applies to every true age (an age that is not the plus group) in the last year, "+
			"and to the last true age in every year. "+
			"By default, F at the last true age is close to F at the age below, and the other priors are wide.")
	f := eval.Optional(shape, "f", priorsType(quantity.AboveZero),
		"The prior of F at each true age in years without catch at age. "+
			"By default, the level of F is free and its pattern by age is close to that of other years.")
	totalCV := eval.Defaulted(shape, "total_catch_cv", attr.NumberBetween(0.001, 10), eval.Num(0.05),
		"The coefficient of variation (CV) of each value of `total_catch`.")
	fStep := eval.Optional(shape, "f_step_sd", attr.NumberBetween(0.01, 10),
		"Ties F in a year with no catch of either kind to the years beside it. It is the SD of the change in "+
			"ln Fbar from one year to the next. By default there is no tie. Without a prior for `f`, it is 0.3 "+
			"under `next_year_surveys`, and where the last year has no catch and the fit fails without it.")
	chains := eval.Defaulted(shape, "chains", eval.WholeBetween(1, 64), eval.Num(4),
		"How many Markov chains to run, in parallel.")
	draws := eval.Defaulted(shape, "draws", eval.WholeBetween(20, 1_000_000), eval.Num(2000),
		"How many draws to keep from each chain.")
	warmup := eval.Defaulted(shape, "warmup", eval.WholeBetween(20, 1_000_000), eval.Num(300),
		"How many iterations tune each chain before any draw is kept.")
	acceptance := eval.Defaulted(shape, "acceptance", attr.NumberBetween(0.5, 0.999), eval.Num(0.8),
		"The mean acceptance rate that the sampler's step size is tuned to. Raise it if there are divergences.")
	return methodBlock{shape: shape, build: func(b *eval.Body, a *assessment) (assess.Method, error) {
		cv := totalCV.Of(b)
		trueAges := a.ages[:a.data.TrueAges()]
		method := assess.Bayesian{
			M: a.mPriors, FStepSD: fStep.Of(b), TotalCatchSD: math.Sqrt(portmath.Log1p(float64(cv * cv))),
			Sampler: mcmc.Settings{Seed: a.seed, Chains: chains.Of(b), Draws: draws.Of(b), Warmup: warmup.Of(b),
				Acceptance: acceptance.Of(b)},
		}
		var survivorsErr, fErr error
		method.Survivors, survivorsErr = survivors.Of(b).at(trueAges)
		method.F, fErr = f.Of(b).at(trueAges)
		err := errors.Join(survivors.Blame(b, survivorsErr), f.Blame(b, fErr),
			checkParameterCount(a.data), a.reserveMemory(b, method.Sampler.Chains*method.Sampler.Draws))
		if !f.Given(b) {
			a.warnOfYearsWithoutCatch(b)
		}
		return a.forLastYear(method), err
	}}
}

// forLastYear adapts the method to a last year that has surveys and no catch.
func (a *assessment) forLastYear(method assess.Bayesian) assess.Method {
	fIsFree := method.F == nil && method.FStepSD == 0
	if fIsFree && a.indicesToNextYear != nil {
		method.FStepSD = fallbackFStepSD
	}
	a.fStepSD = method.FStepSD
	switch {
	case a.indicesToNextYear != nil:
		return withNextYear{method, a.indicesToNextYear}
	case fIsFree && !a.allowUnconverged:
		return tiedIfNeeded{method}
	}
	return method
}

// fallbackFStepSD lets Fbar change by up to a factor of 1.8 in a year, 19 times in 20.
const fallbackFStepSD = 0.3

// tiedIfNeeded is the Bayesian method with a second try. A survey early in a last year without catch says next to
// nothing of that year's F, and the sampler then fails. The second try ties that F to the year before. It is not the
// first, because a plan that converges without the tie must keep its numbers.
type tiedIfNeeded struct{ assess.Bayesian }

func (m tiedIfNeeded) Fit(ctx context.Context, d *assess.Data) (*assess.Fit, error) {
	fit, err := m.Bayesian.Fit(ctx, d)
	if err != nil || !lacksCatch(d, d.Years()-1) || whyUnconverged(fit) == "" {
		return fit, err
	}
	m.FStepSD = fallbackFStepSD
	return m.Bayesian.Fit(ctx, d)
}

// lacksCatch reports whether a year has neither a catch at age nor a total catch.
func lacksCatch(d *assess.Data, year int) bool { return math.IsNaN(d.Yield(year)) }

// checkParameterCount returns an error if there would be more than maxParameters parameters.
func checkParameterCount(d *assess.Data) error {
	n := d.Years() + d.Ages() + 2*len(d.Indices)
	for _, row := range d.Catch {
		if row == nil {
			n += d.TrueAges()
		}
	}
	if n > maxParameters {
		return fmt.Errorf("this assessment has about %d parameters, and the limit is %d. "+
			"Use fewer surveys, or fewer years without catch at age", n, maxParameters)
	}
	return nil
}

// reserveMemory returns an error if the draws of the fit and of its peels would not fit in memory.
func (a *assessment) reserveMemory(b *eval.Body, draws int) error {
	return b.Context().Reserve(a, func() eval.Need {
		const bytesPerCell = 40 // N and F, and at most one parameter, kept twice
		return eval.Need{
			Bytes: bytesPerCell * float64(draws) * float64(a.data.Years()*a.data.Ages()*(1+a.peelCount)), At: b.Range,
			Reason: "An assessment keeps every draw's numbers and F, by year and age. " +
				"Use fewer draws, chains or peels.",
		}
	})
}
