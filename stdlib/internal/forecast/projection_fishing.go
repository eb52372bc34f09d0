package forecast

import (
	"errors"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/management"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// fishingFields say how a projection's stock is fished.
type fishingFields struct {
	f, catch eval.Field[quantity.Quantity]
	rule     eval.Field[*harvest.Rule]
	fleets   eval.Field[population.FleetSet]
	first    management.FirstYearsFields
}

func declareFishing(k eval.Declaration[*Projection]) fishingFields {
	byYear := quantity.ByYearType(quantity.ZeroOrMore)
	return fishingFields{
		f: eval.Optional(k, "f", byYear,
			"The fishing mortality. A list has a value for each year, starting in the stock's `year`. "+
				"Its last value is used for all later years."),
		catch: eval.Optional(k, "catch", byYear, "The catch. A list is read by year, as for `f`."),
		rule: eval.Optional(k, "harvest_rule", management.HarvestRuleType,
			"The rule that sets each year's F or catch."),
		fleets: eval.Optional(k, "fleets", population.FleetsType,
			"Several fleets. Each has its own gear, and its own F, catch or share of what the harvest rule allows."),
		first: management.DeclareFirstYears(k),
	}
}

// apply gives the model its fleets. It returns the first year after the fixed first years.
func (f fishingFields) apply(b *eval.Body, s *population.Stock, model *project.Model) (from int, err error) {
	if f.fleets.Given(b) {
		return f.applyFleets(b, s, model)
	}
	if err := errors.Join(eval.AtMostOne(b, f.f, f.catch, f.rule),
		eval.AtMostOne(b, f.first.Catch, f.first.F)); err != nil {
		return 0, err
	}
	r := s.Reader()
	model.Fleets, from, r.Err = f.first.Fleets(b, s, model.Until)
	fishBy := func(field eval.AnyField, control project.Control, amount dist.Quantity) {
		r.Record(s.NeedSelectivity(field, b))
		model.Fleets = management.AddOrder(model.Fleets, from, control, amount)
	}
	amount := func(field eval.Field[quantity.Quantity]) dist.Quantity {
		if list, _ := field.Value(b).(eval.List); len(list) > 1 && from > s.Year {
			r.Record(field.Errorf(b, "Beside fixed first years, it is not clear in which year this list starts. "+
				"Write a map by year, as in { %d = …, %d = … }.", from, from+1))
		}
		q, err := field.Of(b).From(from)
		r.Record(field.Blame(b, err))
		return q
	}
	switch {
	case f.f.Given(b):
		fishBy(f.f, project.ByF, amount(f.f))
	case f.catch.Given(b):
		fishBy(f.catch, project.ByCatch, amount(f.catch))
	case f.rule.Given(b):
		fishBy(f.rule, project.ByRule, dist.Constant(1))
	default:
		model.Fleets = management.ClosedFrom(model.Fleets, from)
	}
	return from, r.Err
}

// applyFleets is apply for a projection that lists fleet blocks.
func (f fishingFields) applyFleets(b *eval.Body, s *population.Stock, model *project.Model) (from int, err error) {
	for _, other := range []eval.AnyField{f.f, f.catch, f.first.Catch, f.first.F} {
		if other.Given(b) {
			return 0, eval.Errorf(other.Range(b), "Conflicting attributes",
				"With \"fleets\", each fleet block gives its own f, landings or catch. Move this there.")
		}
	}
	if model.Fleets, err = population.FleetsOn(f.fleets, b, s); err != nil {
		return 0, err
	}
	from, followsRule := model.FirstRuleYear()
	switch {
	case followsRule && model.Rule == nil:
		return 0, f.fleets.Errorf(b,
			"A fleet has a share, but there is no rule to share. Add \"harvest_rule\" to this projection.")
	case !followsRule && model.Rule != nil:
		return 0, f.rule.Errorf(b, "No fleet followsRule this rule. Give at least one of them a \"share\".")
	}
	return from, f.fleets.Blame(b, population.CheckShares(model))
}
