package vec

import "math"

const (
	ln2     = 0x1.62e42fefa39efp-1
	ln2Tail = math.Ln2 - ln2

	// Adding expShift rounds to a whole k and leaves the exponent of 2ᵏ in the low bits.
	expShift = 0x1.8p52 + 1023
	expLimit = 709

	// eʳ ≈ 1 + r + Σ expCn·rⁿ for |r| ≤ ln(2)/2, by Chebyshev interpolation.
	expC2  = 0.5000000000000001
	expC3  = 0.16666666666666669
	expC4  = 0.04166666666662413
	expC5  = 0.008333333333330062
	expC6  = 0.0013888888917213717
	expC7  = 0.00019841269863053618
	expC8  = 2.4801521295954376e-05
	expC9  = 2.7557268459997064e-06
	expC10 = 2.7620088445409746e-07
	expC11 = 2.510038549551032e-08

	// 2·atanh(s) ≈ 2s + s·Σ logCn·s²ⁿ for |s| ≤ 3 − 2√2, likewise.
	logC1 = 0.666666666666667
	logC2 = 0.3999999999989945
	logC3 = 0.28571428626001427
	logC4 = 0.22222211130560726
	logC5 = 0.18182889433757515
	logC6 = 0.15331711346672997
	logC7 = 0.14616576421644387

	smallestNormal = 0x1p-1022
	sqrtHalfBits   = 0x3fe6a09e667f3bcd
)

// Exp sets dst to eˣ, within 2 units in the last place. It gives 0 below
// x = −708.75, and stops rising at x = 709, so it is never infinite.
func Exp(dst, x []Lanes) { expKernel(dst, x[:len(dst)]) }

func expGo(dst, x []Lanes) {
	for a := range dst {
		out, x := &dst[a], &x[a]
		for i := 0; i < Width; i += 2 {
			out[i], out[i+1] = exp(x[i], x[i+1])
		}
	}
}

// exp takes two lanes at a time, so that they share the call and the loading of constants.
func exp(x, y float64) (_, _ float64) {
	if !(math.Abs(x)+math.Abs(y) <= expLimit) {
		x = min(max(x, -expLimit), expLimit)
		y = min(max(y, -expLimit), expLimit)
	}
	shifted := pair{x, y}.mulAdd(both(math.Log2E), both(expShift))
	k := pair{shifted.x - expShift, shifted.y - expShift}
	r := k.mulAdd(both(-ln2Tail), k.mulAdd(both(-ln2), pair{x, y}))
	// Odd and even terms are summed apart, which halves the chain of dependent steps.
	r2 := pair{r.x * r.x, r.y * r.y}
	odd := both(expC11).mulAdd(r2, both(expC9)).mulAdd(r2, both(expC7))
	odd = odd.mulAdd(r2, both(expC5)).mulAdd(r2, both(expC3))
	even := both(expC10).mulAdd(r2, both(expC8)).mulAdd(r2, both(expC6))
	even = even.mulAdd(r2, both(expC4)).mulAdd(r2, both(expC2))
	power := pair{
		math.Float64frombits(math.Float64bits(shifted.x) << 52),
		math.Float64frombits(math.Float64bits(shifted.y) << 52),
	}
	e := odd.mulAdd(r, even).mulAdd(r2, r).mulAdd(power, power)
	return e.x, e.y
}

// A pair is two lanes.
type pair struct{ x, y float64 }

func both(x float64) pair { return pair{x, x} }

// mulAdd is p·t + c.
func (p pair) mulAdd(t, c pair) pair { return pair{math.FMA(p.x, t.x, c.x), math.FMA(p.y, t.y, c.y)} }

// Log sets dst to ln x, within 2 units in the last place. An x below 2⁻¹⁰²²
// counts as 2⁻¹⁰²², so the result is never infinite.
func Log(dst, x []Lanes) { logKernel(dst, x[:len(dst)]) }

func logGo(dst, x []Lanes) {
	for a := range dst {
		out := &dst[a]
		for i, v := range &x[a] {
			out[i] = log(v)
		}
	}
}

// log is Log for one lane.
func log(x float64) float64 {
	if !(x > smallestNormal) {
		x = smallestNormal
	}
	// x = 2ᵏ·(1 + f) with 1 + f between √½ and √2, and ln(1 + f) = 2·atanh(f / (2 + f)).
	bits := math.Float64bits(x) + (1023<<52 - sqrtHalfBits)
	k := float64(int64(bits>>52) - 1023)
	f := math.Float64frombits(bits&(1<<52-1)+sqrtHalfBits) - 1
	s := f / (2 + f)
	s2 := s * s
	p := math.FMA(math.FMA(math.FMA(logC7, s2, logC6), s2, logC5), s2, logC4)
	p = math.FMA(math.FMA(math.FMA(p, s2, logC3), s2, logC2), s2, logC1)
	return math.FMA(k, ln2, f+math.FMA(s, math.FMA(p, s2, -f), k*ln2Tail))
}
