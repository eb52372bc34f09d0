package forecast

import (
	"cmp"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/management"
	"github.com/stockplan/stockplan/stdlib/internal/operating"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// fishingFields say how a stock is fished. A projection and an option both have them.
type fishingFields struct {
	f, catch        eval.Field[quantity.Quantity]
	rule            eval.Field[*harvest.Rule]
	fleets          eval.Field[population.FleetSet]
	maxF, maxTotalF eval.Field[float64]
	management      management.Fields
}

func declareFishing(k *eval.Shape) fishingFields {
	byYear := quantity.ByYearType(quantity.ZeroOrMore)
	return fishingFields{
		f: eval.Optional(k, "f", byYear,
			"The fishing mortality. A list has a value for each year, starting in the stock's `year`. "+
				"Its last value is used for all later years."),
		catch: eval.Optional(k, "catch", byYear,
			"The catch. A list is read by year, as for `f`. To fish by F in some years and by catch in others, give "+
				"both as maps by year. An entry then applies until the next entry in either map."),
		rule: eval.Optional(k, "harvest_rule", management.HarvestRuleType,
			"The rule that sets each year's F or catch."),
		fleets: eval.Optional(k, "fleets", population.FleetsType,
			"Several fleets. Each has its own gear, and its own F, catch or share of what the harvest rule allows. "+
				"They start after any `first_catch` or `first_f`."),
		maxF: eval.Defaulted(k, "max_f", attr.PositiveUpTo(100), eval.Num(operating.DefaultMaxF),
			"The highest F that a fleet may use to take a catch. If the catch needs more, less is caught."),
		maxTotalF: eval.Optional(k, "max_total_f", attr.PositiveUpTo(100),
			"A ceiling on the sum of the Fs of all fleets and of any unreported catch, in every year. "+
				"Where the sum would be higher, every one of those Fs is lowered by the same share, even an F "+
				"that is given, and the catch counts as cut."),
		management: management.Declare(k),
	}
}

// check finds the attributes that cannot go together, whatever the stock.
func (f fishingFields) check(b *eval.Body) error {
	if f.fleets.Given(b) {
		return refuseBesideFleets(b, f.f, f.catch)
	}
	_, err := f.changes(b)
	return cmp.Or(eval.AtMostOne(b, f.f, f.rule), eval.AtMostOne(b, f.catch, f.rule), err)
}

// changes says which of f and catch takes over in each year. It is nil unless both are given.
func (f fishingFields) changes(b *eval.Body) (map[int]population.OrderField, error) {
	if !f.f.Given(b) || !f.catch.Given(b) {
		return nil, nil
	}
	return population.ChangesOfOrder(b,
		population.OrderField{Field: f.f, Control: project.ByF},
		population.OrderField{Field: f.catch, Control: project.ByCatch})
}

func refuseBesideFleets(b *eval.Body, fields ...eval.AnyField) error {
	for _, field := range fields {
		if field.Given(b) {
			return eval.Errorf(field.Range(b), "Conflicting attributes",
				"With \"fleets\", each fleet block gives its own f, landings or catch. Move this there.")
		}
	}
	return nil
}

// apply gives the model its fleets. It returns the first year after the fixed first years.
func (f fishingFields) apply(
	b *eval.Body, first management.FirstYearsFields, s *population.Stock, model *project.Model,
) (from int, err error) {
	if err := f.check(b); err != nil {
		return 0, err
	}
	if f.fleets.Given(b) {
		return f.applyFleets(b, first, s, model)
	}
	r := s.Reader()
	model.Fleets, from, r.Err = first.Fleets(b, s, model.Until)
	fishBy := func(field eval.AnyField, control project.Control, amount dist.Quantity) {
		r.Record(s.NeedSelectivity(field, b))
		model.Fleets = management.AddOrder(model.Fleets, from, control, amount)
	}
	changes, _ := f.changes(b) // check has found any error
	switch {
	case changes != nil:
		r.Record(s.NeedSelectivity(f.f, b))
		for _, order := range r.Orders(b, changes, from) {
			model.Fleets = management.AddOrder(model.Fleets, order.From, order.Control, order.Amount)
		}
	case f.f.Given(b):
		fishBy(f.f, project.ByF, r.Amount(f.f, b, from))
	case f.catch.Given(b):
		fishBy(f.catch, project.ByCatch, r.Amount(f.catch, b, from))
	case f.rule.Given(b):
		fishBy(f.rule, project.ByRule, dist.Constant(1))
	default:
		model.Fleets = management.ClosedFrom(model.Fleets, from)
	}
	return from, r.Err
}

// applyFleets is apply for a projection that lists fleet blocks.
func (f fishingFields) applyFleets(
	b *eval.Body, first management.FirstYearsFields, s *population.Stock, model *project.Model,
) (from int, err error) {
	opening, start, err := first.Fleets(b, s, model.Until)
	if err != nil {
		return 0, err
	}
	if model.Fleets, err = population.FleetsOn(f.fleets, b, s, start); err != nil {
		return 0, err
	}
	from, followsRule := model.FirstRuleYear()
	switch {
	case followsRule && model.Rule == nil:
		return 0, f.fleets.Errorf(b,
			"A fleet has a share, but there is no rule to share. Add \"harvest_rule\" to this projection.")
	case !followsRule && model.Rule != nil:
		return 0, f.rule.Errorf(b, "No fleet follows this rule. Give at least one of them a \"share\".")
	}
	if opening != nil {
		err = f.management.AddFirstYears(b, model, opening[0], start)
		from = max(from, start)
	}
	return from, cmp.Or(err, f.fleets.Blame(b, population.CheckShares(model)))
}
