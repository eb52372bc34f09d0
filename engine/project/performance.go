package project

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/stat"
)

// The functions here sum up a harvest strategy. Each takes series by year and trajectory, and changes none.

// ShareOfYears gives, for each trajectory, the share of years in which its value passes a test.
func ShareOfYears(series [][]float64, test func(float64) bool) []float64 {
	shares := make([]float64, len(series[0]))
	for _, year := range series {
		for i, x := range year {
			shares[i] += indicator(test(x))
		}
	}
	for i := range shares {
		shares[i] /= float64(len(series))
	}
	return shares
}

// Risk is the chance of being strictly below a limit, in the three senses that ICES gives it.
type Risk struct {
	Prob1, Prob1Error float64 // the mean of the yearly chances, and its standard error
	Prob2             float64 // the chance of being below at least once
	Prob3             float64 // the greatest of the yearly chances
}

// RiskBelow measures the risk that a series is below a limit.
func RiskBelow(series [][]float64, limit float64) Risk {
	shares := ShareOfYears(series, func(x float64) bool { return x < limit })
	risk := Risk{Prob1: stat.Mean(shares), Prob1Error: stat.MeanError(shares), Prob2: stat.ShareAbove(shares, 0)}
	for _, year := range series {
		risk.Prob3 = max(risk.Prob3, stat.ShareBelow(year, limit))
	}
	return risk
}

// Buffer is the median SSB at which the chance of being below a limit equals risk: limit × median / q, where q is
// the risk quantile of SSB. The spread is that of the year whose q is nearest the limit; year is −1 if q is always 0.
func Buffer(ssb [][]float64, limit, risk float64) (buffer float64, year int) {
	year, nearest, scratch := -1, math.Inf(1), make([]float64, len(ssb[0]))
	for y := range ssb {
		copy(scratch, ssb[y])
		q := stat.Quantiles(scratch, risk, 0.5)
		if distance := max(q[0]/limit, limit/q[0]); distance < nearest {
			buffer, year, nearest = limit*q[1]/q[0], y, distance
		}
	}
	return buffer, year
}

// CatchVariation gives, for each trajectory, the average annual variation Σ |C[y] − C[y−1]| / Σ C[y], both sums
// running from the second year. Trajectories that catch nothing in those years are left out.
func CatchVariation(catch [][]float64) []float64 {
	change, total := make([]float64, len(catch[0])), make([]float64, len(catch[0]))
	for y := 1; y < len(catch); y++ {
		for i, c := range catch[y] {
			change[i] += math.Abs(c - catch[y-1][i])
			total[i] += c
		}
	}
	variation := change[:0]
	for i := range total {
		if total[i] > 0 {
			variation = append(variation, change[i]/total[i])
		}
	}
	return variation
}

// A Reopening is the first time that a trajectory's fishery opens after having been closed.
type Reopening struct {
	Year     int // counted from the first
	Catch    float64
	Closures int // how often it is closed again afterwards
}

// Reopenings lists the trajectories that re-open, the earliest first, and counts those that are ever closed.
func Reopenings(closed, catch [][]float64) (reopenings []Reopening, everClosed int) {
	for i := range closed[0] {
		var first Reopening
		wasClosed := closed[0][i] == 1
		ever := wasClosed
		for y := 1; y < len(closed); y++ {
			isClosed := closed[y][i] == 1
			if wasClosed && !isClosed && first.Year == 0 {
				first = Reopening{Year: y, Catch: catch[y][i]}
			} else if isClosed && !wasClosed && first.Year > 0 {
				first.Closures++
			}
			wasClosed, ever = isClosed, ever || isClosed
		}
		if ever {
			everClosed++
		}
		if first.Year > 0 {
			reopenings = append(reopenings, first)
		}
	}
	slices.SortStableFunc(reopenings, func(a, b Reopening) int { return a.Year - b.Year })
	return reopenings, everClosed
}
