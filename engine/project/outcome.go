package project

import "github.com/stockplan/stockplan/engine/project/internal/outcome"

// These names summarise finished trajectories. Each function reads series by year and trajectory, and changes none.
// The code is in internal/outcome.

// A Recovery says when trajectories reach a target. Its lists are by year from the first. Its fields are:
//
//	Trajectories int
//	InYear       []float64 // the share at or above the target in the year
//	ByYear       []float64 // the share that has been at or above it, in the year or before
//	FirstIn      []float64 // the share that is at or above it for the first time
//	Recovered    int       // how many reach it at all
//	FellBack     int       // how many of those are later below it
type Recovery = outcome.Recovery

// Recover compares a series with a target. Being at it in the first skip years, which InYear still shows, does not
// count as reaching it.
func Recover(series [][]float64, target float64, skip int) Recovery {
	return outcome.Recover(series, target, skip)
}

// FirstAtLeast gives the index of the first share that is at least p, or −1.
func FirstAtLeast(shares []float64, p float64) int { return outcome.FirstAtLeast(shares, p) }

// SeedRange gives the earliest and latest answers that FirstAtLeast could give under another seed, for shares of n
// trajectories.
func SeedRange(shares []float64, p float64, n int) (earliest, latest int) {
	return outcome.SeedRange(shares, p, n)
}

// Settle gives the mean of a series over the last fifth of its years, and whether it has stopped changing by then.
func Settle(byYear []float64) (level float64, settled bool) { return outcome.Settle(byYear) }

// ShareOfYears gives, for each trajectory, the share of years in which its value passes a test.
func ShareOfYears(series [][]float64, test func(float64) bool) []float64 {
	return outcome.ShareOfYears(series, test)
}

// MeanOfYears gives each trajectory's mean over the years.
func MeanOfYears(series [][]float64) []float64 { return outcome.MeanOfYears(series) }

// Risk is the chance of being strictly below a limit, in the three senses that ICES gives it. Its fields are:
//
//	Prob1, Prob1Error float64 // the mean of the yearly chances, and its standard error
//	Prob2             float64 // the chance of being below at least once
//	Prob3             float64 // the greatest of the yearly chances
type Risk = outcome.Risk

// RiskBelow measures the risk that a series is below a limit.
func RiskBelow(series [][]float64, limit float64) Risk { return outcome.RiskBelow(series, limit) }

// Buffer is the median SSB at which the chance of being below a limit equals risk. It also gives the year whose spread
// it used, or −1 if the risk quantile of SSB is always 0.
func Buffer(ssb [][]float64, limit, risk float64) (buffer float64, year int) {
	return outcome.Buffer(ssb, limit, risk)
}

// CatchVariation gives the average annual variation in catch of each trajectory that catches anything after the first
// year.
func CatchVariation(catch [][]float64) []float64 { return outcome.CatchVariation(catch) }

// A Reopening is the first time that a trajectory's fishery opens after having been closed. Its fields are:
//
//	Year     int // counted from the first
//	Catch    float64
//	Closures int // how often it is closed again afterwards
type Reopening = outcome.Reopening

// Reopenings lists the trajectories that re-open, the earliest first, and counts those that are ever closed.
func Reopenings(closed, catch [][]float64) (reopenings []Reopening, everClosed int) {
	return outcome.Reopenings(closed, catch)
}

// Cuts counts the catches that could not be taken. Its fields are:
//
//	Trajectories int
//	Ever         int     // trajectories with at least one cut
//	Years        int     // cuts in all
//	FirstYear    int     // the first year with a cut, counted from the first
//	Taken, Asked float64 // the mean catch of the trajectories cut in that year
type Cuts = outcome.Cuts

// CountCuts reads the series [Shortfall] and [Catch].
func CountCuts(shortfall, catch [][]float64) Cuts { return outcome.CountCuts(shortfall, catch) }
