// Package outcome summarises finished trajectories: when they recover, and how a strategy performs. Each function reads
// series by year and trajectory, and changes none. Package project gives these names to users.
package outcome

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/stat"
)

// ShareOfYears gives, for each trajectory, the share of years in which its value passes a test.
func ShareOfYears(series [][]float64, test func(float64) bool) []float64 {
	return meanOfYears(series, func(x float64) float64 {
		if test(x) {
			return 1
		}
		return 0
	})
}

// MeanOfYears gives each trajectory's mean over the years.
func MeanOfYears(series [][]float64) []float64 {
	return meanOfYears(series, func(x float64) float64 { return x })
}

func meanOfYears(series [][]float64, of func(float64) float64) []float64 {
	means := make([]float64, len(series[0]))
	for _, year := range series {
		for i, x := range year {
			means[i] += of(x)
		}
	}
	for i := range means {
		means[i] /= float64(len(series))
	}
	return means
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
	year = -1
	nearest := math.Inf(1)
	for y := range ssb {
		q := stat.Quantiles(ssb[y], risk, 0.5)
		if distance := max(q[0]/limit, limit/q[0]); distance < nearest {
			buffer, year, nearest = limit*q[1]/q[0], y, distance
		}
	}
	return buffer, year
}

// CatchVariation gives, for each trajectory, the average annual variation Σ |C[y] − C[y−1]| / Σ C[y], both sums
// running from the second year. Trajectories that catch nothing in those years are left out.
func CatchVariation(catch [][]float64) []float64 {
	change := make([]float64, len(catch[0]))
	total := make([]float64, len(catch[0]))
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

// Cuts counts the catches that could not be taken.
type Cuts struct {
	Trajectories int
	Ever         int // trajectories with at least one cut
	Years        int // cuts in all
	// The first year with a cut, counted from the first, and the mean catch of the trajectories cut in it.
	FirstYear    int
	Taken, Asked float64
}

// CountCuts reads the series of the shortfall and of the catch.
func CountCuts(shortfall, catch [][]float64) Cuts {
	cuts := Cuts{Trajectories: len(catch[0])}
	ever := make([]bool, len(catch[0]))
	for y, year := range shortfall {
		// The sums are kept small by a power of two, which changes no digit, so that vast quotas do not overflow them.
		const shrink = 0x1p-64
		count, taken, short := 0, 0.0, 0.0
		for i, missing := range year {
			if missing > 0 {
				count++
				taken += float64(catch[y][i] * shrink)
				short += float64(missing * shrink)
				if !ever[i] {
					ever[i] = true
					cuts.Ever++
				}
			}
		}
		if count > 0 && cuts.Years == 0 {
			cuts.FirstYear = y
			cuts.Taken = taken / float64(count) / shrink
			cuts.Asked = (taken + short) / float64(count) / shrink
		}
		cuts.Years += count
	}
	return cuts
}
