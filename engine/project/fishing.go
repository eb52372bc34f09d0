package project

import (
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// trialFleets gives copies of the fleets under their present orders. Fishing with them answers "what if", and leaves
// the real fleets as they are. They are good until the next call.
func (s *simulation) trialFleets() []*fleet {
	for k, fl := range s.fleets {
		s.trial[k].effort = fl.effort
	}
	return s.trial
}

// fish solves for F wherever a fleet has a quota. The fleets are the simulation's own, or those of a trial.
// It leaves the mortality, and any recruits that depend on F, as these fleets make them. So the real fleets fish last.
func (s *simulation) fish(fleets []*fleet) {
	if s.recruitsDependOnF {
		s.fishWithRecruits(fleets)
	} else {
		s.solveF(fleets)
	}
}

// ensureCatches works out the real fleets' catches, the first time in a year that a series needs them.
func (s *simulation) ensureCatches() {
	if !s.hasCatches {
		s.findCatches(s.fleets)
		s.hasCatches = true
	}
}

// findCatches sets the landings, discards and catch of the fleets that have just fished.
func (s *simulation) findCatches(fleets []*fleet) {
	for _, fl := range fleets {
		s.baranovCatch(&fl.landings, &fl.f, fl.landed)
		fl.catch = fl.landings
		if fl.discarded != nil {
			s.baranovCatch(&fl.discards, &fl.f, fl.discarded)
			add(&fl.catch, &fl.discards)
		}
		if fl.hasQuota {
			fl.roundToQuota()
		}
	}
}

// baranovCatch sets dst to Σ F · weight · N · (1 − exp(−Z)) / Z, where weight includes the selectivity.
func (s *simulation) baranovCatch(dst, f *vec.Lanes, weight *schedule.Schedule) {
	if isZero(f) {
		*dst = *f
		return
	}
	vec.Dot3(dst, s.numbers, weight.Now(), s.mortality.meanAlive())
	multiply(dst, dst, f)
}
