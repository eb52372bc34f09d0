package assessment

import (
	"math"
	"strconv"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/work"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// resultOfFit declares a result that waits for the fit.
func resultOfFit(k declaration, name, doc string, get func(*assessment, *assess.Fit) (eval.Value, error)) {
	k.Result(name, doc, func(c *eval.Context, a *assessment) (eval.Value, error) {
		fit, err := a.fit.Get(c)
		if err != nil {
			return nil, err
		}
		return get(a, fit)
	})
}

// bayesianResult declares a result that only the Bayesian method has.
func bayesianResult(k declaration, name, doc string, get func(*assessment, *assess.Fit) eval.Value) {
	resultOfFit(k, name, doc+" Bayesian only.", func(a *assessment, fit *assess.Fit) (eval.Value, error) {
		if fit.Sampling == nil {
			return nil, nil
		}
		return get(a, fit), nil
	})
}

func declareDiagnostics(k declaration) {
	resultOfFit(k, "catchability",
		"By survey and age, the median catchability. An index of biomass has the key `all` in place of an age.",
		func(_ *assessment, fit *assess.Fit) (eval.Value, error) {
			return byIndex(fit, func(i int) eval.Value {
				return values.NumberOrNull(fit.Median(func(draw *assess.Draw) float64 {
					return draw.Catchability[i].Q
				}))
			}), nil
		})
	k.Result("residuals", "By survey, age and year, the median of ln observed − ln fitted.", residuals(false))
	k.Result("standardised_residuals", "`residuals`, each divided by the standard deviation of its index.",
		residuals(true))
	bayesianResult(k, "parameters",
		"What was estimated: `m`; `survivors` and `f` by year and age; `catchability`, `power` and `precision` by "+
			"survey and age. Each has `median`, `low` and `high` (5% and 95%), the same three for its `prior`, "+
			"and `rhat`, `bulk_ess` and `tail_ess`.", estimatedParameters)
	resultOfFit(k, "converged",
		"For the Bayesian method, whether R-hat is at most 1.01, effective sample sizes are at least 400, "+
			"and at most 0.5% of the sampler's paths diverged. For XSA, whether its iterations converged.",
		func(_ *assessment, fit *assess.Fit) (eval.Value, error) {
			return eval.Bool(whyUnconverged(fit) == ""), nil
		})
	declareSamplerDiagnostics(k)
}

func declareSamplerDiagnostics(k declaration) {
	overall := func(name, doc string, get func(*assess.Sampling) float64) {
		bayesianResult(k, name, doc, func(_ *assessment, fit *assess.Fit) eval.Value {
			return eval.Num(get(fit.Sampling))
		})
	}
	overall("rhat", "The largest rank-normalised R-hat of any parameter or any year's SSB.",
		func(s *assess.Sampling) float64 { return s.Worst.RHat })
	overall("bulk_ess", "The smallest bulk effective sample size of any parameter or any year's SSB.",
		func(s *assess.Sampling) float64 { return s.Worst.BulkESS })
	overall("tail_ess", "The smallest tail effective sample size of any parameter or any year's SSB.",
		func(s *assess.Sampling) float64 { return s.Worst.TailESS })
	overall("divergences", "How many of the sampler's paths diverged after the warm-up.",
		func(s *assess.Sampling) float64 { return float64(s.Divergences) })
	bayesianResult(k, "ssb_ess", "By year, the bulk effective sample size of SSB, which is also that of log SSB.",
		func(a *assessment, fit *assess.Fit) eval.Value {
			sizes := eval.Map{}
			for i, d := range fit.Sampling.SSB {
				sizes[strconv.Itoa(a.years[i])] = eval.Num(d.BulkESS)
			}
			return sizes
		})
}

// keysOfIndex gives an index's survey, and its first age.
func keysOfIndex(d *assess.Data, i int) []string {
	x := d.Indices[i]
	return []string{x.Survey, words.If(x.Measure == assess.Numbers, strconv.Itoa(d.FirstAge+x.From), "all")}
}

// byIndex gives a value for each index that the fit used.
func byIndex(fit *assess.Fit, of func(index int) eval.Value) eval.Map {
	found := eval.Map{}
	for i, x := range fit.Data.Indices {
		if fit.Draws[0].Catchability[i].Q > 0 && hasPositiveValue(x) {
			values.PutAt(found, of(i), keysOfIndex(fit.Data, i)...)
		}
	}
	return found
}

// residualsOf gives the residuals by index and year. They read every draw once for each index, so a store keeps them.
func (a *assessment) residualsOf(c *eval.Context, fit *assess.Fit) (raw, standardised assess.Grid) {
	both := work.Derive(c, a.fit, "residuals", func() (both [2]assess.Grid) {
		for i := range fit.Data.Indices {
			raw, standardised := fit.Residuals(i)
			both = [2]assess.Grid{append(both[0], raw), append(both[1], standardised)}
		}
		return both
	})
	return both[0], both[1]
}

func residuals(standardised bool) func(*eval.Context, *assessment) (eval.Value, error) {
	return func(c *eval.Context, a *assessment) (eval.Value, error) {
		fit, err := a.fit.Get(c)
		if err != nil {
			return nil, err
		}
		found, scaled := a.residualsOf(c, fit)
		if standardised {
			found = scaled
		}
		return byIndex(fit, func(i int) eval.Value {
			byYear := eval.Map{}
			for year, r := range found[i] {
				if !math.IsNaN(r) {
					byYear[strconv.Itoa(a.years[year])] = values.NumberOrNull(r)
				}
			}
			return byYear
		}), nil
	}
}

func estimatedParameters(a *assessment, fit *assess.Fit) eval.Value {
	interval := func(quantile func(float64) float64) eval.Map {
		return eval.Map{"low": values.NumberOrNull(quantile(0.05)), "median": values.NumberOrNull(quantile(0.5)),
			"high": values.NumberOrNull(quantile(0.95))}
	}
	all := eval.Map{}
	for _, p := range fit.Sampling.Parameters {
		keys := []string{string(p.Role)}
		if p.Year >= 0 && p.Age >= 0 {
			keys = append(keys, strconv.Itoa(a.years[0]+p.Year))
		}
		if p.Index >= 0 {
			keys = append(keys, keysOfIndex(fit.Data, p.Index)...)
		} else if p.Age >= 0 {
			keys = append(keys, strconv.Itoa(a.ages[p.Age]))
		}
		summary := interval(func(level float64) float64 { return stat.Quantile(p.Draws, level) })
		summary["prior"] = interval(p.Prior.Quantile)
		summary["rhat"] = eval.Num(p.RHat)
		summary["bulk_ess"] = eval.Num(p.BulkESS)
		summary["tail_ess"] = eval.Num(p.TailESS)
		values.PutAt(all, summary, keys...)
	}
	return all
}
