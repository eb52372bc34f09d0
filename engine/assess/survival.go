package assess

import "github.com/stockplan/stockplan/internal/numeric/portmath"

// logShareAlive gives the log of the mean share of a year's starting numbers that is alive between
// two fractions of the year, ln((e^(−start·Z) − e^(−end·Z)) / ((end − start)·Z)), and its derivative in Z.
func logShareAlive(start, end, z float64) (value, slope float64) {
	span := end - start
	x := float64(span * z)
	if x > 0.3 {
		dead := -portmath.Expm1(-x)
		return portmath.Log(dead/x) - float64(start*z), span/dead - end - 1/z
	}
	// The value is −Z·middle + ln(sinh(x/2) / (x/2)). Surveys are short, so nearly every
	// call ends here, with no exponential. The series is good to 2·10⁻¹⁴.
	const a, b, c, d = 1. / 24, -1. / 2880, 1. / 181440, -1. / 9676800
	middle := float64(0.5 * (start + end))
	u := float64(x * x)
	u2 := u * u
	even := (a + float64(b*u)) + float64(u2*(c+float64(d*u)))
	odd := (2*a + float64(4*b*u)) + float64(u2*(6*c+float64(8*d*u)))
	return float64(u*even) - float64(middle*z), float64(span*x*odd) - middle
}

// shareAlive is the share whose log logShareAlive gives.
func shareAlive(start, end, z float64) float64 {
	value, _ := logShareAlive(start, end, z)
	return portmath.Exp(value)
}

// A CatchEquation ties a year's catch to F and the numbers at its start.
type CatchEquation int

// The catch equations.
const (
	Pope    CatchEquation = iota // all is caught at mid-year: C = N·e^(−M/2)·(1 − e^−F)
	Baranov                      // fishing runs all year: C = N·(F/Z)·(1 − e^−Z)
)

// caught is the share of the starting numbers that is caught.
func (e CatchEquation) caught(f, m float64) float64 {
	if e == Pope {
		return -portmath.Exp(-0.5*m) * portmath.Expm1(-f)
	}
	return f * shareAlive(0, 1, f+m)
}

// survivors gives the numbers left at the end of a year in which an F above 0 took a catch.
func (e CatchEquation) survivors(catch, f, m float64) float64 {
	return catch / e.caught(f, m) * portmath.Exp(-f-m)
}

// f gives the F that takes a catch and leaves the survivors.
func (e CatchEquation) f(catch, survivors, m float64) float64 {
	if catch == 0 {
		return 0
	}
	f := portmath.Log1p(catch / survivors * portmath.Exp(-0.5*m))
	if e == Baranov {
		// Newton's method on ln(C / survivors) = ln F + Z + logShareAlive(0, 1, Z). Pope's F is within a few percent.
		for range 5 {
			decay, slope := logShareAlive(0, 1, f+m)
			f -= (portmath.Log(f*survivors/catch) + f + m + decay) / (1/f + 1 + slope)
		}
	}
	return f
}
