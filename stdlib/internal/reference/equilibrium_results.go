package reference

import (
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// prettyGoodYield is the share of MSY that bounds the range of F.
const prettyGoodYield = 0.95

// An equilibriumOutcome is an equilibrium that has been run.
type equilibriumOutcome struct {
	*equilibrium
	refpoint.Curve
	unit string
}

// A pointValue is something that can be read at each point of the curve. It is nil where it does not apply.
type pointValue func(equilibriumOutcome, refpoint.Point) eval.Value

func declareEquilibriumResults(k eval.Declaration[*equilibrium], risk eval.Field[[]float64]) {
	type outcome = equilibriumOutcome
	result := func(name, doc string, get func(*eval.Context, outcome) eval.Value) {
		k.Result(name, doc, func(c *eval.Context, e *equilibrium) (eval.Value, error) {
			curve, err := e.curve.Get(c)
			if err != nil {
				return nil, err
			}
			return get(c, outcome{e, curve, simulation.SettingsOf(c).BiomassUnit}), nil
		})
	}
	atPeak := func(name, doc string, value pointValue) {
		result(name, doc, func(_ *eval.Context, o outcome) eval.Value { return o.atPeak(value) })
	}
	alongF := func(name, doc string, value pointValue) {
		result(name, doc, func(_ *eval.Context, o outcome) eval.Value { return o.along(value) })
	}
	atPeak("fmsy", "The F of the grid that gives the greatest yield.", outcome.f)
	result("msy", "That yield.", func(_ *eval.Context, o outcome) eval.Value { return o.msy() })
	atPeak("bmsy", "The SSB there.", outcome.ssb)
	atPeak("fmsy_full", "`fmsy` as the F of the most selected age.", outcome.fullF)
	atPeak("fmsy_bar", "`fmsy` as the mean F over `f_ages`.", outcome.fBar)
	atPeak("fmsy_weighted", "`fmsy` as the mean F over `f_ages`, weighted by numbers.", outcome.weightedF)
	result("fmsy_lower", "The F below `fmsy` that gives 95% of `msy`, interpolated; null if it is off the grid.",
		func(_ *eval.Context, o outcome) eval.Value {
			return o.interpolated(func(c refpoint.Curve) (float64, bool) { return c.Below(prettyGoodYield) })
		})
	result("fmsy_upper", "The same above `fmsy`.", func(_ *eval.Context, o outcome) eval.Value {
		return o.interpolated(func(c refpoint.Curve) (float64, bool) { return c.Above(prettyGoodYield) })
	})
	result("b0", "The unfished SSB.", func(_ *eval.Context, o outcome) eval.Value { return o.ssb(o.Unfished) })
	result("fcrash", "The F at which SSB falls to 1% of `b0` in the years projected, interpolated; "+
		"null if it is off the grid.", func(_ *eval.Context, o outcome) eval.Value {
		return o.interpolated(refpoint.Curve.FCrash)
	})
	result("f_risk", "The F at which `p_below_limit` reaches `risk`, interpolated; null if it is off the grid. "+
		"A list of risks gives a list.", func(c *eval.Context, o outcome) eval.Value {
		fs := eval.ListFrom(o.risks, func(risk float64) eval.Value {
			return o.interpolated(func(c refpoint.Curve) (float64, bool) { return c.FAtRisk(risk) })
		})
		if _, several := risk.Value(c.Block().Body).(eval.List); o.risks == nil {
			return nil
		} else if !several {
			return fs[0]
		}
		return fs
	})
	result("settled", "Whether SSB has stopped changing at every F from 0 to the first past `fmsy`.",
		func(_ *eval.Context, o outcome) eval.Value {
			return eval.Bool(o.Unsettled() == nil)
		})
	alongF("yield", "Yield along `f`.", outcome.yield)
	alongF("ssb", "SSB along `f`.", outcome.ssb)
	alongF("biomass", "Biomass on 1 January along `f`.", func(o outcome, p refpoint.Point) eval.Value {
		return typical(p.Biomass, o.unit)
	})
	alongF("recruits", "Recruits along `f`.", func(_ outcome, p refpoint.Point) eval.Value {
		return typical(p.Recruits, "")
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
	result("yield_quantiles",
		"For each of `quantiles`, a list along `f`.", func(_ *eval.Context, o outcome) eval.Value {
			return o.quantiles(func(p refpoint.Point) refpoint.Summary { return p.Yield })
		})
	result("ssb_quantiles", "The same for SSB.", func(_ *eval.Context, o outcome) eval.Value {
		return o.quantiles(func(p refpoint.Point) refpoint.Summary { return p.SSB })
	})
	k.Result("refined", "A map of `fmsy`, `msy` and `bmsy`, sought between the points of the grid by further "+
		"projections.", func(c *eval.Context, e *equilibrium) (eval.Value, error) {
		refined, err := e.refined.Get(c)
		if err != nil {
			return nil, err
		}
		o := outcome{e, refined.tried, simulation.SettingsOf(c).BiomassUnit}
		atBest := func(value pointValue) eval.Value { return o.withJumps(value(o, refined.best).(eval.Number), value) }
		return eval.Map{"fmsy": atBest(outcome.f), "msy": o.yield(refined.best), "bmsy": atBest(outcome.ssb)}, nil
	})
	k.Result("exact", "For a model with a curve, the true equilibrium at a constant F with every input at its mean, "+
		"as a map: `fmsy`, `fmsy_full`, `fmsy_bar`, `fmsy_weighted`, `fmsy_lower`, `fmsy_upper`, `msy`, `bmsy`, "+
		"`b0`, `r0` and `fcrash`; and along `f`, `yield`, `ssb`, `biomass` and `recruits` at the highest stable "+
		"state, `stable_ssb` (all such states) and `threshold_ssb` (the levels that part them).",
		func(c *eval.Context, e *equilibrium) (eval.Value, error) {
			if e.exact == nil {
				return nil, nil
			}
			return e.exact.Get(c)
		})
}

func typical(s refpoint.Summary, unit string) eval.Value {
	return series.Estimate{Value: s.Value, Err: s.Error}.Number(unit)
}

func (o equilibriumOutcome) along(value pointValue) eval.Value {
	if value(o, o.Points[0]) == nil {
		return nil
	}
	return eval.ListFrom(o.Points, func(p refpoint.Point) eval.Value { return value(o, p) })
}

func (o equilibriumOutcome) f(p refpoint.Point) eval.Value     { return eval.Num(p.F) }
func (o equilibriumOutcome) yield(p refpoint.Point) eval.Value { return typical(p.Yield, o.unit) }
func (o equilibriumOutcome) ssb(p refpoint.Point) eval.Value   { return typical(p.SSB, o.unit) }
func (o equilibriumOutcome) fullF(p refpoint.Point) eval.Value {
	return eval.Num(o.schedule.FullF(p.F))
}

func (o equilibriumOutcome) fBar(p refpoint.Point) eval.Value {
	if first, last, ok := o.fAges(); ok {
		return eval.Num(o.schedule.Fbar(p.F, first, last))
	}
	return nil
}

func (o equilibriumOutcome) weightedF(p refpoint.Point) eval.Value {
	if o.run.FAges == nil {
		return nil
	}
	return typical(p.WeightedF, "")
}

// fAges gives the ends of the ages over which F is averaged, counted from 0.
func (e *equilibrium) fAges() (first, last int, ok bool) {
	if e.run.FAges == nil {
		return 0, 0, false
	}
	first = e.run.FAges[0] - e.run.Model.Stock.FirstAge
	return first, first + len(e.run.FAges) - 1, true
}

func (o equilibriumOutcome) quantiles(of func(refpoint.Point) refpoint.Summary) eval.Value {
	lists := make(eval.List, len(o.run.Quantiles))
	for i := range lists {
		lists[i] = eval.ListFrom(o.Points, func(p refpoint.Point) eval.Number {
			return series.Estimate{Value: of(p).Quantiles[i]}.Number(o.unit)
		})
	}
	return lists
}
