package recruit

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Ricker leaves the origin with slope a and peaks at an SSB of 1/b: R = a · S · exp(−b · S).
type Ricker struct{ A, B dist.Quantity }

// rickerAt is the curve of Ricker at one SSB.
func rickerAt(ssb, a, b float64) float64 { return float64(a * ssb * portmath.Exp(float64(-b*ssb))) }

// Random implements Model.
func (m Ricker) Random() bool { return anyRandom(m.A, m.B) }

// Sampler implements Model.
func (m Ricker) Sampler(site dist.Site) Sampler {
	drawA := Parameter(m.A, site, "a")
	drawB := Parameter(m.B, site, "b")
	return func(recruits, ssb *vec.Lanes, first, year int) {
		a := drawA(first, year)
		b := drawB(first, year)
		for i := range recruits {
			recruits[i] = -b[i] * ssb[i]
		}
		vec.Exp(vec.One(recruits), vec.One(recruits))
		for i := range recruits {
			recruits[i] *= a[i] * ssb[i]
		}
	}
}

func (m Ricker) curve(value func(dist.Quantity) float64) func(float64) float64 {
	a, b := value(m.A), value(m.B)
	return func(ssb float64) float64 { return rickerAt(ssb, a, b) }
}
