package dist

import (
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Constant is the same number at every age, in every year and trajectory.
func Constant(x float64) Quantity { return fixed{Values: []float64{x}} }

// Fixed is a list at age, the same in every year and trajectory.
func Fixed(atAge []float64) Quantity { return fixed{slices.Clone(atAge), len(atAge)} }

type fixed struct {
	Values []float64
	Ages   int
}

func (f fixed) at(age int) float64 { return f.Values[min(age, len(f.Values)-1)] }

func (f fixed) Shape() Shape                       { return Shape{Ages: f.Ages} }
func (f fixed) Bounds(age int) (low, high float64) { return f.at(age), f.at(age) }
func (f fixed) Mean(_ Site, _, age int) float64    { return f.at(age) }

func (f fixed) Sampler(site Site) Sampler {
	s := &fixedSampler{values: make([]vec.Lanes, site.Ages)}
	for age := range s.values {
		s.values[age].Fill(f.at(age))
	}
	return s
}

type fixedSampler struct {
	values []vec.Lanes
	asked  bool
}

func (s *fixedSampler) At(_, _ int) ([]vec.Lanes, bool) {
	changed := !s.asked
	s.asked = true
	return s.values, changed
}
