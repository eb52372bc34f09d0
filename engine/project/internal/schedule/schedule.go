// Package schedule gives a simulation its inputs, such as weights and mortalities at age, for the year and the block of
// trajectories that it has reached. It draws and computes only what is read, and allocates nothing once a schedule is
// made.
package schedule

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Clock says which block of trajectories is being simulated, and in which year.
type Clock struct {
	First int // the number of the first trajectory of the block
	Year  int
	tick  int // rises with every year of every block
	block int // rises with every block
}

// MoveTo sets the clock to a year of a block.
func (c *Clock) MoveTo(first, year int) {
	if first != c.First || !c.HasStarted() {
		c.block++
	}
	c.First = first
	c.Year = year
	c.tick++
}

// HasStarted reports whether the clock has been set.
func (c *Clock) HasStarted() bool { return c.tick > 0 }

// Invalidate makes each yearly schedule be worked out again when it is next read, although the year is the same.
func (c *Clock) Invalidate() { c.tick++ }

// A Schedule holds values by age for the clock's block and year. It is worked out only when it is read,
// and again only if something that it is computed from has changed. So whatever no wanted series needs is never
// drawn, and whatever is constant is computed once.
type Schedule struct {
	Rows    []vec.Lanes // current only after a call of Now, or within the compute of a Derive
	version int         // rises whenever rows change
	counter *int        // the clock's tick, or its block if rows are the same in every year
	checked int         // the value of that counter when rows were last known to be current
	refresh func() (changed bool)
	shared  bool // all trajectories have the same rows
}

// Now gives the current values. The caller must not change them.
func (s *Schedule) Now() []vec.Lanes {
	if s.checked != *s.counter {
		s.check()
	}
	return s.Rows
}

func (s *Schedule) check() {
	s.checked = *s.counter
	if s.refresh() {
		s.version++
	}
}

// Factors is Now, for multiplying numbers at age.
func (s *Schedule) Factors() vec.Factors { return vec.Factors{Rows: s.Now(), Shared: s.shared} }

// Value gives the current values of a schedule without ages.
func (s *Schedule) Value() *vec.Lanes { return &s.Now()[0] }

// CurrentVersion brings a schedule up to date, and gives its version. Versions only rise, so a sum of them changes
// whenever one does.
func (s *Schedule) CurrentVersion() int {
	s.Now()
	return s.version
}

// A Maker makes the schedules of one thread's simulation. They all follow its clock.
type Maker struct {
	Clock
	Site     dist.Site
	RowCount int // of a schedule at age
	// Groups names the stock's groups, if it has any. A schedule at age has all the ages of one, then of the next.
	Groups []string
}

// AtAge is the schedule of a quantity at age, on the random stream of that name. It is nil if the quantity is.
func (m *Maker) AtAge(q dist.Quantity, stream string) *Schedule {
	return m.AtAgeFrom(q, stream, m.Site.FirstYear)
}

// AtAgeFrom is AtAge for a quantity whose years count from a later one. It must not be read before that year.
func (m *Maker) AtAgeFrom(q dist.Quantity, stream string, year int) *Schedule {
	site := m.Site.From(year)
	site.Stream = stream
	if q == nil || len(m.Groups) == 0 {
		return m.Sample(q, site)
	}
	return m.inEachGroup(q, site)
}

// inEachGroup joins the groups' values of a quantity. One that is the same in all of them is drawn once.
func (m *Maker) inEachGroup(q dist.Quantity, site dist.Site) *Schedule {
	parts := make([]*Schedule, len(m.Groups))
	differs := len(dist.GroupNames(q)) > 0
	for i, name := range m.Groups {
		site.Group = name
		parts[i] = parts[0]
		if i == 0 || differs {
			parts[i] = m.Sample(q, site)
		}
	}
	return m.Derive(func(dst []vec.Lanes) {
		for i, part := range parts {
			copy(dst[i*site.Ages:], part.Rows)
		}
	}, parts...)
}

