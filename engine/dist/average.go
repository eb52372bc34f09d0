package dist

import (
	"fmt"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// maxAverageYears bounds the memory that a moving average takes.
const maxAverageYears = 100

// MovingAverage is the mean of q over each year and those just before, years in
// all. The years before a site's first are drawn too, so the spread is the same
// from the start.
func MovingAverage(q Quantity, years int) (Quantity, error) {
	if years < 1 || years > maxAverageYears {
		return nil, fmt.Errorf("a moving average takes from 1 to %d years, not %d", maxAverageYears, years)
	}
	if years == 1 || !q.Shape().ByYear {
		return q, nil
	}
	return &average{q, years}, nil
}

type average struct {
	of    Quantity
	years int
}

func (a *average) Shape() Shape                       { return a.of.Shape() }
func (a *average) Bounds(age int) (low, high float64) { return a.of.Bounds(age) }
func (a *average) parts() []Quantity                  { return []Quantity{a.of} }

func (a *average) Mean(site Site, year, age int) float64 {
	sum := 0.0
	for back := range a.years {
		sum += a.of.Mean(site, year-back, age)
	}
	return sum / float64(a.years)
}

func (a *average) Sampler(site Site) Sampler {
	site.lead += a.years - 1
	s := &averageSampler{of: a.of.Sampler(site), values: make([]vec.Lanes, site.Ages)}
	s.weight = filled(site.Ages, 1/float64(a.years))
	for range a.years {
		s.window = append(s.window, make([]vec.Lanes, site.Ages))
	}
	return s
}

type averageSampler struct {
	of             Sampler
	held           cursor
	window         [][]vec.Lanes // oldest year first
	weight, values []vec.Lanes
}

func (s *averageSampler) At(first, year int) ([]vec.Lanes, bool) {
	from := year - len(s.window) + 1
	if s.held == (cursor{first, year - 1, true}) {
		from = year
	}
	if !s.held.move(first, year) {
		return s.values, false
	}
	for y := from; y <= year; y++ {
		values, _ := s.of.At(first, y)
		oldest := s.window[0]
		copy(oldest, values)
		copy(s.window, s.window[1:])
		s.window[len(s.window)-1] = oldest
	}
	vec.Mul(s.values, s.weight, s.window[0])
	for _, values := range s.window[1:] {
		vec.MulAdd(s.values, s.weight, values, s.values)
	}
	return s.values, true
}

func filled(ages int, x float64) []vec.Lanes {
	values := make([]vec.Lanes, ages)
	for age := range values {
		values[age].Fill(x)
	}
	return values
}
