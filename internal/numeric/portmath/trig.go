package portmath

import "math"

// Sin is the sine of x radians. It loses accuracy beyond |x| = 10¹².
func Sin(x float64) float64 { return sine(x, 0) }

// Cos is the cosine of x radians. It loses accuracy beyond |x| = 10¹².
func Cos(x float64) float64 { return sine(x, 1) }

// sine is sin(x + quarters·π/2).
func sine(x float64, quarters int64) float64 {
	const (
		halfPi1 = 0x1.921fb54442d18p0
		halfPi2 = 0x1.1a62633145c07p-54
		halfPi3 = math.Pi/2 - halfPi1 - halfPi2
	)
	if !Finite(x) {
		return math.NaN()
	}
	if math.Abs(x) > 1e12 {
		x = math.Mod(x, 2*math.Pi)
	}
	n := math.RoundToEven(x * (2 / math.Pi))
	r := math.FMA(n, -halfPi3, math.FMA(n, -halfPi2, math.FMA(n, -halfPi1, x)))
	r2 := r * r
	quarters += int64(n)
	var y float64
	if quarters&1 == 0 {
		y = math.FMA(r*r2, horner(r2, -1./6, 1./120, -1./5040, 1./362880, -1./39916800,
			1./6227020800, -1./1307674368000, 1./355687428096000), r)
	} else {
		y = horner(r2, 1, -1./2, 1./24, -1./720, 1./40320, -1./3628800, 1./479001600,
			-1./87178291200, 1./20922789888000)
	}
	if quarters&2 != 0 {
		return -y
	}
	return y
}
