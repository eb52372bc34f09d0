package project

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A clock says which block of trajectories is being simulated, and in which year.
type clock struct {
	first, year int
	tick        int // rises with every year of every block
	block       int // rises with every block
}

// moveTo sets the clock to a year of a block.
func (c *clock) moveTo(first, year int) {
	if first != c.first || c.tick == 0 {
		c.block++
	}
	c.first, c.year, c.tick = first, year, c.tick+1
}

// A schedule holds values by age for the clock's block and year. It is worked out only when it is read,
// and again only if something that it rests on has changed. So whatever no wanted series needs is never
// drawn, and whatever is constant is computed once.
type schedule struct {
	rows    []vec.Lanes
	version int  // rises whenever rows change
	pace    *int // the clock's tick, or its block if rows are the same in every year
	checked int  // the pace at which rows were last known to be current
	refresh func() (changed bool)
}

// now gives the current values. The caller must not change them.
func (s *schedule) now() []vec.Lanes {
	if s.checked != *s.pace {
		s.check()
	}
	return s.rows
}

func (s *schedule) check() {
	s.checked = *s.pace
	if s.refresh() {
		s.version++
	}
}

// value is now, for a schedule without ages.
func (s *schedule) value() *vec.Lanes { return &s.now()[0] }

// stamp brings a schedule up to date, and gives a number that rises whenever it changes.
func (s *schedule) stamp() int {
	s.now()
	return s.version
}

// A source makes the schedules of one thread's simulation.
type source struct {
	clock
	site dist.Site
}

// atAge is the schedule of a quantity at age, on the stream of its role. It is nil if the quantity is.
func (src *source) atAge(q dist.Quantity, role string) *schedule {
	site := src.site
	site.Stream = role
	return src.sample(q, site)
}

// single is atAge for a quantity that has no ages.
func (src *source) single(q dist.Quantity, role string) *schedule {
	return src.sample(q, src.ageless(role, src.site.FirstYear))
}

func (src *source) ageless(role string, firstYear int) dist.Site {
	return dist.Site{Seed: src.site.Seed, Stream: role, FirstYear: firstYear, Ages: 1, Kept: src.site.Kept}
}

func (src *source) sample(q dist.Quantity, site dist.Site) *schedule {
	if q == nil {
		return nil
	}
	s := &schedule{pace: &src.block}
	sampler := q.Sampler(site)
	if q.Shape().ByYear {
		s.pace = &src.tick
	}
	s.refresh = func() (changed bool) {
		s.rows, changed = sampler.At(src.first, src.year)
		return changed || s.version == 0
	}
	return s
}

// derive is the schedule that compute fills from others, whose rows are current when it is called.
func (src *source) derive(compute func(dst []vec.Lanes), from ...*schedule) *schedule {
	s := &schedule{pace: &src.block, rows: src.matrix()}
	last := -1
	if slices.ContainsFunc(from, func(other *schedule) bool { return other.pace == &src.tick }) {
		s.pace = &src.tick
	}
	s.refresh = func() bool {
		stamp := 0
		for _, other := range from {
			stamp += other.stamp()
		}
		if stamp == last {
			return false
		}
		last = stamp
		compute(s.rows)
		return true
	}
	return s
}

// times is the product of two schedules. A nil y counts as 1.
func (src *source) times(x, y *schedule) *schedule {
	if y == nil {
		return x
	}
	return src.derive(func(dst []vec.Lanes) { vec.Mul(dst, x.rows, y.rows) }, x, y)
}

// plus is the sum of two schedules. A nil y counts as 0.
func (src *source) plus(x, y *schedule) *schedule {
	if y == nil {
		return x
	}
	one := filled(1)
	return src.derive(func(dst []vec.Lanes) { vec.AddScaled(dst, x.rows, y.rows, one) }, x, y)
}

// rest is 1 − share, or nil if share is.
func (src *source) rest(share *schedule) *schedule {
	if share == nil {
		return nil
	}
	ones := src.atAge(dist.Constant(1), "")
	minusOne := filled(-1)
	return src.derive(func(dst []vec.Lanes) { vec.AddScaled(dst, ones.rows, share.rows, minusOne) }, ones, share)
}

func (src *source) matrix() []vec.Lanes { return make([]vec.Lanes, src.site.Ages) }

func filled(x float64) *vec.Lanes {
	v := new(vec.Lanes)
	v.Fill(x)
	return v
}

// add adds x to sum.
func add(sum, x *vec.Lanes) { vec.Add(sum, sum, x) }

// multiply sets dst to x·y.
func multiply(dst, x, y *vec.Lanes) { vec.Mul(vec.One(dst), vec.One(x), vec.One(y)) }

// finite holds an amount of 0 or more at the greatest number, where it has overflowed.
func finite(x float64) float64 { return min(x, math.MaxFloat64) }

// ratio is x / y, or 0 where y is not above 0.
func ratio(x, y float64) float64 {
	if y > 0 {
		return x / y
	}
	return 0
}
