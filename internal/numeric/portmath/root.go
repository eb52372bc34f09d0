package portmath

import "math"

// Root finds where f changes sign between a and b, to the precision of a
// float64. It reports false if f has the same sign at both ends, or gives NaN.
//
// It takes secant steps within the bracket, halving the weight of an end that
// does not move (the Illinois method), and bisects when the bracket is slow to shrink.
func Root(f func(float64) float64, a, b float64) (x float64, ok bool) {
	fa, fb := f(a), f(b)
	switch {
	case fa == 0:
		return a, true
	case fb == 0:
		return b, true
	case fa != fa || fb != fb || (fa < 0) == (fb < 0):
		return 0, false
	}
	earlierWidth := math.Inf(1)
	for n := 0; ; n++ {
		middle := float64(a/2) + float64(b/2)
		if middle == a || middle == b {
			return b, true
		}
		x := math.FMA(a-b, fb/(fb-fa), b)
		if x == b {
			x = math.Nextafter(b, a)
		}
		if n%4 == 0 {
			width := math.Abs(b - a)
			if width > earlierWidth/4 {
				x = middle
			}
			earlierWidth = width
		}
		if !(x > min(a, b) && x < max(a, b)) {
			x = middle
		}
		fx := f(x)
		switch {
		case fx == 0 || fx != fx:
			return x, fx == 0
		case math.Signbit(fx) != math.Signbit(fb):
			a, fa = b, fb
		default:
			fa = float64(fa / 2)
		}
		b, fb = x, fx
	}
}
