package refpoint

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
)

// Under predation, nothing per recruit is known until the biomass of prey is. So the equilibria are sought along that
// biomass, B. It fixes M, and with it the prey and the parents' SSB per recruit, b and φ. It takes R = B / b recruits
// to keep the prey at B, and the stock is at equilibrium where curve(R · φ) = R.

// preyStep is the ratio between the levels of B that are searched. It is coarser than ssbStep, because the search is
// made again at every F.
const preyStep = 1.1

// NewExactWithPredation is NewExact for a stock whose M may depend on its biomass. The schedule's M is without the
// predation, which may be nil.
func NewExactWithPredation(s Schedule, p *project.MeanPredation, curve func(ssb float64) float64) (Exact, bool) {
	if p == nil || s.Immortal() {
		return NewExact(s, curve)
	}
	e := Exact{schedule: s, curve: curve, predation: p, scheduleByPrey: map[float64]*Schedule{}}
	for prey := leastSSB; prey < mostSSB; prey *= preyStep { // the levels of [profile]
		e.scheduleByPrey[prey] = new(e.scheduleAt(prey))
	}
	return e, e.replacement(0, mostSSB) < 1
}

// scheduleAt gives the schedule at a biomass of prey.
func (e Exact) scheduleAt(prey float64) Schedule {
	if known := e.scheduleByPrey[prey]; known != nil {
		return *known
	}
	s := e.schedule
	s.Rates = e.predation.AddTo(s.Rates, prey)
	return s
}

// holding gives the state that keeps the prey at a biomass, and the SSB of the parents in it.
func (e Exact) holding(f, prey float64) (state State, parentSSB float64) {
	s := e.scheduleAt(prey)
	numbers := slices.Grow(make([]float64, 0, 64), len(s.M))[:len(s.M)] // on the stack, as a rule
	c := s.perRecruit(f, numbers)
	recruits := prey / e.predation.Prey(numbers)
	return State{f, recruits * c.Yield, recruits * c.SSB, recruits * c.Biomass, recruits}, recruits * c.parentSSB
}

// replacement is the recruits that a stock held at a biomass of prey gives, over those that it needs.
func (e Exact) replacement(f, prey float64) float64 {
	state, parentSSB := e.holding(f, prey)
	if !(state.Recruits < math.Inf(1)) { // no recruit lives to be prey
		return 0
	}
	return e.curve(parentSSB) / state.Recruits
}

// replacementProfile gives levels of prey between which replacement only rises or only falls, and its values there.
func (e Exact) replacementProfile(f float64) (levels, values []float64) {
	return profile(func(prey float64) float64 { return e.replacement(f, prey) }, preyStep)
}

// preyAtEquilibrium gives the stable levels of prey at an F, and the thresholds between them, both in rising order.
func (e Exact) preyAtEquilibrium(f float64) (stable, thresholds []float64) {
	levels, values := e.replacementProfile(f)
	for i := range len(levels) - 1 {
		grows := values[i] > 1
		if grows == (values[i+1] > 1) {
			continue
		}
		prey := lastLevel(levels[i], levels[i+1], func(prey float64) bool {
			return grows == (e.replacement(f, prey) > 1)
		})
		if grows {
			stable = append(stable, prey)
		} else {
			thresholds = append(thresholds, prey)
		}
	}
	return stable, thresholds
}

// statesWithPredation is States, along the biomass of prey.
func (e Exact) statesWithPredation(f float64) (stable []State, thresholds []float64) {
	stablePrey, thresholdPrey := e.preyAtEquilibrium(f)
	for _, prey := range stablePrey {
		state, _ := e.holding(f, prey)
		stable = append(stable, state)
	}
	for _, prey := range thresholdPrey {
		state, _ := e.holding(f, prey)
		thresholds = append(thresholds, state.SSB)
	}
	return stable, thresholds
}

// fCrashWithPredation is FCrash, along the biomass of prey.
func (e Exact) fCrashWithPredation() (f float64, ok bool) {
	bestSurplus := func(f float64) float64 {
		_, values := e.replacementProfile(f)
		return slices.Max(values) - 1
	}
	if bestSurplus(0) <= 0 {
		return 0, true
	}
	return e.schedule.firstRoot(bestSurplus)
}

// Schedule gives the schedule in the highest stable state at an F. Its M includes any predation.
func (e Exact) Schedule(f float64) Schedule {
	if e.predation == nil {
		return e.schedule
	}
	stable, _ := e.preyAtEquilibrium(f)
	return e.scheduleAt(slices.Max(append(stable, 0)))
}
