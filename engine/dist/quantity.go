// Package dist describes quantities that may vary by age, by year and by chance.
//
// A random draw is a pure function of (seed, stream, trajectory, calendar year,
// age). It never depends on a parameter's value, and every distribution is a
// rising function of its draws, so two scenarios differ by their assumptions alone.
package dist

import (
	"fmt"
	"math"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Quantity has a value for each trajectory, year and age. It is immutable, so
// threads may share it.
type Quantity interface {
	Shape() Shape
	// Sampler prepares to give values at a site. Shape().Ages must be 0 or site.Ages.
	Sampler(site Site) Sampler
	// Bounds gives the least and greatest value possible in any year, at an
	// age counted from 0. They may be infinite.
	Bounds(age int) (low, high float64)
	// Mean gives the expected value in a year, at an age counted from 0.
	// Parameters that are themselves uncertain are taken at their means.
	Mean(site Site, year, age int) float64
}

// Lanes holds one value for each trajectory of a block. Trajectories are simulated len(Lanes{}) at a time.
type Lanes = vec.Lanes

// Shape says what a quantity varies with.
type Shape struct {
	Ages         int  // the length of its lists at age, or 0 if it has none and so fits any ages
	ByYear       bool // it may differ between years
	ByTrajectory bool // it is random
}

// with gives the shape of something made from both s and t.
func (s Shape) with(t Shape) Shape {
	return Shape{max(s.Ages, t.Ages), s.ByYear || t.ByYear, s.ByTrajectory || t.ByTrajectory}
}

// A Site is where a quantity is used.
//
// A stream's name fixes users' numbers, so it never changes once released. A name is a path: the owner, the role, and
// then any parameter. The first owner of a kind has no prefix, so that adding a second leaves the first's draws alone:
// "selectivity", "fleet2/selectivity", "m/rho". A ByGroup puts "group2/" and so on in front. The prefixes "stock2/",
// "area2/" and "sex2/", with any number, are reserved too. No role may take such a name.
type Site struct {
	Seed      uint64
	Stream    string // its role: "m", "weight", "fleet2/selectivity"
	FirstYear int
	FirstAge  int
	Ages      int    // 1 for a quantity that has no ages
	Group     string // the one whose values a ByGroup gives

	lead int // how many years before FirstYear its autocorrelated series begin

	choose *func(Quantity, string) string // see [Site.Choosing]; a pointer, so that sites can be compared

	Kept *Kept // optional: where to look for draws made before
}

// From gives the site with a later first year. Its autocorrelated series still begin where they did, so it has the
// same draws.
func (s Site) From(year int) Site {
	s.lead += year - s.FirstYear
	s.FirstYear = year
	return s
}

// part is the site of a parameter or factor, whose draws are its own.
func (s Site) part(name string) Site {
	s.Stream += "/" + name
	return s
}

// forDraws gives the site where a distribution draws, given its own stream, if
// any, and the length of its lists. One without lists draws once for all ages.
func (s Site) forDraws(stream string, ages int) Site {
	if stream != "" {
		s.Stream = stream
	}
	if ages == 0 {
		s.FirstAge, s.Ages = allAges, 1
	}
	return s
}

// These take the place of the age and the year in the key of a draw that serves them all.
const (
	allAges  = -1
	allYears = math.MinInt32
)

// A Sampler gives a quantity's values. It serves one thread.
type Sampler interface {
	// At gives the values by age, in a year from the site's first, for the block
	// of trajectories that starts at first, a multiple of vec.Width. It is fastest
	// when a block's years are asked for in order.
	//
	// The values belong to the sampler, and are good until the next call. If
	// changed is false they are those of the last call, and the caller can keep
	// what it derived from them.
	At(first, year int) (values []vec.Lanes, changed bool)
}

// Means gives a quantity's expected values at each of a site's ages in a year.
func Means(q Quantity, site Site, year int) []float64 {
	means := make([]float64, site.Ages)
	for age := range means {
		means[age] = q.Mean(site, year, age)
	}
	return means
}

// commonShape gives the shape of something made from all the quantities, whose lists must be as long as each other.
func commonShape(quantities ...Quantity) (Shape, error) {
	var shape Shape
	for _, q := range quantities {
		next := q.Shape()
		if shape.Ages > 0 && next.Ages > 0 && next.Ages != shape.Ages {
			return shape, fmt.Errorf("one list has %d values and another has %d; lists at age must be the same length",
				shape.Ages, next.Ages)
		}
		shape = shape.with(next)
	}
	return shape, nil
}

// atEveryAge repeats a sampler's values at each of a site's ages, if it gives one for them all.
func atEveryAge(s Sampler, drawn, wanted Site) Sampler {
	if drawn.Ages == wanted.Ages {
		return s
	}
	return &repeater{s, make([]vec.Lanes, wanted.Ages)}
}

type repeater struct {
	one    Sampler
	values []vec.Lanes
}

func (r *repeater) At(first, year int) ([]vec.Lanes, bool) {
	one, changed := r.one.At(first, year)
	if changed {
		for age := range r.values {
			r.values[age] = one[0]
		}
	}
	return r.values, changed
}

// cursor remembers which draws a sampler holds.
type cursor struct {
	first, year int
	set         bool
}

// move reports whether the draws of a block and year are other than those held.
func (c *cursor) move(first, year int) bool {
	last := *c
	*c = cursor{first, year, true}
	return *c != last
}
