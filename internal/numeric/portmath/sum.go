package portmath

import "math"

// Finite reports whether x is neither infinite nor NaN.
func Finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// Sum adds the values in their order.
func Sum(x []float64) (sum float64) {
	for _, value := range x {
		sum += value
	}
	return sum
}

// Mean is Sum over the count. It suits a few values; stat.Mean is for samples, and may differ in the last bits.
func Mean(x []float64) float64 { return Sum(x) / float64(len(x)) }
