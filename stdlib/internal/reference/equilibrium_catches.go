package reference

import (
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// declareCatches declares the results that split an equilibrium's catch into landings and discards, and by fleet.
func declareCatches(k eval.Declaration[*equilibrium]) {
	withFleets := func(name, doc string, get func(outcome) eval.Value) {
		resultOfRun(k, name, "With `fleets`, "+doc, func(_ *eval.Context, o outcome) eval.Value {
			if !o.fishery.hasFleets() {
				return nil
			}
			return get(o)
		})
	}
	total := func(name, doc string) {
		withFleets(name, doc, func(o outcome) eval.Value {
			return o.along(takenAtPoint(project.Series{Measure: catchParts[name]}))
		})
	}
	total("landings", "landings along `f`.")
	total("discards", "dead discards along `f`.")
	total("catch", "landings and dead discards together, along `f`.")
	withFleets("fleet",
		"a map by the name of each. It holds the fleet's own `f`, `landings`, `discards` and `catch`, "+
			"along `f`.",
		func(o outcome) eval.Value {
			return o.fishery.byFleet(func(part project.Series) eval.Value { return o.along(takenAtPoint(part)) })
		})
	withFleets("at_fmsy", "a map of `landings`, `discards`, `catch` and `fleet`, at `fmsy`.",
		func(o outcome) eval.Value {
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

// exactCatches gives the parts of the catch along the grid, at the exact equilibrium.
func (e *equilibrium) exactCatches(c *eval.Context, exact refpoint.Exact) eval.Map {
	states := make([]exactState, len(e.grid))
	for i, f := range e.grid {
		states[i] = exactState{exact.At(f), exact.Schedule(f)}
	}
	return e.fishery.takes(func(part project.Series) eval.Value {
		return eval.ListFrom(states, func(s exactState) eval.Number { return s.taken(c, part) })
	})
}

// taken gives a part of the catch, or a fleet's F.
func (s exactState) taken(c *eval.Context, part project.Series) eval.Number {
	if part.Measure == project.F {
		return eval.Num(s.schedule.FleetF(s.F, part.Fleet))
	}
	return simulation.Biomass(c, s.Recruits*s.schedule.Taken(s.F, part))
}
