package reference

import (
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// prettyGoodYield is the share of MSY that defines fmsy_lower and fmsy_upper.
const prettyGoodYield = 0.95

func declareEquilibriumResults(k eval.Declaration[*equilibrium], risk eval.Field[[]float64]) {
	declareReferencePoints(k, risk)
	declareCurves(k)
	declareCatches(k)
	declareFinerSolutions(k)
}

// resultOfRun declares a result that needs the projections along the grid.
func resultOfRun(k eval.Declaration[*equilibrium], name, doc string, get func(*eval.Context, outcome) eval.Value) {
	k.Result(name, doc, func(c *eval.Context, e *equilibrium) (eval.Value, error) {
		curve, err := e.curve.Get(c)
		if err != nil {
			return nil, err
		}
		return get(c, e.outcomeOf(c, curve)), nil
	})
}

func declareReferencePoints(k eval.Declaration[*equilibrium], risk eval.Field[[]float64]) {
	atPeak := func(name, doc string, value pointValue) {
		resultOfRun(k, name, doc, func(_ *eval.Context, o outcome) eval.Value { return o.atPeak(value) })
	}
	atPeak("fmsy", "The F of the grid that gives the greatest yield.", outcome.f)
	resultOfRun(k, "msy", "The maximum sustainable yield: the long-run yield at `fmsy`.",
		func(_ *eval.Context, o outcome) eval.Value { return o.msy() })
	atPeak("bmsy", "The long-run SSB at `fmsy`.", outcome.ssb)
	atPeak("fmsy_full", "`fmsy` as the F of the most selected age.", outcome.fullF)
	atPeak("fmsy_bar", "`fmsy` as the mean F over `f_ages`.", outcome.fBar)
	atPeak("fmsy_weighted", "`fmsy` as the mean F over `f_ages`, weighted by numbers.", outcome.weightedF)
	resultOfRun(k, "fmsy_lower",
		"The F below `fmsy` that gives 95% of `msy`, interpolated; null if it is off the grid.",
		func(_ *eval.Context, o outcome) eval.Value {
			return o.interpolated(func(c refpoint.Curve) (float64, bool) { return c.Below(prettyGoodYield) })
		})
	resultOfRun(k, "fmsy_upper",
		"The F above `fmsy` that gives 95% of `msy`, interpolated; null if it is off the grid.",
		func(_ *eval.Context, o outcome) eval.Value {
			return o.interpolated(func(c refpoint.Curve) (float64, bool) { return c.Above(prettyGoodYield) })
		})
	resultOfRun(k, "b0", "The unfished SSB.", func(_ *eval.Context, o outcome) eval.Value { return o.ssb(o.Unfished) })
	resultOfRun(k, "fcrash", "The F at which SSB falls to 1% of `b0` in the years projected, interpolated; "+
		"null if it is off the grid.",
		func(_ *eval.Context, o outcome) eval.Value {
			return o.interpolated(refpoint.Curve.FCrash)
		})
	resultOfRun(k, "f_risk",
		"The F at which `p_below_limit` reaches `risk`, interpolated; null if it is off the grid. "+
			"A list of risks gives a list.",
		func(c *eval.Context, o outcome) eval.Value {
			fs := eval.ListFrom(o.risks, func(risk float64) eval.Value {
				return o.interpolated(func(c refpoint.Curve) (float64, bool) { return c.FAtRisk(risk) })
			})
			if o.risks == nil {
				return nil
			}
			if _, isList := risk.Value(c.Block().Body).(eval.List); !isList {
				return fs[0]
			}
			return fs
		})
	resultOfRun(k, "settled", "Whether SSB has stopped changing at every F from 0 to the first F above `fmsy`.",
		func(_ *eval.Context, o outcome) eval.Value {
			return eval.Bool(o.Unsettled() == nil)
		})
}

func declareCurves(k eval.Declaration[*equilibrium]) {
	alongF := func(name, doc string, value pointValue) {
		resultOfRun(k, name, doc, func(_ *eval.Context, o outcome) eval.Value { return o.along(value) })
	}
	alongF("yield", "A list of the long-run yield along `f`, that is, at each F of the grid.", outcome.yield)
	alongF("ssb", "SSB along `f`.", outcome.ssb)
	alongF("biomass", "Biomass on 1 January along `f`.", func(o outcome, p refpoint.Point) eval.Value {
		return centralValue(p.Biomass, o.biomassUnit)
	})
	alongF("recruits", "Recruits along `f`.", func(_ outcome, p refpoint.Point) eval.Value {
		return centralValue(p.Recruits, "")
	})
	alongF("f_full", "`f` as the F of the most selected age.", outcome.fullF)
	alongF("f_bar", "`f` as the mean F over `f_ages`.", outcome.fBar)
	alongF("f_weighted", "The realised F over `f_ages`, weighted by numbers, along `f`.", outcome.weightedF)
	alongF("p_below_limit", "Along `f`, the share of the last years in which SSB is below `limit`.",
		func(o outcome, p refpoint.Point) eval.Value {
			if o.risks == nil {
				return nil
			}
			return series.Estimate{Value: p.Risk, Err: p.RiskError}.Number(eval.Probability)
		})
	resultOfRun(k, "yield_quantiles", "For each of `quantiles`, a list of the yield at each F of the grid.",
		func(_ *eval.Context, o outcome) eval.Value {
			return o.quantiles(o.biomassUnit, func(p refpoint.Point) refpoint.Summary { return p.Yield })
		})
	resultOfRun(k, "ssb_quantiles", "For each of `quantiles`, a list of the SSB at each F of the grid.",
		func(_ *eval.Context, o outcome) eval.Value {
			return o.quantiles(o.ssbUnit, func(p refpoint.Point) refpoint.Summary { return p.SSB })
		})
}

// declareFinerSolutions declares the results that are not limited to the points of the grid.
func declareFinerSolutions(k eval.Declaration[*equilibrium]) {
	k.Result("refined", "A map of `fmsy`, `msy` and `bmsy`, found between the points of the grid by further "+
		"projections.",
		func(c *eval.Context, e *equilibrium) (eval.Value, error) {
			refined, err := e.refined.Get(c)
			if err != nil {
				return nil, err
			}
			o := e.outcomeOf(c, refined.tried)
			atBest := func(value pointValue) eval.Value {
				return o.withPeakError(value(o, refined.best).(eval.Number), value)
			}
			return eval.Map{"fmsy": atBest(outcome.f), "msy": o.yield(refined.best), "bmsy": atBest(outcome.ssb)}, nil
		})
	k.Result("exact", "For a model with a curve, the true equilibrium at a constant F with every input at its mean, "+
		"as a map: `fmsy`, `fmsy_full`, `fmsy_bar`, `fmsy_weighted`, `fmsy_lower`, `fmsy_upper`, `msy`, `bmsy`, "+
		"`b0`, `r0` and `fcrash`; and along `f`, `yield`, `ssb`, `biomass` and `recruits` at the highest stable "+
		"state, `stable_ssb` (all such states) and `threshold_ssb` (the levels that separate them). "+
		"With `fleets`, it also has `landings`, `discards`, `catch`, `fleet` and `at_fmsy`.",
		func(c *eval.Context, e *equilibrium) (eval.Value, error) {
			if e.exact == nil {
				return nil, nil
			}
			return e.exact.Get(c)
		})
}
