package portmath

import "math"

// twoSum gives a + b rounded, and what the rounding lost.
func twoSum(a, b float64) (sum, tail float64) {
	sum = a + b
	v := sum - a
	return sum, (a - (sum - v)) + (b - v)
}

// twoProduct gives a·b rounded, and what the rounding lost.
func twoProduct(a, b float64) (product, tail float64) {
	product = float64(a * b)
	return product, math.FMA(a, b, -product)
}

const smallestNormal = 0x1p-1022

// splitExponent writes x, finite and at least smallestNormal, as 2ᵏ·(1 + f) with 1 + f between √½ and √2.
func splitExponent(x float64) (k, f float64) {
	const sqrtHalf = 0x3fe6a09e667f3bcd
	bits := int64(math.Float64bits(x)) - sqrtHalf
	return float64(bits >> 52), math.Float64frombits(uint64(bits&(1<<52-1)+sqrtHalf)) - 1
}

// atanhRemainder is (2·atanh(s) − 2s − ⅔s³) / s⁵, as a series in t = s².
func atanhRemainder(t float64) float64 {
	t2 := t * t
	t4 := t2 * t2
	low := mulAdd(mulAdd(2./5, t, 2./7), t2, mulAdd(2./9, t, 2./11))
	middle := mulAdd(mulAdd(2./13, t, 2./15), t2, mulAdd(2./17, t, 2./19))
	return mulAdd(low, t4, mulAdd(middle, t4, mulAdd(mulAdd(2./21, t, 2./23), t2, 2./25)))
}

// Log is the natural logarithm.
func Log(x float64) float64 {
	switch {
	case x >= smallestNormal && x <= math.MaxFloat64:
		// ln(1 + f) = 2·atanh(s) with s = f / (2 + f), and 2s = f − s·f.
		k, f := splitExponent(x)
		s := f / (2 + f)
		t := s * s
		small := mulAdd(float64(k*ln2Tail), s, mulAdd(mulAdd(-f, t, 2./3), t*t, atanhRemainder(t)))
		return mulAdd(f+small, k, ln2)
	case x == 0:
		return math.Inf(-1)
	case x < 0:
		return math.NaN()
	case x < smallestNormal:
		log, _ := logWithTail(x)
		return log
	}
	return x
}

// Log1p is ln(1 + x), accurate near 0.
func Log1p(x float64) float64 {
	sum, tail := twoSum(1, x)
	if !(sum > 0) || math.IsInf(sum, 1) {
		return Log(sum)
	}
	return Log(sum) + tail/sum
}

// Log10 is the logarithm to base 10. It is exact at the powers of ten.
func Log10(x float64) float64 {
	if !(x > 0) || math.IsInf(x, 1) {
		return Log(x)
	}
	const log10e = 0x1.bcb7b1526e50ep-2
	l, tail := logWithTail(x)
	return math.FMA(l, log10e, math.FMA(tail, log10e, l*(math.Log10E-log10e)))
}

// logWithTail is ln x as a sum of two numbers, good to about 64 bits.
func logWithTail(x float64) (log, tail float64) {
	const twoThirds = 0x1.5555555555555p-1
	k, f := splitExponent(x)
	if x < smallestNormal {
		k, f = splitExponent(x * 0x1p54)
		k -= 54
	}
	d, dTail := twoSum(2, f)
	s := f / d
	sTail := math.FMA(-s, dTail, math.FMA(-s, d, f)) / d
	s2, s2Tail := twoProduct(s, s)
	s3, s3Tail := twoProduct(s2, s)
	cubic, cubicTail := twoProduct(s3, twoThirds)
	cubicTail += math.FMA(math.FMA(s2Tail, s, s3Tail), twoThirds, s3*(2./3-twoThirds))
	log, tail1 := twoSum(float64(k*ln2), s+s)
	log, tail2 := twoSum(log, cubic)
	tail = math.FMA(k, ln2Tail, tail1+tail2+cubicTail)
	tail = math.FMA(s3*s2, atanhRemainder(s2), tail+(sTail+sTail)/(1-s2))
	return twoSum(log, tail)
}

// Pow is xʸ, with the special cases of math.Pow.
func Pow(x, y float64) float64 {
	switch {
	case x == 0 || x == 1 || y == 0 || y == 1 || !Finite(x) || !Finite(y):
		return math.Pow(x, y) // special cases only, which involve no arithmetic
	case y == 2:
		return float64(x * x)
	case x < 0 && y != math.Trunc(y):
		return math.NaN()
	case x < 0 && math.Mod(y, 2) != 0:
		return -Pow(-x, y)
	case y == math.Trunc(y) && math.Abs(y) <= 64 && math.Abs(x) > 0x1p-14 && math.Abs(x) < 0x1p14:
		return wholePower(math.Abs(x), int(y))
	}
	log, logTail := logWithTail(math.Abs(x))
	product, tail := twoProduct(log, y)
	return expWithTail(product, math.FMA(logTail, y, tail))
}

// wholePower is xⁿ. It carries the rounding error of each product along, so that 10³ is exactly 1000.
func wholePower(x float64, n int) float64 {
	power, tail := 1.0, 0.0
	for range max(n, -n) {
		product, lost := twoProduct(power, x)
		power, tail = twoSum(product, math.FMA(tail, x, lost))
	}
	if n >= 0 {
		return power
	}
	inverse := 1 / power
	return math.FMA(inverse, math.FMA(-inverse, tail, math.FMA(-inverse, power, 1)), inverse)
}
