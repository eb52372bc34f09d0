package recruit

import (
	"math"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Smoother follows a curve given at even steps of SSB, such as a smooth of the observed pairs.
// Below the first step it runs straight to the origin, and beyond the last it stays level.
type Smoother struct {
	From, To float64   // the SSB of the first step, above zero, and of the last
	Recruits []float64 // at least two
}

// at is the curve at one SSB.
func (m Smoother) at(ssb float64) float64 {
	last := len(m.Recruits) - 1
	switch {
	case ssb <= m.From:
		return m.Recruits[0] * ssb / m.From
	case ssb < m.To:
		position := float64((ssb - m.From) / (m.To - m.From) * float64(last))
		step := min(int(position), last-1)
		return math.FMA(position-float64(step), m.Recruits[step+1]-m.Recruits[step], m.Recruits[step])
	}
	return m.Recruits[last]
}

// Random implements Model.
func (m Smoother) Random() bool { return false }

// Sampler implements Model.
func (m Smoother) Sampler(dist.Site) Sampler {
	return func(recruits, ssb *vec.Lanes, _, _ int) {
		for i := range recruits {
			recruits[i] = m.at(ssb[i])
		}
	}
}

func (m Smoother) curve(func(dist.Quantity) float64) func(float64) float64 { return m.at }
