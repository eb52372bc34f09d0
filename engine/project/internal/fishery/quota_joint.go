package fishery

import (
	"math"

	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A jointStep is vec.QuotaStep for several fleets. With g the yields, it solves in every lane at once
//
//	g[k]² ΔF[k] + quota[k] Σ ∂g[k]/∂F[j] ΔF[j] = g[k] (quota[k] − F[k] g[k]).
//
// A fleet whose F is not to move has the row ΔF[k] = 0.
type jointStep struct {
	maxF      float64
	fleets    []*Fleet
	unsettled [vec.Width]bool
	free      [][vec.Width]bool // by fleet: where its F is to move
	system    []vec.Lanes       // row by row, each ending in its right side
	change    []vec.Lanes       // ΔF by fleet, and then −1 to multiply the right side
	zero      []vec.Lanes
	scale     vec.Lanes
	many      *throughAges // if not nil, it replaces system
}

func newJointStep(fleets, rows int, maxF float64) *jointStep {
	s := &jointStep{
		maxF: maxF, free: make([][vec.Width]bool, fleets),
		change: make([]vec.Lanes, fleets+1), zero: make([]vec.Lanes, fleets+1),
	}
	if solvesThroughAges(fleets, rows) {
		s.many = newThroughAges(fleets, rows)
	} else {
		s.system = make([]vec.Lanes, fleets*(fleets+1))
	}
	return s
}

// step moves the fleets' F, given the derivative in Z of the share alive at each age. It reports whether any lane
// needed it.
func (s *jointStep) step(fleets []*Fleet, slope []vec.Lanes) (moved bool) {
	s.fleets = fleets
	s.unsettled = [vec.Width]bool{}
	for _, fl := range fleets {
		for i := range s.unsettled {
			if !s.unsettled[i] && fl.OnQuota.Has(i) && !vec.QuotaSettled(fl.F[i], fl.yield[i], fl.Quota[i], s.maxF) {
				s.unsettled[i] = true
				moved = true
			}
		}
	}
	if !moved {
		return false
	}
	if s.many != nil {
		s.many.step(s, slope)
		return true
	}
	for k := range fleets {
		s.setRow(k, slope)
	}
	for k := range fleets {
		s.eliminate(k)
	}
	s.change[len(fleets)].Fill(-1)
	for k := len(fleets) - 1; k >= 0; k-- {
		vec.Dot(&s.change[k], s.row(k)[k+1:], s.change[k+1:])
		s.move(k)
	}
	return true
}

func (s *jointStep) row(k int) []vec.Lanes {
	width := len(s.fleets) + 1
	return s.system[k*width : (k+1)*width]
}

// setRow writes fleet k's equation.
func (s *jointStep) setRow(k int, slope []vec.Lanes) {
	fl := s.fleets[k]
	row := s.row(k)
	n := len(s.fleets)
	for j, other := range s.fleets {
		vec.Dot3(&row[j], fl.exposed, other.DeadSelectivity.Rows, slope)
	}
	var diagonal vec.Lanes
	s.setOwnTerms(k, &diagonal, &row[n])
	vec.AddScaled(row[:n], s.zero, row, &s.scale)
	lanes.Add(&row[k], &diagonal)
}

// setOwnTerms gives the first term and the right side of fleet k's equation, and sets s.scale to the factor of its sum.
func (s *jointStep) setOwnTerms(k int, diagonal, right *vec.Lanes) {
	fl := s.fleets[k]
	free := &s.free[k]
	for i, quota := range &fl.Quota {
		f, g := fl.F[i], fl.yield[i]
		short := math.FMA(-f, g, quota)
		free[i] = s.unsettled[i] && fl.OnQuota.Has(i) && quota > 0 && (f < s.maxF || short <= 0)
		if free[i] {
			s.scale[i], diagonal[i], right[i] = quota, g*g, g*short
		} else {
			s.scale[i], diagonal[i], right[i] = 0, 1, 0
		}
	}
}

// eliminate takes unknown k out of the rows below its own, which it leaves divided by minus its pivot.
//
// No rows need exchanging. A pivot that is not above zero means that the quotas up to this fleet are together
// out of reach, so it goes to the greatest F, and the others follow at the next step.
func (s *jointStep) eliminate(k int) {
	pivot, rest := &s.row(k)[k], s.row(k)[k+1:]
	for i := range pivot {
		if !(pivot[i] > 0) {
			for j := range rest {
				rest[j][i] = 0
			}
			pivot[i] = 1
			rest[len(rest)-1][i] = s.maxF - s.fleets[k].F[i]
		}
		s.scale[i] = -1 / pivot[i]
	}
	vec.AddScaled(rest, s.zero, rest, &s.scale)
	for below := k + 1; below < len(s.fleets); below++ {
		row := s.row(below)
		vec.AddScaled(row[k+1:], row[k+1:], rest, &row[k])
	}
}

// move adds fleet k's ΔF to its F, as far as the bounds of F allow. It leaves in ΔF the change that it made.
func (s *jointStep) move(k int) {
	f, change := &s.fleets[k].F, &s.change[k]
	for i, free := range &s.free[k] {
		next := f[i] + change[i]
		switch {
		case !free:
			next = f[i]
		case next < 0:
			next = 0
		case !(next < s.maxF):
			next = s.maxF
		}
		change[i] = next - f[i]
		f[i] = next
	}
}
