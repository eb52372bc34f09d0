package forecast

import (
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/management"
	"github.com/stockplan/stockplan/stdlib/internal/population"
)

// applyRatio is apply for a projection in which some fleets have a relative_f. The projection's own orders, and its
// fixed first years, are for those fleets together.
func (f fishingFields) applyRatio(
	b *eval.Body, first management.FirstYearsFields, s *population.Stock, model *project.Model,
) (from int, err error) {
	start, err := first.InRatio(b, f.fleets, s, model)
	if err != nil {
		return 0, err
	}
	fleets := model.Fleets[:len(model.Fleets)-1]
	combined := &model.Fleets[len(fleets)]
	firstInRatio, ok := population.FirstYearInRatio(fleets)
	if !ok {
		return 0, f.fleets.Errorf(b, "No fleet's relative_f applies in %d or later. Add an entry, or remove it.", start)
	}
	orders, err := f.ownOrders(b, s, max(start, firstInRatio))
	switch {
	case err != nil:
		return 0, err
	case orders == nil:
		return 0, f.fleets.Errorf(b, "A fleet has a relative_f, but nothing says how hard it fishes. "+
			"Add \"f\", \"catch\", \"spr\" or \"harvest_rule\" here; with f = 1, each fleet's F is its relative_f.")
	case slices.ContainsFunc(fleets, hasShare):
		return 0, f.fleets.Errorf(b, "Some of these fleets have a share of the catch, and some a relative_f. "+
			"A harvest rule is divided in one way only, so keep one of the two.")
	}
	combined.Orders = append(combined.Orders, orders...)
	combined.BaseYear = f.baseYear.Of(b)
	ruleYear, _ := model.FirstRuleYear()
	return max(ruleYear, start), f.fleets.Blame(b, population.CheckRatio(model))
}

func hasShare(fl project.Fleet) bool {
	return slices.ContainsFunc(fl.Orders, func(o project.Order) bool { return o.Control == project.ByRule })
}

func hasOwnOrder(fl project.Fleet) bool {
	return slices.ContainsFunc(fl.Orders, func(o project.Order) bool { return o.Control != project.ByRatio })
}
