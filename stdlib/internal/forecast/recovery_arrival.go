package forecast

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// An arrival is when a target is reached. Its times are years from the first, or −1 for not by the last.
type arrival struct {
	firstYear, lastYear int
	years               int
	earliest, latest    int         // under other seeds
	probability         eval.Number // in that year, or else the highest in any
	otherTimes          []int       // a sample of the times under other seeds, of those that reach the target
	targetDoubt         string      // says that another seed could move the target itself
	// Of the trajectories that recover by the year followedTo, so many are by then under the target again.
	recovered, fellBack, followedTo int
}

func (r recovery) arrival(c *eval.Context) (arrival, error) {
	a, err := r.arrivalIn(c, r.firstLook)
	reachedUnderAnySeed := a.reached() && a.latest >= 0
	if err != nil || reachedUnderAnySeed || r.firstLook == r.sim.AllYears() {
		return a, err
	}
	return r.arrivalIn(c, r.sim.AllYears())
}

func (r recovery) arrivalIn(c *eval.Context, years simulation.Span) (arrival, error) {
	all, err := r.measure(c, years)
	if err != nil {
		return arrival{}, err
	}
	shares := slices.Clone(r.shares(all))
	clear(shares[:r.skip])
	a := arrive(r.sim, years.First, r.sim.Model.Until, shares, r.target.Probability, all.Trajectories)
	a.recovered = all.Recovered
	a.fellBack = all.FellBack
	a.followedTo = years.Last
	a.targetDoubt = r.target.Doubt
	return a, nil
}

// arrive finds the first year in which a share of n trajectories is at least p.
func arrive(sim *simulation.Simulation, firstYear, lastYear int, shares []float64, p float64, n int) arrival {
	a := arrival{firstYear: firstYear, lastYear: lastYear, years: project.FirstAtLeast(shares, p)}
	a.earliest, a.latest = a.years, a.years
	if sim.Model.Random() {
		a.earliest, a.latest = project.SeedRange(shares, p, n)
	}
	if !a.reached() {
		a.probability = series.Probability(slices.Max(shares), n)
		return a
	}
	then := series.Share(shares[a.years], n)
	if a.earliest != a.latest {
		var otherShares []float64
		a.otherTimes, otherShares = otherArrivals(shares, p, n)
		then.Err = max(then.Err, series.SpreadOf(otherShares))
	}
	a.probability = then.Number(eval.Probability)
	return a
}

func (a arrival) reached() bool { return a.years >= 0 }

// lost reports whether most of the trajectories that reach the target fall back under it.
func (a arrival) lost() bool { return 2*a.fellBack > a.recovered }

func (a arrival) year() eval.Value {
	if !a.reached() {
		return values.NoResult(a.caveat())
	}
	return eval.Number{X: float64(a.firstYear + a.years), Note: eval.Measure{Remark: a.caveat(), Inherited: a.doubt()}}
}

// count gives a number of years that follows from the arrival, or null if there is none.
func (a arrival) count(years int) eval.Value {
	if !a.reached() {
		return values.NoResult(fmt.Sprint("not by ", a.lastYear))
	}
	return series.WithDoubt(eval.Num(years), a.doubt())
}

// caveat says that the target is not reached, or that the year rests on chance.
func (a arrival) caveat() string {
	own := a.ownCaveat()
	if a.targetDoubt == "" {
		return own
	}
	return own + words.If(own == "", "", "; ") + "the target could move, as " + a.targetDoubt
}

// ownCaveat takes the target as given.
func (a arrival) ownCaveat() string {
	earliest, latest := a.firstYear+a.earliest, a.firstYear+a.latest
	switch {
	case !a.reached() && a.earliest < 0:
		return fmt.Sprint("not by ", a.lastYear)
	case !a.reached():
		return fmt.Sprintf("not by %d, though another seed could give %d or later", a.lastYear, earliest)
	case a.latest < 0:
		return fmt.Sprintf("another seed could give %d or later, or not by %d", earliest, a.lastYear)
	case latest == earliest+1:
		return fmt.Sprintf("another seed could give %d", earliest+latest-a.firstYear-a.years)
	case latest > earliest:
		return fmt.Sprintf("another seed could give %d to %d", earliest, latest)
	}
	return ""
}
