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
	first, last int64 // the multiples at the ends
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
	Found bool
	Value float64
	AtEnd bool // the condition still holds at the end of the range
	// FailsAt is a value on the easy side of the answer at which the condition fails, or NaN if none was seen.
	FailsAt float64
	Path    []Try
}

// A Condition says whether something holds at a value. If it compares two numbers, margin is their difference; else
// NaN.
type Condition func(value float64) (holds bool, margin float64, err error)

// Edge finds the largest value of the grid at which a condition holds, or the smallest. It looks at the range's
// quarters, and at its eighths if none of those holds, so that a condition that is not monotone can show
// itself. Then it closes in.
func Edge(g Grid, largest bool, holds Condition) (Outcome, error) {
	s := &searcher{grid: g, largest: largest, holds: holds, seen: map[int64]bool{}, margins: map[int64]float64{}}
	span := g.last - g.first
	best := s.scan(span, 4)
	if best < 0 {
		best = s.scan(span, 8)
	}
	outcome := Outcome{Found: best >= 0, FailsAt: math.NaN()}
	if !outcome.Found {
		outcome.Path = s.path
		return outcome, s.err
	}
	beyond, gap := span+1, int64(-1)
	for i, held := range s.seen {
		if i > best {
			beyond = min(beyond, i)
		} else if !held {
			gap = max(gap, i)
		}
	}
	best = s.closeIn(best, beyond)
	outcome.Value = s.value(best)
	outcome.AtEnd = best == span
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
	margins map[int64]float64 // their sizes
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
		s.seen[i], s.path = held, append(s.path, Try{s.value(i), held})
	}
	return held
}

// scan tries evenly spaced points, and gives the farthest that holds, or -1.
func (s *searcher) scan(span, parts int64) (best int64) {
	best = -1
	for part := range parts + 1 {
		if i := span * part / parts; s.try(i) {
			best = i
		}
	}
	return best
}

// closeIn narrows the gap between a point that holds and a later one that fails, and gives the last that holds.
//
// With margins it tries where a straight line through them crosses zero, halving the margin of an end that stays put
// twice (the Illinois method). It bisects without them, and once it has fallen some steps behind what bisection would
// do.
func (s *searcher) closeIn(best, beyond int64) int64 {
	const grace = 4
	allowed, lastHeld := (beyond-best)<<grace, false
	for step := 0; beyond-best > 1 && s.err == nil; step++ {
		next := (best + beyond) / 2
		share := s.margins[best] / (s.margins[best] + s.margins[beyond])
		allowed /= 2
		if 0 <= share && share <= 1 && beyond-best <= allowed {
			next = min(max(best+int64(share*float64(beyond-best)), best+1), beyond-1)
		}
		held, stayed := s.try(next), best
		if held {
			best, stayed = next, beyond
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
