package forecast

import (
	"errors"
	"fmt"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/management"
	"github.com/stockplan/stockplan/stdlib/internal/operating"
	"github.com/stockplan/stockplan/stdlib/internal/procedure"
	"github.com/stockplan/stockplan/stdlib/internal/refit"
	"github.com/stockplan/stockplan/stdlib/internal/scenario"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/survey"
)

// A Projection is the Go value of a projection block.
type Projection struct {
	sim         *simulation.Simulation
	fleets      []string // their names, in order
	surveys     []*survey.Survey
	parts       operating.Parts
	fixedBefore int // the year after its fixed first years
}

// ProjectionType is the type of an attribute that refers to a projection block.
var ProjectionType = eval.BlockOf[*Projection]("projection")

// projectionFields are the attributes and nested blocks of a projection.
type projectionFields struct {
	parts   operating.Fields
	until   eval.Field[int]
	fishing fishingFields
	first   management.FirstYearsFields
	surveys eval.Field[survey.Set]
}

// ProjectionKind declares the projection block.
func ProjectionKind() *eval.Kind {
	k := eval.Declare[*Projection]("projection", eval.Step,
		"Simulates the stock's future under one way of fishing it. "+
			"If you give no F, catch, SPR, harvest rule or fleets, the stock is not fished.")
	fields := projectionFields{
		parts:   operating.Declare(k),
		until:   eval.Required(k, "until", attr.Year, "The last year to simulate."),
		fishing: declareFishingOrOption(&k.Shape),
		first:   management.DeclareFirstYears(k),
		surveys: survey.Declare(k),
	}
	k.Build(fields.build)
	k.Check(fields.checkEarly)
	declareSeries(k)
	declareIndex(k)
	k.Result("assessed", refit.ResultDoc,
		func(c *eval.Context, p *Projection) (eval.Value, error) { return refit.Result(c, p.sim), nil })
	k.Findings(projectionFindings)
	eval.SetTrait(k.Kind, trait.Diff{Error: trait.ByHalves, Simulates: true, Curves: projectionCurves()})
	eval.SetTrait(k.Kind, scenario.ProjectionOffer())
	eval.SetTrait(k.Kind, procedure.Managing(fields.fishing.terms))
	return k.Kind
}

func (f projectionFields) build(b *eval.Body) (*Projection, error) {
	stock := f.parts.Stock.Of(b)
	fleets := f.fishing.fleets.Of(b)
	model, err := f.parts.Model(b, f.until, f.until.Of(b))
	model.MaxF = f.fishing.maxF.Of(b)
	model.MaxTotalF = f.fishing.maxTotalF.Of(b)
	model.Rule = f.fishing.rule.Of(b)
	adviser := f.fishing.procedure.Of(b)
	if adviser != nil {
		adviser.Manage(model)
	}
	surveys, surveysErr := f.surveys.Of(b).AddTo(model, stock)
	managedFrom, fishingErr := f.fishing.apply(b, f.first, stock, model)
	if fishingErr == nil {
		fishingErr = errors.Join(
			management.CheckRuleYears(model),
			f.fishing.management.Apply(b, stock, model, managedFrom),
			f.fishing.management.ChooseUnreportedFleet(b, fleets, model),
			f.fishing.limit.Apply(b, stock, fleets, model, managedFrom))
	}
	if err := errors.Join(err, fishingErr, surveysErr); err != nil {
		return nil, err
	}
	dataLag := f.fishing.management.DataLag(b)
	if err := f.fishing.management.Refit.AddTo(b, model, stock, surveys, dataLag); err != nil {
		return nil, err
	}
	if err := model.Validate(); err != nil {
		return nil, err
	}
	if adviser != nil {
		if err := adviser.Compile(b.Context(), model, surveys, dataLag); err != nil {
			return nil, err
		}
	}
	if model.Rule != nil {
		simulation.WarnIfUnpaired(b.Context(), f.fishing.rule.Range(b), model.Rule.Reference, model)
	}
	if caps := model.Management.Caps; caps != nil {
		simulation.WarnIfUnpaired(b.Context(), b.Range, caps.DrawnFromSSB, model)
	}
	// Blocks with the same inputs share a simulation, and names are not inputs. But the fleet of the unreported catch
	// is chosen by name, so it goes into the simulation's key.
	sim := simulation.Of(b, fmt.Sprint("projection ", model.Management.UnreportedFleet), model)
	return &Projection{sim, fleets.Names, surveys, f.parts.Of(b), managedFrom}, nil
}

// Simulation gives the projection's trajectories.
func (p *Projection) Simulation() *simulation.Simulation { return p.sim }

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
