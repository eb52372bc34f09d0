package forecast

import (
	"errors"
	"fmt"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/management"
	"github.com/stockplan/stockplan/stdlib/internal/operating"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// A projection is a projection block.
type projection struct {
	sim         *simulation.Simulation
	fleets      []string // their names, in order
	population  operating.Parts
	fixedBefore int // the year after its fixed first years
}

var projectionType = eval.BlockOf[*projection]("projection")

// fishingFields say how a projection's stock is fished.
type fishingFields struct {
	f, catch eval.Field[quantity.Quantity]
	rule     eval.Field[*harvest.Rule]
	fleets   eval.Field[population.FleetSet]
	first    management.FirstYearsFields
}

func ProjectionKind() *eval.Kind {
	k := eval.Declare[*projection]("projection", eval.Step,
		"The stock's future under one way of fishing it. With none given, it is not fished.")
	parts := operating.Declare(k)
	until := eval.Required(k, "until", attr.Year, "The last year.")
	fishing := fishingFields{
		f: eval.Optional(k, "f", quantity.ByYearType(quantity.ZeroOrMore),
			"The fishing mortality. A list is by year from the stock's `year`, and its last value carries on."),
		catch: eval.Optional(k, "catch", quantity.ByYearType(quantity.ZeroOrMore), "The catch, likewise."),
		rule: eval.Optional(k, "harvest_rule", management.HarvestRuleType,
			"The rule that sets each year's F or catch."),
		fleets: eval.Optional(k, "fleets", population.FleetsType,
			"Several fleets, each with its own gear and its own F, catch or share of the rule's."),
		first: management.DeclareFirstYears(k),
	}
	maxF := eval.Defaulted(k, "max_f", attr.PositiveUpTo(100), eval.Num(operating.DefaultMaxF),
		"The most F that a fleet may use to take a catch. A catch that needs more is cut.")
	management := management.Declare(&k.Shape)
	k.Build(func(b *eval.Body) (*projection, error) {
		s := parts.Stock.Of(b)
		model, err := parts.Model(b, until, until.Of(b))
		model.MaxF = maxF.Of(b)
		model.Rule = fishing.rule.Of(b)
		managedFrom, fishingErr := fishing.apply(b, s, model)
		if fishingErr == nil {
			fishingErr = errors.Join(management.Apply(b, s, model, managedFrom),
				management.ChooseUnreportedFleet(b, fishing.fleets.Of(b), model))
		}
		if err := errors.Join(err, fishingErr); err != nil {
			return nil, err
		} else if err := model.Validate(); err != nil {
			return nil, err
		}
		// A fleet may be chosen by its name, which is not among the inputs that shared work goes by.
		sim := simulation.Of(b, fmt.Sprint("projection ", model.Management.UnreportedFleet), model)
		return &projection{sim, fishing.fleets.Of(b).Names, parts.Of(b), managedFrom}, nil
	})
	declareSeries(k)
	k.Findings(projectionFindings)
	eval.SetTrait(k.Kind, trait.Diff{Error: trait.ByHalves, Simulates: true, Curves: projectionCurves()})
	eval.SetTrait(k.Kind, projectionOffer())
	return k.Kind
}

// apply gives the model its fleets, and says from which year its fishing is not already fixed.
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
	then := func(field eval.AnyField, control project.Control, amount dist.Quantity) {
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
		then(f.f, project.ByF, amount(f.f))
	case f.catch.Given(b):
		then(f.catch, project.ByCatch, amount(f.catch))
	case f.rule.Given(b):
		then(f.rule, project.ByRule, dist.Constant(1))
	default:
		model.Fleets = management.ClosedFrom(model.Fleets, from)
	}
	return from, r.Err
}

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
	from, follows := model.FirstRuleYear()
	switch {
	case follows && model.Rule == nil:
		return 0, f.fleets.Errorf(b,
			"A fleet has a share, but there is no rule to share. Add \"harvest_rule\" to this projection.")
	case !follows && model.Rule != nil:
		return 0, f.rule.Errorf(b, "No fleet follows this rule. Give at least one of them a \"share\".")
	}
	return from, f.fleets.Blame(b, population.CheckShares(model))
}

// Simulation offers the trajectories to a report.
func (p *projection) Simulation() *simulation.Simulation { return p.sim }

// projectionCurves are what the page of a diff draws of a projection.
func projectionCurves() []trait.Curve {
	fan := func(title, axis, result string) trait.Curve {
		return trait.Curve{
			Title: title, Axis: axis, Expression: "quantile(%s." + result + ", [0.5, 0.05, 0.95])",
			Caption: "Lines are medians, and bands hold the middle 90% of trajectories. " +
				"They are grey where old and new overlap.",
		}
	}
	return []trait.Curve{
		fan("Spawning stock biomass", "SSB", "ssb"), fan("Catch", "Catch", "catch"), fan("Fishing mortality", "F", "f"),
	}
}
