package management

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// FirstYearsFields are the attributes that fix the fishing of the years that are already decided.
type FirstYearsFields struct {
	Catch, F eval.Field[[]quantity.Quantity]
}

// DeclareFirstYears adds first_catch and first_f to a kind.
func DeclareFirstYears(k eval.Holder) FirstYearsFields {
	return FirstYearsFields{
		eval.Optional(k, "first_catch", eval.OneOrMore(quantity.UncertainType(quantity.ZeroOrMore)),
			"The catch of each of the first years, where it is already known or decided."),
		eval.Optional(k, "first_f", eval.OneOrMore(quantity.UncertainType(quantity.ZeroOrMore)),
			"The F of each of the first years, where it is already known or decided."),
	}
}

// Fleets gives the one fleet that fishes the first years, if there are any, and the year after them.
func (f FirstYearsFields) Fleets(
	b *eval.Body, s *population.Stock, until int,
) (fleets []project.Fleet, next int, err error) {
	field, control := f.Catch, project.ByCatch
	if f.F.Given(b) {
		field, control = f.F, project.ByF
	}
	list, _ := field.Value(b).(eval.List)
	err = quantity.YearLabelsOf(list).RunFrom(s.Year)
	var orders []project.Order
	for i, amount := range field.Of(b) {
		q, qErr := amount.From(s.Year + i)
		orders = append(orders, project.Order{From: s.Year + i, Control: control, Amount: q})
		err = cmp.Or(err, qErr)
	}
	next = s.Year + len(orders)
	if orders == nil {
		return nil, next, nil
	}
	if next > until {
		err = fmt.Errorf("these %d values run to %d, and leave no year after them: the last is %d",
			len(orders), next-1, until)
	}
	return []project.Fleet{{Orders: orders}}, next, cmp.Or(field.Blame(b, err), s.NeedSelectivity(field, b))
}

// AddOrder adds an order to the one fleet of the first years, or to a new one if there is none.
func AddOrder(fleets []project.Fleet, year int, control project.Control, amount dist.Quantity) []project.Fleet {
	if fleets == nil {
		fleets = make([]project.Fleet, 1)
	}
	fleets[0].Orders = append(fleets[0].Orders, project.Order{From: year, Control: control, Amount: amount})
	return fleets
}

// ClosedFrom gives copies of fleets that do not fish in a year, nor after it.
func ClosedFrom(fleets []project.Fleet, year int) []project.Fleet {
	fleets = slices.Clone(fleets)
	for k := range fleets {
		earlier := slices.DeleteFunc(slices.Clone(fleets[k].Orders), func(o project.Order) bool {
			return o.From >= year
		})
		fleets[k].Orders = append(earlier, project.Order{From: year, Control: project.ByF, Amount: dist.Constant(0)})
	}
	return fleets
}
