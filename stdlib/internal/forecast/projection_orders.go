package forecast

import (
	"cmp"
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
	plain := func(name string, control project.Control, values quantity.Range, doc string) population.OrderField {
		return population.OrderField{Field: eval.Optional(k, name, quantity.ByYearType(values), doc), Control: control}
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
		plain("spr", project.BySPR, quantity.AboveZeroToOne,
			"The spawning potential ratio. Each year's F is the one that gives it, under the biology and selectivity "+
				"of that year and trajectory. It is read by year, and takes turns with the others, as `catch` does."),
		plain("f_multiple", project.ByMultiple, quantity.ZeroOrMore,
			"F as a multiple of the same trajectory's F in the year before, or in `f_multiple_of`; 1 is the status "+
				"quo. It is read by year, and takes turns with the others, as `catch` does."),
	}
}

// given lists the orders that a block gives.
func (f fishingFields) given(b *eval.Body) []population.OrderField {
	return slices.DeleteFunc(slices.Clone(f.orders), func(o population.OrderField) bool { return !o.Given(b) })
}

// firstGiven is the attribute to blame for a block's own fishing: its first order, or else its adviser.
func (f fishingFields) firstGiven(b *eval.Body) eval.AnyField {
	if given := f.given(b); len(given) > 0 {
		return given[0]
	}
	if f.procedure.Given(b) {
		return f.procedure
	}
	return f.rule
}

// check finds the attributes that cannot go together, whatever the stock.
func (f fishingFields) check(b *eval.Body) error {
	given := f.given(b)
	if f.baseYear.Given(b) && !slices.ContainsFunc(given, isMultiple) {
		return f.baseYear.Errorf(b, "Nothing multiplies the F of this year. Add \"f_multiple\", or remove this.")
	}
	if err := cmp.Or(f.limit.Check(b), eval.AtMostOne(b, f.rule, f.procedure)); err != nil || len(given) == 0 {
		return err
	}
	if f.fleets.Given(b) && !f.fleets.Of(b).HasRatio() {
		return eval.Errorf(given[0].Range(b), "Conflicting attributes",
			"With \"fleets\", each fleet block gives its own f, landings or catch. Move this there; "+
				"or give a \"relative_f\" to the fleets that this is for.")
	}
	if err := eval.AtMostOne(b, given[0], f.rule, f.procedure); err != nil {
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
	case f.rule.Given(b) || f.procedure.Given(b):
		orders = []project.Order{{From: from, Control: project.ByRule, Amount: dist.Constant(1)}}
	}
	for _, order := range orders {
		if order.Control == project.ByMultiple {
			r.Record(f.checkBaseYear(b, s.Year, order.From))
		}
	}
	return orders, r.Err
}

func isMultiple(o population.OrderField) bool { return o.Control == project.ByMultiple }

// checkBaseYear checks that an f_multiple that starts in the year from has an earlier F to multiply.
func (f fishingFields) checkBaseYear(b *eval.Body, stockYear, from int) error {
	if from == stockYear {
		return f.orders[slices.IndexFunc(f.orders, isMultiple)].Errorf(b,
			"This applies from %d, the stock's year, so there is no earlier F to multiply. Fix that year with "+
				"\"first_f\" or \"first_catch\", or write maps by year: f = { %[1]d = … } and f_multiple = { %d = … }.",
			from, from+1)
	}
	if year := f.baseYear.Of(b); f.baseYear.Given(b) && (year < stockYear || year >= from) {
		return f.baseYear.Errorf(b, "Give a year from %d to %d: f_multiple applies from %d.", stockYear, from-1, from)
	}
	return nil
}
