package forecast

import (
	"cmp"
	"errors"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/management"
	"github.com/stockplan/stockplan/stdlib/internal/operating"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/scenario"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

const (
	defaultTminYears = 100
	// firstLookYears is how long after the closure Tmin looks at first. Most stocks that recover have done so by then.
	firstLookYears = 20
)

// tmin is the recovery of a stock once fishing stops.
type tmin struct {
	recovery
	closedFrom int       // the first year without fishing
	nearLimit  *recovery // the same at 75% of the limit F, if that is given
	// extendAtTen says whether a Tmin of exactly shortTmax years has the longer US timelines.
	extendAtTen, extensionChosen bool
}

// tminFields are the attributes of a tmin block.
type tminFields struct {
	parts      operating.Fields
	recovery   recoveryFields
	until      eval.Field[int]
	first      management.FirstYearsFields
	fleets     eval.Field[population.FleetSet]
	closedFrom eval.Field[int]
	fLimit     eval.Field[float64]
	extend     eval.Field[bool]
}

// TminKind declares the tmin block.
func TminKind() *eval.Kind {
	k := eval.Declare[tmin]("tmin", eval.Step,
		"Tmin: the least time in which the stock can rebuild, with no fishing. "+
			"It also gives the longest times that Canadian and US rules then allow for rebuilding.")
	fields := tminFields{
		parts:    operating.Declare(k),
		recovery: declareRecoveryFields(k),
		until: eval.Optional(k, "until", attr.Year,
			"The last year to simulate. By default, 100 years after the stock's `year`."),
		first: management.DeclareFirstYears(k),
		fleets: eval.Optional(k, "fleets", population.FleetsType,
			"Fleets that fish until the fishery closes, in place of `first_catch` or `first_f`. "+
				"Give `closed_from` too. Or else those with a `relative_f` take `first_catch` or `first_f`."),
		closedFrom: eval.Optional(k, "closed_from", attr.Year, "The first year in which `fleets` no longer fish."),
		fLimit: eval.Optional(k, "f_limit", eval.Positive,
			"The limit fishing mortality. `tmax.us_f_limit` is the time to rebuild at 75% of it, "+
				"with the stock's selectivity, or by those of `fleets` that have a `relative_f`."),
		extend: eval.Optional(k, "extend_at_ten", eval.Boolean,
			"Whether a `years_closed` of exactly 10 has the longer US timelines, such as Tmin plus a generation. "+
				"Practice differs. If this is not given, they are all 10 years, and the run warns of it."),
	}
	k.Build(fields.build)
	declareRecoveryResults(k, func(t tmin) recovery { return t.recovery })
	declareTminResults(k)
	k.Findings(tminFindings)
	traits := recoveryTraits()
	traits.Error = trait.ByHalves
	traits.Simulates = true
	eval.SetTrait(k.Kind, traits)
	eval.SetTrait(k.Kind, scenario.TminOffer(tminFact))
	return k.Kind
}

func (f tminFields) build(b *eval.Body) (t tmin, err error) {
	model, closedFrom, err := f.closedModel(b)
	if err != nil {
		return t, err
	}
	t.closedFrom = closedFrom
	t.recovery = f.recovery.afterClosure(b, "unfished", model, closedFrom)
	t.parts = f.parts.Of(b)
	t.isTmin = true
	t.extendAtTen = f.extend.Of(b)
	t.extensionChosen = f.extend.Given(b)
	if f.fLimit.Given(b) {
		fished, err := f.nearLimitModel(b, model, closedFrom)
		if err != nil {
			return t, err
		}
		nearLimit := f.recovery.afterClosure(b, "near the limit", fished, closedFrom)
		t.nearLimit = &nearLimit
	}
	return t, nil
}

// closedModel gives the model in which fishing stops, and the first year without fishing.
func (f tminFields) closedModel(b *eval.Body) (model *project.Model, closedFrom int, err error) {
	stock := f.parts.Stock.Of(b)
	model, err = f.parts.Model(b, f.until, f.until.Or(b, stock.Year+defaultTminYears))
	if err == nil && f.fleets.Of(b).HasRatio() && !f.closedFrom.Given(b) {
		return f.closedAfterRatio(b, model)
	}
	err = errors.Join(err,
		eval.AtMostOne(b, f.first.Catch, f.fleets), eval.AtMostOne(b, f.first.F, f.fleets),
		eval.AllOrNone(b, f.fleets, f.closedFrom))
	if err != nil {
		return nil, 0, err
	}
	model.Fleets, closedFrom, err = f.first.Fleets(b, stock, model.Until)
	if f.fleets.Given(b) {
		closedFrom = f.closedFrom.Of(b)
		if closedFrom < stock.Year || closedFrom > model.Until {
			return nil, 0, f.closedFrom.Errorf(b, "Give a year from %d to %d.", stock.Year, model.Until)
		}
		model.Fleets, err = population.FleetsOn(f.fleets, b, stock, stock.Year)
	}
	model.Fleets = management.ClosedFrom(model.Fleets, closedFrom)
	if _, followsRule := model.FirstRuleYear(); followsRule {
		return nil, 0, f.fleets.Errorf(b, "Tmin has no harvest rule for a fleet to take a share of. "+
			"Give each fleet its f, landings or catch until the closure.")
	}
	if _, inRatio := population.FirstYearInRatio(model.Fleets); inRatio {
		return nil, 0, f.closedFrom.Errorf(b, "A fleet has a relative_f before this year, but nothing says how hard "+
			"it fishes. Give \"first_catch\" or \"first_f\" in place of this.")
	}
	return model, closedFrom, cmp.Or(err, model.Validate())
}

// closedAfterRatio is closedModel where the fleets that have a relative_f take the fixed first years.
func (f tminFields) closedAfterRatio(b *eval.Body, model *project.Model) (*project.Model, int, error) {
	closedFrom, err := f.first.InRatio(b, f.fleets, f.parts.Stock.Of(b), model)
	if err != nil {
		return nil, 0, err
	}
	if closedFrom == model.Stock.Year && !slices.ContainsFunc(model.Fleets, hasOwnOrder) {
		model.Fleets = nil // there are no first years for them to take
		return model, closedFrom, model.Validate()
	}
	if closedFrom == model.Stock.Year {
		return nil, 0, f.fleets.Errorf(b, "Nothing says until when these fleets fish. "+
			"Add \"first_catch\", \"first_f\" or \"closed_from\", or remove this.")
	}
	model.Fleets = management.ClosedFrom(model.Fleets, closedFrom)
	return model, closedFrom, cmp.Or(f.fleets.Blame(b, population.CheckRatio(model)), model.Validate())
}

// afterClosure is the recovery of a model from the closure on, with a first look at the years soon after it.
func (f recoveryFields) afterClosure(b *eval.Body, name string, model *project.Model, closedFrom int) recovery {
	r := f.of(b, simulation.Of(b, name, model))
	r.skip = closedFrom - model.Stock.Year
	if model.Until-closedFrom > 2*firstLookYears {
		r.firstLook.Last = closedFrom + firstLookYears
	}
	return r
}

// nearLimitModel gives the closed model, fished at 75% of the limit F from the closure on. The fleets that have a
// relative_f do that, since the limit F of a per_recruit or an equilibrium with such fleets is their multiplier.
// Without them, it is a fleet with the stock's own selectivity.
func (f tminFields) nearLimitModel(b *eval.Body, closed *project.Model, closedFrom int) (*project.Model, error) {
	stock := f.parts.Stock.Of(b)
	order := project.Order{From: closedFrom, Control: project.ByF, Amount: dist.Constant(0.75 * f.fLimit.Of(b))}
	fished := *closed
	if !f.fleets.Of(b).HasRatio() {
		fished.Fleets = append(slices.Clone(closed.Fleets), project.Fleet{Orders: []project.Order{order}})
		return &fished, stock.NeedSelectivity(f.fLimit, b)
	}
	var err error
	if fished.Fleets, err = population.ReopenedInRatio(f.fleets, b, stock, closed.Fleets, order); err != nil {
		return nil, err
	}
	return &fished, fished.Validate()
}

// Simulation gives the unfished trajectories, for a report to write.
func (t tmin) Simulation() *simulation.Simulation { return t.sim }
