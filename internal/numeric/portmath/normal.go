package portmath

import "math"

const sqrt2Pi = math.Sqrt2 * math.SqrtPi

// NormalDensity is the density of the standard normal distribution.
func NormalDensity(z float64) float64 {
	square, tail := twoProduct(z, z)
	return expWithTail(float64(square*-0.5), float64(tail*-0.5)) / sqrt2Pi
}

// NormalCDF is Φ(z), the probability that a standard normal is at most z.
// It keeps its relative accuracy in the lower tail.
func NormalCDF(z float64) float64 {
	switch {
	case z < -1:
		return normalTail(-z)
	case z > 1:
		return 1 - normalTail(z)
	}
	return 0.5 + normalCentre(z)
}

// normalCentre is Φ(z) − ½ = φ(z)·(z + z³/3 + z⁵/15 + …), for |z| ≤ 1.
func normalCentre(z float64) float64 {
	sum := 1.0
	for n := 31.0; n > 1; n -= 2 {
		sum = math.FMA(sum, z*z/n, 1)
	}
	return float64(NormalDensity(z) * z * sum)
}

// normalTail is 1 − Φ(z) for z ≥ 1: the trapezoid rule, with step ½, on
// erfc(x) = (2x/π)·exp(−x²) ∫ exp(−t²)/(t² + x²) dt, less the term of the pole.
func normalTail(z float64) float64 {
	if z > 40 {
		return 0
	}
	sum := 0.0
	for n := len(trapezoidWeights); n > 0; n-- {
		sum += trapezoidWeights[n-1] / math.FMA(z, z, float64(n*n)/2)
	}
	tail := float64(NormalDensity(z) / math.SqrtPi * math.FMA(sum, z, 0.5/z))
	if z < 2*math.Sqrt2*math.Pi {
		tail -= 1 / Expm1(float64(2*math.Sqrt2*math.Pi*z))
	}
	return tail
}

// trapezoidWeights are exp(−n²/4) for n = 1, 2, ….
var trapezoidWeights = func() (w [13]float64) {
	for i := range w {
		w[i] = Exp(float64((i+1)*(i+1)) / -4)
	}
	return w
}()

// NormalQuantile is the z at which NormalCDF is p.
func NormalQuantile(p float64) float64 {
	switch {
	case !(p >= 0 && p <= 1):
		return math.NaN()
	case p == 0:
		return math.Inf(-1)
	case p == 0.5:
		return 0
	case p > 0.5:
		return -NormalQuantile(1 - p)
	}
	// Abramowitz and Stegun's 26.2.23 is within 0.00045; each of Halley's steps cubes the error.
	t := math.Sqrt(-2 * Log(p))
	z := horner(t, 2.515517, 0.802853, 0.010328)/horner(t, 1, 1.432788, 0.189269, 0.001308) - t
	for range 2 {
		var excess float64
		if z < -1 {
			excess = normalTail(-z) - p
		} else {
			excess = normalCentre(z) - (p - 0.5)
		}
		newton := excess / NormalDensity(z)
		z -= newton / math.FMA(z/2, newton, 1)
	}
	return z
}
