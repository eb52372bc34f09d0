package properties

import (
	"math"
	"slices"
)

// recoveryProbability gives, by year, the share of trajectories that are at the target, or with by set that have been.
// Years before the first, counted from 0, are left out of having been.
func (f future) recoveryProbability(target quantity, by bool, first int) []float64 {
	return each(len(f[0]), func(y int) float64 {
		return mean(each(len(f), func(i int) float64 {
			years := f[i][y : y+1]
			if by {
				years = f[i][min(first, y+1) : y+1]
			}
			return oneIf(slices.ContainsFunc(years, func(r record) bool { return r["ssb"] >= target.levelIn(i) }))
		}))
	})
}

// recoveryYears gives the first year, counted from 0, in which the share is reached. It is NaN if there is none.
func recoveryYears(byYear []float64, share float64, first int) float64 {
	for y := first; y < len(byYear); y++ {
		if byYear[y] >= share {
			return float64(y)
		}
	}
	return math.NaN()
}

// from leaves out the years before the first, counted from 0.
func (f future) from(first int) future {
	return each(len(f), func(i int) []record { return f[i][first:] })
}

// risks gives ICES's Prob1, Prob2 and Prob3.
func (f future) risks(limit quantity) []float64 {
	byYear := f.byYear("ssb", func(ssb []float64) float64 {
		return mean(each(len(ssb), func(i int) float64 { return oneIf(ssb[i] < limit.levelIn(i)) }))
	})
	ever := each(len(f), func(i int) float64 {
		return oneIf(slices.ContainsFunc(f[i], func(r record) bool { return r["ssb"] < limit.levelIn(i) }))
	})
	return []float64{mean(byYear), mean(ever), slices.Max(byYear)}
}

// reopening gives p_reopen and p_close_again. Each is NaN if no trajectory gets so far.
func (f future) reopening() []float64 {
	var closed, reopened, closedAgain float64
	for _, years := range f {
		turns := 0 // to closed, then to open, then to closed again
		for _, r := range years {
			if r["closed"] != float64(turns%2) {
				turns++
			}
		}
		closed += oneIf(turns > 0)
		reopened += oneIf(turns > 1)
		closedAgain += oneIf(turns > 2)
	}
	return []float64{reopened / closed, closedAgain / reopened}
}
