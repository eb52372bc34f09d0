package project

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A clock says which block of trajectories is being simulated, and in which year.
type clock struct {
	first int // the number of the first trajectory of the block
	year  int
	tick  int // rises with every year of every block
	block int // rises with every block
}

// moveTo sets the clock to a year of a block.
func (c *clock) moveTo(first, year int) {
	if first != c.first || c.tick == 0 {
		c.block++
	}
	c.first = first
	c.year = year
	c.tick++
}

// A schedule holds values by age for the clock's block and year. It is worked out only when it is read,
// and again only if something that it is computed from has changed. So whatever no wanted series needs is never
// drawn, and whatever is constant is computed once.
type schedule struct {
	rows    []vec.Lanes
	version int  // rises whenever rows change
	counter *int // the clock's tick, or its block if rows are the same in every year
	checked int  // the value of that counter when rows were last known to be current
	refresh func() (changed bool)
}

// now gives the current values. The caller must not change them.
func (s *schedule) now() []vec.Lanes {
	if s.checked != *s.counter {
		s.check()
	}
	return s.rows
}

func (s *schedule) check() {
	s.checked = *s.counter
	if s.refresh() {
		s.version++
	}
}

// value gives the current values of a schedule without ages.
func (s *schedule) value() *vec.Lanes { return &s.now()[0] }

// currentVersion brings a schedule up to date, and gives its version. Versions only rise, so a sum of them changes
// whenever one does.
func (s *schedule) currentVersion() int {
	s.now()
	return s.version
}

// A scheduler makes the schedules of one thread's simulation.
type scheduler struct {
	clock
	site dist.Site
	rows layout
}

// atAge is the schedule of a quantity at age, on the random stream of that name. It is nil if the quantity is.
func (src *scheduler) atAge(q dist.Quantity, stream string) *schedule {
	return src.atAgeFrom(q, stream, src.site.FirstYear)
}

// atAgeFrom is atAge for a quantity whose years count from a later one. It must not be read before that year.
func (src *scheduler) atAgeFrom(q dist.Quantity, stream string, year int) *schedule {
	site := src.site.From(year)
	site.Stream = stream
	return src.sample(q, site)
}

// ageless is atAge for a quantity that has no ages.
func (src *scheduler) ageless(q dist.Quantity, stream string) *schedule {
	return src.sample(q, src.agelessSite(stream, src.site.FirstYear))
}

func (src *scheduler) agelessSite(stream string, firstYear int) dist.Site {
	return dist.Site{Seed: src.site.Seed, Stream: stream, FirstYear: firstYear, Ages: 1, Kept: src.site.Kept}
}

func (src *scheduler) sample(q dist.Quantity, site dist.Site) *schedule {
	if q == nil {
		return nil
	}
	s := &schedule{counter: &src.block}
	sampler := q.Sampler(site)
	if q.Shape().ByYear {
		s.counter = &src.tick
	}
	s.refresh = func() (changed bool) {
		s.rows, changed = sampler.At(src.first, src.year)
		return changed || s.version == 0
	}
	return s
}

// derive is the schedule that compute fills from others, whose rows are current when it is called.
func (src *scheduler) derive(compute func(dst []vec.Lanes), from ...*schedule) *schedule {
	s := &schedule{counter: &src.block, rows: src.rows.newRows()}
	lastVersions := 0 // every version is at least 1 once it has been read
	if slices.ContainsFunc(from, func(other *schedule) bool { return other.counter == &src.tick }) {
		s.counter = &src.tick
	}
	s.refresh = func() bool {
		versions := 0
		for _, other := range from {
			versions += other.currentVersion()
		}
		if versions == lastVersions {
			return false
		}
		lastVersions = versions
		compute(s.rows)
		return true
	}
	return s
}

// times is the product of two schedules. A nil y counts as 1.
func (src *scheduler) times(x, y *schedule) *schedule {
	if y == nil {
		return x
	}
	return src.derive(func(dst []vec.Lanes) { vec.Mul(dst, x.rows, y.rows) }, x, y)
}

// plus is the sum of two schedules. A nil y counts as 0.
func (src *scheduler) plus(x, y *schedule) *schedule {
	if y == nil {
		return x
	}
	one := filled(1)
	return src.derive(func(dst []vec.Lanes) { vec.AddScaled(dst, x.rows, y.rows, one) }, x, y)
}

// oneMinus is 1 − share, or nil if share is.
func (src *scheduler) oneMinus(share *schedule) *schedule {
	if share == nil {
		return nil
	}
	ones := src.atAge(dist.Constant(1), "")
	minusOne := filled(-1)
	return src.derive(func(dst []vec.Lanes) { vec.AddScaled(dst, ones.rows, share.rows, minusOne) }, ones, share)
}
