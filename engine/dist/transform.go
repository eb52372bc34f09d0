package dist

import (
	"fmt"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// maxExponent is a little below where eˣ overflows.
const maxExponent = 700

// Exp is e to the power of q's draws.
func Exp(q Quantity) (Quantity, error) {
	for age := range max(q.Shape().Ages, 1) {
		_, high := q.Bounds(age)
		if !portmath.Finite(high) {
			high = q.Mean(Site{}, 0, age)
		}
		if high > maxExponent {
			return nil, fmt.Errorf("%s reaches %.6g, and e to that power is too large for a number",
				nameAt("the distribution", q.Shape(), age), high)
		}
	}
	return &transform{of: q}, nil
}

// Log is the natural logarithm of q's draws, which must be above 0.
func Log(q Quantity) (Quantity, error) {
	for age := range max(q.Shape().Ages, 1) {
		if !isPositive(q, age) {
			return nil, fmt.Errorf("%s can be 0 or less, which has no logarithm; clip or truncate it above 0",
				nameAt("the distribution", q.Shape(), age))
		}
	}
	return &transform{of: q, log: true}, nil
}

// isPositive reports whether q is sure to be above 0 at an age. It may approach 0, as a lognormal does.
func isPositive(q Quantity, age int) bool {
	if low, _ := q.Bounds(age); low != 0 {
		return low > 0
	}
	switch q := q.(type) {
	case *distribution:
		if q.family == LognormalFamily {
			return isPositive(q.first, age)
		}
		unclipped, _ := q.valueRange(age, q.support(age))
		return q.family != EmpiricalFamily && q.spreadsAt(age) && q.limits.truncateAt(age).clamp(unclipped) == 0
	case *transform:
		return !q.log
	case *walk:
		return q.log && isPositive(q.start, age)
	case *jointPart:
		return isPositive(q.whole, q.place(age))
	case *atAges:
		return isPositive(q.at(age), 0)
	case *pair:
		if q.sum {
			low, _ := q.a.Bounds(age)
			return low == 0 && (isPositive(q.a, age) || isPositive(q.b, age))
		}
		return allPositive(q.parts(), age)
	case composite:
		return allPositive(q.parts(), age)
	}
	return false
}

func allPositive(parts []Quantity, age int) bool {
	for _, part := range parts {
		if !isPositive(part, age) {
			return false
		}
	}
	return true
}

// A transform is the exponential or the logarithm of a quantity.
type transform struct {
	of    Quantity
	log   bool
	means meanCache
}

func (t *transform) at(x float64) float64 {
	if t.log {
		return portmath.Log(x)
	}
	return portmath.Exp(x)
}

func (t *transform) Shape() Shape                          { return t.of.Shape() }
func (t *transform) parts() []Quantity                     { return []Quantity{t.of} }
func (t *transform) Mean(site Site, year, age int) float64 { return t.means.of(t, site, year, age) }

func (t *transform) Bounds(age int) (low, high float64) {
	low, high = t.of.Bounds(age)
	return t.at(low), t.at(high)
}

func (t *transform) Sampler(site Site) Sampler {
	s := &transformSampler{of: t.of.Sampler(site), apply: vec.Exp, values: make([]vec.Lanes, site.Ages)}
	if t.log {
		s.apply = vec.Log
	}
	for age := range site.Ages {
		low, high := t.Bounds(age)
		s.bounds.Clip = append(s.bounds.Clip, Range{low, high})
	}
	return s
}

type transformSampler struct {
	of     Sampler
	apply  func(dst, x []vec.Lanes)
	bounds Limits // the kernel may pass them by a last bit
	values []vec.Lanes
}

func (s *transformSampler) At(first, year int) ([]vec.Lanes, bool) {
	values, changed := s.of.At(first, year)
	if changed {
		s.apply(s.values, values)
		s.bounds.clamp(s.values)
	}
	return s.values, changed
}
