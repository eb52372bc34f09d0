package signal

import "slices"

// Autocorrelation gives the correlation of an evenly spaced series with itself at lags 0 to maxLag, as R's acf does:
// Σ d[t]·d[t+k] / Σ d[t]², d being the departure from the mean. It is nil for a series that does not vary.
func Autocorrelation(series []float64, maxLag int) []float64 {
	if !varies(series) {
		return nil
	}
	d := centred(series)
	total := dot(d, d)
	acf := make([]float64, min(maxLag, len(d)-1)+1)
	for lag := range acf {
		acf[lag] = dot(d[lag:], d) / total
	}
	return acf
}

func varies(series []float64) bool {
	if len(series) < 2 {
		return false
	}
	d := centred(series)
	return slices.Min(series) < slices.Max(series) && dot(d, d) > 0
}

func centred(series []float64) []float64 {
	var sum float64
	for _, x := range series {
		sum += x
	}
	d := make([]float64, len(series))
	for i, x := range series {
		d[i] = x - sum/float64(len(series))
	}
	return d
}
