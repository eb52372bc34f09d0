// Package management declares harvest rules, the management block that puts them into effect, and fixed first years.
package management

import (
	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/refit"
)

// Fields are the attributes of a projection's management block.
type Fields struct {
	shape                                     *eval.Shape
	ssbError, implementationError, unreported eval.Field[quantity.Quantity]
	unreportedFleet                           eval.Field[population.FleetChoice]
	delay, dataLag, interval                  eval.Field[int]
	asTAC                                     eval.Field[bool]
	previousTAC, previousF                    eval.Field[float64]
	caps                                      capFields
	// Refit puts an assessment in the loop. It is applied apart, once the model has its surveys.
	Refit refit.Fields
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
		dataLag: eval.Optional(k, "data_lag", eval.WholeBetween(0, 100),
			"A procedure or an `assessment` sees the surveys and the catches up to this many years before the year "+
				"that it advises; by default 1. At 0 a procedure also sees that year's surveys of 1 January."),
		interval: eval.Optional(k, "interval", eval.WholeBetween(1, 100),
			"The number of years between decisions. The F or catch of a decision applies until the next one."),
		asTAC: eval.Optional(k, "as_tac", eval.Boolean,
			"Turns the rule's F into a total allowable catch (TAC), computed on the estimated stock. "+
				"An error in SSB then changes the realised F. This is always done where there are caps "+
				"(`max_increase` or `max_decrease`), `scale_catch`, or shares between fleets."),
		caps: declareCaps(k),
		previousTAC: eval.Optional(k, "previous_tac", eval.Positive,
			"The TAC of the year before the first. "+
				"If there is neither this nor a fixed first year, the first decision has no cap. "+
				"A procedure first sees it as `seen.advice`, in place of the catch of any fixed year."),
		previousF: eval.Optional(k, "previous_f", eval.Positive,
			"What a procedure that gives an F first sees as `seen.advice`, in place of the F of any fixed year."),
		implementationError: eval.Optional(k, "implementation_error", quantity.ByYearType(quantity.ZeroOrMore),
			"The F or catch that is taken is the one decided times this factor. Fixed first years are not affected."),
		unreported: eval.Optional(k, "unreported_catch", quantity.ByYearType(quantity.ZeroOrMore),
			"A catch taken each year in addition to all others, with the selectivity and weights of one fleet."),
		unreportedFleet: eval.Optional(k, "unreported_fleet", population.FleetChoiceType,
			"The one of `fleets` whose selectivity and weights apply to `unreported_catch`. "+
				"By default the first, which in a map is the first key in alphabetical order."),
		Refit: refit.Declare(k),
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
	model.Management.Caps = f.caps.of(b)
	capped := model.Management.Caps != nil
	hasProcedure := model.Procedure != nil
	setsF := hasProcedure && model.Procedure.SetsF()
	refuseIf(!model.Managed(),
		"This acts on a harvest rule or a procedure, and the projection has none. "+
			"Add \"harvest_rule\" or \"procedure\", or remove this.",
		append(f.caps.limits(), f.ssbError, f.delay, f.interval, f.asTAC)...)
	assessed := f.Refit.Given(b)
	refuseIf(!hasProcedure && !assessed, "This acts on a procedure or an assessment, and the projection has none. "+
		"Add \"procedure\" or \"assessment\", or remove this. A harvest rule takes \"delay\".", f.dataLag)
	refuseIf(assessed, "The error in SSB is that of the assessment. Remove this, or \"assessment\".", f.ssbError)
	refuseIf(!setsF, "This is for a procedure that gives an F. Remove it.", f.previousF)
	const needsCaps = "This belongs to the caps on the change in TAC. Add \"max_increase\" or \"max_decrease\", " +
		"or remove this."
	refuseIf(!capped, needsCaps, f.caps.from)
	refuseIf(!capped && (!hasProcedure || setsF), needsCaps, f.previousTAC)
	refuseIf(capped && !hasProcedure && from > s.Year,
		"The caps start from the catch fixed for the year before the rule. Remove this.", f.previousTAC)
	refuseIf(capped && !f.asTAC.Of(b), "Caps act on a TAC, so they always turn F into one. Remove this.", f.asTAC)
	refuseIf(model.Fleets == nil,
		"The projection has no fishing for this to act on. Give it f, catch or harvest_rule, or remove this.",
		f.implementationError)
	refuseIf(!f.unreported.Given(b), "There is no unreported catch for this fleet to take. "+
		"Add \"unreported_catch\", or remove this.", f.unreportedFleet)
	if hasProcedure {
		model.Management.PreviousTAC = f.previousTAC.Of(b)
		model.Management.PreviousF = f.previousF.Of(b)
	} else if capped {
		model.Management.Caps.PreviousTAC = f.previousTAC.Of(b)
	}
	if f.unreported.Given(b) && model.Fleets == nil {
		model.Fleets = make([]project.Fleet, 1)
		r.Record(s.NeedSelectivity(f.unreported, b))
	}
	return r.Err
}

// DataLag gives the years by which a procedure's data end before the year that it advises.
func (f Fields) DataLag(parent *eval.Body) int {
	for _, b := range f.shape.In(parent) {
		return f.dataLag.Or(b, 1)
	}
	return 1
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
