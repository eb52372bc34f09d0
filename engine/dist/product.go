package dist

import (
	"strconv"

	"github.com/stockplan/stockplan/internal/vec"
)

// Product is a times b. Random factors are independent. The first of them keeps
// the draws it would have alone, so scaling a quantity does not redraw it.
func Product(a, b Quantity) (Quantity, error) {
	shape, err := commonShape(a, b)
	if err != nil {
		return nil, err
	}
	return &product{a, b, shape}, nil
}

type product struct {
	a, b  Quantity
	shape Shape
}

func (p *product) Shape() Shape      { return p.shape }
func (p *product) parts() []Quantity { return []Quantity{p.a, p.b} }

func (p *product) Bounds(age int) (low, high float64) {
	a0, a1 := p.a.Bounds(age)
	b0, b1 := p.b.Bounds(age)
	w, x, y, z := times(a0, b0), times(a0, b1), times(a1, b0), times(a1, b1)
	return min(w, x, y, z), max(w, x, y, z)
}

// times is x·y, with 0·∞ = 0: an infinite bound is never reached.
func times(x, y float64) float64 {
	if x == 0 || y == 0 {
		return 0
	}
	return float64(x * y)
}

func (p *product) Mean(site Site, year, age int) float64 {
	return p.a.Mean(site, year, age) * p.b.Mean(site, year, age)
}

func (p *product) Sampler(site Site) Sampler {
	second := site
	if n := drawnFactors(p.a); n > 0 {
		second = site.part("factor" + strconv.Itoa(n+1))
	}
	return &productSampler{p.a.Sampler(site), p.b.Sampler(second), make([]vec.Lanes, site.Ages)}
}

// drawnFactors counts the distributions multiplied in q. One with no spread
// counts, since no draw may depend on a parameter's value.
func drawnFactors(q Quantity) int {
	switch q := q.(type) {
	case fixed:
		return 0
	case *product:
		return drawnFactors(q.a) + drawnFactors(q.b)
	case *average:
		return drawnFactors(q.of)
	case *yearly:
		most := 0
		for _, value := range q.values {
			most = max(most, drawnFactors(value))
		}
		return most
	}
	return 1
}

type productSampler struct {
	a, b   Sampler
	values []vec.Lanes
}

func (s *productSampler) At(first, year int) ([]vec.Lanes, bool) {
	a, aChanged := s.a.At(first, year)
	b, bChanged := s.b.At(first, year)
	if aChanged || bChanged {
		vec.Mul(s.values, a, b)
	}
	return s.values, aChanged || bChanged
}
