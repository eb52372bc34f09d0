package dist

import (
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// OnlyAges makes a multiplier for a stock of count ages from firstAge: q at the chosen ages, and 1 at the others.
// If q is a list, it has one value for each chosen age.
func OnlyAges(q Quantity, chosen []int, firstAge, count int) Quantity {
	place := make([]int, count)
	for a := range place {
		place[a] = slices.Index(chosen, firstAge+a)
	}
	return onlyAges{q, chosen, place}
}

type onlyAges struct {
	inner  Quantity
	chosen []int
	place  []int // of each age among the chosen, or −1
}

func (p onlyAges) Shape() Shape {
	shape := p.inner.Shape()
	shape.Ages = len(p.place)
	return shape
}

func (p onlyAges) Bounds(age int) (low, high float64) {
	if p.place[age] < 0 {
		return 1, 1
	}
	return p.inner.Bounds(p.place[age])
}

func (p onlyAges) Mean(site Site, year, age int) float64 {
	if p.place[age] < 0 {
		return 1
	}
	return p.inner.Mean(p.narrow(site), year, p.place[age])
}

func (p onlyAges) narrow(site Site) Site {
	site.FirstAge = p.chosen[0]
	site.Ages = len(p.chosen)
	return site
}

func (p onlyAges) Sampler(site Site) Sampler {
	s := &onlyAgesSampler{p.inner.Sampler(p.narrow(site)), p.place, make([]vec.Lanes, len(p.place))}
	for a := range s.values {
		s.values[a].Fill(1)
	}
	return s
}

type onlyAgesSampler struct {
	inner  Sampler
	place  []int
	values []vec.Lanes
}

func (s *onlyAgesSampler) At(first, year int) ([]vec.Lanes, bool) {
	inner, changed := s.inner.At(first, year)
	for a, place := range s.place {
		if changed && place >= 0 {
			s.values[a] = inner[place]
		}
	}
	return s.values, changed
}
