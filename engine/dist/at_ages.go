package dist

import (
	"errors"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// AtAges gives each age a quantity of its own, which has no ages itself. They draw independently.
func AtAges(values []Quantity) (Quantity, error) {
	shape, err := commonShape(values...)
	if err != nil || shape.Ages > 0 || len(values) == 0 {
		return nil, errors.New("a list at age needs a single value for each age")
	}
	shape.Ages = len(values)
	return &atAges{slices.Clone(values), shape}, nil
}

type atAges struct {
	values []Quantity
	shape  Shape
}

func (a *atAges) at(age int) Quantity { return a.values[min(age, len(a.values)-1)] }

func (a *atAges) Shape() Shape                          { return a.shape }
func (a *atAges) parts() []Quantity                     { return a.values }
func (a *atAges) Bounds(age int) (low, high float64)    { return a.at(age).Bounds(0) }
func (a *atAges) Mean(site Site, year, age int) float64 { return a.at(age).Mean(site, year, 0) }

func (a *atAges) Sampler(site Site) Sampler {
	s := &atAgesSampler{values: make([]vec.Lanes, site.Ages)}
	for age := range site.Ages {
		own := site.part("age" + strconv.Itoa(site.FirstAge+age))
		own.Ages = 1
		s.samplers = append(s.samplers, a.at(age).Sampler(own))
	}
	return s
}

type atAgesSampler struct {
	samplers []Sampler
	values   []vec.Lanes
}

func (s *atAgesSampler) At(first, year int) (_ []vec.Lanes, anyChanged bool) {
	for age, sampler := range s.samplers {
		if one, changed := sampler.At(first, year); changed {
			s.values[age] = one[0]
			anyChanged = true
		}
	}
	return s.values, anyChanged
}
