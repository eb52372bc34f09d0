package forecast

import (
	"errors"
	"fmt"
	"math"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// shortTmax is the years that US law allows for rebuilding a stock whose Tmin is no more than that.
const shortTmax = 10

func declareTminResults(k eval.Declaration[tmin]) {
	k.Result("until", "The last year simulated.",
		func(_ *eval.Context, t tmin) (eval.Value, error) { return eval.Num(t.sim.Model.Until), nil })
	k.Result("years_closed",
		"The years from the first year without fishing to `year`, or null if the target is not reached. "+
			"It equals `years` unless the first years are fished.",
		func(c *eval.Context, t tmin) (eval.Value, error) {
			a, err := t.arrival(c)
			return values.IfKnown(a.withDoubt(t.yearsClosed(a)), err)
		})
	k.Result("generation_time",
		"The mean age of parents in the unfished stock: Σ age · l · e / Σ l · e. Here l is survival to spawning, and "+
			"e is maturity times spawning weight. Both use mean values in the first year without fishing. "+
			"A plus group counts all older ages. Process error is left out, and predation is held at its rate on the "+
			"stock's first numbers.",
		func(_ *eval.Context, t tmin) (eval.Value, error) { return t.generationTime(), nil })
	k.Result("tmax",
		"A map of the years allowed for rebuilding, counted from the first year without fishing. "+
			"Let T be `years_closed`. For Canada, `dfo_low` is 2T and `dfo_high` is 3T. "+
			"For the US, `us_generation` is T plus the rounded generation time, `us_double` is 2T, and `us_f_limit` "+
			"is the time to rebuild at 75% of `f_limit`. All three US values are 10 if T is under 10, "+
			"and also if it is exactly 10, unless `extend_at_ten` is true.",
		func(c *eval.Context, t tmin) (eval.Value, error) { return t.timelines(c, 0) })
	k.Result("deadline", "The same map as `tmax`, in calendar years.",
		func(c *eval.Context, t tmin) (eval.Value, error) { return t.timelines(c, t.closedFrom) })
	k.Result("long_run_ssb",
		"The level at which the unfished stock settles: median SSB, averaged over the last fifth of the years.",
		func(c *eval.Context, t tmin) (eval.Value, error) { return t.longRun(c) })
	k.Result("ssb", "The series of SSB.", func(c *eval.Context, t tmin) (eval.Value, error) {
		ssb := t.sim.Series(project.Series{Measure: project.SSB}, t.sim.SSBUnit(c))
		return eval.Opaque{Payload: ssb}, nil
	})
}

func (t tmin) yearsClosed(a arrival) int { return a.calendarYear() - t.closedFrom }

func (t tmin) generationTime() eval.Value {
	if years, ok := t.sim.Model.GenerationTime(t.closedFrom); ok {
		if t.sim.Model.Predation != nil {
			remark := phrase.Remark("with predation as on the numbers of %d", t.sim.Model.Stock.Year)
			return eval.Number{X: years, Note: eval.Measure{Remark: remark}}
		}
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
		return eval.Map{
			"dfo_low": unknown, "dfo_high": unknown, "us_generation": unknown, "us_double": unknown,
			"us_f_limit": unknown,
		}, err
	}
	times := eval.Map{
		"dfo_low":       a.withDoubt(from + 2*least),
		"dfo_high":      a.withDoubt(from + 3*least),
		"us_double":     a.withDoubt(from + 2*least),
		"us_generation": t.generationTime(),
		"us_f_limit":    values.NotApplicable("f_limit is not given"),
	}
	if generation, ok := t.generationYears(); ok {
		times["us_generation"] = a.withDoubt(from + least + generation)
	}
	if t.nearLimit != nil {
		times["us_f_limit"] = fished.withDoubt(from + t.yearsClosed(fished))
	}
	t.warnAtTen(c, a)
	if a.reached() && (least < shortTmax || least == shortTmax && !t.extendAtTen) {
		for _, name := range []string{"us_generation", "us_double", "us_f_limit"} {
			times[name] = eval.Num(from + shortTmax)
		}
	}
	return times, nil
}

// warnAtTen says what depends on the reading of the US rule, where Tmin is on its boundary and the plan has not chosen.
func (t tmin) warnAtTen(c *eval.Context, a arrival) {
	if t.extensionChosen || !a.reached() || t.yearsClosed(a) != shortTmax {
		return
	}
	longer := "later"
	if generation, ok := t.generationYears(); ok {
		longer = fmt.Sprint(a.calendarYear() + generation)
	}
	c.Warn(c.Block().Body.Range, "Tmin is exactly 10 years",
		"US practice differs on whether such a stock gets more than 10 years. The US deadlines here are all %d; "+
			"with a generation added, the deadline is %s. Choose with extend_at_ten = false or true. "+
			"The Canadian deadlines are the same either way.", a.calendarYear(), longer)
}

// generationYears is the generation time in whole years.
func (t tmin) generationYears() (years int, ok bool) {
	generation, ok := t.sim.Model.GenerationTime(t.closedFrom)
	return int(math.Round(min(generation, 1e6))), ok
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
	note := eval.Measure{Unit: t.sim.SSBUnit(c), Error: medians[len(medians)-1].Err}
	if !settled {
		note.Remark = phrase.Remark("still changing in %d", t.sim.Model.Until)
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
	a, _ := t.arrival(c)
	t.warnAtTen(c, a)
	if !a.reached() {
		level, err := t.longRun(c)
		return append(findings, eval.Finding{Name: "long_run_ssb", Value: level}), err
	}
	return findings, nil
}
