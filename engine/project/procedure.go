package project

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Procedure sets the catch or the F from what managers have seen. It takes the place of a harvest rule.
type Procedure interface {
	// SetsF reports whether the decisions are Fs. Otherwise they are catches.
	SetsF() bool
	// Decider prepares the decisions of one thread. The function that it gives must not allocate, and is called in
	// each of [Model.DecisionYears]. A negative decision counts as 0. One that is not finite has failed: the last
	// decision then stands, and the failure is counted.
	Decider(seen *Seen) func(decision *dist.Lanes, year int)
}

// Seen is what managers know, in one block of trajectories.
type Seen struct {
	SSB    dist.Lanes // as a harvest rule would see it
	Advice dist.Lanes // the last decision: a catch after any caps, or an F

	sim     *simulation
	watches [][]*watch // by year from the first
}

// A watch keeps the values of one series in one year.
type watch struct {
	Series
	values dist.Lanes
	past   *schedule.Schedule // set for a year before the first
	early  bool               // it can be filled before fishing
}

// Watch gives the place in which a series' values of one year will be, from the end of that year on. Those of a survey
// that [Model.PrecedesFishing] are there at that year's decision. ReportedCatch alone can be had for a year before the
// first, if Stock.PastCatch has it. Call Watch only while preparing a thread.
func (seen *Seen) Watch(series Series, year int) *dist.Lanes {
	s := seen.sim
	if year < s.Site.FirstYear {
		w := &watch{past: s.InYear(s.model.Stock.PastCatch[year], "past_catch", year), early: true}
		seen.watches[0] = append(seen.watches[0], w)
		return &w.values
	}
	watches := &seen.watches[year-s.Site.FirstYear]
	i := slices.IndexFunc(*watches, func(w *watch) bool { return w.past == nil && w.Series == series })
	if i < 0 {
		i = len(*watches)
		early := series.Measure == Index && s.model.PrecedesFishing(&s.model.Surveys[series.Survey-1])
		*watches = append(*watches, &watch{Series: series, early: early})
	}
	return &(*watches)[i].values
}

// collect fills the present year's watches that can be filled before fishing, or else the others.
func (seen *Seen) collect(beforeFishing bool) {
	s := seen.sim
	for _, w := range seen.watches[s.Year-s.Site.FirstYear] {
		switch {
		case w.early != beforeFishing:
		case w.past != nil:
			w.values = *w.past.Value()
		default:
			s.record(&w.values, &w.Series)
		}
	}
}

// DecisionYears lists the years in which the harvest rule or the procedure is read.
func (m *Model) DecisionYears() (years []int) {
	first, followed := m.FirstRuleYear()
	postponed := false
	for year := first; followed && year <= m.Until; year++ {
		if (year-first)%max(m.Management.Interval, 1) != 0 && !postponed {
			continue
		}
		years = append(years, year)
		postponed = m.setsTAC() && !m.anyFleetIs(ByRule, year)
	}
	return years
}

// A procedureAdviser runs a Procedure.
type procedureAdviser struct {
	seen   *Seen
	decide func(decision *dist.Lanes, year int)
	setsF  bool
}

func (a procedureAdviser) advise(dst *advice, observed *observation) {
	g := &a.seen.sim.manager
	decision := &dst.catch
	a.seen.SSB = observed.ssb
	a.seen.Advice = g.lastTAC
	if a.setsF {
		decision = &dst.f
		a.seen.Advice = g.lastF
	}
	a.decide(decision, a.seen.sim.Year)
	for i := range vec.Each(vec.NotFinite(decision)) {
		decision[i] = a.seen.Advice[i]
		g.failures[i]++
	}
	lanes.NotBelowZero(decision)
	dst.isCatch, dst.intendsF = inEveryLane, inNoLane
	if a.setsF {
		dst.isCatch, dst.intendsF = inNoLane, inEveryLane
	}
	dst.catchShare.Fill(1)
	g.lastF = dst.f
}

// classify does nothing, since a procedure has no tiers.
func (procedureAdviser) classify(*status, *observation) {}
