package project

import (
	"math"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// zeros must not be changed.
var zeros vec.Lanes

// isZero reports whether every lane is +0.
func isZero(x *vec.Lanes) bool { return x.Same(&zeros) }

// add adds x to sum.
func add(sum, x *vec.Lanes) { vec.Add(sum, sum, x) }

// multiply sets dst to x·y.
func multiply(dst, x, y *vec.Lanes) { vec.Mul(vec.One(dst), vec.One(x), vec.One(y)) }

// divide sets dst to x / y, or to 0 where y is not above 0.
func divide(dst, x, y *vec.Lanes) {
	for i := range dst {
		dst[i] = ratio(x[i], y[i])
	}
}

// capOverflow replaces +Inf with the greatest finite number.
func capOverflow(x float64) float64 { return min(x, math.MaxFloat64) }

// ratio is x / y, or 0 where y is not above 0.
func ratio(x, y float64) float64 {
	if y > 0 {
		return x / y
	}
	return 0
}

// indicator is 1 for true and 0 for false.
func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
