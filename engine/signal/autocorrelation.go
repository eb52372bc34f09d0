package signal

import (
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Autocorrelation gives the correlation of an evenly spaced series with itself at lags 0 to maxLag, as R's acf does:
// Σ d[t]·d[t+k] / Σ d[t]², d being the departure from the mean. It is nil for a series that does not vary.
func Autocorrelation(series []float64, maxLag int) []float64 {
	if !varies(series) {
		return nil
	}
	d := centred(series)
	total := portmath.Dot(d, d)
	acf := make([]float64, min(maxLag, len(d)-1)+1)
	for lag := range acf {
		acf[lag] = portmath.Dot(d[lag:], d) / total
	}
	return acf
}

func varies(series []float64) bool {
	if len(series) < 2 {
		return false
	}
	d := centred(series)
	return slices.Min(series) < slices.Max(series) && portmath.Dot(d, d) > 0
}

func centred(series []float64) []float64 {
	d := make([]float64, len(series))
	mean := portmath.Mean(series)
	for i, x := range series {
		d[i] = x - mean
	}
	return d
}
