// Package management declares harvest rules, the management block that puts them into effect, and fixed first years.
package management

import (
	"math"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// Fields are the attributes of a projection's management block.
type Fields struct {
	shape                                     *eval.Shape
	ssbError, implementationError, unreported eval.Field[quantity.Quantity]
	unreportedFleet                           eval.Field[population.FleetChoice]
	delay, interval                           eval.Field[int]
	asTAC                                     eval.Field[bool]
	maxIncrease, maxDecrease, previousTAC     eval.Field[float64]
	capsFrom                                  eval.Field[simulation.Level]
}

// Declare nests the management block in a kind.
func Declare(in *eval.Shape) Fields {
	k := in.NestOnce("management",
		"How decisions are made and carried out: errors in the estimate of SSB, delays, "+
			"limits on the change in catch, and catch that differs from the decision. "+
			"Each applies only if it is given.")
	return Fields{
		shape: k,
		ssbError: eval.Optional(k, "ssb_error", quantity.ByYearType(quantity.ZeroOrMore),
			"The error in the estimate of SSB. The harvest rule reads the true SSB times this factor, "+
				"such as `lognormal({ median = 1, sd_log = 0.2, rho = 0.6 })`."),
		delay: eval.Optional(k, "delay", eval.WholeBetween(0, 100),
			"The rule reads the SSB of this many years earlier. For a year before the first, it reads the stock's "+
				"`past_ssb`, or else the SSB of the first year."),
		interval: eval.Optional(k, "interval", eval.WholeBetween(1, 100),
			"The number of years between decisions. The F or catch of a decision applies until the next one."),
		asTAC: eval.Optional(k, "as_tac", eval.Boolean,
			"Turns the rule's F into a total allowable catch (TAC), computed on the estimated stock. "+
				"An error in SSB then changes the realised F. This is always done where there are caps "+
				"(`max_increase` or `max_decrease`), `scale_catch`, or shares between fleets."),
		maxIncrease: eval.Optional(k, "max_increase", eval.NonNegative,
			"The most that the TAC may rise at a decision, as a share of the previous TAC. "+
				"Neither cap applies in a `closed` tier, on leaving one, or after a TAC of zero."),
		maxDecrease: eval.Optional(k, "max_decrease", eval.Share,
			"The most that the TAC may fall at a decision, as a share of the previous TAC."),
		capsFrom: eval.Optional(k, "caps_from", simulation.LevelType(quantity.ZeroOrMore),
			"The caps apply only where the estimated SSB is at least this."),
		previousTAC: eval.Optional(k, "previous_tac", eval.Positive,
			"The TAC of the year before the first. "+
				"If there is neither this nor a fixed first year, the first decision has no cap."),
		implementationError: eval.Optional(k, "implementation_error", quantity.ByYearType(quantity.ZeroOrMore),
			"The F or catch that is taken is the one decided times this factor. Fixed first years are not affected."),
		unreported: eval.Optional(k, "unreported_catch", quantity.ByYearType(quantity.ZeroOrMore),
			"A catch taken each year in addition to all others, with the selectivity and weights of one fleet."),
		unreportedFleet: eval.Optional(k, "unreported_fleet", population.FleetChoiceType,
			"The one of `fleets` whose selectivity and weights apply to `unreported_catch`. "+
				"By default the first, which in a map is the first key in alphabetical order."),
	}
}

// Apply sets a model's management from the block nested in parent, if there is one. The model must have its fleets and
// rule already. from is the year after any fixed first years.
func (f Fields) Apply(parent *eval.Body, s *population.Stock, model *project.Model, from int) error {
	if len(f.shape.In(parent)) == 0 {
		return nil
	}
	b := f.shape.In(parent)[0]
	r := s.Reader()
	model.Management = project.Management{
		SSBError: r.ByYear(f.ssbError, b), Delay: f.delay.Of(b), Interval: f.interval.Of(b), AsTAC: f.asTAC.Of(b),
		ImplementationError: r.ByYear(f.implementationError, b), ErrorFrom: from, Unreported: r.ByYear(f.unreported, b),
	}
	refuseIf := func(when bool, why string, fields ...eval.AnyField) {
		for _, field := range fields {
			if when && field.Given(b) {
				r.Record(eval.Errorf(field.Range(b), "Attribute has no effect", "%s", why))
			}
		}
	}
	capped := f.maxIncrease.Given(b) || f.maxDecrease.Given(b)
	refuseIf(model.Rule == nil,
		"This acts on a harvest rule, and the projection has none. Add \"harvest_rule\", or remove this.",
		f.ssbError, f.delay, f.interval, f.asTAC, f.maxIncrease, f.maxDecrease)
	refuseIf(!capped, "This belongs to the caps on the change in TAC. Add \"max_increase\" or \"max_decrease\", "+
		"or remove this.", f.capsFrom, f.previousTAC)
	refuseIf(capped && from > s.Year, "The caps start from the catch fixed for the year before the rule. Remove this.",
		f.previousTAC)
	refuseIf(capped && !f.asTAC.Of(b), "Caps act on a TAC, so they always turn F into one. Remove this.", f.asTAC)
	refuseIf(model.Fleets == nil,
		"The projection has no fishing for this to act on. Give it f, catch or harvest_rule, or remove this.",
		f.implementationError)
	refuseIf(!f.unreported.Given(b), "There is no unreported catch for this fleet to take. "+
		"Add \"unreported_catch\", or remove this.", f.unreportedFleet)
	if capped {
		model.Management.Caps = &project.Caps{
			Increase: f.maxIncrease.Or(b, math.Inf(1)), Decrease: f.maxDecrease.Or(b, 1),
			PreviousTAC: f.previousTAC.Of(b),
			FromSSB:     f.capsFrom.Of(b).SSB, DrawnFromSSB: f.capsFrom.Of(b).Drawn(),
		}
	}
	if f.unreported.Given(b) && model.Fleets == nil {
		model.Fleets = make([]project.Fleet, 1)
		r.Record(s.NeedSelectivity(f.unreported, b))
	}
	return r.Err
}

// ChooseUnreportedFleet sets the fleet whose selectivity and weights apply to the unreported catch. Call it after
// [Fields.Apply].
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
