package reference

import (
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// declareCatches declares the results that split an equilibrium's catch into landings and discards, and by fleet.
func declareCatches(k eval.Declaration[*equilibrium]) {
	total := func(name, doc string) {
		resultOfRun(k, name, doc, func(_ *eval.Context, o outcome) eval.Value {
			return o.along(takenAtPoint(project.Series{Measure: catchParts[name]}))
		})
	}
	total("landings", "Landings along `f`.")
	total("discards", "Dead discards along `f`.")
	total("catch", "Landings and dead discards together, along `f`.")
	resultOfRun(k, "fleet",
		"A map by the name of each of `fleets`. It holds the fleet's own `f`, `landings`, `discards` and `catch`, "+
			"along `f`.",
		func(_ *eval.Context, o outcome) eval.Value {
			return o.fishery.byFleet(func(part project.Series) eval.Value { return o.along(takenAtPoint(part)) })
		})
	resultOfRun(k, "at_fmsy", "A map of `landings`, `discards`, `catch` and `fleet`, at `fmsy`.",
		func(_ *eval.Context, o outcome) eval.Value {
			return o.fishery.takes(func(part project.Series) eval.Value { return o.atPeak(takenAtPoint(part)) })
		})
}

// takenAtPoint reads a part of the simulated catch, or a fleet's F.
func takenAtPoint(part project.Series) pointValue {
	return func(o outcome, p refpoint.Point) eval.Value {
		if part.Measure == project.F {
			return eval.Num(o.schedule.FleetF(p.F, part.Fleet))
		}
		return centralValue(p.Taken[part], o.biomassUnit)
	}
}

// An exactState is a stock at its exact equilibrium, with the schedule under which it lives there.
type exactState struct {
	refpoint.State
	schedule refpoint.Schedule
}

// taken gives a part of the catch, or a fleet's F.
func (s exactState) taken(c *eval.Context, part project.Series) eval.Number {
	if part.Measure == project.F {
		return eval.Num(s.schedule.FleetF(s.F, part.Fleet))
	}
	return simulation.Biomass(c, s.Recruits*s.schedule.Taken(s.F, part))
}