// Ageless is AtAge for a quantity that has no ages.
func (m *Maker) Ageless(q dist.Quantity, stream string) *Schedule {
	return m.Sample(q, m.AgelessSite(stream, m.Site.FirstYear))
}

// AgelessSite is where a quantity without ages is drawn, on the stream of that name.
func (m *Maker) AgelessSite(stream string, firstYear int) dist.Site {
	return dist.Site{Seed: m.Site.Seed, Stream: stream, FirstYear: firstYear, Ages: 1, Kept: m.Site.Kept}
}

// Sample is the schedule of a quantity that is drawn at a given site. It is nil if the quantity is.
func (m *Maker) Sample(q dist.Quantity, site dist.Site) *Schedule {
	if q == nil {
		return nil
	}
	s := &Schedule{counter: &m.block, shared: !q.Shape().ByTrajectory}
	sampler := q.Sampler(site)
	if q.Shape().ByYear {
		s.counter = &m.tick
	}
	s.refresh = func() (changed bool) {
		s.Rows, changed = sampler.At(m.First, m.Year)
		return changed || s.version == 0
	}
	return s
}

// InYear is the schedule of a quantity without ages in one fixed year, such as a past one.
func (m *Maker) InYear(q dist.Quantity, stream string, year int) *Schedule {
	s := &Schedule{counter: &m.block}
	sampler := q.Sampler(m.AgelessSite(stream, year))
	s.refresh = func() (changed bool) {
		s.Rows, changed = sampler.At(m.First, year)
		return changed || s.version == 0
	}
	return s
}

// Derive is the schedule that compute fills from others alone, whose rows are current when it is called.
func (m *Maker) Derive(compute func(dst []vec.Lanes), from ...*Schedule) *Schedule {
	s := &Schedule{counter: &m.block, Rows: make([]vec.Lanes, m.RowCount)}
	s.shared = !slices.ContainsFunc(from, func(other *Schedule) bool { return !other.shared })
	lastVersions := 0 // every version is at least 1 once it has been read
	if slices.ContainsFunc(from, func(other *Schedule) bool { return other.counter == &m.tick }) {
		s.counter = &m.tick
	}
	s.refresh = func() bool {
		versions := 0
		for _, other := range from {
			versions += other.CurrentVersion()
		}
		if versions == lastVersions {
			return false
		}
		lastVersions = versions
		compute(s.Rows)
		return true
	}
	return s
}

// Yearly is the schedule that compute fills anew in each year in which it is read. It is for values that depend on the
// state of the simulation.
func (m *Maker) Yearly(compute func(dst []vec.Lanes)) *Schedule {
	s := &Schedule{counter: &m.tick, Rows: make([]vec.Lanes, m.RowCount)}
	s.refresh = func() bool {
		compute(s.Rows)
		return true
	}
	return s
}

// Times is the product of two schedules. A nil y counts as 1.
func (m *Maker) Times(x, y *Schedule) *Schedule {
	if y == nil {
		return x
	}
	return m.Derive(func(dst []vec.Lanes) { vec.Mul(dst, x.Rows, y.Rows) }, x, y)
}

// Plus is the sum of two schedules. A nil y counts as 0.
func (m *Maker) Plus(x, y *Schedule) *Schedule {
	if y == nil {
		return x
	}
	var one vec.Lanes
	one.Fill(1)
	return m.Derive(func(dst []vec.Lanes) { vec.AddScaled(dst, x.Rows, y.Rows, &one) }, x, y)
}

// OneMinus is 1 − share, or nil if share is.
func (m *Maker) OneMinus(share *Schedule) *Schedule {
	if share == nil {
		return nil
	}
	ones := m.AtAge(dist.Constant(1), "")
	var minusOne vec.Lanes
	minusOne.Fill(-1)
	return m.Derive(func(dst []vec.Lanes) { vec.AddScaled(dst, ones.Rows, share.Rows, &minusOne) }, ones, share)
}
