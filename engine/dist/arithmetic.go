package dist

import (
	"strconv"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Product is a times b. Random factors are independent. The first of them keeps
// the draws it would have alone, so scaling a quantity does not redraw it.
func Product(a, b Quantity) (Quantity, error) { return combine(a, b, false) }

// Sum is a plus b. Its terms draw as a Product's factors do.
func Sum(a, b Quantity) (Quantity, error) { return combine(a, b, true) }

func combine(a, b Quantity, sum bool) (Quantity, error) {
	shape, err := commonShape(a, b)
	if err != nil {
		return nil, err
	}
	return &pair{a, b, sum, shape}, nil
}

// A pair is a product or a sum.
type pair struct {
	a, b  Quantity
	sum   bool
	shape Shape
}

func (p *pair) Shape() Shape      { return p.shape }
func (p *pair) parts() []Quantity { return []Quantity{p.a, p.b} }

func (p *pair) Bounds(age int) (low, high float64) {
	a0, a1 := p.a.Bounds(age)
	b0, b1 := p.b.Bounds(age)
	if p.sum {
		return a0 + b0, a1 + b1
	}
	w := times(a0, b0)
	x := times(a0, b1)
	y := times(a1, b0)
	z := times(a1, b1)
	return min(w, x, y, z), max(w, x, y, z)
}

// times is x·y, with 0·∞ = 0: an infinite bound is never reached.
func times(x, y float64) float64 {
	if x == 0 || y == 0 {
		return 0
	}
	return float64(x * y)
}

func (p *pair) Mean(site Site, year, age int) float64 {
	a := p.a.Mean(site, year, age)
	b := p.b.Mean(site, year, age)
	if p.sum {
		return a + b
	}
	return a * b
}

func (p *pair) Sampler(site Site) Sampler {
	second := site
	if n := drawnFactors(p.a); n > 0 {
		second = site.part("factor" + strconv.Itoa(n+1))
	}
	s := &pairSampler{a: p.a.Sampler(site), b: p.b.Sampler(second), values: make([]vec.Lanes, site.Ages)}
	if p.sum {
		s.ones = filled(site.Ages, 1)
	}
	return s
}

// drawnFactors counts the distributions combined in q. One with no spread
// counts, since no draw may depend on a parameter's value.
func drawnFactors(q Quantity) int {
	switch q := q.(type) {
	case fixed:
		return 0
	case *pair:
		return drawnFactors(q.a) + drawnFactors(q.b)
	case *average:
		return drawnFactors(q.of)
	case *transform:
		return drawnFactors(q.of)
	case onlyAges:
		return drawnFactors(q.inner)
	case *yearly, *byGroup:
		most := 0
		for _, value := range q.(composite).parts() {
			most = max(most, drawnFactors(value))
		}
		return most
	}
	return 1
}

type pairSampler struct {
	a, b   Sampler
	values []vec.Lanes
	ones   []vec.Lanes // for a sum
}

func (s *pairSampler) At(first, year int) ([]vec.Lanes, bool) {
	a, aChanged := s.a.At(first, year)
	b, bChanged := s.b.At(first, year)
	switch {
	case !aChanged && !bChanged:
		return s.values, false
	case s.ones != nil:
		vec.MulAdd(s.values, s.ones, a, b)
	default:
		vec.Mul(s.values, a, b)
	}
	return s.values, true
}
