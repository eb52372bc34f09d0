package portmath

import "math"

// RoundTo rounds x to a number of decimals, halves away from zero. With −2 it rounds to hundreds. It never gives −0.
func RoundTo(x float64, decimals int) float64 {
	scale := math.Pow10(max(decimals, -decimals))
	if decimals < 0 {
		return float64(math.Round(x/scale)*scale) + 0
	}
	return math.Round(x*scale)/scale + 0
}
