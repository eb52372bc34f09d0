package management

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// FirstYearsFields are the attributes that fix the fishing of the years that are already decided.
type FirstYearsFields struct {
	Catch, F eval.Field[[]quantity.Quantity]
}

// DeclareFirstYears adds first_catch and first_f to a kind.
func DeclareFirstYears(k eval.Holder) FirstYearsFields {
	const mixed = " To fix the F of some years and the catch of others, give both attributes as maps by year."
	return FirstYearsFields{
		eval.Optional(k, "first_catch", firstYearsType(project.ByCatch),
			"The catch of each of the first years, where it is already known or decided."+mixed),
		eval.Optional(k, "first_f", firstYearsType(project.ByF),
			"The F of each of the first years, where it is already known or decided."+mixed),
	}
}

// firstYearsType takes one amount, or a list or a map of them by year. It gives them in order of year.
func firstYearsType(control project.Control) eval.Type[[]quantity.Quantity] {
	list := eval.OneOrMore(quantity.OrderType(control))
	decode := func(c *eval.Context, v eval.Value) ([]quantity.Quantity, error) {
		byYear, isMap := v.(eval.Map)
		if !isMap {
			return list.Decode(c, v)
		}
		if _, err := quantity.OrdersType(control).Decode(c, v); err != nil {
			return nil, err
		}
		return list.Decode(c, eval.ListFrom(yearsOf(byYear), func(year int) eval.Value {
			return byYear[strconv.Itoa(year)]
		}))
	}
	return eval.Type[[]quantity.Quantity]{Name: list.Name + ", or a map of them by year", Decode: decode}
}

// yearsOf gives the years of a map whose keys have been checked, in rising order.
func yearsOf(byYear eval.Map) (years []int) {
	for key := range byYear {
		year, _ := strconv.Atoi(key)
		years = append(years, year)
	}
	slices.Sort(years)
	return years
}

// A fixedYear is the order for one of the first years, and the field that gives it.
type fixedYear struct {
	project.Order
	field eval.Field[[]quantity.Quantity]
}

// Fleets gives the one fleet that fishes the first years, if there are any, and the year after them.
func (f FirstYearsFields) Fleets(
	b *eval.Body, s *population.Stock, until int,
) (fleets []project.Fleet, next int, err error) {
	orders, next, err := f.Orders(b, s, until)
	if orders == nil {
		return nil, next, err
	}
	field := f.F
	if orders[len(orders)-1].Control == project.ByCatch {
		field = f.Catch
	}
	return []project.Fleet{{Orders: orders}}, next, cmp.Or(err, s.NeedSelectivity(field, b))
}

// Orders gives the order of each of the first years, if there are any, and the year after them.
func (f FirstYearsFields) Orders(
	b *eval.Body, s *population.Stock, until int,
) (orders []project.Order, next int, err error) {
	catches, catchErr := f.fixedYears(b, f.Catch, project.ByCatch, s.Year)
	fs, fErr := f.fixedYears(b, f.F, project.ByF, s.Year)
	fixed := slices.Concat(catches, fs)
	if err := cmp.Or(catchErr, fErr); err != nil || len(fixed) == 0 {
		return nil, s.Year, err
	}
	slices.SortStableFunc(fixed, func(a, b fixedYear) int { return cmp.Compare(a.From, b.From) })
	for i, year := range fixed {
		if err := year.field.Blame(b, checkFixedYear(year.From, s.Year+i, s.Year)); err != nil {
			return nil, s.Year, err
		}
		orders = append(orders, year.Order)
	}
	next = s.Year + len(orders)
	if next > until {
		err = fmt.Errorf("these %d values run to %d, and leave no year after them: the last is %d",
			len(orders), next-1, until)
	}
	return orders, next, fixed[len(fixed)-1].field.Blame(b, err)
}

// fixedYears gives the years that one of the two fields fixes. A list starts in the stock's year.
func (f FirstYearsFields) fixedYears(
	b *eval.Body, field eval.Field[[]quantity.Quantity], control project.Control, stockYear int,
) (fixed []fixedYear, err error) {
	amounts := field.Of(b)
	years := values.Seq(stockYear, stockYear+len(amounts)-1)
	if byYear, isMap := field.Value(b).(eval.Map); isMap {
		years = yearsOf(byYear)
	} else if f.Catch.Given(b) && f.F.Given(b) {
		return nil, field.Errorf(b, "With both \"first_catch\" and \"first_f\", it is not clear which years each "+
			"fixes. Keep one; or write each as a map by year, as in first_f = { %d = … } and first_catch = { %d = … }.",
			stockYear, stockYear+1)
	}
	list, _ := field.Value(b).(eval.List)
	err = quantity.YearLabelsOf(list).RunFrom(stockYear)
	for i, amount := range amounts {
		q, qErr := amount.From(years[i])
		fixed = append(fixed, fixedYear{project.Order{From: years[i], Control: control, Amount: q}, field})
		err = cmp.Or(err, qErr)
	}
	return fixed, field.Blame(b, err)
}

// checkFixedYear checks that the fixed years follow one another from the stock's.
func checkFixedYear(year, wanted, stockYear int) error {
	switch {
	case year < stockYear:
		return fmt.Errorf("there is an entry for %d, but the stock starts in %d. Remove it", year, stockYear)
	case year < wanted:
		return fmt.Errorf(`both "first_catch" and "first_f" have an entry for %d. Keep one`, year)
	case year > wanted:
		return fmt.Errorf("there is an entry for %d, but none for %d. "+
			"Each entry fixes one year, so give one for every year from the stock's", year, wanted)
	}
	return nil
}

// AddOrder adds an order to the one fleet of the first years, or to a new one if there is none.
func AddOrder(fleets []project.Fleet, order project.Order) []project.Fleet {
	if fleets == nil {
		fleets = make([]project.Fleet, 1)
	}
	fleets[0].Orders = append(fleets[0].Orders, order)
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
