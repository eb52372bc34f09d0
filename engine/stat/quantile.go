package stat

import (
	"math"
	"slices"
)

// Quantile is the p quantile by R's type 7: the value at position p·(n − 1) of
// the sorted sample, interpolated.
func Quantile(x []float64, p float64) float64 { return Quantiles(x, p)[0] }

// Median is the 0.5 quantile.
func Median(x []float64) float64 { return Quantile(x, 0.5) }

// Quantiles gives several quantiles for little more than the cost of one. Each p
// must be from 0 to 1.
func Quantiles(x []float64, ps ...float64) []float64 {
	ranks := make([]int, 0, 2*len(ps))
	for _, p := range ps {
		below, above, _ := position(p, len(x))
		ranks = append(ranks, below, above)
	}
	slices.Sort(ranks)
	ranks = slices.Compact(ranks)
	values := orderStatistics(x, ranks)
	quantiles := make([]float64, len(ps))
	for i, p := range ps {
		below, above, share := position(p, len(x))
		k, _ := slices.BinarySearch(ranks, below)
		low, high := values[k], values[k+above-below]
		quantiles[i] = low
		if high != low {
			quantiles[i] += float64(share * (high - low))
		}
	}
	return quantiles
}

// QuantilesWithErrors also gives the standard error of each quantile of
// independent draws. That is the standard error of the share p, times the slope
// of the sample's quantiles over two such errors either side.
func QuantilesWithErrors(x []float64, ps ...float64) (quantiles, errors []float64) {
	n := len(ps)
	all := slices.Concat(ps, ps, ps)
	for i, p := range ps {
		reach := float64(2 * ShareError(p, len(x)))
		all[n+i], all[2*n+i] = max(p-reach, 0), min(p+reach, 1)
	}
	q := Quantiles(x, all...)
	errors = make([]float64, n)
	for i, p := range ps {
		if rise := q[2*n+i] - q[n+i]; rise > 0 {
			errors[i] = ShareError(p, len(x)) * rise / (all[2*n+i] - all[n+i])
		}
	}
	return q[:n:n], errors
}

// position gives the ranks either side of the p quantile, and its share of the way between them.
func position(p float64, n int) (below, above int, share float64) {
	h := float64(p * float64(n-1))
	return int(h), int(math.Ceil(h)), h - math.Floor(h)
}
