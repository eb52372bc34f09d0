package recruit

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Stages has a model for each range of SSB. Each sees the draws that it would see alone.
type Stages struct {
	Models []Model
	Breaks []float64 // the SSB at which each model after the first takes over, rising
}

// Random implements Model.
func (m Stages) Random() bool { return slices.ContainsFunc(m.Models, Model.Random) }

// Sampler implements Model.
func (m Stages) Sampler(site dist.Site) Sampler {
	stages := make([]Sampler, len(m.Models))
	for k, model := range m.Models {
		stages[k] = model.Sampler(site)
	}
	candidates, isBelow := new(vec.Lanes), new(vec.Lanes)
	breaks := make([]vec.Lanes, len(m.Breaks))
	vec.Spread(breaks, m.Breaks)
	return func(recruits, ssb *vec.Lanes, first, year int) {
		stages[0](recruits, ssb, first, year)
		for k := range breaks {
			stages[k+1](candidates, ssb, first, year)
			vec.Less(isBelow, ssb, &breaks[k])
			vec.Choose(recruits, isBelow, recruits, candidates)
		}
	}
}
