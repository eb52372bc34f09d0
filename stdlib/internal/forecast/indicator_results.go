package forecast

import (
	"errors"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

func declareIndicatorResults(k eval.Declaration[*indicator]) {
	known := func(name, doc string, get func(*eval.Context, *indicator) eval.Value) {
		k.Result(name, doc, func(c *eval.Context, in *indicator) (eval.Value, error) { return get(c, in), nil })
	}
	known("scale", "The SSB for each unit of the index.", func(_ *eval.Context, in *indicator) eval.Value {
		return eval.Num(in.scale)
	})
	known("scaled", "By year, the index on the scale of SSB.", func(c *eval.Context, in *indicator) eval.Value {
		return in.scaled.ByYear(simulation.SettingsOf(c).BiomassUnit)
	})
	known("smoothed", "By year, its smooth: R's `loess(surface = \"direct\")`.",
		func(c *eval.Context, in *indicator) eval.Value {
			return in.smoothed.ByYear(simulation.SettingsOf(c).BiomassUnit)
		})
	known("year", "The last year of the index.", func(_ *eval.Context, in *indicator) eval.Value {
		return eval.Num(in.year())
	})
	known("ssb", "The smooth in that year, or 0 if it is below.", func(c *eval.Context, in *indicator) eval.Value {
		return simulation.Biomass(c, in.ssb())
	})
	known("tier", "The name of the rule's tier at that SSB.", func(_ *eval.Context, in *indicator) eval.Value {
		return in.tier()
	})
	known("f", "The F that the rule allows, or null in a tier of catch. Under `scale_catch` it is the full F, "+
		"whose catch is then scaled down.", func(_ *eval.Context, in *indicator) eval.Value {
		if in.rule == nil {
			return nil
		}
		advice := in.rule.Advise(in.ssb())
		return values.NumberOr(advice.Value, !advice.IsCatch, "the tier gives a catch")
	})
	k.Result("catch", "The catch that the rule implies. An F is applied to the projection's mean numbers at age, "+
		"scaled to `ssb`; without a projection that uses the stock's own selectivity, the catch is `ssb` · (1 − "+
		"exp(−F)).", impliedCatch)

	compared := func(name, doc string, get func(*indicator, expectation, string) eval.Value) {
		k.Result(name, doc, func(c *eval.Context, in *indicator) (eval.Value, error) { return in.compare(c, get) })
	}
	compared("projected", "The projection's median SSB in `year`.", (*indicator).projected)
	compared("departure", "How far `ssb` is from it, as a share: −0.2 is 20% below.", (*indicator).departure)
	compared("projected_band", "The projection's SSB in `year` at the two quantiles of `band`.",
		func(in *indicator, e expectation, unit string) eval.Value {
			if in.band == nil {
				return nil
			}
			return eval.List{e.low.Number(unit), e.high.Number(unit)}
		})
	compared("exceptional",
		"Whether `ssb` is beyond the `tolerance` or outside the `band`. It is null if neither is given.",
		(*indicator).exceptional)
	k.Result("exceptional_years", "All the years of the projection in which the smooth is so.",
		func(c *eval.Context, in *indicator) (eval.Value, error) {
			if !in.watches() {
				return nil, nil
			}
			expected, err := in.expected(c)
			years := eval.List{}
			for y, e := range expected {
				year := in.sim.Model.Stock.Year + y
				if ssb, ok := in.smoothed.At(year); ok && in.leaves(e, max(ssb, 0)) != "" {
					years = append(years, eval.Num(year))
				}
			}
			return values.IfKnown(years, err)
		})
	k.Findings(indicatorFindings)
}

func (in *indicator) ssbSeries() series.Series {
	return in.sim.Series(project.Series{Measure: project.SSB}, "")
}

func (in *indicator) watches() bool { return in.band != nil || !math.IsInf(in.tolerance, 0) }

func (in *indicator) tier() eval.Value {
	if in.rule == nil {
		return nil
	}
	return eval.Str(in.rule.Tiers[in.rule.Advise(in.ssb()).Tier].Name)
}

// compare gives something of this year's expectation, or nil if there is no projection.
func (in *indicator) compare(
	c *eval.Context, get func(in *indicator, e expectation, unit string) eval.Value,
) (eval.Value, error) {
	if in.sim == nil {
		return nil, nil
	}
	expected, err := in.expected(c)
	if err != nil {
		return nil, err
	}
	return get(in, expected[in.year()-in.sim.Model.Stock.Year], simulation.SettingsOf(c).BiomassUnit), nil
}

func (in *indicator) projected(e expectation, unit string) eval.Value { return e.median.Number(unit) }

func (in *indicator) departure(e expectation, _ string) eval.Value {
	return values.NumberOr(in.ssb()/e.median.Value-1, e.median.Value > 0, "the projected SSB is 0")
}

func (in *indicator) exceptional(e expectation, _ string) eval.Value {
	if !in.watches() {
		return nil
	}
	return eval.Bool(in.leaves(e, in.ssb()) != "")
}

func impliedCatch(c *eval.Context, in *indicator) (eval.Value, error) {
	if in.rule == nil {
		return nil, nil
	}
	advice := in.rule.Advise(in.ssb())
	switch {
	case advice.IsCatch:
		return simulation.Biomass(c, advice.Value), nil
	case in.sim != nil && fishedWithOwnGear(in.sim.Model):
		catch, err := in.catch.Get(c)
		return values.IfKnown(simulation.Biomass(c, advice.Scale*catch), err)
	}
	note := eval.Measure{Unit: simulation.SettingsOf(c).BiomassUnit, Remark: "as SSB · (1 − exp(−F))"}
	return eval.Number{X: advice.Scale * in.ssb() * -portmath.Expm1(-advice.Value), Note: note}, nil
}

// fishedWithOwnGear reports whether the stock's own selectivity and weights describe the whole fishery.
func fishedWithOwnGear(m *project.Model) bool {
	return m.Stock.Selectivity != nil && !slices.ContainsFunc(m.Fleets, func(fl project.Fleet) bool {
		return fl.Selectivity != nil || fl.CatchWeight != nil || fl.DiscardShare != nil
	})
}

// catchOnProjectedAges is one year of the projection's own model at the rule's F, from its mean numbers at age scaled
// to the indicator.
func (in *indicator) catchOnProjectedAges(c *eval.Context) (float64, error) {
	model := in.sim.Model
	years := []int{in.year()}
	wants := []project.Want{{Series: project.Series{Measure: project.SSB}, Years: years}}
	for age := range model.Stock.Ages {
		wants = append(wants, project.Want{
			Series: project.Series{Measure: project.Numbers, Age: model.Stock.FirstAge + age}, Years: years,
		})
	}
	var table project.Table
	if err := model.Collect(c, in.sim.Sampling, wants, &table); err != nil {
		return 0, err
	}
	numbers := make([]float64, model.Stock.Ages)
	for age := range numbers {
		numbers[age] = stat.Mean(table.Values[1+age][0])
	}
	rates := model.Stock.MeanRates(model.M, in.year())
	spawners := stat.Mean(table.Values[0][0])
	if spawners == 0 {
		return 0, errors.New("the projection has no spawners in the index's last year, so it has no age structure to " +
			"give a catch from")
	}
	return rates.Catch(numbers, in.rule.Advise(in.ssb()).Value) * in.ssb() / spawners, nil
}

func indicatorFindings(c *eval.Context, in *indicator) ([]eval.Finding, error) {
	catch, catchErr := impliedCatch(c, in)
	departure, _ := in.compare(c, (*indicator).departure)
	exceptional, err := in.compare(c, func(in *indicator, e expectation, unit string) eval.Value {
		if how := in.leaves(e, in.ssb()); how != "" {
			c.Warn(c.Block().Body.Range, "Exceptional circumstances",
				"In %d, %s puts SSB at %.6g %s, which is %s. The median is %.6g %s.",
				in.year(), c.Block().Address, in.ssb(), unit, how, e.median.Value, unit)
		}
		return in.exceptional(e, unit)
	})
	if err := errors.Join(catchErr, err); err != nil {
		return nil, err
	}
	return []eval.Finding{
		{Name: "year", Value: eval.Num(in.year())},
		{Name: "ssb", Value: simulation.Biomass(c, in.ssb())},
		{Name: "tier", Value: in.tier()},
		{Name: "catch", Value: catch},
		{Name: "departure", Value: departure},
		{Name: "exceptional", Value: exceptional},
	}, nil
}
