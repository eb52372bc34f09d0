// Package dist describes quantities that may vary by age, by year and by chance.
//
// A random draw is a pure function of (seed, stream, trajectory, calendar year,
// age). It never depends on a parameter's value, and every distribution is a
// rising function of its draws, so two scenarios differ by their assumptions alone.
package dist

import "github.com/stockplan/stockplan/internal/vec"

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

// Shape says what a quantity varies with.
type Shape struct {
	Ages         int  // the length of its lists at age, or 0 if one value serves all ages
	ByYear       bool // it may differ between years
	ByTrajectory bool // it is random
}

// with gives the shape of something made from both s and t.
func (s Shape) with(t Shape) Shape {
	return Shape{max(s.Ages, t.Ages), s.ByYear || t.ByYear, s.ByTrajectory || t.ByTrajectory}
}

// A Site is where a quantity is used.
type Site struct {
	Seed      uint64
	Stream    string // its role: "m", "weight", "fleet2/selectivity"
	FirstYear int
	FirstAge  int
	Ages      int // 1 for a quantity that has no ages
}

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
