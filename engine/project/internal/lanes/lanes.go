// Package lanes has the small arithmetic that the parts of a simulation share, for one lane or for all of a block.
package lanes

import (
	"math"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// zeros must not be changed.
var zeros vec.Lanes

// IsZero reports whether every lane is +0.
func IsZero(x *vec.Lanes) bool { return x.Same(&zeros) }

// Zeros has the bit of each lane that is not above 0.
func Zeros(x *vec.Lanes) uint32 { return vec.Below(x[:], math.SmallestNonzeroFloat64) }

// Add adds x to sum.
func Add(sum, x *vec.Lanes) { vec.Add(sum, sum, x) }

// Divide sets dst to x / y, or to 0 where y is not above 0.
func Divide(dst, x, y *vec.Lanes) {
	for i := range dst {
		dst[i] = Ratio(x[i], y[i])
	}
}

// CapOverflow replaces +Inf with the greatest finite number.
func CapOverflow(x float64) float64 { return min(x, math.MaxFloat64) }

// CapOverflows is CapOverflow in every lane.
func CapOverflows(x *vec.Lanes) {
	for i := range vec.Each(^vec.Below(x[:], math.MaxFloat64)) {
		x[i] = CapOverflow(x[i])
	}
}

// NotBelowZero replaces what is below 0 with 0.
func NotBelowZero(x *vec.Lanes) { vec.Max(x, x, &zeros) }

// Ratio is x / y, or 0 where y is not above 0.
func Ratio(x, y float64) float64 {
	if y > 0 {
		return x / y
	}
	return 0
}

// Indicator is 1 for true and 0 for false.
func Indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
