package recruit

import "github.com/stockplan/stockplan/engine/dist"

// Curve gives a model's recruits as a plain function of SSB, with each parameter and deviation at its mean in a year.
// It is nil for a model that has no such curve, such as one that resamples.
func Curve(m Model, site dist.Site, year int) func(ssb float64) float64 {
	return curveOf(m, func(q dist.Quantity) float64 { return q.Mean(site, year, 0) })
}

func curveOf(m Model, value func(dist.Quantity) float64) func(float64) float64 {
	if c, ok := m.(hasCurve); ok {
		return c.curve(value)
	}
	return nil
}

// hasCurve is a Model that has a curve, given a way to reduce each of its parameters to a number.
type hasCurve interface {
	curve(value func(dist.Quantity) float64) func(ssb float64) float64
}
