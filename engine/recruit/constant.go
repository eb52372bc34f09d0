package recruit

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Constant gives recruits that do not depend on SSB.
type Constant struct{ Recruits dist.Quantity }

// Random implements Model.
func (m Constant) Random() bool { return anyRandom(m.Recruits) }

// Sampler implements Model.
func (m Constant) Sampler(site dist.Site) Sampler {
	level := Parameter(m.Recruits, site, "recruits")
	return func(recruits, _ *vec.Lanes, first, year int) { *recruits = *level(first, year) }
}

func (m Constant) curve(value func(dist.Quantity) float64) func(float64) float64 {
	recruits := value(m.Recruits)
	return func(float64) float64 { return recruits }
}
