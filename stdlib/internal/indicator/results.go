package indicator

import (
	"errors"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// An indexResult is a result of an indicator that has an index.
type indexResult = func(*eval.Context, *indicator) (eval.Value, error)

// either joins the two forms of a result. A nil one does not apply.
func either(ofIndex indexResult, ofSurveys protocolResult) indexResult {
	return func(c *eval.Context, in *indicator) (eval.Value, error) {
		switch {
		case in.protocol != nil && ofSurveys != nil:
			return ofSurveys(in.protocol, c)
		case in.protocol == nil && ofIndex != nil:
			return ofIndex(c, in)
		}
		return nil, nil
	}
}

func declareResults(k eval.Declaration[*indicator]) {
	withSurveys := map[string]protocolResult{
		"year": (*protocol).year, "exceptional": (*protocol).exceptional,
		"exceptional_years": (*protocol).exceptionalYears,
	}
	declare := func(name, doc string, get indexResult) { k.Result(name, doc, either(get, withSurveys[name])) }
	// immediate declares a result that needs no simulation.
	immediate := func(name, doc string, get func(*eval.Context, *indicator) eval.Value) {
		declare(name, doc, func(c *eval.Context, in *indicator) (eval.Value, error) { return get(c, in), nil })
	}
	immediate("scale", "The SSB for each unit of the index.",
		func(_ *eval.Context, in *indicator) eval.Value { return eval.Num(in.scale) })
	immediate("scaled", "By year, the index multiplied by `scale`.",
		func(c *eval.Context, in *indicator) eval.Value {
			return in.scaled.ByYear(in.ssbUnit(c))
		})
	immediate("smoothed", "By year, the smooth of `scaled`, as from R's `loess(surface = \"direct\")`.",
		func(c *eval.Context, in *indicator) eval.Value {
			return in.smoothed.ByYear(in.ssbUnit(c))
		})
	immediate("year", "The last year of the index.",
		func(_ *eval.Context, in *indicator) eval.Value { return eval.Num(in.year()) })
	immediate("ssb", "The smoothed index in the last year, or 0 if that is negative.",
		func(c *eval.Context, in *indicator) eval.Value { return in.ssbResult(c) })
	immediate("tier", "The name of the rule's tier at `ssb`.",
		func(_ *eval.Context, in *indicator) eval.Value { return in.tier() })
	immediate("f",
		"The F that the rule allows, or null if the tier gives a catch. "+
			"With `scale_catch` it is the full F, and it is the catch that is scaled down.",
		func(_ *eval.Context, in *indicator) eval.Value { return in.advisedF() })
	declare("catch",
		"The catch that the rule allows. If the tier gives an F, that is applied to the projection's mean numbers at "+
			"age, scaled to `ssb`. Without a projection that uses the stock's own selectivity, "+
			"the catch is `ssb` · (1 − exp(−F)), or null where SSB is not a biomass.",
		impliedCatch)

	// compared declares a result that compares the last year with the projection.
	compared := func(name, doc string, get func(*indicator, expectation, string) eval.Value) {
		declare(name, doc, func(c *eval.Context, in *indicator) (eval.Value, error) { return in.compare(c, get) })
	}
	compared("projected", "The projection's median SSB in `year`.", (*indicator).projected)
	compared("departure", "`ssb` / `projected` − 1. So −0.2 means 20% below the projection.", (*indicator).departure)
	compared("projected_band", "The projection's SSB in `year` at the two quantiles of `band`.",
		(*indicator).projectedBand)
	compared("exceptional",
		"Whether `ssb` is beyond the `tolerance` or outside the `band`. It is null if neither is given. "+
			"With `surveys`, whether the protocol fires in `year`.",
		(*indicator).exceptional)
	declare("exceptional_years",
		"All the years of the projection in which the smoothed index is beyond the `tolerance` or outside the `band`; "+
			"or, with `surveys`, in which the protocol fires.",
		exceptionalYears)
	declareProtocolResults(k)
}

// ssbUnit is the unit of the projection's SSB, or else of the plan's.
func (in *indicator) ssbUnit(c *eval.Context) string {
	if in.sim != nil {
		return in.sim.SSBUnit(c)
	}
	return simulation.PlanSSBUnit(c)
}

func (in *indicator) ssbResult(c *eval.Context) eval.Number {
	return eval.Number{X: in.ssb(), Note: eval.Measure{Unit: in.ssbUnit(c)}}
}

func findings(c *eval.Context, in *indicator) ([]eval.Finding, error) {
	if in.protocol != nil {
		return in.protocol.findings(c)
	}
	catch, catchErr := impliedCatch(c, in)
	departure, _ := in.compare(c, (*indicator).departure)
	exceptional, err := in.compare(c, func(in *indicator, e expectation, unit string) eval.Value {
		if how := in.describeDeparture(e, in.ssb()); how != "" {
			c.Warn(c.Block().Body.Range, "Exceptional circumstances",
				"In %d, %s puts SSB at %s %s, which is %s. The median is %s %s.",
				in.year(), c.Block().Address, document.Rounded(in.ssb()), unit, how,
				document.Rounded(e.median.Value), unit)
		}
		return in.exceptional(e, unit)
	})
	if err := errors.Join(catchErr, err); err != nil {
		return nil, err
	}
	return []eval.Finding{
		{Name: "year", Value: eval.Num(in.year())},
		{Name: "ssb", Value: in.ssbResult(c)},
		{Name: "tier", Value: in.tier()},
		{Name: "catch", Value: catch},
		{Name: "departure", Value: departure},
		{Name: "exceptional", Value: exceptional},
	}, nil
}
