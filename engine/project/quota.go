package project

import (
	"math"

	"github.com/stockplan/stockplan/internal/vec"
)

// Newton's method settles a lane in two or three steps. Should it wander, the solver goes over to
// F ← quota / yield, which is slow but sure.
const (
	newtonSteps = 30
	mostSteps   = 5000
)

// A solver finds the Fs at which the fleets take their quotas, all at once.
type solver struct {
	maxF float64
	// alone means that there is only one fleet. It goes by the model and not by active, which depends
	// on the other lanes.
	alone  bool
	active []*fleet    // those with a quota in some lane
	slopes []vec.Lanes // [k·n + j] is the derivative of fleet k's yield in fleet j's F
	// One lane's linear system, with its right side as a last column.
	system []float64
}

func newSolver(fleets int, maxF float64) solver {
	return solver{
		maxF:   maxF,
		alone:  fleets == 1,
		active: make([]*fleet, 0, fleets),
		slopes: make([]vec.Lanes, fleets*fleets),
		system: make([]float64, fleets*(fleets+1)),
	}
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
	n := len(s.active)
	if !s.alone && s.allSettled() {
		return false
	}
	for k, fl := range s.active {
		for j, other := range s.active {
			if newton {
				vec.Dot3(&s.slopes[k*n+j], fl.exposed, other.deadly.rows, mo.slope)
			} else {
				s.slopes[k*n+j] = vec.Lanes{}
			}
		}
	}
	if s.alone {
		fl := s.active[0]
		return vec.QuotaStep(&fl.f, &fl.yield, &s.slopes[0], &fl.quota, s.maxF)
	}
	for i := range vec.Width {
		if !s.settled(i) {
			s.stepJointly(i)
		}
	}
	return true
}

func (s *solver) allSettled() bool {
	for i := range vec.Width {
		if !s.settled(i) {
			return false
		}
	}
	return true
}

func (s *solver) settled(i int) bool {
	for _, fl := range s.active {
		if !vec.QuotaSettled(fl.f[i], fl.yield[i], fl.quota[i], s.maxF) {
			return false
		}
	}
	return true
}

// stepJointly is vec.QuotaStep for several fleets, in lane i. With g the yields, it solves
//
//	g[k]² ΔF[k] + quota[k] Σ ∂g[k]/∂F[j] ΔF[j] = g[k] (quota[k] − F[k] g[k]).
//
// The system needs no pivoting. A pivot that is not above zero means that the quotas up to that fleet
// are together out of reach, so that one goes to the greatest F and the others follow at the next step.
func (s *solver) stepJointly(i int) {
	n := len(s.active)
	row := func(k int) []float64 { return s.system[k*(n+1) : (k+1)*(n+1)] }
	for k, fl := range s.active {
		r, f, g, quota := row(k), fl.f[i], fl.yield[i], fl.quota[i]
		short := math.FMA(-f, g, quota)
		if quota <= 0 || f >= s.maxF && short > 0 {
			fix(r, k, 0)
			continue
		}
		for j := range n {
			r[j] = float64(quota * s.slopes[k*n+j][i])
		}
		r[k], r[n] = math.FMA(g, g, r[k]), g*short
	}
	for k, fl := range s.active {
		pivot := row(k)
		if !(pivot[k] > 0) {
			fix(pivot, k, s.maxF-fl.f[i])
		}
		for below := k + 1; below < n; below++ {
			r := row(below)
			factor := r[k] / pivot[k]
			for j := k + 1; j <= n; j++ {
				r[j] = math.FMA(-factor, pivot[j], r[j])
			}
		}
	}
	for k := n - 1; k >= 0; k-- {
		r, fl := row(k), s.active[k]
		for j := k + 1; j < n; j++ {
			r[n] = math.FMA(-r[j], row(j)[n], r[n])
		}
		if fl.quota[i] > 0 {
			next := min(max(fl.f[i]+r[n]/r[k], 0), s.maxF)
			r[n], fl.f[i] = next-fl.f[i], next
		}
	}
}

// fix makes row k of a linear system say that unknown k has a value.
func fix(row []float64, k int, value float64) {
	clear(row)
	row[k], row[len(row)-1] = 1, value
}
