package portmath

import "strconv"

// Tidy rounds to 15 significant digits, which removes the rounding error that binary arithmetic leaves on decimals.
func Tidy(x float64) float64 {
	tidy, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 14, 64), 64)
	if err != nil {
		return x
	}
	return tidy
}
