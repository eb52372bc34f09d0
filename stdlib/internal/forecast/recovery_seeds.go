package forecast

import (
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// A value that is read in the year of recovery jumps if another seed moves that year. This file adds such jumps to the
// value's Monte Carlo error.

// otherArrivals gives the times of arrival under other seeds, each with the share in its year. The same trajectories
// make every year's share, so a seed is taken to move them all by the same number of standard errors.
func otherArrivals(shares []float64, p float64, n int) (times []int, sharesThen []float64) {
	const seeds = 200
	moved := make([]float64, len(shares))
	for k := range seeds {
		z := portmath.NormalQuantile((float64(k) + 0.5) / seeds)
		for y, share := range shares {
			moved[y] = share + float64(z*stat.ShareError(share, n))
		}
		if first := project.FirstAtLeast(moved, p); first >= 0 {
			times = append(times, first)
			sharesThen = append(sharesThen, moved[first])
		}
	}
	return times, sharesThen
}

// valueAt gives a value at the time of arrival. Its error includes the jump to another year.
func (a arrival) valueAt(at func(years int) eval.Number) eval.Number {
	others := make([]float64, len(a.otherTimes))
	for k, years := range a.otherTimes {
		others[k] = at(years).X
	}
	return series.WithDoubt(series.WithError(at(a.years), series.SpreadOf(others)), a.doubt())
}

// doubt is the caveat on the year, worded to stand beside a number that follows from the year.
func (a arrival) doubt() string {
	earliest := a.firstYear + a.earliest
	latest := a.firstYear + a.latest
	switch {
	case earliest == latest:
		return a.targetDoubt
	case !a.reached() && a.earliest >= 0:
		return phrase.Remark("not by %d, though another seed could give the year %d or later", a.lastYear, earliest)
	case !a.reached():
		return a.ownCaveat()
	case a.latest < 0:
		return phrase.Remark("another seed could give the year %d or later, or not by %d", earliest, a.lastYear)
	case latest == earliest+1:
		return phrase.Remark("another seed could give the year %d", earliest+latest-a.calendarYear())
	case latest > earliest:
		return phrase.Remark("another seed could give the year %d to %d", earliest, latest)
	}
	return ""
}
