package recruit

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Resample draws one of the observed recruitments each year, all being equally likely.
type Resample struct {
	Recruits []float64
	// PerSpawner draws recruits per spawner instead, and multiplies by the simulated SSB.
	PerSpawner bool
	SSB        []float64 // the parents of Recruits, above zero; needed only for PerSpawner
}

// Random implements Model.
func (m Resample) Random() bool { return len(m.Recruits) > 1 }

// Sampler implements Model.
func (m Resample) Sampler(site dist.Site) Sampler {
	values := valuesToDraw(m.SSB, m.Recruits, m.PerSpawner)
	slices.Sort(values)
	drawUniform := uniform(site, "pick")
	return func(recruits, ssb *vec.Lanes, first, year int) {
		for i, u := range drawUniform(first, year) {
			recruits[i] = pick(values, u)
		}
		if m.PerSpawner {
			vec.Mul(vec.One(recruits), vec.One(recruits), vec.One(ssb))
		}
	}
}

// valuesToDraw gives a copy of what the empirical models draw from: recruits, or recruits per spawner.
func valuesToDraw(ssb, recruits []float64, perSpawner bool) []float64 {
	values := slices.Clone(recruits)
	if perSpawner {
		for i := range values {
			values[i] /= ssb[i]
		}
	}
	return values
}

// pick turns a uniform draw into one of the values. The empirical models keep them sorted,
// so that a good year under one model is a good year under another.
func pick(values []float64, u float64) float64 {
	return values[min(int(u*float64(len(values))), len(values)-1)]
}
