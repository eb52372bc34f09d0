// Package recruit holds the models that give recruits from spawning stock biomass (SSB), one to a file.
//
// A model is a plain immutable value. Its parameters are quantities without ages, each on a random
// stream of its own. Recruits are never negative, and are finite at an SSB of zero.
//
// A program can add a model of its own; see the example of [Model].
package recruit

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Model gives recruits from the SSB of their parents.
type Model interface {
	// Random reports whether two trajectories with the same SSB can differ.
	Random() bool
	// Sampler prepares the model for one thread. The site's first year is the first in which it gives recruits.
	Sampler(site dist.Site) Sampler
}

// A Sampler writes the recruits that enter in a year, for the block of trajectories that starts at first.
// It does not allocate, and leaves ssb as it is. Outside this module, write the type of its arguments as *[dist.Lanes].
type Sampler func(recruits, ssb *vec.Lanes, first, year int)

// A draw gives a parameter's values in a year, for the block of trajectories that starts at first.
type draw func(first, year int) *vec.Lanes

// Parameter prepares one of a model's parameters for its Sampler. The name gives it a random stream of its own.
// The function returned gives its values in a year, for the block of trajectories that starts at first. They must not
// be changed, and are good until the next call.
func Parameter(q dist.Quantity, site dist.Site, name string) func(first, year int) *dist.Lanes {
	site.Stream += "/" + name
	sampler := q.Sampler(site)
	return func(first, year int) *vec.Lanes {
		values, _ := sampler.At(first, year)
		return &values[0]
	}
}

// uniform gives a fresh draw between 0 and 1 each year, on the site's sub-stream of that name.
func uniform(site dist.Site, name string) draw {
	key := vec.NewKey(site.Seed, site.Stream+"/"+name)
	u := make([]vec.Lanes, 1)
	return func(first, year int) *vec.Lanes {
		vec.Uniform(u, key, first, year, 0)
		return &u[0]
	}
}

// anyRandom reports whether any of the parameters differs between trajectories.
func anyRandom(parameters ...dist.Quantity) bool {
	for _, q := range parameters {
		if q.Shape().ByTrajectory {
			return true
		}
	}
	return false
}
