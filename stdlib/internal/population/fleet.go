package population

import (
	"errors"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// A fleet is a fleet block. Its lists are checked against ages only when it is used with a stock.
type fleet struct {
	name string // its key under for_each, or else its label
	// on gives the fleet for a stock, fishing from a year on. Its errors point at the fleet block.
	on func(s *Stock, from int) (project.Fleet, error)

	body      *eval.Body
	relativeF eval.Field[quantity.Quantity]
}

var fleetType = eval.BlockOf[*fleet]("fleet")

// FleetKind declares the fleet block.
func FleetKind() *eval.Kind {
	k := eval.Declare[*fleet]("fleet", eval.Step,
		"One of several fisheries on a stock. Give it one of `f`, `landings`, `catch`, `share` and `relative_f`. "+
			"To change from one of these to another, give each as a map by year. "+
			"An entry then applies until the next entry in any of the maps.")
	selectivity := eval.Optional(k, "selectivity", quantity.AtAgeType(quantity.ZeroOrMore),
		"The fleet's F at an age is its `f` times this. By default, the stock's `selectivity`.")
	peak := eval.Defaulted(k, "peak_selectivity", eval.Boolean, eval.Bool(false),
		"Scales the fleet's own `selectivity` so that its highest value is 1. "+
			"A random selectivity is scaled after it is drawn.")
	catchWeight := eval.Optional(k, "catch_weight", quantity.AtAgeType(quantity.ZeroOrMore),
		"The weight of a landed fish. By default, the stock's `catch_weight`.")
	discardShare := eval.Optional(k, "discard_share", quantity.AtAgeType(quantity.ZeroToOne),
		"The share of the fish caught that are discarded. By default, none.")
	discardSurvival := eval.Optional(k, "discard_survival", quantity.AtAgeType(quantity.ZeroToOne),
		"The share of discarded fish that survive. By default, none.")
	discardWeight := eval.Optional(k, "discard_weight", quantity.AtAgeType(quantity.ZeroOrMore),
		"The weight of a discarded fish. By default, that of a landed one.")
	relativeF := eval.Optional(k, "relative_f", quantity.ByYearType(quantity.ZeroOrMore),
		"The fleets that have this fish in this ratio of F. The projection's own `f` multiplies it; its `catch`, "+
			"other orders, harvest rule and fixed first years are for these fleets together.")
	orders := []OrderField{
		{eval.Optional(k, "f", quantity.OrdersType(project.ByF),
			"The fleet's fishing mortality."), project.ByF},
		{eval.Optional(k, "landings", quantity.OrdersType(project.ByLandings),
			"The fleet's quota of landings. Discards do not count toward it."), project.ByLandings},
		{eval.Optional(k, "catch", quantity.OrdersType(project.ByCatch),
			"The fleet's quota of landings and dead discards together."), project.ByCatch},
		{eval.Optional(k, "share", quantity.ByYearType(quantity.ZeroToOne),
			"The fleet's share of the catch that the projection's harvest rule allows."), project.ByRule},
		{relativeF, project.ByRatio},
	}
	k.Build(func(b *eval.Body) (*fleet, error) {
		given := slices.DeleteFunc(slices.Clone(orders), func(o OrderField) bool { return !o.Given(b) })
		changes, err := ChangesOfOrder(b, given...)
		if len(given) == 0 {
			err = eval.ExactlyOne(b, orders[0], orders[1], orders[2], orders[3], relativeF)
		}
		for _, f := range []eval.Field[quantity.Quantity]{discardSurvival, discardWeight} {
			if f.Given(b) && !discardShare.Given(b) {
				err = errors.Join(err, f.Errorf(b,
					"This fleet discards nothing. Add \"discard_share\", or remove this."))
			}
		}
		if peak.Of(b) && !selectivity.Given(b) {
			err = errors.Join(err, peak.Errorf(b,
				"This fleet has no selectivity of its own to scale. "+
					"Give it one, or set peak_selectivity in the stock."))
		}
		on := func(s *Stock, from int) (project.Fleet, error) {
			r := s.Reader()
			fl := project.Fleet{
				Selectivity: r.AtAge(selectivity, b), PeakSelectivity: peak.Of(b), CatchWeight: r.AtAge(catchWeight, b),
				DiscardShare: r.AtAge(discardShare, b), DiscardSurvival: r.AtAge(discardSurvival, b),
				DiscardWeight: r.AtAge(discardWeight, b),
				Orders:        r.fleetOrders(b, given, changes, from),
			}
			r.Record(selectivity.Blame(b, s.checkScalable(fl.Selectivity, fl.PeakSelectivity)))
			if !selectivity.Given(b) && s.Selectivity == nil {
				r.Record(b.Errorf("Neither this fleet nor the stock has a selectivity. " +
					"Add \"selectivity\" to one of them."))
			}
			return fl, r.Err
		}
		return &fleet{name: b.Name(), on: on, body: b, relativeF: relativeF}, err
	})
	eval.SetTrait(k.Kind, trait.Ingredient(true))
	return k.Kind
}

// fleetOrders gives what a fleet is told to take, from a year on.
func (r *Reader) fleetOrders(b *eval.Body, given []OrderField, changes map[int]OrderField, from int) []project.Order {
	if changes == nil && given[0].Control == project.ByRatio {
		// A ratio holds in the fixed first years too, so a list starts in the stock's year.
		amount := r.Amount(given[0].Field, b, r.stock.Year)
		return []project.Order{{From: from, Control: project.ByRatio, Amount: amount}}
	}
	if changes == nil {
		return []project.Order{{From: from, Control: given[0].Control, Amount: r.Amount(given[0].Field, b, from)}}
	}
	return r.Orders(b, changes, from)
}
