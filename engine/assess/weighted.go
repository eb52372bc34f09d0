package assess

// weightedMean accumulates a weighted mean, and the weighted squares about it.
type weightedMean struct{ weight, centre, squares float64 }

func (w *weightedMean) add(x, weight float64) {
	if weight > 0 {
		w.weight += float64(weight)
		step := x - w.centre
		w.centre += step * weight / w.weight
		w.squares += float64(weight * step * (x - w.centre))
	}
}

func (w *weightedMean) mean() float64 { return w.centre }

func square(x float64) float64 { return float64(x * x) }
