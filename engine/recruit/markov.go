package recruit

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Markov draws one of a few levels of recruitment each year, with chances that depend on the class of SSB.
type Markov struct {
	Recruits      []float64   // the levels
	Breaks        []float64   // the SSB at which each class after the first begins, rising
	Probabilities [][]float64 // by class and level; each row adds up to 1
}

// Random implements Model.
func (m Markov) Random() bool { return len(m.Recruits) > 1 }

// Sampler implements Model.
func (m Markov) Sampler(site dist.Site) Sampler {
	drawUniform := uniform(site, "pick")
	return func(recruits, ssb *vec.Lanes, first, year int) {
		for i, u := range drawUniform(first, year) {
			// The last level with a chance above 0 whose cumulative probability starts at or below u is picked. So
			// rounding can never pick a level that has no chance.
			for level, p := range m.Probabilities[binOf(ssb[i], m.Breaks)] {
				if p > 0 && u >= 0 {
					recruits[i] = m.Recruits[level]
					u -= p
				}
			}
		}
	}
}
