package recruit

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Known gives the recruits of the first years, as when a survey has seen them, and then follows a model.
type Known struct {
	First []dist.Quantity // by year from the site's first
	Then  Model           // its own first year is the one after those
}

// Random implements Model.
func (m Known) Random() bool { return anyRandom(m.First...) || m.Then.Random() }

// Sampler implements Model.
func (m Known) Sampler(site dist.Site) Sampler {
	known := make([]draw, len(m.First))
	later := site
	for i, q := range m.First {
		known[i] = Parameter(q, later, "first_recruits")
		later = later.From(later.FirstYear + 1)
	}
	then := m.Then.Sampler(later)
	return func(recruits, ssb *vec.Lanes, first, year int) {
		if year < later.FirstYear {
			*recruits = *known[year-site.FirstYear](first, year)
		} else {
			then(recruits, ssb, first, year)
		}
	}
}

// curve is that of the years after the known ones.
func (m Known) curve(value func(dist.Quantity) float64) func(float64) float64 {
	return curveOf(m.Then, value)
}
