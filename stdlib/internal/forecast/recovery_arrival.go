package forecast

import (
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// An arrival says when a target is reached with its probability. Its times are counted in years from firstYear, and are
// −1 if the target is not reached by lastYear.
type arrival struct {
	firstYear, lastYear int
	years               int         // the time under the plan's seed
	earliest, latest    int         // the range of times that other seeds could give
	probability         eval.Number // in the year of arrival, or the highest in any year if there is none
	otherTimes          []int       // a sample of the times under other seeds, of those that reach the target
	targetDoubt         string      // says that another seed could move the target itself

	// By the year followedTo, this many trajectories have reached the target, and this many of those fell back under
	// it.
	recovered, fellBack, followedTo int
}

// arrival looks in the first years, and simulates the rest only if some seed might need them.
func (r recovery) arrival(c *eval.Context) (arrival, error) {
	a, err := r.arrivalIn(c, r.firstLook)
	reachedUnderAnySeed := a.reached() && a.latest >= 0
	if err != nil || reachedUnderAnySeed || r.firstLook == r.sim.AllYears() {
		return a, err
	}
	return r.arrivalIn(c, r.sim.AllYears())
}

func (r recovery) arrivalIn(c *eval.Context, years simulation.Span) (arrival, error) {
	progress, err := r.progress(c, years)
	if err != nil {
		return arrival{}, err
	}
	shares := slices.Clone(r.shares(progress))
	clear(shares[:r.skip])
	a := findArrival(r.sim, years.First, r.sim.Model.Until, shares, r.target.Probability, progress.Trajectories)
	a.recovered = progress.Recovered
	a.fellBack = progress.FellBack
	a.followedTo = years.Last
	a.targetDoubt = r.target.Doubt
	return a, nil
}

// findArrival finds the first year in which a share of n trajectories is at least p.
func findArrival(sim *simulation.Simulation, firstYear, lastYear int, shares []float64, p float64, n int) arrival {
	a := arrival{firstYear: firstYear, lastYear: lastYear, years: project.FirstAtLeast(shares, p)}
	a.earliest = a.years
	a.latest = a.years
	if sim.Model.Random() || n > 1 { // the target alone may be random
		a.earliest, a.latest = project.SeedRange(shares, p, n)
	}
	if !a.reached() {
		a.probability = series.Probability(slices.Max(shares), n)
		return a
	}
	inThatYear := series.Share(shares[a.years], n)
	if a.earliest != a.latest {
		var otherShares []float64
		a.otherTimes, otherShares = otherArrivals(shares, p, n)
		inThatYear.Err = max(inThatYear.Err, series.SpreadOf(otherShares))
	}
	a.probability = inThatYear.Number(eval.Probability)
	return a
}

func (a arrival) reached() bool { return a.years >= 0 }

// calendarYear is the year of arrival, if the target is reached.
func (a arrival) calendarYear() int { return a.firstYear + a.years }

// mostFallBack reports whether most of the trajectories that reach the target fall back under it.
func (a arrival) mostFallBack() bool { return 2*a.fellBack > a.recovered }

func (a arrival) year() eval.Value {
	if !a.reached() {
		return values.NoResult(a.caveat())
	}
	return eval.Number{X: float64(a.calendarYear()), Note: eval.Measure{Remark: a.caveat(), Inherited: a.doubt()}}
}

// withDoubt gives a number that follows from the year of arrival, marked with any doubt about that year. It is null if
// the target is not reached.
func (a arrival) withDoubt(years int) eval.Value {
	if !a.reached() {
		return values.NoResult(phrase.Remark("not by %d", a.lastYear))
	}
	return series.WithDoubt(eval.Num(years), a.doubt())
}

// caveat says that the target is not reached, or that another seed could give another year. It is empty if neither is
// so.
func (a arrival) caveat() string {
	own := a.ownCaveat()
	if a.targetDoubt == "" {
		return own
	}
	return own + words.If(own == "", "", "; ") + phrase.Remark("the target could move, as %v", a.targetDoubt)
}

// ownCaveat is caveat without the doubt about the target itself.
func (a arrival) ownCaveat() string {
	earliest := a.firstYear + a.earliest
	latest := a.firstYear + a.latest
	switch {
	case !a.reached() && a.earliest < 0:
		return phrase.Remark("not by %d", a.lastYear)
	case !a.reached():
		return phrase.Remark("not by %d, though another seed could give %d or later", a.lastYear, earliest)
	case a.latest < 0:
		return phrase.Remark("another seed could give %d or later, or not by %d", earliest, a.lastYear)
	case latest == earliest+1:
		otherYear := earliest + latest - a.calendarYear()
		return phrase.Remark("another seed could give %d", otherYear)
	case latest > earliest:
		return phrase.Remark("another seed could give %d to %d", earliest, latest)
	}
	return ""
}
