package project

import "github.com/stockplan/stockplan/internal/numeric/vec"

// Newton's method settles a lane in two or three steps. If it has not within newtonSteps, the solver uses
// F ← quota / yield, which is slow but sure.
const (
	newtonSteps = 30
	maxSteps    = 5000
)

// A solver finds the Fs at which the fleets take their quotas, all at once.
type solver struct {
	maxF   float64
	active []*fleet // those with a quota in some lane
	slope  vec.Lanes
	// joint is nil if there is only one fleet. The choice goes by the model and not by active, so that a lane's
	// result never depends on whether other lanes have quotas.
	joint *jointStep
}

func newSolver(fleets int, maxF float64) solver {
	s := solver{maxF: maxF, active: make([]*fleet, 0, fleets)}
	if fleets > 1 {
		s.joint = newJointStep(fleets, maxF)
	}
	return s
}

// solve sets F wherever there is a quota, starting from the F already there, and leaves mo up to date.
func (s *solver) solve(fleets []*fleet, numbers []vec.Lanes, mo *mortality) {
	s.start(numbers, fleets)
	mo.update(fleets)
	for step := 0; len(s.active) > 0 && step < maxSteps; step++ {
		for _, fl := range s.active {
			vec.Dot(&fl.yield, fl.exposed, mo.meanAlive())
		}
		if !s.step(mo, step < newtonSteps) {
			return
		}
		mo.update(fleets)
	}
}

// start lists the fleets that have a quota. It sets F to 0 where the quota is 0, or where F stood at its maximum.
func (s *solver) start(numbers []vec.Lanes, fleets []*fleet) {
	s.active = s.active[:0]
	for _, fl := range fleets {
		if !fl.hasQuota {
			continue
		}
		s.active = append(s.active, fl)
		vec.Mul(fl.exposed, numbers, fl.quotaWeight().Now())
		for i, quota := range &fl.quota {
			if (quota == 0 || fl.f[i] >= s.maxF) && fl.onQuota.Has(i) {
				fl.f[i] = 0
			}
		}
	}
}

// step moves every unsettled lane once, and reports whether there was one.
func (s *solver) step(mo *mortality, newton bool) (moved bool) {
	slope := mo.slope
	if !newton {
		slope = mo.zero
	}
	if s.joint != nil {
		return s.joint.step(s.active, slope)
	}
	fl := s.active[0]
	vec.Dot3(&s.slope, fl.exposed, fl.deadSelectivity.Rows, slope)
	return vec.QuotaStep(&fl.f, &fl.yield, &s.slope, &fl.quota, &fl.onQuota, s.maxF)
}
