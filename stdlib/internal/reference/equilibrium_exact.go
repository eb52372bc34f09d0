package reference

import (
	"maps"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// solveExactly gives the result `exact`: the equilibrium of the stock-recruit curve and the per-recruit values, found
// without simulation.
func (e *equilibrium) solveExactly(c *eval.Context, curve func(ssb float64) float64) eval.Value {
	model := &e.run.Model
	exact, exists := refpoint.NewExactWithPredation(e.schedule, model.MeanPredation(model.Until), curve)
	if !exists {
		return values.NoResult("the unfished stock grows without end")
	}
	biomass := func(x float64) eval.Number { return simulation.Biomass(c, x) }
	spawning := func(x float64) eval.Number { return e.ssbNumber(c, x) }
	var yield, ssb, total, recruits, stableSSB, thresholdSSB eval.List
	for _, f := range e.grid {
		s := exact.At(f)
		yield = append(yield, biomass(s.Yield))
		ssb = append(ssb, spawning(s.SSB))
		total = append(total, biomass(s.Biomass))
		recruits = append(recruits, eval.Num(s.Recruits))
		stable, thresholds := exact.States(f)
		stableSSB = append(stableSSB, eval.ListFrom(stable, func(s refpoint.State) eval.Number {
			return spawning(s.SSB)
		}))
		thresholdSSB = append(thresholdSSB, eval.ListFrom(thresholds, spawning))
	}
	results := e.exactMSY(c, exact)
	if e.fishery.hasFleets() {
		maps.Copy(results, e.exactCatches(c, exact))
	}
	results["yield"] = yield
	results["ssb"] = ssb
	results["biomass"] = total
	results["recruits"] = recruits
	results["stable_ssb"] = stableSSB
	results["threshold_ssb"] = thresholdSSB
	unfished := exact.At(0)
	crash, crashes := exact.FCrash()
	results["b0"] = spawning(unfished.SSB)
	results["r0"] = eval.Num(unfished.Recruits)
	results["fcrash"] = values.NumberOr(crash, crashes, "no F ends the stock")
	return results
}

func (e *equilibrium) exactMSY(c *eval.Context, exact refpoint.Exact) eval.Map {
	msy, hasPeak := exact.MSY()
	lower, upper, hasUpper := exact.Range(msy, prettyGoodYield)
	peak := exactState{msy, exact.Schedule(msy.F)}
	results := eval.Map{
		"fmsy":          eval.Num(msy.F),
		"msy":           simulation.Biomass(c, msy.Yield),
		"bmsy":          e.ssbNumber(c, msy.SSB),
		"fmsy_full":     eval.Num(e.schedule.FullF(msy.F)),
		"fmsy_lower":    eval.Num(lower),
		"fmsy_upper":    values.NumberOr(upper, hasUpper, "yield stays high"),
		"fmsy_bar":      values.NoResult("no f_ages"),
		"fmsy_weighted": values.NoResult("no f_ages"),
	}
	if first, last, ok := e.fAges(); ok {
		results["fmsy_bar"] = eval.Num(e.schedule.Fbar(msy.F, first, last))
		results["fmsy_weighted"] = eval.Num(peak.schedule.WeightedF(msy.F, first, last))
	}
	if e.fishery.hasFleets() {
		results["at_fmsy"] = e.fishery.takes(func(part project.Series) eval.Value { return peak.taken(c, part) })
	}
	for name := range results {
		if !hasPeak {
			results[name] = values.NoResult("no peak")
		}
	}
	return results
}

func (e *equilibrium) ssbNumber(c *eval.Context, ssb float64) eval.Number {
	return eval.Number{X: ssb, Note: eval.Measure{Unit: e.ssbUnit(c)}}
}
