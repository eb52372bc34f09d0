package fishery

import (
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/population"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Newton's method settles a lane in two or three steps. If it has not within newtonSteps, the solver uses
// F ← quota / yield, which is slow but sure.
const (
	newtonSteps = 30
	maxSteps    = 5000
)

// A solver finds the Fs at which the fleets take their quotas, all at once.
type solver struct {
	maxF   float64
	active []*Fleet    // those with a quota in some lane
	slope  vec.Lanes   // the derivative of the yield in F, if there is only one fleet
	zero   []vec.Lanes // at each age
	// joint is nil if there is only one fleet. The choice goes by the model and not by active, so that a lane's
	// result never depends on whether other lanes have quotas.
	joint *jointStep
}

func newSolver(fleets int, maxF float64, zero []vec.Lanes) solver {
	s := solver{maxF: maxF, active: make([]*Fleet, 0, fleets), zero: zero}
	if fleets > 1 {
		s.joint = newJointStep(fleets, len(zero), maxF)
	}
	return s
}

// solve sets F wherever there is a quota, starting from the F already there. It leaves the mortality and the yields
// up to date.
func (s *solver) solve(f *Fishery) {
	mo := &f.Stock.Mortality
	s.start(f.Stock.Numbers, f.Fleets)
	for step := 0; ; step++ {
		f.UpdateMortality()
		if len(s.active) == 0 {
			return
		}
		s.findYields(mo)
		if step == maxSteps || !s.step(mo, step < newtonSteps) {
			return
		}
	}
}

// start lists the fleets that have a quota. It sets F to 0 where the quota is 0, or where F stood at its maximum.
func (s *solver) start(numbers []vec.Lanes, fleets []*Fleet) {
	s.active = s.active[:0]
	for _, fl := range fleets {
		if !fl.HasQuota {
			continue
		}
		s.active = append(s.active, fl)
		fl.quotaWeight().Factors().Scale(fl.exposed, numbers)
		for i := range vec.Each(lanes.Zeros(&fl.Quota) | ^vec.Below(fl.F[:], s.maxF)) {
			if fl.OnQuota.Has(i) {
				fl.F[i] = 0
			}
		}
	}
}

// findYields sets the yield of each active fleet, and the slope if there is only one fleet.
func (s *solver) findYields(mo *population.Mortality) {
	for _, fl := range s.active {
		if s.joint == nil {
			mo.Yield(&fl.yield, &s.slope, fl.exposed, fl.DeadSelectivity.Rows)
		} else {
			vec.Dot(&fl.yield, fl.exposed, mo.MeanAlive())
		}
	}
}

// step moves every unsettled lane once, and reports whether there was one.
func (s *solver) step(mo *population.Mortality, newton bool) (moved bool) {
	slopeAtAge, slope := mo.Slope(), &s.slope
	if !newton {
		slopeAtAge, slope = s.zero, &s.zero[0]
	}
	if s.joint != nil {
		return s.joint.step(s.active, slopeAtAge)
	}
	fl := s.active[0]
	return vec.QuotaStep(&fl.F, &fl.yield, slope, &fl.Quota, &fl.OnQuota, s.maxF)
}
