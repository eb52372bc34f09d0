package recruit

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Proportional has no density dependence: R = recruits per spawner · S.
type Proportional struct{ RecruitsPerSpawner dist.Quantity }

// Random implements Model.
func (m Proportional) Random() bool { return anyRandom(m.RecruitsPerSpawner) }

// Sampler implements Model.
func (m Proportional) Sampler(site dist.Site) Sampler {
	rate := Parameter(m.RecruitsPerSpawner, site, "recruits_per_spawner")
	return func(recruits, ssb *vec.Lanes, first, year int) {
		vec.Mul(vec.One(recruits), vec.One(rate(first, year)), vec.One(ssb))
	}
}
