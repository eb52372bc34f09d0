package recruit

import (
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Mixture takes its recruits from one of several models, picked by chance. Nothing is averaged.
// Each member sees the draws that it would see alone.
type Mixture struct {
	Models []Model
	// Weights has one for each model. Each may change by year, and together they must be above zero in every year.
	Weights []dist.Quantity
	// PerTrajectory keeps the first year's pick; otherwise there is a new one each year.
	PerTrajectory bool
	// Depth must exceed that of any mixture nested within this one. It keeps their picks independent.
	Depth int
}

// Random implements Model.
func (m Mixture) Random() bool {
	return len(m.Models) > 1 || slices.ContainsFunc(m.Models, Model.Random)
}

// Sampler implements Model.
func (m Mixture) Sampler(site dist.Site) Sampler {
	members := make([]Sampler, len(m.Models))
	weights := make([]draw, len(m.Models))
	for k, model := range m.Models {
		members[k] = model.Sampler(site)
		weights[k] = Parameter(m.Weights[k], site, "weight"+strconv.Itoa(k+1))
	}
	drawUniform := uniform(site, "model"+strconv.Itoa(m.Depth))
	below := make([]vec.Lanes, len(members)+1) // the weight of the members before each
	candidates := make([]vec.Lanes, len(members))
	point, isEarlier := new(vec.Lanes), new(vec.Lanes)
	return func(recruits, ssb *vec.Lanes, first, year int) {
		for k, member := range members {
			vec.Add(&below[k+1], &below[k], weights[k](first, year))
			member(&candidates[k], ssb, first, year)
		}
		pickedIn := year
		if m.PerTrajectory {
			pickedIn = 0
		}
		vec.Multiply(point, drawUniform(first, pickedIn), &below[len(members)])
		*recruits = candidates[0]
		for k := 1; k < len(members); k++ {
			vec.Less(isEarlier, point, &below[k])
			vec.Choose(recruits, isEarlier, recruits, &candidates[k])
		}
	}
}
