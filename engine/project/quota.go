package project

import "github.com/stockplan/stockplan/internal/numeric/vec"

// Newton's method settles a lane in two or three steps. Should it wander, the solver goes over to
// F ← quota / yield, which is slow but sure.
const (
	newtonSteps = 30
	mostSteps   = 5000
)

// A solver finds the Fs at which the fleets take their quotas, all at once.
type solver struct {
	maxF   float64
	active []*fleet // those with a quota in some lane
	slope  vec.Lanes
	// joint is nil if there is only one fleet. That goes by the model and not by active, which depends on the other
	// lanes.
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
func (s *solver) solve(numbers []vec.Lanes, mo *mortality) {
	s.start(numbers, mo.fleets)
	mo.update()
	for step := 0; len(s.active) > 0 && step < mostSteps; step++ {
		for _, fl := range s.active {
			vec.Dot(&fl.yield, fl.exposed, mo.meanAlive())
		}
		if !s.step(mo, step < newtonSteps) {
			return
		}
		mo.update()
	}
}

func (s *solver) start(numbers []vec.Lanes, fleets []*fleet) {
	s.active = s.active[:0]
	for _, fl := range fleets {
		if !fl.hasQuota {
			continue
		}
		s.active = append(s.active, fl)
		vec.Mul(fl.exposed, numbers, fl.counted().now())
		for i, quota := range &fl.quota {
			if quota == 0 || quota > 0 && fl.f[i] >= s.maxF {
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
	vec.Dot3(&s.slope, fl.exposed, fl.deadly.rows, slope)
	return vec.QuotaStep(&fl.f, &fl.yield, &s.slope, &fl.quota, s.maxF)
}
