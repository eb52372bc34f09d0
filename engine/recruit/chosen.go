package recruit

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Chosen is a mixture whose pick is given: each trajectory follows the model that Choice numbers, from 0.
// With a choice for each bootstrap replicate, a trajectory has the curve that fits its replicate best.
type Chosen struct {
	Models []Model
	Choice dist.Quantity
}

// Random implements Model.
func (m Chosen) Random() bool {
	return anyRandom(m.Choice) || slices.ContainsFunc(m.Models, Model.Random)
}

// Sampler implements Model.
func (m Chosen) Sampler(site dist.Site) Sampler {
	members := make([]Sampler, len(m.Models))
	for k, model := range m.Models {
		members[k] = model.Sampler(site)
	}
	choice := Parameter(m.Choice, site, "model")
	candidates := new(vec.Lanes)
	return func(recruits, ssb *vec.Lanes, first, year int) {
		for k, member := range members {
			member(candidates, ssb, first, year)
			for i, chosen := range choice(first, year) {
				if int(chosen) == k {
					recruits[i] = candidates[i]
				}
			}
		}
	}
}
