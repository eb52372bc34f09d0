// Package stat summarises samples, and says how far another seed could move each summary.
//
// Samples must be non-empty and free of NaN. No result depends on the platform.
package stat

import (
	"math"
	"math/bits"
	"slices"

	"github.com/stockplan/stockplan/internal/vec"
)

// Mean is the arithmetic mean. That of equal values is exactly their value.
func Mean(x []float64) float64 {
	// Four sums run side by side, which is faster and rounds less than one.
	origin, n := x[0], float64(len(x))
	var s0, s1, s2, s3 float64
	rest := x
	for ; len(rest) >= 4; rest = rest[4:] {
		s0, s1, s2, s3 = s0+rest[0], s1+rest[1], s2+rest[2], s3+rest[3]
	}
	for _, v := range rest {
		s0 += v
	}
	for _, v := range x {
		if v != origin {
			return ((s0 + s1) + (s2 + s3)) / n
		}
	}
	return origin
}

// SD is the standard deviation with divisor n − 1, or 0 for a single value.
func SD(x []float64) float64 { return sdAbout(x, Mean(x)) }

func sdAbout(x []float64, mean float64) float64 {
	if len(x) < 2 {
		return 0
	}
	n := float64(len(x))
	var s0, s1 float64
	for ; len(x) >= 2; x = x[2:] {
		d0, d1 := x[0]-mean, x[1]-mean
		s0, s1 = s0+float64(d0*d0), s1+float64(d1*d1)
	}
	for _, v := range x {
		s0 += float64((v - mean) * (v - mean))
	}
	return math.Sqrt((s0 + s1) / (n - 1))
}

// countBelow is how many values are strictly below limit.
func countBelow(x []float64, limit float64) int {
	count := 0
	for block := range slices.Chunk(x, vec.Width) {
		count += bits.OnesCount32(vec.Below(block, limit))
	}
	return count
}

// ShareBelow is the share of values strictly below limit.
func ShareBelow(x []float64, limit float64) float64 {
	return float64(countBelow(x, limit)) / float64(len(x))
}

// ShareAbove is the share of values strictly above limit.
func ShareAbove(x []float64, limit float64) float64 {
	return float64(len(x)-countBelow(x, math.Nextafter(limit, math.Inf(1)))) / float64(len(x))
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
	if sd = sdAbout(x, mean); sd == 0 {
		return 0, 0
	}
	sum := 0.0
	for _, v := range x {
		z := (v - mean) / sd
		excess := float64(z*z) - 1
		sum += float64(excess * excess)
	}
	return sd, sd * math.Sqrt(sum) / (2 * n)
}
