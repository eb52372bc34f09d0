package recruit

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Logistic passes smoothly between two regimes: R = low + (high − low) / (1 + exp(−(S − midpoint) / width)).
// The width is above zero.
type Logistic struct{ Low, High, Midpoint, Width dist.Quantity }

// logisticAt is the curve of Logistic at one SSB.
func logisticAt(ssb, low, high, midpoint, width float64) float64 {
	return low + (high-low)/(1+portmath.Exp((midpoint-ssb)/width))
}

// Random implements Model.
func (m Logistic) Random() bool { return anyRandom(m.Low, m.High, m.Midpoint, m.Width) }

// Sampler implements Model.
func (m Logistic) Sampler(site dist.Site) Sampler {
	drawLow := Parameter(m.Low, site, "low")
	drawHigh := Parameter(m.High, site, "high")
	drawMidpoint := Parameter(m.Midpoint, site, "midpoint")
	drawWidth := Parameter(m.Width, site, "width")
	return func(recruits, ssb *vec.Lanes, first, year int) {
		low := drawLow(first, year)
		high := drawHigh(first, year)
		midpoint := drawMidpoint(first, year)
		width := drawWidth(first, year)
		for i := range recruits {
			recruits[i] = min((midpoint[i]-ssb[i])/width[i], 700) // beyond this, exp overflows
		}
		vec.Exp(vec.One(recruits), vec.One(recruits))
		for i := range recruits {
			recruits[i] = low[i] + (high[i]-low[i])/(1+recruits[i])
		}
	}
}

func (m Logistic) curve(value func(dist.Quantity) float64) func(float64) float64 {
	low := value(m.Low)
	high := value(m.High)
	midpoint := value(m.Midpoint)
	width := value(m.Width)
	return func(ssb float64) float64 { return logisticAt(ssb, low, high, midpoint, width) }
}
