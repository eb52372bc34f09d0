package population

import (
	"errors"
	"maps"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// A fleet is a fleet block. Its lists are checked against ages only when it is used with a stock.
type fleet struct {
	name string // its key under for_each, or else its label
	// on gives the fleet for a stock. Its errors point at the fleet block.
	on func(*Stock) (project.Fleet, error)
}

var fleetType = eval.BlockOf[*fleet]("fleet")

// An orderField is one of the ways in which a fleet can be told how much to fish.
type orderField struct {
	eval.Field[quantity.Quantity]
	control project.Control
}

// FleetKind declares the fleet block.
func FleetKind() *eval.Kind {
	k := eval.Declare[*fleet]("fleet", eval.Step,
		"One of several fisheries on a stock. Give it one of `f`, `landings`, `catch` and `share`. "+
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
	orders := []orderField{
		{eval.Optional(k, "f", quantity.ByYearType(quantity.ZeroOrMore),
			"The fleet's fishing mortality."), project.ByF},
		{eval.Optional(k, "landings", quantity.ByYearType(quantity.ZeroOrMore),
			"The fleet's quota of landings. Discards do not count toward it."), project.ByLandings},
		{eval.Optional(k, "catch", quantity.ByYearType(quantity.ZeroOrMore),
			"The fleet's quota of landings and dead discards together."), project.ByCatch},
		{eval.Optional(k, "share", quantity.ByYearType(quantity.ZeroToOne),
			"The fleet's share of the catch that the projection's harvest rule allows."), project.ByRule},
	}
	k.Build(func(b *eval.Body) (*fleet, error) {
		given := slices.DeleteFunc(slices.Clone(orders), func(o orderField) bool { return !o.Given(b) })
		changes, err := changesOfOrder(b, given)
		if len(given) == 0 {
			err = eval.ExactlyOne(b, orders[0], orders[1], orders[2], orders[3])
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
		return &fleet{name: b.Name(), on: func(s *Stock) (project.Fleet, error) {
			r := s.Reader()
			fl := project.Fleet{
				Selectivity: r.atAge(selectivity, b), PeakSelectivity: peak.Of(b), CatchWeight: r.atAge(catchWeight, b),
				DiscardShare: r.atAge(discardShare, b), DiscardSurvival: r.atAge(discardSurvival, b),
				DiscardWeight: r.atAge(discardWeight, b),
				Orders:        r.orders(b, given, changes),
			}
			r.Record(selectivity.Blame(b, s.checkScalable(fl.Selectivity, fl.PeakSelectivity)))
			if !selectivity.Given(b) && s.Selectivity == nil {
				r.Record(b.Errorf("Neither this fleet nor the stock has a selectivity. " +
					"Add \"selectivity\" to one of them."))
			}
			return fl, r.Err
		}}, err
	})
	eval.SetTrait(k.Kind, trait.Ingredient(true))
	return k.Kind
}

// changesOfOrder gives, by year, the field that takes over then. It is nil unless several are given.
func changesOfOrder(b *eval.Body, given []orderField) (map[int]orderField, error) {
	if len(given) < 2 {
		return nil, nil
	}
	changes := map[int]orderField{}
	for _, field := range given {
		byYear, isMap := field.Value(b).(eval.Map)
		if !isMap {
			return nil, field.Errorf(b,
				"This fleet sets both %q and %q. Keep one; or write each as a map by year, "+
					"as in landings = { 2025 = 500 } and f = { 2026 = 0.2 }.",
				given[0].Name, given[1].Name)
		}
		for _, key := range byYear.Keys() {
			year, _ := strconv.Atoi(key) // the field's type has checked it
			if other, taken := changes[year]; taken {
				return nil, field.Errorf(b,
					"Both %q and %q have an entry for %d. A fleet follows one of them in each year.",
					other.Name, field.Name, year)
			}
			changes[year] = field
		}
	}
	return changes, nil
}

// orders gives what a fleet is told to take, with a new order for each year in which another field takes over.
func (r *Reader) orders(b *eval.Body, given []orderField, changes map[int]orderField) (orders []project.Order) {
	if changes == nil {
		return []project.Order{{Control: given[0].control, Amount: r.ByYear(given[0].Field, b)}}
	}
	years := slices.Sorted(maps.Keys(changes))
	if years[0] > r.stock.Year {
		r.Record(changes[years[0]].Errorf(b,
			"This fleet's first entry is for %d, but the stock starts in %d. "+
				"Add one for that year, as in f = { %d = 0 }.", years[0], r.stock.Year, r.stock.Year))
	}
	for _, year := range years {
		field := changes[year]
		if orders == nil || orders[len(orders)-1].Control != field.control {
			amount, err := field.Of(b).From(year)
			r.Record(field.Blame(b, err))
			orders = append(orders, project.Order{From: year, Control: field.control, Amount: amount})
		}
	}
	return orders
}
