package portmath

import "math"

// Lgamma is ln Γ(x) for x > 0. Near its zeros, at 1 and 2, the error is about
// 10⁻¹⁴ absolute.
func Lgamma(x float64) float64 {
	switch {
	case x == 1 || x == 2:
		return 0
	case x == 0 || math.IsInf(x, 1):
		return math.Inf(1)
	case !(x > 0):
		return math.NaN()
	}
	product := 1.0
	for ; x < 10; x++ {
		product *= x
	}
	const lnSqrt2Pi = 0.918938533204672741780329736406
	stirling := horner(1/(x*x), 1./12, -1./360, 1./1260, -1./1680, 1./1188, -691./360360, 1./156) / x
	return math.FMA(x-0.5, Log(x), -x) - Log(product) + (lnSqrt2Pi + stirling)
}

// maxTerms bounds a series or continued fraction. They need about the square
// root of the largest parameter.
const maxTerms = 100_000

// continuedFraction evaluates b0 + a₁/(b₁ + a₂/(b₂ + …)) by Lentz's method.
func continuedFraction(b0 float64, term func(n float64) (a, b float64)) float64 {
	nonzero := func(x float64) float64 {
		if math.Abs(x) < 1e-300 {
			return 1e-300
		}
		return x
	}
	value := nonzero(b0)
	c, d := value, 0.0
	for n := 1.0; n < maxTerms; n++ {
		a, b := term(n)
		c = nonzero(b + a/c)
		d = 1 / nonzero(math.FMA(a, d, b))
		factor := float64(c * d)
		value *= factor
		if !(math.Abs(factor-1) > 3e-16) {
			break
		}
	}
	return value
}

// GammaTails gives the probabilities that a gamma variable of rate 1 is below
// and above x: the regularised incomplete gamma functions. The relative error
// is about 10⁻¹⁴ times the shape, or 10⁻¹⁴ if that is more.
func GammaTails(shape, x float64) (below, above float64) {
	switch {
	case x <= 0:
		return 0, 1
	case math.IsInf(x, 1):
		return 1, 0
	}
	front := Exp(math.FMA(shape, Log(x), -x) - Lgamma(shape))
	if x > shape+1 {
		above = front / continuedFraction(x+1-shape, func(n float64) (a, b float64) {
			return n * (shape - n), x + (n + n + 1) - shape
		})
		return 1 - above, above
	}
	term := 1 / shape
	sum := term
	for n := 1.0; n < maxTerms && term > sum*1e-17; n++ {
		term = term * x / (shape + n)
		sum += term
	}
	below = min(float64(front*sum), 1)
	return below, 1 - below
}

// BetaTails gives the probabilities that a beta variable is below and above x:
// the regularised incomplete beta function and its complement. The error is as
// for GammaTails, with a + b for the shape.
func BetaTails(a, b, x float64) (below, above float64) {
	switch {
	case x <= 0:
		return 0, 1
	case x >= 1:
		return 1, 0
	}
	front := Exp(math.FMA(a, Log(x), b*Log1p(-x)) + Lgamma(a+b) - Lgamma(a) - Lgamma(b))
	if x > (a+1)/(a+b+2) {
		above = min(front/(b*betaFraction(b, a, 1-x)), 1)
		return 1 - above, above
	}
	below = min(front/(a*betaFraction(a, b, x)), 1)
	return below, 1 - below
}

// betaFraction is the continued fraction of Abramowitz and Stegun's 26.5.8.
func betaFraction(a, b, x float64) float64 {
	return continuedFraction(1, func(n float64) (float64, float64) {
		m := math.Floor(n / 2)
		if n == m+m {
			return m * (b - m) * x / ((a + n - 1) * (a + n)), 1
		}
		return -(a + m) * (a + b + m) * x / ((a + n - 1) * (a + n)), 1
	})
}
