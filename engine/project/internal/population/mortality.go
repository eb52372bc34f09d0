package population

import (
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Mortality holds what follows at each age from M and the fleets' F. It is computed again only when
// one of them has changed, and only as far as it is asked for.
type Mortality struct {
	Natural *schedule.Schedule // M, with any predation

	fBeforeSpawning *schedule.Schedule
	selectivities   []*schedule.Schedule // by fleet

	// What z was computed from: each fleet's F, and the sum of the schedules' versions.
	f        []vec.Lanes
	versions int
	shared   bool // they are the same in every lane

	z []vec.Lanes // total mortality; M's own rows if there is no fleet
	// Each of these is current only if its flag is set. slope is the derivative of alive in Z.
	survival, alive, slope, fishing, toSpawning        []vec.Lanes
	hasSurvival, hasBaranov, hasFishing, hasToSpawning bool

	zero []vec.Lanes
	sum  []vec.Lanes // holds z if there is a fleet
}

func newMortality(l *Layout, natural, fBeforeSpawning *schedule.Schedule) Mortality {
	return Mortality{
		Natural: natural, fBeforeSpawning: fBeforeSpawning,
		survival: l.NewRows(), alive: l.NewRows(), slope: l.NewRows(), fishing: l.NewRows(),
		toSpawning: l.NewRows(), zero: l.NewRows(), sum: l.NewRows(),
	}
}

// AddFleet adds a fleet, given the mortality that it causes at an F of 1.
func (mo *Mortality) AddFleet(selectivity *schedule.Schedule) {
	mo.selectivities = append(mo.selectivities, selectivity)
	mo.f = append(mo.f, vec.Lanes{})
}

// Update takes in an F for each fleet: Z = M + Σ F · selectivity.
func (mo *Mortality) Update(fs []*vec.Lanes) {
	versions := mo.InputVersions()
	sameF := true
	for k, f := range fs {
		sameF = sameF && f.Same(&mo.f[k])
	}
	if versions == mo.versions && sameF {
		return
	}
	mo.versions = versions
	mo.z = mo.Natural.Rows
	mo.shared = mo.Natural.Factors().Shared
	for k, f := range fs {
		mo.f[k] = *f
		vec.AddScaled(mo.sum, mo.z, mo.selectivities[k].Rows, f)
		mo.z = mo.sum
		mo.shared = mo.shared && mo.selectivities[k].Factors().Shared && vec.AllSame(f[:])
	}
	mo.hasSurvival = false
	mo.hasBaranov = false
	mo.hasFishing = false
	mo.hasToSpawning = false
}

// InputVersions brings M and the selectivities up to date, and gives a number that changes whenever one of them does.
func (mo *Mortality) InputVersions() int {
	versions := mo.Natural.CurrentVersion()
	if mo.fBeforeSpawning != nil {
		versions += mo.fBeforeSpawning.CurrentVersion()
	}
	for _, selectivity := range mo.selectivities {
		versions += selectivity.CurrentVersion()
	}
	return versions
}

// Factors gives some values that follow from Z, such as the Survivors, for multiplying numbers at age.
func (mo *Mortality) Factors(rows []vec.Lanes) vec.Factors {
	return vec.Factors{Rows: rows, Shared: mo.shared}
}

// Survivors is exp(−Z), the share that lives through the year.
func (mo *Mortality) Survivors() []vec.Lanes {
	if !mo.hasSurvival {
		vec.Survival(mo.survival, mo.z)
		mo.hasSurvival = true
	}
	return mo.survival
}

// MeanAlive is (1 − exp(−Z)) / Z, the share alive on average over the year.
func (mo *Mortality) MeanAlive() []vec.Lanes {
	if !mo.hasBaranov {
		vec.MeanAlive(mo.alive, mo.slope, mo.Survivors(), mo.z)
		mo.hasBaranov = true
	}
	return mo.alive
}

// Yield writes Σ exposed · MeanAlive, and its derivative in the F of a fleet with that selectivity.
func (mo *Mortality) Yield(yield, slope *vec.Lanes, exposed, selectivity []vec.Lanes) {
	if mo.hasBaranov {
		vec.Dot(yield, exposed, mo.alive)
		vec.Dot3(slope, exposed, selectivity, mo.slope)
		return
	}
	vec.Yield(yield, slope, mo.alive, mo.slope, mo.Survivors(), mo.z, exposed, selectivity)
	mo.hasBaranov = true
}

// Slope is the derivative in Z of what MeanAlive last gave.
func (mo *Mortality) Slope() []vec.Lanes { return mo.slope }

// SurvivorsUntil writes exp(−timing · Z), the share that lives through the first part of the year.
func (mo *Mortality) SurvivorsUntil(dst []vec.Lanes, timing *vec.Lanes) {
	vec.AddScaled(dst, mo.zero, mo.z, timing)
	vec.Survival(dst, dst)
}

// fAtAge is the fishing mortality of all fleets together.
func (mo *Mortality) fAtAge() []vec.Lanes {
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

// EscapeToSpawn is exp(−f_before_spawning · F), the share that the fleets leave to spawn.
func (mo *Mortality) EscapeToSpawn() []vec.Lanes {
	if !mo.hasToSpawning {
		vec.Mul(mo.toSpawning, mo.fAtAge(), mo.fBeforeSpawning.Rows)
		vec.Survival(mo.toSpawning, mo.toSpawning)
		mo.hasToSpawning = true
	}
	return mo.toSpawning
}
