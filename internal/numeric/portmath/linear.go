package portmath

import "math"

// Cholesky gives the lower-triangular L with L·Lᵀ = a, reading only the lower
// triangle of a. It reports false unless a is positive definite.
func Cholesky(a [][]float64) (lower [][]float64, ok bool) {
	lower = make([][]float64, len(a))
	for i := range a {
		lower[i] = make([]float64, len(a))
		for j := 0; j <= i; j++ {
			rest := a[i][j] - Dot(lower[i][:j], lower[j][:j])
			switch {
			case j < i:
				lower[i][j] = rest / lower[j][j]
			case rest > 0 && Finite(rest):
				lower[i][i] = math.Sqrt(rest)
			default:
				return nil, false
			}
		}
	}
	return lower, true
}

// Dot is Σ x[i]·y[i] over the length of x.
func Dot(x, y []float64) float64 {
	sum := 0.0
	for i := range x {
		sum += float64(x[i] * y[i])
	}
	return sum
}
