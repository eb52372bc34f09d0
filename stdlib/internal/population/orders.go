package population

import (
	"maps"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// An OrderField is one of the ways in which a block can say how much to fish.
type OrderField struct {
	eval.Field[quantity.Quantity]
	Control project.Control
}

// ChangesOfOrder gives, by year, the field that takes over then. It is nil unless several are given.
func ChangesOfOrder(b *eval.Body, given ...OrderField) (map[int]OrderField, error) {
	if len(given) < 2 {
		return nil, nil
	}
	changes := map[int]OrderField{}
	for _, field := range given {
		byYear, isMap := field.Value(b).(eval.Map)
		if !isMap {
			return nil, field.Errorf(b,
				"This %s sets both %q and %q. Keep one; or write each as a map by year, "+
					"as in %[3]s = { 2025 = … } and %[2]s = { 2026 = … }.",
				b.Shape.Name, given[0].Name, given[1].Name)
		}
		for _, key := range byYear.Keys() {
			year, _ := strconv.Atoi(key) // the field's type has checked it
			if other, taken := changes[year]; taken {
				return nil, field.Errorf(b,
					"Both %q and %q have an entry for %d. Only one of them can apply in a year.",
					other.Name, field.Name, year)
			}
			changes[year] = field
		}
	}
	return changes, nil
}

// Amount gives an F or a catch that applies from a year on: the stock's, or the one after the fixed first years.
func (r *Reader) Amount(field eval.Field[quantity.Quantity], b *eval.Body, from int) dist.Quantity {
	if list, _ := field.Value(b).(eval.List); len(list) > 1 && from > r.stock.Year {
		r.Record(field.Errorf(b, "Beside fixed first years, it is not clear in which year this list starts. "+
			"Write a map by year, as in { %d = …, %d = … }.", from, from+1))
	}
	q, err := field.Of(b).From(from)
	r.Record(field.Blame(b, err))
	return q
}

// Orders gives the orders from a year on, with a new one for each year in which another field takes over.
func (r *Reader) Orders(b *eval.Body, changes map[int]OrderField, from int) (orders []project.Order) {
	years := slices.Sorted(maps.Keys(changes))
	if years[0] > from {
		r.Record(changes[years[0]].Errorf(b,
			"This %s's first entry is for %d, but one is needed from %d. "+
				"Add one for that year, as in f = { %[3]d = 0 }.", b.Shape.Name, years[0], from))
	}
	for len(years) > 1 && years[1] <= from {
		years = years[1:]
	}
	for _, year := range years {
		field := changes[year]
		if orders == nil || orders[len(orders)-1].Control != field.Control {
			amount, err := field.Of(b).From(year)
			r.Record(field.Blame(b, err))
			orders = append(orders, project.Order{From: max(year, from), Control: field.Control, Amount: amount})
		}
	}
	return orders
}
