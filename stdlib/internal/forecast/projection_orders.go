package forecast

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// declareOrders adds the attributes by which a projection itself says how much to fish.
func declareOrders(k *eval.Shape) []population.OrderField {
	order := func(name string, control project.Control, doc string) population.OrderField {
		field := eval.Optional(k, name, quantity.OrdersType(control), doc)
		return population.OrderField{Field: field, Control: control}
	}
	return []population.OrderField{
		order("f", project.ByF,
			"The fishing mortality. A list has a value for each year, starting in the stock's `year`. "+
				"Its last value is used for all later years. With `fleets`, it multiplies each `relative_f`."),
		order("catch", project.ByCatch,
			"The catch. A list is read by year, as for `f`. To fish by F in some years and by catch in others, give "+
				"both as maps by year. An entry then applies until the next entry in either map."),
		order("landings", project.ByLandings,
			"The landings of the fleets that have a `relative_f`. Their discards are extra. "+
				"It is read by year, and takes turns with the others, as `catch` does."),
	}
}

// given lists the orders that a block gives.
func (f fishingFields) given(b *eval.Body) []population.OrderField {
	return slices.DeleteFunc(slices.Clone(f.orders), func(o population.OrderField) bool { return !o.Given(b) })
}

// firstGiven is the attribute to blame for a block's own fishing: its first order, or else its rule.
func (f fishingFields) firstGiven(b *eval.Body) eval.AnyField {
	if given := f.given(b); len(given) > 0 {
		return given[0]
	}
	return f.rule
}

// check finds the attributes that cannot go together, whatever the stock.
func (f fishingFields) check(b *eval.Body) error {
	given := f.given(b)
	if len(given) == 0 {
		return nil
	}
	if f.fleets.Given(b) && !f.fleets.Of(b).HasRatio() {
		return eval.Errorf(given[0].Range(b), "Conflicting attributes",
			"With \"fleets\", each fleet block gives its own f, landings or catch. Move this there; "+
				"or give a \"relative_f\" to the fleets that this is for.")
	}
	if err := eval.AtMostOne(b, given[0], f.rule); err != nil {
		return err
	}
	_, err := population.ChangesOfOrder(b, given...)
	return err
}

// ownOrders gives the block's own orders from a year on, or nil if it has none. They must have passed check.
func (f fishingFields) ownOrders(b *eval.Body, s *population.Stock, from int) (orders []project.Order, err error) {
	r := s.Reader()
	given := f.given(b)
	switch {
	case len(given) > 1:
		changes, _ := population.ChangesOfOrder(b, given...)
		orders = r.Orders(b, changes, from)
	case len(given) == 1:
		orders = []project.Order{{From: from, Control: given[0].Control, Amount: r.Amount(given[0].Field, b, from)}}
	case f.rule.Given(b):
		orders = []project.Order{{From: from, Control: project.ByRule, Amount: dist.Constant(1)}}
	}
	return orders, r.Err
}
