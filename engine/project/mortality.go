package project

import (
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// mortality holds what follows at each age from M and the fleets' F. It is computed again only when
// one of them has changed, and only as far as it is asked for.
type mortality struct {
	m, fBeforeSpawning *schedule
	fleets             []*fleet

	stamp int         // of the schedules that it was computed from
	z     []vec.Lanes // total mortality; M's own rows if there is no fleet
	// Each of these is current only if its flag is set.
	survival, alive, slope, fishing, toSpawning        []vec.Lanes
	hasSurvival, hasBaranov, hasFishing, hasToSpawning bool

	zero, sum []vec.Lanes
}

func newMortality(src *source, m, fBeforeSpawning *schedule, fleets []*fleet) mortality {
	return mortality{
		m: m, fBeforeSpawning: fBeforeSpawning, fleets: fleets,
		survival: src.matrix(), alive: src.matrix(), slope: src.matrix(), fishing: src.matrix(),
		toSpawning: src.matrix(), zero: src.matrix(), sum: src.matrix(),
	}
}

// update takes in the fleets' present F: Z = M + Σ F · selectivity.
func (mo *mortality) update() {
	stamp, sameF := mo.m.stamp(), true
	if mo.fBeforeSpawning != nil {
		stamp += mo.fBeforeSpawning.stamp()
	}
	for _, fl := range mo.fleets {
		stamp += fl.deadly.stamp()
		sameF = sameF && fl.f.Same(&fl.applied)
	}
	if stamp == mo.stamp && sameF {
		return
	}
	mo.stamp, mo.z = stamp, mo.m.rows
	for _, fl := range mo.fleets {
		vec.AddScaled(mo.sum, mo.z, fl.deadly.rows, &fl.f)
		fl.applied, mo.z = fl.f, mo.sum
	}
	mo.hasSurvival = false
	mo.hasBaranov = false
	mo.hasFishing = false
	mo.hasToSpawning = false
}

// survivors is exp(−Z), the share that lives through the year.
func (mo *mortality) survivors() []vec.Lanes {
	if !mo.hasSurvival {
		vec.Survival(mo.survival, mo.z)
		mo.hasSurvival = true
	}
	return mo.survival
}

// meanAlive is (1 − exp(−Z)) / Z, the share alive on average over the year. It brings slope up to date too.
func (mo *mortality) meanAlive() []vec.Lanes {
	if !mo.hasBaranov {
		vec.Baranov(mo.survival, mo.alive, mo.slope, mo.z)
		mo.hasSurvival, mo.hasBaranov = true, true
	}
	return mo.alive
}

// fAtAge is the fishing mortality of all fleets together.
func (mo *mortality) fAtAge() []vec.Lanes {
	if len(mo.fleets) == 0 {
		return mo.zero
	}
	if !mo.hasFishing {
		sum := mo.zero
		for _, fl := range mo.fleets {
			vec.AddScaled(mo.fishing, sum, fl.deadly.rows, &fl.f)
			sum = mo.fishing
		}
		mo.hasFishing = true
	}
	return mo.fishing
}

// escapeToSpawn is exp(−f_before_spawning · F), the share that the fleets leave to spawn.
func (mo *mortality) escapeToSpawn() []vec.Lanes {
	if !mo.hasToSpawning {
		vec.Mul(mo.toSpawning, mo.fAtAge(), mo.fBeforeSpawning.rows)
		vec.Survival(mo.toSpawning, mo.toSpawning)
		mo.hasToSpawning = true
	}
	return mo.toSpawning
}
