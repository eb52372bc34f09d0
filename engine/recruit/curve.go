package recruit

import "github.com/stockplan/stockplan/engine/dist"

// Curve gives a model's recruits as a plain function of SSB, with each parameter and deviation at its mean in a year.
// It is nil for a model that has no such curve, such as one that resamples.
func Curve(m Model, site dist.Site, year int) func(ssb float64) float64 {
	return curveOf(m, func(q dist.Quantity) float64 { return q.Mean(site, year, 0) })
}

func curveOf(m Model, value func(dist.Quantity) float64) func(float64) float64 {
	if c, ok := m.(curved); ok {
		return c.curve(value)
	}
	return nil
}

// curved is a Model that has a curve, given a way to reduce each of its parameters to a number.
type curved interface {
	curve(value func(dist.Quantity) float64) func(ssb float64) float64
}

func (m Constant) curve(value func(dist.Quantity) float64) func(float64) float64 {
	recruits := value(m.Recruits)
	return func(float64) float64 { return recruits }
}

func (m HockeyStick) curve(value func(dist.Quantity) float64) func(float64) float64 {
	breakpoint, plateau := value(m.Breakpoint), value(m.Plateau)
	return func(ssb float64) float64 { return hockeyStickAt(ssb, breakpoint, plateau) }
}

func (m BevertonHolt) curve(value func(dist.Quantity) float64) func(float64) float64 {
	a, b := value(m.A), value(m.B)
	return func(ssb float64) float64 { return bevertonHoltAt(ssb, a, b) }
}

func (m Ricker) curve(value func(dist.Quantity) float64) func(float64) float64 {
	a, b := value(m.A), value(m.B)
	return func(ssb float64) float64 { return rickerAt(ssb, a, b) }
}

func (m Logistic) curve(value func(dist.Quantity) float64) func(float64) float64 {
	low, high, midpoint, width := value(m.Low), value(m.High), value(m.Midpoint), value(m.Width)
	return func(ssb float64) float64 { return logisticAt(ssb, low, high, midpoint, width) }
}

func (m Deviated) curve(value func(dist.Quantity) float64) func(float64) float64 {
	curve, by := curveOf(m.Model, value), value(m.Deviation)
	if curve == nil {
		return nil
	}
	return func(ssb float64) float64 { return curve(ssb) * by }
}
