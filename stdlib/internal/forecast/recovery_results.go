package forecast

import (
	"errors"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// declareRecoveryResults adds the results that recovery and tmin share. of gives a block's recovery.
func declareRecoveryResults[T any](k eval.Declaration[T], of func(T) recovery) {
	// fromArrival declares a result that may need only the first years to be simulated.
	fromArrival := func(name, doc string, get func(arrival) eval.Value) {
		k.Result(name, doc, func(c *eval.Context, block T) (eval.Value, error) {
			a, err := of(block).arrival(c)
			return values.IfKnown(get(a), err)
		})
	}
	fromArrival("reached", "Whether the target is reached with its probability by the last year.",
		func(a arrival) eval.Value { return eval.Bool(a.reached()) })
	fromArrival("year", "The first year in which the target is reached with its probability, or null if there is none.",
		arrival.year)
	fromArrival("years", "The number of years from the stock's `year` to that year, or null if there is none.",
		func(a arrival) eval.Value { return a.withDoubt(a.years) })

	fromAllYears := func(name, doc string, get func(recovery, *eval.Context) (eval.Value, error)) {
		k.Result(name, doc, func(c *eval.Context, block T) (eval.Value, error) { return get(of(block), c) })
	}
	fromAllYears("probability",
		"By year, the share of trajectories at or above the target. "+
			"With `timing = \"by\"`, the share that have reached it in that year or before.",
		recovery.probabilityByYear)
	fromAllYears("first_reached",
		"The distribution of the time to recover: by year, the share of trajectories that reach the target for the "+
			"first time.",
		recovery.firstReachedByYear)
	fromAllYears("p_never", "The share of trajectories that never reach the target.", recovery.neverShare)
	fromAllYears("p_fall_back",
		"Of the trajectories that reach the target, the share that are below it again in any later year. "+
			"It is null if none reaches the target.",
		recovery.fallBackShare)
}

func (r recovery) probabilityByYear(c *eval.Context) (eval.Value, error) {
	return r.sharesByYear(c, r.shares)
}

func (r recovery) firstReachedByYear(c *eval.Context) (eval.Value, error) {
	return r.sharesByYear(c, func(progress project.Recovery) []float64 { return progress.FirstIn })
}

func (r recovery) sharesByYear(c *eval.Context, choose func(project.Recovery) []float64) (eval.Value, error) {
	progress, err := r.progress(c, r.sim.AllYears())
	var shares []series.Estimate
	for _, p := range choose(progress) {
		shares = append(shares, series.Share(p, progress.Trajectories))
	}
	return series.Series{Years: r.sim.Years()}.ByYear(shares, eval.Probability), err
}

func (r recovery) neverShare(c *eval.Context) (eval.Value, error) {
	progress, err := r.progress(c, r.sim.AllYears())
	return values.IfKnown(series.ShareOfCount(progress.Trajectories-progress.Recovered, progress.Trajectories), err)
}

func (r recovery) fallBackShare(c *eval.Context) (eval.Value, error) {
	progress, err := r.progress(c, r.sim.AllYears())
	return values.IfKnown(series.ShareOfCount(progress.FellBack, progress.Recovered), err)
}

func (r recovery) findings(c *eval.Context) ([]eval.Finding, error) {
	a, err := r.arrival(c)
	if err != nil {
		return nil, err
	}
	year, err := r.yearWithObjections(c, a)
	if err != nil {
		return nil, err
	}
	var years eval.Value = eval.Num(a.years) // without a remark, since the year beside it has one
	if !a.reached() {
		note := eval.MeasureOf(a.probability)
		note.Remark = "at best"
		a.probability.Note = note
		years = eval.Null{}
	}
	return []eval.Finding{
		{Name: "target", Value: r.target.Level.Number(r.sim.SSBUnit(c))},
		{Name: "year", Value: year},
		{Name: "years", Value: years},
		{Name: "probability", Value: a.probability},
	}, nil
}

func recoveryRemovals(c *eval.Context, r recovery) (eval.Value, error) {
	a, arrivalErr := r.arrival(c)
	medians, err := r.sim.Medians(c, project.CumulativeCatch)
	if err := errors.Join(arrivalErr, err); err != nil {
		return nil, err
	}
	if !a.reached() {
		return a.withDoubt(0), nil
	}
	return a.valueAt(func(years int) eval.Number {
		if years == 0 {
			return simulation.Biomass(c, 0)
		}
		return medians[years-1].Number(simulation.SettingsOf(c).BiomassUnit)
	}), nil
}
