// Package management declares harvest rules, the management block that puts them into effect, and fixed first years.
package management

import (
	"math"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// Fields are those of a projection's management block.
type Fields struct {
	shape                                           *eval.Shape
	ssbError, implementationError, unreported       eval.Field[quantity.Quantity]
	unreportedFleet                                 eval.Field[population.FleetChoice]
	delay, interval                                 eval.Field[int]
	asTAC                                           eval.Field[bool]
	maxIncrease, maxDecrease, capsFrom, previousTAC eval.Field[float64]
}

func Declare(in *eval.Shape) Fields {
	k := in.NestOnce("management", "What stands between a decision and the sea. Each part is off unless it is given.")
	return Fields{
		shape: k,
		ssbError: eval.Optional(k, "ssb_error", quantity.ByYearType(quantity.ZeroOrMore),
			"Multiplies the SSB that the rule sees, as in `lognormal({ median = 1, sd_log = 0.2, rho = 0.6 })`."),
		delay: eval.Optional(k, "delay", eval.WholeBetween(0, 100),
			"The rule sees the SSB of this many years before. Before the first year that is the stock's `past_ssb`, "+
				"or else the first year's."),
		interval: eval.Optional(k, "interval", eval.WholeBetween(1, 100),
			"The rule is read once in this many years, and its F or catch stands until the next reading."),
		asTAC: eval.Optional(k, "as_tac", eval.Boolean,
			"Turns the rule's F into a total allowable catch (TAC), on the stock as it is seen, so that an error in "+
				"SSB moves the realised F. Caps, `scale_catch` and shares between fleets all imply it."),
		maxIncrease: eval.Optional(k, "max_increase", eval.NonNegative,
			"The most that the TAC may rise at a decision, as a share of the last. "+
				"Caps are lifted in a `closed` tier and on leaving it, and after a TAC of zero."),
		maxDecrease: eval.Optional(k, "max_decrease", eval.Share, "The most that it may fall."),
		capsFrom: eval.Optional(k, "caps_from", eval.NonNegative,
			"The caps apply only where the SSB seen is at least this."),
		previousTAC: eval.Optional(k, "previous_tac", eval.Positive,
			"The TAC of the year before the first. Without it, or fixed first years, "+
				"the first decision is not capped."),
		implementationError: eval.Optional(k, "implementation_error", quantity.ByYearType(quantity.ZeroOrMore),
			"Multiplies each F or catch asked for, after any fixed first years."),
		unreported: eval.Optional(k, "unreported_catch", quantity.ByYearType(quantity.ZeroOrMore),
			"A catch taken each year on top of all others, with one fleet's selectivity and weights."),
		unreportedFleet: eval.Optional(k, "unreported_fleet", population.FleetChoiceType,
			"Which of `fleets` that is. By default the first, which in a map is the first key in the alphabet."),
	}
}

// Apply gives a model, which has its fleets, the management of a projection. Implementation error starts in a year.
func (f Fields) Apply(parent *eval.Body, s *population.Stock, model *project.Model, from int) error {
	if len(f.shape.In(parent)) == 0 {
		return nil
	}
	b, r := f.shape.In(parent)[0], s.Reader()
	model.Management = project.Management{
		SSBError: r.ByYear(f.ssbError, b), Delay: f.delay.Of(b), Interval: f.interval.Of(b), AsTAC: f.asTAC.Of(b),
		ImplementationError: r.ByYear(f.implementationError, b), ErrorFrom: from, Unreported: r.ByYear(f.unreported, b),
	}
	refuse := func(when bool, why string, fields ...eval.AnyField) {
		for _, field := range fields {
			if when && field.Given(b) {
				r.Record(eval.Errorf(field.Range(b), "Attribute has no effect", "%s", why))
			}
		}
	}
	capped := f.maxIncrease.Given(b) || f.maxDecrease.Given(b)
	refuse(model.Rule == nil,
		"This acts on a harvest rule, and the projection has none. Add \"harvest_rule\", or remove this.",
		f.ssbError, f.delay, f.interval, f.asTAC, f.maxIncrease, f.maxDecrease)
	refuse(!capped, "This belongs to the caps on the change in TAC. Add \"max_increase\" or \"max_decrease\", "+
		"or remove this.", f.capsFrom, f.previousTAC)
	refuse(capped && from > s.Year, "The caps start from the catch fixed for the year before the rule. Remove this.",
		f.previousTAC)
	refuse(capped && !f.asTAC.Of(b), "Caps act on a TAC, so they always turn F into one. Remove this.", f.asTAC)
	refuse(model.Fleets == nil,
		"The projection has no fishing for this to act on. Give it f, catch or harvest_rule, or remove this.",
		f.implementationError)
	refuse(!f.unreported.Given(b), "There is no unreported catch for this fleet to take. "+
		"Add \"unreported_catch\", or remove this.", f.unreportedFleet)
	if capped {
		model.Management.Caps = &project.Caps{
			Increase: f.maxIncrease.Or(b, math.Inf(1)), Decrease: f.maxDecrease.Or(b, 1), FromSSB: f.capsFrom.Of(b),
			PreviousTAC: f.previousTAC.Of(b),
		}
	}
	if f.unreported.Given(b) && model.Fleets == nil {
		model.Fleets = make([]project.Fleet, 1)
		r.Record(s.NeedSelectivity(f.unreported, b))
	}
	return r.Err
}

// ChooseUnreportedFleet says whose gear takes the unreported catch of a model that has its management.
func (f Fields) ChooseUnreportedFleet(parent *eval.Body, fleets population.FleetSet, model *project.Model) error {
	if model.Management.Unreported == nil {
		return nil
	}
	b := f.shape.In(parent)[0]
	if !f.unreportedFleet.Given(b) {
		if fleets.InMap && len(fleets.Names) > 1 {
			parent.Context().Warn(f.unreported.Range(b), "Unreported catch names no fleet",
				"It is taken with the gear of %q, only because that key of \"fleets\" comes first in the alphabet, "+
					"so renaming a fleet can move the results. Add unreported_fleet = %[1]q, or name another.",
				fleets.Names[0])
		}
		return nil
	}
	index := fleets.Index(f.unreportedFleet.Of(b))
	switch {
	case fleets.Names == nil:
		return f.unreportedFleet.Errorf(b, "The projection has no \"fleets\" to choose from. Add them, or remove this.")
	case index < 0:
		return f.unreportedFleet.Errorf(b, "This is not one of the projection's fleets. Name %s.",
			dsl.Enumerate(fleets.Names, "or"))
	}
	model.Management.UnreportedFleet = index
	return nil
}
