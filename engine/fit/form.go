package fit

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Form is a family of stock-recruit curves. Every parameter is positive.
type Form struct {
	parameters []parameter
	// logMedian is ln R at an SSB of s. It also writes the derivative of ln R by the log of each parameter.
	logMedian func(p []float64, s float64, slope []float64) float64
	// solve, where there is one, finds the global optimum directly.
	solve func(d Data, held Held) []float64
}

// parameter says where the search for one parameter starts and how far it may go.
type parameter struct {
	name string
	// scales marks the parameters that multiply recruitment when they are all multiplied.
	scales bool
	region func(e extent) region
}

// region is a grid of starting values from low to high, and the limits, least and most, beyond which the curve no
// longer changes over the range of the data.
type region struct {
	low, high   float64
	starts      int
	least, most float64
}

// extent is the range of the data.
type extent struct{ minS, maxS, minR, maxR float64 }

func (d Data) extent() extent {
	return extent{slices.Min(d.SSB), slices.Max(d.SSB), slices.Min(d.Recruits), slices.Max(d.Recruits)}
}

// limitFactor is how many times beyond the data a search goes before it takes a parameter to be zero or infinite.
const limitFactor = 1e6

// scale is a parameter that multiplies the whole curve, and so needs neither a grid nor limits.
func scale(name string) parameter {
	return parameter{name, true, func(extent) region { return region{1, 1, 1, 0, math.Inf(1)} }}
}

// Parameters names the form's parameters, in the order of a Fit's values.
func (f Form) Parameters() []string {
	names := make([]string, len(f.parameters))
	for i, p := range f.parameters {
		names[i] = p.name
	}
	return names
}

// BevertonHolt is R = a · S / (b + S).
func BevertonHolt() Form {
	return Form{
		parameters: []parameter{
			scale("a"),
			{name: "b", region: func(e extent) region {
				return region{e.minS / 30, e.maxS * 30, 16, e.minS / limitFactor, e.maxS * limitFactor}
			}},
		},
		logMedian: func(p []float64, s float64, slope []float64) float64 {
			a, b := p[0], p[1]
			slope[0], slope[1] = 1, -b/(b+s)
			return portmath.Log(a * s / (b + s))
		},
	}
}

// Steepness is the Beverton-Holt curve through (r0 · spr0, r0) that gives the share h of r0 at a fifth of that SSB:
// R = 4h · r0 · S / ((1 − h) · r0 · spr0 + (5h − 1) · S).
func Steepness(spr0 float64) Form {
	return Form{
		parameters: []parameter{
			{name: "steepness", region: func(extent) region { return region{0.25, 0.95, 8, 0.2 + 1/limitFactor, 1} }},
			{name: "r0", region: func(e extent) region {
				return region{e.minR, e.maxR * 10, 8, e.minR / limitFactor, e.maxR * limitFactor}
			}},
		},
		logMedian: func(p []float64, s float64, slope []float64) float64 {
			h, r0 := p[0], p[1]
			b0 := float64(r0 * spr0)
			ssbTerm := float64((float64(5*h) - 1) * s)
			denominator := float64((1-h)*b0) + ssbTerm
			slope[0], slope[1] = (b0-s)/denominator, ssbTerm/denominator
			return portmath.Log(4 * h * r0 * s / denominator)
		},
	}
}

// Ricker is R = a · S · exp(−b · S).
func Ricker() Form {
	return Form{
		parameters: []parameter{
			scale("a"),
			{name: "b", region: func(e extent) region {
				return region{0.03 / e.maxS, 10 / e.maxS, 4, 1 / (e.maxS * limitFactor), 300 / e.maxS}
			}},
		},
		logMedian: func(p []float64, s float64, slope []float64) float64 {
			a, bs := p[0], float64(p[1]*s)
			slope[0], slope[1] = 1, -bs
			return portmath.Log(a*s) - bs
		},
	}
}

// Shepherd is R = a · S / (1 + (S / b)^c).
func Shepherd() Form {
	return Form{
		parameters: []parameter{
			scale("a"),
			{name: "b", region: func(e extent) region {
				return region{e.minS / 3, e.maxS * 3, 24, e.minS / limitFactor, e.maxS * limitFactor}
			}},
			{name: "c", region: func(extent) region { return region{0.3, 50, 8, 0.01, 100} }},
		},
		logMedian: func(p []float64, s float64, slope []float64) float64 {
			a, b, c := p[0], p[1], p[2]
			x := float64(c * portmath.Log(s/b))
			share := sigmoid(x)
			slope[0], slope[1], slope[2] = 1, c*share, -x*share
			return portmath.Log(a*s) - max(x, 0) - portmath.Log1p(portmath.Exp(-math.Abs(x)))
		},
	}
}

// Logistic is R = low + (high − low) / (1 + exp(−(S − midpoint) / width)).
func Logistic() Form {
	level := func(e extent) region { return region{e.minR, e.maxR, 3, e.minR / limitFactor, e.maxR * limitFactor} }
	return Form{
		parameters: []parameter{
			{"low", true, level},
			{"high", true, level},
			{name: "midpoint", region: func(e extent) region {
				return region{e.minS, e.maxS, 32, e.minS / limitFactor, e.maxS * 100}
			}},
			{name: "width", region: func(e extent) region {
				return region{e.maxS / 1000, e.maxS / 3, 4, e.maxS / limitFactor, e.maxS * 100}
			}},
		},
		logMedian: func(p []float64, s float64, slope []float64) float64 {
			midpoint, width := p[2], p[3]
			x := (s - midpoint) / width
			up, down := sigmoid(x), sigmoid(-x)
			low := float64(p[0] * down)
			high := float64(p[1] * up)
			r := low + high
			byX := (p[1] - p[0]) * up * down / r
			slope[0], slope[1], slope[2], slope[3] = low/r, high/r, -byX*midpoint/width, -byX*x
			return portmath.Log(r)
		},
	}
}

func sigmoid(x float64) float64 { return 1 / (1 + portmath.Exp(min(-x, 700))) }
