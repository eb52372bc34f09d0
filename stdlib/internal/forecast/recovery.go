package forecast

import (
	"errors"
	"fmt"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/operating"
	"github.com/stockplan/stockplan/stdlib/internal/reference"
	"github.com/stockplan/stockplan/stdlib/internal/scenario"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A recovery is a simulation held against a target. The recovery and tmin blocks are both built on it.
type recovery struct {
	sim    *simulation.Simulation
	target reference.Target
	byYear bool // a trajectory counts once it has reached the target, even if it has since fallen back
	skip   int  // the first years, in which being at the target does not count
	// firstLook is the years that are searched first for the year of recovery. The rest are simulated only if needed.
	firstLook simulation.Span

	population  operating.Parts
	fixedBefore int // the year after the fixed first years
	isTmin      bool
}

// recoveryFields are the attributes that recovery and tmin share.
type recoveryFields struct {
	target eval.Field[reference.Target]
	timing eval.Field[string]
}

func (f recoveryFields) of(b *eval.Body, sim *simulation.Simulation) recovery {
	reference.WarnOfUnits(b, f.target, &sim.Model.Stock)
	return recovery{sim: sim, target: f.target.Of(b), byYear: f.timing.Of(b) == "by", firstLook: sim.AllYears()}
}

func RecoveryKind() *eval.Kind {
	k := eval.Declare[recovery]("recovery", eval.Step, "When a projection reaches a target.")
	of := eval.Required(k, "projection", ProjectionType, "The projection.")
	fields := declareRecovery(k, func(r recovery) recovery { return r })
	from := eval.Optional(k, "from", attr.Year, "The first year in which being at the target counts. "+
		"By default, the projection's first. `years` is still counted from the stock's `year`.")
	k.Build(func(b *eval.Body) (recovery, error) {
		p := of.Of(b)
		first, last := p.sim.Model.Stock.Year, p.sim.Model.Until
		r := fields.of(b, p.sim)
		r.population, r.fixedBefore = p.population, p.fixedBefore
		r.skip = from.Or(b, first) - first
		if r.skip < 0 || r.skip > last-first {
			return r, from.Errorf(b, "The projection runs from %d to %d. Give one of those years.", first, last)
		}
		return r, nil
	})
	k.FindingsSee = "tmin"
	k.Result("removals", "The median of all the catch taken before the year of recovery, or null if it is not reached.",
		recoveryRemovals)
	k.Findings(func(c *eval.Context, r recovery) ([]eval.Finding, error) { return r.findings(c) })
	eval.SetTrait(k.Kind, recoveryTraits())
	eval.SetTrait(k.Kind, scenario.RecoveryOffer())
	return k.Kind
}

// declareRecovery adds the attributes and results that recovery and tmin share.
func declareRecovery[T any](k eval.Declaration[T], of func(T) recovery) recoveryFields {
	fromArrival := func(name, doc string, get func(arrival) eval.Value) {
		k.Result(name, doc, func(c *eval.Context, block T) (eval.Value, error) {
			a, err := of(block).arrival(c)
			return values.IfKnown(get(a), err)
		})
	}
	fromAll := func(name, doc string, get func(recovery, *eval.Context) (eval.Value, error)) {
		k.Result(name, doc, func(c *eval.Context, block T) (eval.Value, error) { return get(of(block), c) })
	}
	fromArrival("reached", "Whether the target is reached with its probability by the last year.",
		func(a arrival) eval.Value { return eval.Bool(a.reached()) })
	fromArrival("year", "The first year in which that is so, or null.", arrival.year)
	fromArrival("years", "That year less the stock's `year`, or null.", func(a arrival) eval.Value {
		return a.count(a.years)
	})
	fromAll("probability",
		"By year, the share of trajectories at or above the target; or, with `timing = \"by\"`, that have been.",
		func(r recovery, c *eval.Context) (eval.Value, error) { return r.sharesByYear(c, r.shares) })
	fromAll("first_reached",
		"The distribution of the time to recover: by year, the share of trajectories that reach the target for the "+
			"first time.",
		func(r recovery, c *eval.Context) (eval.Value, error) {
			return r.sharesByYear(c, func(all project.Recovery) []float64 { return all.FirstIn })
		})
	fromAll("p_never", "The share of trajectories that never reach the target.", recovery.neverShare)
	fromAll("p_fall_back", "Of the trajectories that reach the target, the share that are below it again in any "+
		"later year. Null if none reaches it.", recovery.fallBackShare)
	return recoveryFields{
		eval.Required(k, "target", eval.BlockOf[reference.Target]("target"),
			"The SSB to reach, and with what probability."),
		eval.Defaulted(k, "timing", eval.Choice("in", "by"), eval.Str("in"),
			"With \"in\", a trajectory counts in the years in which it is at or above the target. "+
				"With \"by\", it counts from the first such year on."),
	}
}

// measure holds SSB against the target in some years, which start with the stock's.
func (r recovery) measure(c *eval.Context, years simulation.Span) (project.Recovery, error) {
	level := r.target.SSB
	q := simulation.Question{
		Key: fmt.Sprint("recovery ", level, r.skip), Series: []project.Series{{Measure: project.SSB}}, Years: years,
	}
	return simulation.Ask(c, r.sim, q, func(ssb [][][]float64) project.Recovery {
		return project.Recover(ssb[0], level, r.skip)
	})
}

func (r recovery) shares(all project.Recovery) []float64 {
	if r.byYear {
		return all.ByYear
	}
	return all.InYear
}

func (r recovery) sharesByYear(c *eval.Context, pick func(project.Recovery) []float64) (eval.Value, error) {
	all, err := r.measure(c, r.sim.AllYears())
	var shares []series.Estimate
	for _, p := range pick(all) {
		shares = append(shares, series.Share(p, all.Trajectories))
	}
	return series.Series{Years: r.sim.Years()}.ByYear(shares, eval.Probability), err
}

func (r recovery) neverShare(c *eval.Context) (eval.Value, error) {
	all, err := r.measure(c, r.sim.AllYears())
	return values.IfKnown(series.ShareOfCount(all.Trajectories-all.Recovered, all.Trajectories), err)
}

func (r recovery) fallBackShare(c *eval.Context) (eval.Value, error) {
	all, err := r.measure(c, r.sim.AllYears())
	return values.IfKnown(series.ShareOfCount(all.FellBack, all.Recovered), err)
}

func (r recovery) findings(c *eval.Context) ([]eval.Finding, error) {
	a, err := r.arrival(c)
	if err != nil {
		return nil, err
	}
	year, err := r.markedYear(c, a)
	if err != nil {
		return nil, err
	}
	if note := eval.MeasureOf(a.probability); !a.reached() {
		note.Remark = "at best"
		a.probability.Note = note
	}
	var years eval.Value = eval.Num(a.years) // the year beside it has the remark
	if !a.reached() {
		years = eval.Null{}
	}
	return []eval.Finding{
		{Name: "target", Value: simulation.Biomass(c, r.target.SSB)},
		{Name: "year", Value: year},
		{Name: "years", Value: years},
		{Name: "probability", Value: a.probability},
	}, nil
}

func recoveryRemovals(c *eval.Context, r recovery) (eval.Value, error) {
	a, arrivalErr := r.arrival(c)
	medians, err := r.sim.Medians(c, project.CumulativeCatch)
	switch err := errors.Join(arrivalErr, err); {
	case err != nil:
		return nil, err
	case !a.reached():
		return a.count(0), nil
	}
	return a.read(func(years int) eval.Number {
		if years == 0 {
			return simulation.Biomass(c, 0)
		}
		return medians[years-1].Number(simulation.SettingsOf(c).BiomassUnit)
	}), nil
}

// recoveryTraits are those that recovery and tmin share.
func recoveryTraits() trait.Diff {
	return trait.Diff{MinorFindings: []string{"target"}, ReadInYear: true, Curves: []trait.Curve{{
		Title: "Probability of being at or above the target", Axis: "Probability",
		Expression: "[%s.probability]", IsProbability: true,
	}}}
}
