// Package exact is the part of package math that results depend on, written so
// that every platform gives the same bits.
//
// It uses only operations that IEEE 754 defines exactly: + − × ÷, square root
// and the fused multiply-add. A product that is then added is either fused on
// purpose, with math.FMA, or rounded on purpose, with float64().
// Errors are a few units in the last place unless a function says otherwise.
package exact

import "math"

// ln 2 = ln2 + ln2Tail, to twice the precision of a float64.
const (
	ln2     = 0x1.62e42fefa39efp-1
	ln2Tail = math.Ln2 - ln2
)

// horner evaluates c[0] + c[1]·x + c[2]·x² + ….
func horner(x float64, c ...float64) float64 {
	sum := c[len(c)-1]
	for i := len(c) - 2; i >= 0; i-- {
		sum = math.FMA(sum, x, c[i])
	}
	return sum
}

// expm1Near0 is Taylor's series for eʳ − 1, for |r| ≤ ln(2)/2.
func expm1Near0(r float64) float64 {
	rest := horner(r, 1./2, 1./6, 1./24, 1./120, 1./720, 1./5040, 1./40320, 1./362880,
		1./3628800, 1./39916800, 1./479001600, 1./6227020800)
	return math.FMA(r*r, rest, r)
}

// reduce splits x into k·ln 2 + r, with |r| ≤ ln(2)/2.
func reduce(x float64) (k int, r float64) {
	n := math.RoundToEven(x * math.Log2E)
	return int(n), math.FMA(n, -ln2Tail, math.FMA(n, -ln2, x))
}

// scale is x·2ᵏ.
func scale(x float64, k int) float64 {
	if k < -1022 || k > 1023 {
		return math.Ldexp(x, k)
	}
	return x * math.Float64frombits(uint64(k+1023)<<52)
}

// expSum is e^(x + tail), where tail is too small to add to x.
func expSum(x, tail float64) float64 {
	switch {
	case x != x:
		return x
	case x > 710:
		return math.Inf(1)
	case x < -746:
		return 0
	}
	k, r := reduce(x)
	return float64(scale(1+expm1Near0(r+tail), k))
}

// Exp is eˣ.
func Exp(x float64) float64 { return expSum(x, 0) }

// Expm1 is eˣ − 1, accurate near 0.
func Expm1(x float64) float64 {
	if !(math.Abs(x) < 40) {
		return Exp(x) - 1
	}
	k, r := reduce(x)
	power := float64(scale(1, k))
	return math.FMA(power, expm1Near0(r), power-1)
}

// Tanh is the hyperbolic tangent.
func Tanh(x float64) float64 {
	e := Expm1(-2 * math.Abs(x))
	return math.Copysign(-e/(e+2), x)
}
