package law

import (
	"math"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// expectation integrates a function of a draw's rank, which it is given as the probabilities below and above. It uses
// Simpson's rule over the normal score, halving each piece until the error is about 10⁻¹⁰ of the mean size of the
// function. It gives +Inf if the far tails still count, as they do where the integral is infinite.
func expectation(f func(below, above float64) float64) float64 {
	const reach, piecesPerUnit, tolerance, deepest = 10, 2, 1e-11, 24
	at := func(z float64) float64 {
		return float64(portmath.NormalDensity(z) * f(portmath.NormalCDF(z), portmath.NormalCDF(-z)))
	}
	var ends []float64
	size := 0.0
	for i := -reach * piecesPerUnit; i <= reach*piecesPerUnit; i++ {
		ends = append(ends, at(float64(i)/piecesPerUnit))
		size += math.Abs(ends[len(ends)-1])
	}
	if !portmath.Finite(size) || math.Abs(ends[0])+math.Abs(ends[len(ends)-1]) > 1e-6*size {
		return math.Inf(1)
	}
	simpson := func(width, left, middle, right float64) float64 {
		return width * (math.FMA(4, middle, left) + right) / 6
	}
	var integrate func(from, width, left, middle, right float64, depth int) float64
	integrate = func(from, width, left, middle, right float64, depth int) float64 {
		half := float64(width / 2)
		first, third := at(math.FMA(width, 0.25, from)), at(math.FMA(width, 0.75, from))
		fine := simpson(half, left, first, middle) + simpson(half, middle, third, right)
		gain := fine - simpson(width, left, middle, right)
		if depth == deepest || !(math.Abs(gain) > tolerance*size) {
			return fine + gain/15
		}
		return integrate(from, half, left, first, middle, depth+1) +
			integrate(from+half, half, middle, third, right, depth+1)
	}
	const width = 1.0 / piecesPerUnit
	sum := 0.0
	for i := range len(ends) - 1 {
		from := math.FMA(float64(i), width, -reach)
		sum += integrate(from, width, ends[i], at(from+width/2), ends[i+1], 0)
	}
	return sum
}
