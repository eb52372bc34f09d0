package indicator

import (
	"errors"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

func (in *indicator) advisedF() eval.Value {
	if in.rule == nil {
		return nil
	}
	advice := in.rule.Advise(in.ssb())
	return values.NumberOr(advice.Value, !advice.IsCatch, "the tier gives a catch")
}

func (in *indicator) tier() eval.Value {
	if in.rule == nil {
		return nil
	}
	return eval.Str(in.rule.Tiers[in.rule.Advise(in.ssb()).Tier].Name)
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
	case in.ssbUnit(c) != simulation.SettingsOf(c).BiomassUnit:
		return values.NoResult("SSB is not a biomass, so it gives no catch by itself"), nil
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
	groups := len(model.Stock.Groups)
	for group := min(groups, 1); group <= groups; group++ { // group 0 is a stock without groups
		for age := range model.Stock.Ages {
			numbers := project.Series{Measure: project.Numbers, Age: model.Stock.FirstAge + age, Group: group}
			wants = append(wants, project.Want{Series: numbers, Years: years})
		}
	}
	var table project.Table
	if err := model.Collect(c, in.sim.Sampling, wants, &table); err != nil {
		return 0, err
	}
	numbers := make([]float64, len(wants)-1)
	for row := range numbers {
		numbers[row] = stat.Mean(table.Values[1+row][0])
	}
	rates := model.Stock.MeanRates(model.M, in.year())
	spawners := stat.Mean(table.Values[0][0])
	if spawners == 0 {
		return 0, errors.New("the projection has no spawners in the index's last year, so it has no age structure to " +
			"give a catch from")
	}
	if predation := model.MeanPredation(in.year()); predation != nil {
		rates = predation.AddTo(rates, predation.Prey(numbers)*in.ssb()/spawners)
	}
	return rates.Catch(numbers, in.rule.Advise(in.ssb()).Value) * in.ssb() / spawners, nil
}
