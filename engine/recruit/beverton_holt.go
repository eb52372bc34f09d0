package recruit

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// BevertonHolt rises towards a, and is half way there at an SSB of b: R = a · S / (b + S).
type BevertonHolt struct{ A, B dist.Quantity }

// bevertonHoltAt is the curve of BevertonHolt at one SSB.
func bevertonHoltAt(ssb, a, b float64) float64 {
	if ssb == 0 {
		return 0
	}
	return a * ssb / (b + ssb)
}

// Random implements Model.
func (m BevertonHolt) Random() bool { return anyRandom(m.A, m.B) }

// Sampler implements Model.
func (m BevertonHolt) Sampler(site dist.Site) Sampler {
	drawA := Parameter(m.A, site, "a")
	drawB := Parameter(m.B, site, "b")
	return func(recruits, ssb *vec.Lanes, first, year int) {
		a := drawA(first, year)
		b := drawB(first, year)
		for i := range recruits {
			recruits[i] = bevertonHoltAt(ssb[i], a[i], b[i])
		}
	}
}

func (m BevertonHolt) curve(value func(dist.Quantity) float64) func(float64) float64 {
	a, b := value(m.A), value(m.B)
	return func(ssb float64) float64 { return bevertonHoltAt(ssb, a, b) }
}
