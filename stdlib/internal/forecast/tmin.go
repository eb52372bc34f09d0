package forecast

import (
	"cmp"
	"errors"
	"fmt"
	"math"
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
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

const (
	defaultTminYears = 100
	// firstLookYears is how long after the closure Tmin looks at first. Most stocks that recover have done so by then.
	firstLookYears = 20
	// shortTmax is the time that US law allows for rebuilding any stock whose Tmin is no longer.
	shortTmax = 10
)

// tmin is the recovery of a stock once fishing stops.
type tmin struct {
	recovery
	closedFrom int       // the first year without fishing
	nearLimit  *recovery // the same at 75% of the limit F, if that is given
}

func TminKind() *eval.Kind {
	k := eval.Declare[tmin]("tmin", eval.Step,
		"The least time in which the stock can rebuild, with no fishing, and the timelines that follow from it.")
	parts := operating.Declare(k)
	fields := declareRecovery(k, func(t tmin) recovery { return t.recovery })
	until := eval.Optional(k, "until", attr.Year,
		"The last year to look at. By default, 100 years after the stock's `year`.")
	first := management.DeclareFirstYears(k)
	fleets := eval.Optional(k, "fleets", population.FleetsType,
		"Fleets that fish until the closure, in place of `first_catch` or `first_f`. They need `closed_from`.")
	closedFrom := eval.Optional(k, "closed_from", attr.Year, "The first year in which `fleets` no longer fish.")
	fLimit := eval.Optional(k, "f_limit", eval.Positive,
		"The limit fishing mortality, for the US timeline at 75% of it. It uses the stock's selectivity.")
	k.Build(func(b *eval.Body) (t tmin, err error) {
		s := parts.Stock.Of(b)
		model, err := parts.Model(b, until, until.Or(b, s.Year+defaultTminYears))
		if err := errors.Join(err, eval.AtMostOne(b, first.Catch, first.F, fleets),
			eval.AllOrNone(b, fleets, closedFrom)); err != nil {
			return t, err
		}
		model.Fleets, t.closedFrom, err = first.Fleets(b, s, model.Until)
		if fleets.Given(b) {
			t.closedFrom = closedFrom.Of(b)
			if t.closedFrom < s.Year || t.closedFrom > model.Until {
				return t, closedFrom.Errorf(b, "Give a year from %d to %d.", s.Year, model.Until)
			}
			model.Fleets, err = population.FleetsOn(fleets, b, s)
		}
		model.Fleets = management.ClosedFrom(model.Fleets, t.closedFrom)
		if _, follows := model.FirstRuleYear(); follows {
			return t, fleets.Errorf(b,
				"Tmin has no harvest rule for a fleet to take a share of. "+
					"Give each fleet its f, landings or catch until the closure.")
		} else if err := cmp.Or(err, model.Validate()); err != nil {
			return t, err
		}
		t.recovery = fields.afterClosure(b, "unfished", model, t.closedFrom)
		t.population, t.isTmin = parts.Of(b), true
		if fLimit.Given(b) {
			if err := s.NeedSelectivity(fLimit, b); err != nil {
				return t, err
			}
			nearLimit := fields.afterClosure(b, "near the limit", fishedFrom(model, t.closedFrom, 0.75*fLimit.Of(b)),
				t.closedFrom)
			t.nearLimit = &nearLimit
		}
		return t, nil
	})
	k.Result("until", "The last year looked at.", func(_ *eval.Context, t tmin) (eval.Value, error) {
		return eval.Num(t.sim.Model.Until), nil
	})
	k.Result("years_closed",
		"The years from the first without fishing to `year`, or null. It is `years` unless the first years are fished.",
		func(c *eval.Context, t tmin) (eval.Value, error) {
			a, err := t.arrival(c)
			return values.IfKnown(a.count(t.yearsClosed(a)), err)
		})
	k.Result("generation_time",
		"The mean age of parents in the unfished stock: Σ age · l · e / Σ l · e, where l is survival to spawning and "+
			"e is maturity times spawning weight, at their means in the first year without fishing. "+
			"A plus group counts all older ages.",
		func(_ *eval.Context, t tmin) (eval.Value, error) { return t.generationTime(), nil })
	k.Result("tmax", "The years allowed for rebuilding from the first without fishing, as a map. "+
		"With T for `years_closed`: `dfo_low` is 2T and `dfo_high` 3T. "+
		"`us_generation` is T plus a generation in whole years, `us_double` 2T, and `us_f_limit` the time at 75% of "+
		"`f_limit`; all three are 10 if T is 10 or less.",
		func(c *eval.Context, t tmin) (eval.Value, error) { return t.timelines(c, 0) })
	k.Result("deadline", "`tmax` as calendar years.", func(c *eval.Context, t tmin) (eval.Value, error) {
		return t.timelines(c, t.closedFrom)
	})
	k.Result("long_run_ssb",
		"The level at which the stock settles: median SSB, averaged over the last fifth of the years.",
		func(c *eval.Context, t tmin) (eval.Value, error) { return t.longRun(c) })
	k.Result("ssb", "The series of SSB.", func(c *eval.Context, t tmin) (eval.Value, error) {
		return eval.Opaque{Payload: t.sim.Series(project.Series{Measure: project.SSB},
			simulation.SettingsOf(c).BiomassUnit)}, nil
	})
	k.Findings(tminFindings)
	traits := recoveryTraits()
	traits.Error, traits.Simulates = trait.ByHalves, true
	eval.SetTrait(k.Kind, traits)
	eval.SetTrait(k.Kind, scenario.TminOffer(tminFact))
	return k.Kind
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

// fishedFrom adds to a model a fleet with the stock's own selectivity, which starts in a year.
func fishedFrom(model *project.Model, year int, f float64) *project.Model {
	fished := *model
	fished.Fleets = append(slices.Clip(model.Fleets),
		project.Fleet{Orders: []project.Order{{From: year, Control: project.ByF, Amount: dist.Constant(f)}}})
	return &fished
}

func (t tmin) yearsClosed(a arrival) int { return a.firstYear + a.years - t.closedFrom }

func (t tmin) generationTime() eval.Value {
	if years, ok := t.sim.Model.GenerationTime(t.closedFrom); ok {
		return eval.Num(years)
	}
	return values.NoResult("no fish spawn, or the oldest never die")
}

// timelines gives the years allowed for rebuilding under each convention, each added to from.
func (t tmin) timelines(c *eval.Context, from int) (eval.Value, error) {
	a, err := t.arrival(c)
	var fished arrival
	if t.nearLimit != nil {
		var fishedErr error
		fished, fishedErr = t.nearLimit.arrival(c)
		err = errors.Join(err, fishedErr)
	}
	least := t.yearsClosed(a)
	unknown := eval.Unknown{}
	if err != nil {
		return eval.Map{"dfo_low": unknown, "dfo_high": unknown, "us_generation": unknown, "us_double": unknown,
			"us_f_limit": unknown}, err
	}
	times := eval.Map{
		"dfo_low": a.count(from + 2*least), "dfo_high": a.count(from + 3*least), "us_double": a.count(from + 2*least),
		"us_generation": t.generationTime(), "us_f_limit": values.NotApplicable("f_limit is not given"),
	}
	if generation, ok := times["us_generation"].(eval.Number); ok {
		times["us_generation"] = a.count(from + least + int(math.Round(min(generation.X, 1e6))))
	}
	if t.nearLimit != nil {
		times["us_f_limit"] = fished.count(from + t.yearsClosed(fished))
	}
	if a.reached() && least <= shortTmax {
		ten := eval.Num(from + shortTmax)
		times["us_generation"], times["us_double"], times["us_f_limit"] = ten, ten, ten
	}
	return times, nil
}

func (t tmin) longRun(c *eval.Context) (eval.Value, error) {
	medians, err := t.sim.Medians(c, project.SSB)
	if err != nil {
		return nil, err
	}
	byYear := make([]float64, len(medians))
	for y, median := range medians {
		byYear[y] = median.Value
	}
	level, settled := project.Settle(byYear)
	note := eval.Measure{Unit: simulation.SettingsOf(c).BiomassUnit, Error: medians[len(medians)-1].Err}
	if !settled {
		note.Remark = fmt.Sprint("still changing in ", t.sim.Model.Until)
	}
	return eval.Number{X: level, Note: note}, nil
}

// tminFindings gives the long-run level only where the target is out of reach, since it needs the whole simulation.
func tminFindings(c *eval.Context, t tmin) ([]eval.Finding, error) {
	t.sim.ExpectMedians(project.SSB) // for longRun
	findings, err := t.findings(c)
	_, cutErr := warnOfCuts(c, t.sim, t.firstLook)
	if err := errors.Join(err, cutErr); err != nil {
		return nil, err
	}
	findings = append(findings, eval.Finding{Name: "generation_time", Value: t.generationTime()})
	if a, _ := t.arrival(c); !a.reached() {
		level, err := t.longRun(c)
		return append(findings, eval.Finding{Name: "long_run_ssb", Value: level}), err
	}
	return findings, nil
}

// Simulation offers the trajectories to a report.
func (t tmin) Simulation() *simulation.Simulation { return t.sim }
