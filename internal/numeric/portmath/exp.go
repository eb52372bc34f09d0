// Package portmath is the part of package math that results depend on, written so
// that every platform gives the same bits.
//
// It uses only operations that IEEE 754 defines exactly: + − × ÷, square root
// and the fused multiply-add. A product that is then added is either fused on
// purpose, with math.FMA, or rounded on purpose, with float64().
// Errors are a few units in the last place unless a function says otherwise.
package portmath

import "math"

// ln 2 = ln2 + ln2Tail. The first is short enough for its multiples to be exact.
const (
	ln2     = 0x1.62e42fefap-1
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

// mulAdd is c + x·y, rounded twice. On amd64 that is faster than math.FMA, which
// first asks whether the processor has the instruction.
func mulAdd(c, x, y float64) float64 { return c + float64(x*y) }

// expm1Near0 is Taylor's series for eʳ − 1, for |r| ≤ ln(2)/2. The terms are
// paired (Estrin's scheme), so that few steps wait on each other.
func expm1Near0(r float64) float64 {
	r2 := r * r
	r4 := r2 * r2
	low := mulAdd(mulAdd(1./2, r, 1./6), r2, mulAdd(1./24, r, 1./120))
	middle := mulAdd(mulAdd(1./720, r, 1./5040), r2, mulAdd(1./40320, r, 1./362880))
	high := mulAdd(mulAdd(1./3628800, r, 1./39916800), r2, mulAdd(1./479001600, r, 1./6227020800))
	return mulAdd(r, r2, mulAdd(low, r4, mulAdd(middle, r4, high)))
}

// reduceByLn2 splits x into k·ln 2 + r, with |r| ≤ ln(2)/2.
func reduceByLn2(x float64) (k int, r float64) {
	const round = 0x1.8p52 // adding it leaves no bits for a fraction
	n := mulAdd(round, x, math.Log2E) - round
	return int(n), mulAdd(mulAdd(x, n, -ln2), n, -ln2Tail)
}

func powerOfTwo(k int) float64 { return math.Float64frombits(uint64(k+1023) << 52) }

// expWithTail is e^(x + tail), where tail is too small to add to x.
func expWithTail(x, tail float64) float64 {
	switch {
	case x != x:
		return x
	case x > 710:
		return math.Inf(1)
	case x < -746:
		return 0
	}
	k, r := reduceByLn2(x)
	return float64((1 + expm1Near0(r+tail)) * powerOfTwo(k/2) * powerOfTwo(k-k/2))
}

// Exp is eˣ.
func Exp(x float64) float64 {
	if !(math.Abs(x) < 700) {
		return expWithTail(x, 0)
	}
	k, r := reduceByLn2(x)
	return float64((1 + expm1Near0(r)) * powerOfTwo(k))
}

// Expm1 is eˣ − 1, accurate near 0.
func Expm1(x float64) float64 {
	if !(math.Abs(x) < 40) {
		return Exp(x) - 1
	}
	k, r := reduceByLn2(x)
	power := powerOfTwo(k)
	return mulAdd(power-1, power, expm1Near0(r))
}
