// Package stat summarises samples, and says how far another seed could move each summary.
//
// Samples must be non-empty and free of NaN. No function changes them, and no result depends on the platform.
package stat

import (
	"math"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Mean is the arithmetic mean. That of equal values is exactly their value.
func Mean(x []float64) float64 {
	if vec.AllSame(x) {
		return x[0]
	}
	return vec.Sum(x) / float64(len(x))
}

// SD is the standard deviation with divisor n − 1, or 0 for a single value.
func SD(x []float64) float64 { return sdAbout(x, Mean(x)) }

func sdAbout(x []float64, mean float64) float64 {
	if len(x) < 2 {
		return 0
	}
	return math.Sqrt(vec.SumSquares(x, mean) / float64(len(x)-1))
}

// ShareBelow is the share of values strictly below limit.
func ShareBelow(x []float64, limit float64) float64 {
	return float64(vec.CountBelow(x, limit)) / float64(len(x))
}

// ShareAbove is the share of values strictly above limit.
func ShareAbove(x []float64, limit float64) float64 {
	return float64(len(x)-vec.CountBelow(x, math.Nextafter(limit, math.Inf(1)))) / float64(len(x))
}

// ShareError is the standard error of a share p of n independent draws: √(p(1 − p)/n).
func ShareError(p float64, n int) float64 { return math.Sqrt(p * (1 - p) / float64(n)) }

// MeanError is the standard error of the mean of independent draws.
func MeanError(x []float64) float64 {
	_, err := MeanWithError(x)
	return err
}

// MeanWithError gives both Mean and MeanError.
func MeanWithError(x []float64) (mean, err float64) {
	mean = Mean(x)
	return mean, sdAbout(x, mean) / math.Sqrt(float64(len(x)))
}

// SDWithError gives the SD of independent draws and its standard error. That comes from their
// fourth moment, so that it holds for skewed samples too.
func SDWithError(x []float64) (sd, err float64) {
	mean, n := Mean(x), float64(len(x))
	sd = sdAbout(x, mean)
	if sd == 0 {
		return 0, 0
	}
	return sd, sd * math.Sqrt(vec.SumExcess(x, mean, 1/sd)) / (2 * n)
}
