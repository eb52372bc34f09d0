package assess

import "github.com/stockplan/stockplan/internal/exact"

// logMeanDecay gives ln((1 − e⁻ˣ) / x), the log of the mean share alive over a
// spell whose total mortality is x, and its derivative.
func logMeanDecay(x float64) (value, slope float64) {
	if x > 0.5 {
		dead := -exact.Expm1(-x)
		return exact.Log(dead / x), 1/dead - 1 - 1/x
	}
	// Surveys are short, so nearly every call ends here, with no exponential. The error is below 10⁻¹³.
	const a, b, c, d, e = 1. / 24, -1. / 2880, 1. / 181440, -1. / 9676800, 1. / 479001600
	u := float64(x * x)
	even := a + float64(u*(b+float64(u*(c+float64(u*(d+float64(u*e)))))))
	odd := 2*a + float64(u*(4*b+float64(u*(6*c+float64(u*(8*d+float64(u*(10*e))))))))
	return float64(u*even) - float64(0.5*x), float64(x*odd) - 0.5
}

// logPresent gives the log of the mean share of a year's starting numbers that is alive between
// two fractions of the year, ln((e^(−start·Z) − e^(−end·Z)) / ((end − start)·Z)), and its derivative in Z.
func logPresent(start, end, z float64) (value, slope float64) {
	value, slope = logMeanDecay(float64((end - start) * z))
	return value - float64(start*z), float64((end-start)*slope) - start
}

// present is the share whose log logPresent gives.
func present(start, end, z float64) float64 {
	value, _ := logPresent(start, end, z)
	return exact.Exp(value)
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
		return -exact.Exp(-0.5*m) * exact.Expm1(-f)
	}
	return f * present(0, 1, f+m)
}

// survivors gives the numbers left at the end of a year in which an F above 0 took a catch.
func (e CatchEquation) survivors(catch, f, m float64) float64 {
	return catch / e.caught(f, m) * exact.Exp(-f-m)
}

// f gives the F that takes a catch and leaves the survivors.
func (e CatchEquation) f(catch, survivors, m float64) float64 {
	if catch == 0 {
		return 0
	}
	f := exact.Log1p(catch / survivors * exact.Exp(-0.5*m))
	if e == Baranov {
		// Newton's method on ln(C / survivors) = ln F + Z + logMeanDecay(Z). Pope's F is within a few percent.
		for range 5 {
			decay, slope := logMeanDecay(f + m)
			f -= (exact.Log(f*survivors/catch) + f + m + decay) / (1/f + 1 + slope)
		}
	}
	return f
}
