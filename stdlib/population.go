package stdlib

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
)

const defaultMaxF = 5

// populationFields are the three blocks that every look ahead starts from.
type populationFields struct {
	stock       eval.Field[*stock]
	mortality   eval.Field[*mortality]
	recruitment eval.Field[*recruitment]
}

func declarePopulation(k eval.Holder) populationFields {
	return populationFields{
		eval.Required(k, "stock", stockType, "The stock at the start."),
		eval.Required(k, "mortality", mortalityType, "Its natural mortality."),
		eval.Required(k, "recruitment", recruitmentType, "Its recruitment."),
	}
}

// model joins the three into a model without fishing, up to a last year for which a field is to blame.
func (f populationFields) model(b *eval.Body, blamed eval.AnyField, until int) (*project.Model, error) {
	s := f.stock.Of(b)
	m, mortalityErr := f.mortality.Of(b).on(s)
	recruits, lag, recruitmentErr := f.recruitment.Of(b).on(s)
	var yearErr error
	if until < s.Year || until > s.Year+maxYears {
		yearErr = eval.Errorf(blamed.Range(b), "Invalid last year", "The stock starts in %d, so the last year must be from %d to %d, not %d. It is a calendar year, not a number of years, and the limit on a projection is %d years.",
			s.Year, s.Year, s.Year+maxYears, until, maxYears)
	}
	model := &project.Model{Stock: s.Stock, M: m, Recruitment: recruits, Lag: lag, MaxF: defaultMaxF, Until: until}
	return model, errors.Join(mortalityErr, recruitmentErr, yearErr)
}

// firstYearsFields fix the fishing of the years that are already decided.
type firstYearsFields struct{ catch, f eval.Field[[]quantity] }

func declareFirstYears(k eval.Holder) firstYearsFields {
	return firstYearsFields{
		eval.Optional(k, "first_catch", eval.OneOrMore(uncertainType(zeroOrMore)), "The catch of each of the first years, where it is already known or decided."),
		eval.Optional(k, "first_f", eval.OneOrMore(uncertainType(zeroOrMore)), "The F of each of the first years, likewise."),
	}
}

// fleets gives the one fleet that fishes the first years, if there are any, and the year after them.
func (f firstYearsFields) fleets(b *eval.Body, s *stock, until int) (fleets []project.Fleet, next int, err error) {
	field, control := f.catch, project.ByCatch
	if f.f.Given(b) {
		field, control = f.f, project.ByF
	}
	list, _ := field.Value(b).(eval.List)
	err = yearLabelsOf(list).runFrom(s.Year)
	var orders []project.Order
	for i, amount := range field.Of(b) {
		q, qErr := amount.from(s.Year + i)
		orders, err = append(orders, project.Order{From: s.Year + i, Control: control, Amount: q}), cmp.Or(err, qErr)
	}
	if next = s.Year + len(orders); orders == nil {
		return nil, next, nil
	} else if next > until {
		err = fmt.Errorf("these %d values run to %d, and leave no year after them: the last is %d", len(orders), next-1, until)
	}
	return []project.Fleet{{Orders: orders}}, next, cmp.Or(field.Blame(b, err), s.needSelectivity(field, b))
}

// thenFrom adds an order to the one fleet of the first years, or to a new one if there is none.
func thenFrom(fleets []project.Fleet, year int, control project.Control, amount dist.Quantity) []project.Fleet {
	if fleets == nil {
		fleets = make([]project.Fleet, 1)
	}
	fleets[0].Orders = append(fleets[0].Orders, project.Order{From: year, Control: control, Amount: amount})
	return fleets
}
