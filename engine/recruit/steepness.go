package recruit

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Steepness is the Beverton-Holt curve that gives R0 recruits at the unfished SSB, R0 · SPR0, and the share H of them
// at a fifth of it. H is from 0.2 to 1.
type Steepness struct{ H, R0, SPR0 dist.Quantity }

// steepnessAt is the curve of Steepness at one SSB: 4h · r0 · S / ((1 − h) · r0 · spr0 + (5h − 1) · S).
func steepnessAt(ssb, h, r0, spr0 float64) float64 {
	if ssb == 0 {
		return 0
	}
	return 4 * h * r0 * ssb / (float64((1-h)*r0*spr0) + float64((float64(5*h)-1)*ssb))
}

// Random implements Model.
func (m Steepness) Random() bool { return anyRandom(m.H, m.R0, m.SPR0) }

// Sampler implements Model.
func (m Steepness) Sampler(site dist.Site) Sampler {
	drawH := Parameter(m.H, site, "steepness")
	drawR0 := Parameter(m.R0, site, "r0")
	drawSPR0 := Parameter(m.SPR0, site, "spr0")
	return func(recruits, ssb *vec.Lanes, first, year int) {
		h := drawH(first, year)
		r0 := drawR0(first, year)
		spr0 := drawSPR0(first, year)
		for i := range recruits {
			recruits[i] = steepnessAt(ssb[i], h[i], r0[i], spr0[i])
		}
	}
}

func (m Steepness) curve(value func(dist.Quantity) float64) func(float64) float64 {
	h := value(m.H)
	r0 := value(m.R0)
	spr0 := value(m.SPR0)
	return func(ssb float64) float64 { return steepnessAt(ssb, h, r0, spr0) }
}
