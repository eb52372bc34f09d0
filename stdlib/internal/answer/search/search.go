// Package search finds where a costly condition stops holding along a range.
package search

import (
	"errors"
	"math"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A Grid is the values that a search may try: the multiples of a step within a range.
type Grid struct {
	Low, High   float64
	step        float64
	first, last int64 // the ends of the grid, in steps from 0
}

// NewGrid makes a grid. A step of 0 stands for a power of ten that is at most a millionth of the range, and then
// the range's own ends are on the grid too.
func NewGrid(low, high, step float64) (Grid, error) {
	const slack = 1e-9 // 0.3/0.1 is not quite 3
	first := math.Ceil(low/step - slack)
	last := math.Floor(high/step + slack)
	if step == 0 {
		for exponent := 308; exponent > -308 && (step == 0 || step > (high-low)/1e6); exponent-- {
			step = math.Pow10(exponent)
		}
		first = math.Floor(low / step)
		last = math.Ceil(high / step)
	}
	switch {
	case !(math.Abs(first) < 1e15 && math.Abs(last) < 1e15):
		return Grid{}, errors.New("the steps are too fine to tell apart in numbers of this size. Give a larger step")
	case first > last:
		return Grid{}, errors.New("no multiple of the step lies in the range. Give a smaller step")
	}
	return Grid{low, high, step, int64(first), int64(last)}, nil
}

// at gives a multiple of the step as the decimal that a person would write.
func (g Grid) at(multiple int64) float64 {
	return min(max(portmath.Tidy(float64(multiple)*g.step), g.Low), g.High)
}

// A Try is one value at which the condition was evaluated.
type Try struct {
	Value float64
	Holds bool
}

// An Outcome is what a search found.
type Outcome struct {
	Found bool // the condition held at some value
	Value float64
	AtEnd bool // the condition still holds at the end of the range
	// FailsAt is a value at which the condition fails although it should hold: below the largest answer, or above the
	// smallest. It is NaN if none was seen.
	FailsAt float64
	Path    []Try // in the order tried
}

// A Condition says whether something holds at a value. If it compares two numbers, margin is their difference; else
// NaN.
type Condition func(value float64) (holds bool, margin float64, err error)

// Edge finds the largest value of the grid at which a condition holds, or the smallest. It first tries the ends and the
// quarters of the range, and the eighths if none of those holds, which can reveal a condition that is not monotone.
// Then it narrows the gap between the last value that holds and the next that fails.
func Edge(g Grid, largest bool, holds Condition) (Outcome, error) {
	s := &searcher{grid: g, largest: largest, holds: holds, seen: map[int64]bool{}, margins: map[int64]float64{}}
	steps := g.last - g.first
	best := s.scan(steps, 4)
	if best < 0 {
		best = s.scan(steps, 8)
	}
	outcome := Outcome{Found: best >= 0, FailsAt: math.NaN()}
	if !outcome.Found {
		outcome.Path = s.path
		return outcome, s.err
	}
	beyond := steps + 1 // the nearest point past best that was tried
	gap := int64(-1)    // the last point before best that failed
	for i, held := range s.seen {
		if i > best {
			beyond = min(beyond, i)
		} else if !held {
			gap = max(gap, i)
		}
	}
	best = s.narrow(best, beyond)
	outcome.Value = s.value(best)
	outcome.AtEnd = best == steps
	outcome.Path = s.path
	if gap >= 0 {
		outcome.FailsAt = s.value(gap)
	}
	return outcome, s.err
}

// A searcher counts grid points from the end at which the condition is expected to hold.
type searcher struct {
	grid    Grid
	largest bool
	holds   Condition
	seen    map[int64]bool
	margins map[int64]float64 // the absolute margin at each point tried
	path    []Try
	err     error
}

func (s *searcher) value(i int64) float64 {
	if s.largest {
		return s.grid.at(s.grid.first + i)
	}
	return s.grid.at(s.grid.last - i)
}

func (s *searcher) try(i int64) bool {
	held, seen := s.seen[i]
	if !seen && s.err == nil {
		var margin float64
		held, margin, s.err = s.holds(s.value(i))
		s.margins[i] = math.Abs(margin)
		s.seen[i] = held
		s.path = append(s.path, Try{s.value(i), held})
	}
	return held
}

// scan tries evenly spaced points, and gives the farthest that holds, or -1.
func (s *searcher) scan(steps, parts int64) (best int64) {
	best = -1
	for part := range parts + 1 {
		if i := steps * part / parts; s.try(i) {
			best = i
		}
	}
	return best
}

// narrow narrows the gap between a point that holds and a later one that fails, and gives the last that holds.
//
// With margins it tries where a straight line through them crosses zero, halving the margin of an end that stays put
// twice (the Illinois method). It bisects without them, and once it has fallen some steps behind what bisection would
// do.
func (s *searcher) narrow(best, beyond int64) int64 {
	const spareSteps = 4
	allowed := (beyond - best) << spareSteps // the gap that bisection would leave, had it started that many steps late
	lastHeld := false
	for step := 0; beyond-best > 1 && s.err == nil; step++ {
		next := (best + beyond) / 2
		share := s.margins[best] / (s.margins[best] + s.margins[beyond])
		allowed /= 2
		if 0 <= share && share <= 1 && beyond-best <= allowed {
			next = min(max(best+int64(share*float64(beyond-best)), best+1), beyond-1)
		}
		held := s.try(next)
		stayed := best
		if held {
			best = next
			stayed = beyond
		} else {
			beyond = next
		}
		if step > 0 && held == lastHeld {
			s.margins[stayed] /= 2
		}
		lastHeld = held
	}
	return best
}
