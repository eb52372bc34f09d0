package reference

import (
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// An outcome is an equilibrium block together with the curve that its projections gave.
type outcome struct {
	*equilibrium
	refpoint.Curve
	biomassUnit, ssbUnit string
}

func (e *equilibrium) outcomeOf(c *eval.Context, curve refpoint.Curve) outcome {
	return outcome{e, curve, simulation.SettingsOf(c).BiomassUnit, e.ssbUnit(c)}
}

func (e *equilibrium) ssbUnit(c *eval.Context) string {
	return simulation.SSBUnitOf(c, &e.run.Model.Stock)
}

// A pointValue is something that can be read at each point of the curve. It is nil where it does not apply.
type pointValue func(outcome, refpoint.Point) eval.Value

// centralValue gives the median or mean of the trajectories, with its Monte Carlo error.
func centralValue(s refpoint.Summary, unit string) eval.Value {
	return series.Estimate{Value: s.Value, Err: s.Error}.Number(unit)
}

// along lists a value at each point of the curve, or gives nil if the value does not apply.
func (o outcome) along(value pointValue) eval.Value {
	if value(o, o.Points[0]) == nil {
		return nil
	}
	return eval.ListFrom(o.Points, func(p refpoint.Point) eval.Value { return value(o, p) })
}

func (o outcome) f(p refpoint.Point) eval.Value { return eval.Num(p.F) }

func (o outcome) yield(p refpoint.Point) eval.Value { return centralValue(p.Yield, o.biomassUnit) }

func (o outcome) ssb(p refpoint.Point) eval.Value { return centralValue(p.SSB, o.ssbUnit) }

func (o outcome) fullF(p refpoint.Point) eval.Value {
	return eval.Num(o.schedule.FullF(p.F))
}

func (o outcome) fBar(p refpoint.Point) eval.Value {
	if first, last, ok := o.fAges(); ok {
		return eval.Num(o.schedule.Fbar(p.F, first, last))
	}
	return nil
}

func (o outcome) weightedF(p refpoint.Point) eval.Value {
	if o.run.FAges == nil {
		return nil
	}
	return centralValue(p.WeightedF, "")
}

// fAges gives the first and last of the ages over which F is averaged, as offsets from the first age.
func (e *equilibrium) fAges() (first, last int, ok bool) {
	if e.run.FAges == nil {
		return 0, 0, false
	}
	first = e.run.FAges[0] - e.run.Model.Stock.FirstAge
	return first, first + len(e.run.FAges) - 1, true
}

func (o outcome) quantiles(unit string, of func(refpoint.Point) refpoint.Summary) eval.Value {
	lists := make(eval.List, len(o.run.Quantiles))
	for i := range lists {
		lists[i] = eval.ListFrom(o.Points, func(p refpoint.Point) eval.Number {
			return series.Estimate{Value: of(p).Quantiles[i]}.Number(unit)
		})
	}
	return lists
}
