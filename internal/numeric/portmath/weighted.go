package portmath

// A WeightedMean accumulates a weighted mean, and the weighted squares about it.
type WeightedMean struct{ Weight, Mean, Squares float64 }

// Add takes in a value, unless its weight is not above 0.
func (w *WeightedMean) Add(x, weight float64) {
	if weight > 0 {
		w.Weight += float64(weight)
		step := x - w.Mean
		w.Mean += step * weight / w.Weight
		w.Squares += float64(weight * step * (x - w.Mean))
	}
}
