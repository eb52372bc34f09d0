package stdlib

import (
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
)

// solveExactly gives an equilibrium block's `exact`.
func (e *equilibrium) solveExactly(c *eval.Context, curve func(ssb float64) float64) eval.Value {
	exact, exists := refpoint.NewExact(e.schedule, curve)
	if !exists {
		return absent("the unfished stock grows without end")
	}
	mass := func(x float64) eval.Number { return biomass(c, x) }
	var yield, ssb, total, recruits, stableSSB, thresholdSSB eval.List
	for _, f := range e.grid {
		s := exact.At(f)
		yield, ssb = append(yield, mass(s.Yield)), append(ssb, mass(s.SSB))
		total, recruits = append(total, mass(s.Biomass)), append(recruits, eval.Num(s.Recruits))
		stable, thresholds := exact.States(f)
		stableSSB = append(stableSSB, eval.ListFrom(stable, func(s refpoint.State) eval.Number { return mass(s.SSB) }))
		thresholdSSB = append(thresholdSSB, eval.ListFrom(thresholds, mass))
	}
	results := e.exactMSY(c, exact)
	results["yield"], results["ssb"], results["biomass"], results["recruits"] = yield, ssb, total, recruits
	results["stable_ssb"], results["threshold_ssb"] = stableSSB, thresholdSSB
	unfished := exact.At(0)
	crash, crashes := exact.FCrash()
	results["b0"], results["r0"], results["fcrash"] = mass(unfished.SSB), eval.Num(unfished.Recruits), numberOr(crash, crashes, "no F ends the stock")
	return results
}

func (e *equilibrium) exactMSY(c *eval.Context, exact refpoint.Exact) eval.Map {
	msy, peaks := exact.MSY()
	lower, upper, hasUpper := exact.Range(msy, prettyGoodYield)
	results := eval.Map{
		"fmsy": eval.Num(msy.F), "msy": biomass(c, msy.Yield), "bmsy": biomass(c, msy.SSB), "fmsy_full": eval.Num(e.schedule.FullF(msy.F)),
		"fmsy_lower": eval.Num(lower), "fmsy_upper": numberOr(upper, hasUpper, "yield stays high"),
		"fmsy_bar": absent("no f_ages"), "fmsy_weighted": absent("no f_ages"),
	}
	if first, last, ok := e.fAges(); ok {
		results["fmsy_bar"], results["fmsy_weighted"] = eval.Num(e.schedule.Fbar(msy.F, first, last)), eval.Num(e.schedule.WeightedF(msy.F, first, last))
	}
	for name := range results {
		if !peaks {
			results[name] = absent("no peak")
		}
	}
	return results
}
