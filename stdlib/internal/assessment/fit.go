package assessment

import (
	"fmt"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/mcmc"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/work"
)

// deferFits arranges for the fit and the peels each to be computed once, when first needed.
func (a *assessment) deferFits(b *eval.Body, method assess.Method) {
	a.method = method
	seconds := secondsToFit(method, a.data)
	a.fit = work.Defer(b, "fit", seconds, func(c *eval.Context, key work.Key) (*assess.Fit, error) {
		fit, err := work.Once(c, key, func() (*assess.Fit, error) { return assess.Assess(c, method, a.data) })
		if err != nil {
			return nil, err
		}
		return fit, a.requireConverged(fit)
	})
	seconds *= float64(a.peelCount)
	a.peels = work.Defer(b, "peels", seconds, func(c *eval.Context, key work.Key) ([]*assess.Fit, error) {
		fits, err := work.Once(c, key, func() ([]*assess.Fit, error) {
			return assess.Peel(c, method, a.data, a.peelCount)
		})
		for i := 0; err == nil && i < len(fits); i++ {
			err = a.requireConverged(fits[i])
		}
		return fits, err
	})
}

// secondsToFit estimates one core's time, roughly. Only sampling takes any that matters.
func secondsToFit(method assess.Method, d *assess.Data) float64 {
	const perCell = 1e-6 // of the years and ages, in one iteration
	iterations := 10
	switch m := method.(type) {
	case assess.Bayesian:
		iterations = m.Sampler.Chains * (m.Sampler.Warmup + m.Sampler.Draws)
	case assess.SurveyBased:
		iterations = m.Draws
	}
	return perCell * float64(iterations*d.Years()*d.Ages())
}

func (a *assessment) withPeels(c *eval.Context) (*assess.Fit, []*assess.Fit, error) {
	fit, err := a.fit.Get(c)
	if err != nil || a.peelCount == 0 {
		return fit, nil, err
	}
	peels, err := a.peels.Get(c)
	return fit, peels, err
}

func (a *assessment) requireConverged(fit *assess.Fit) error {
	if why := whyUnconverged(fit); why != "" && !a.allowUnconverged && !a.stopsEarly {
		return fmt.Errorf("%s has not converged: %s. To look at it all the same, set allow_unconverged = true",
			a.nameOf(fit), why)
	}
	return nil
}

func (a *assessment) nameOf(fit *assess.Fit) string {
	if years := fit.Data.Years(); years < len(a.years) {
		return fmt.Sprintf("the peel to %d", a.years[years-1])
	}
	return "the fit"
}

// A sampled fit has converged if it is within all of these limits. The first two follow Vehtari and others (2021).
const (
	maxRHat           = 1.01
	minESS            = 400
	maxDivergentShare = 0.005
)

// whyUnconverged says what is wrong with a fit and what to do. It is empty if the fit has converged.
func whyUnconverged(fit *assess.Fit) string {
	if t := fit.Tuning; t != nil && !t.Converged {
		return fmt.Sprintf("XSA was still moving after %d iterations, by up to %.2g%% in the last. "+
			"Lower shrink_se or plateau_age, or remove any limit on iterations", t.Iterations, 100*t.Change)
	}
	s := fit.Sampling
	switch {
	case s == nil:
		return ""
	case float64(s.Divergences) > maxDivergentShare*float64(len(fit.Draws)):
		return fmt.Sprintf("%d of %d paths diverged, so part of the posterior is being missed. "+
			"Raise acceptance in the bayesian block, to 0.95 say, or narrow the priors", s.Divergences, len(fit.Draws))
	case s.Worst.RHat > maxRHat:
		name := nameOfWorst(fit, func(d mcmc.Diagnostics) bool { return d.RHat == s.Worst.RHat })
		return fmt.Sprintf("the chains disagree: R-hat is %.3f for %s, above %g. "+
			"Raise draws and warmup in the bayesian block, or narrow the priors", s.Worst.RHat, name, maxRHat)
	}
	if least := min(s.Worst.BulkESS, s.Worst.TailESS); least < minESS {
		name := nameOfWorst(fit, func(d mcmc.Diagnostics) bool { return min(d.BulkESS, d.TailESS) == least })
		return fmt.Sprintf("the effective sample size is %.0f for %s, below %d. Raise draws in the bayesian block",
			least, name, minESS)
	}
	return ""
}

// nameOfWorst names the parameter that has the worst diagnostics. SSB is checked too, so if no parameter has them, SSB
// does.
func nameOfWorst(fit *assess.Fit, isWorst func(mcmc.Diagnostics) bool) string {
	for _, p := range fit.Sampling.Parameters {
		if isWorst(p.Diagnostics) {
			return "(" + fit.Data.Label(p) + ")"
		}
	}
	return "SSB"
}

// stoppedNearItsEnd reports whether an XSA was stopped on purpose, and by then moved too little to be worth a warning.
func (a *assessment) stoppedNearItsEnd(fit *assess.Fit) bool {
	const negligibleChange = 1e-3
	return a.stopsEarly && fit.Tuning.Change < negligibleChange
}
