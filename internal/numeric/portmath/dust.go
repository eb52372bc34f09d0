package portmath

import (
	"math"
	"strconv"
)

// WithoutDust gives the short decimal that x misses only by binary rounding, as 0.1 + 0.2 misses 0.3. A short decimal
// has at most 10 significant digits, and x must agree with it to 15. Any other number is returned as it is.
func WithoutDust(x float64) float64 {
	if x == math.Trunc(x) && math.Abs(x) <= 1<<53 {
		return x // every digit of such a whole number is exact
	}
	short, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 9, 64), 64)
	if err != nil || short != Tidy(x) {
		return x
	}
	return short
}
