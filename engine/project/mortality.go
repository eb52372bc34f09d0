package project

import (
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// mortality holds what follows at each age from M and the fleets' F. It is computed again only when
// one of them has changed, and only as far as it is asked for.
type mortality struct {
	natural, fBeforeSpawning *schedule.Schedule
	selectivities            []*schedule.Schedule // each fleet's deadSelectivity

	// What z was computed from: each fleet's F, and the sum of the schedules' versions.
	f        []vec.Lanes
	versions int

	z []vec.Lanes // total mortality; M's own rows if there is no fleet
	// Each of these is current only if its flag is set. slope is the derivative of alive in Z.
	survival, alive, slope, fishing, toSpawning        []vec.Lanes
	hasSurvival, hasBaranov, hasFishing, hasToSpawning bool

	zero []vec.Lanes
	sum  []vec.Lanes // holds z if there is a fleet
}

func newMortality(l layout, natural, fBeforeSpawning *schedule.Schedule, fleets []*fleet) mortality {
	mo := mortality{
		natural: natural, fBeforeSpawning: fBeforeSpawning, f: make([]vec.Lanes, len(fleets)),
		survival: l.newRows(), alive: l.newRows(), slope: l.newRows(), fishing: l.newRows(),
		toSpawning: l.newRows(), zero: l.newRows(), sum: l.newRows(),
	}
	for _, fl := range fleets {
		mo.selectivities = append(mo.selectivities, fl.deadSelectivity)
	}
	return mo
}

// update takes in the present F of the fleets, or of their copies in a trial: Z = M + Σ F · selectivity.
func (mo *mortality) update(fleets []*fleet) {
	versions := mo.inputVersions()
	sameF := true
	for k, fl := range fleets {
		sameF = sameF && fl.f.Same(&mo.f[k])
	}
	if versions == mo.versions && sameF {
		return
	}
	mo.versions = versions
	mo.z = mo.natural.Rows
	for k, fl := range fleets {
		mo.f[k] = fl.f
		vec.AddScaled(mo.sum, mo.z, mo.selectivities[k].Rows, &fl.f)
		mo.z = mo.sum
	}
	mo.hasSurvival = false
	mo.hasBaranov = false
	mo.hasFishing = false
	mo.hasToSpawning = false
}

// inputVersions brings M and the selectivities up to date, and gives a number that changes whenever one of them does.
func (mo *mortality) inputVersions() int {
	versions := mo.natural.CurrentVersion()
	if mo.fBeforeSpawning != nil {
		versions += mo.fBeforeSpawning.CurrentVersion()
	}
	for _, selectivity := range mo.selectivities {
		versions += selectivity.CurrentVersion()
	}
	return versions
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
	if len(mo.f) == 0 {
		return mo.zero
	}
	if !mo.hasFishing {
		sum := mo.zero
		for k, selectivity := range mo.selectivities {
			vec.AddScaled(mo.fishing, sum, selectivity.Rows, &mo.f[k])
			sum = mo.fishing
		}
		mo.hasFishing = true
	}
	return mo.fishing
}

// escapeToSpawn is exp(−f_before_spawning · F), the share that the fleets leave to spawn.
func (mo *mortality) escapeToSpawn() []vec.Lanes {
	if !mo.hasToSpawning {
		vec.Mul(mo.toSpawning, mo.fAtAge(), mo.fBeforeSpawning.Rows)
		vec.Survival(mo.toSpawning, mo.toSpawning)
		mo.hasToSpawning = true
	}
	return mo.toSpawning
}
