package recruit

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Shepherd leaves the origin with slope a, and has half as many recruits per spawner at an SSB of b:
// R = a · S / (1 + (S / b)^c). It keeps rising if c is below 1, levels off if c is 1, and is domed if c is above 1.
type Shepherd struct{ A, B, C dist.Quantity }

// shepherdAt is the curve of Shepherd at one SSB.
func shepherdAt(ssb, a, b, c float64) float64 { return a * ssb / (1 + portmath.Pow(ssb/b, c)) }

// Random implements Model.
func (m Shepherd) Random() bool { return anyRandom(m.A, m.B, m.C) }

// Sampler implements Model.
func (m Shepherd) Sampler(site dist.Site) Sampler {
	drawA := Parameter(m.A, site, "a")
	drawB := Parameter(m.B, site, "b")
	drawC := Parameter(m.C, site, "c")
	return func(recruits, ssb *vec.Lanes, first, year int) {
		a := drawA(first, year)
		b := drawB(first, year)
		c := drawC(first, year)
		for i := range recruits {
			recruits[i] = min(max(ssb[i]/b[i], 1e-300), 1e300) // so that the log is finite
		}
		vec.Log(vec.One(recruits), vec.One(recruits))
		for i := range recruits {
			recruits[i] = min(c[i]*recruits[i], 700) // beyond this, exp overflows
		}
		vec.Exp(vec.One(recruits), vec.One(recruits))
		for i := range recruits {
			recruits[i] = a[i] * ssb[i] / (1 + recruits[i])
		}
	}
}

func (m Shepherd) curve(value func(dist.Quantity) float64) func(float64) float64 {
	a := value(m.A)
	b := value(m.B)
	c := value(m.C)
	return func(ssb float64) float64 { return shepherdAt(ssb, a, b, c) }
}
