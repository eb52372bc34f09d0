// Package standard has each family of distribution before it is shifted and scaled, and the correlations that are left
// of a covariance once the spreads are taken out.
package standard

import (
	"math"
	"slices"
	"sync"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Form is a family's distribution before it is shifted and scaled.
type Form interface {
	Support() (low, high float64)
	Mean() float64
	Variance() float64
	// Tails gives the probabilities of a value below x and above it.
	Tails(x float64) (below, above float64)
	// At gives the value whose normal score is z.
	At(z float64) float64
	// Apply turns draws into values: normal draws, or uniform ones for a Polyline.
	Apply(dst, draws []vec.Lanes)
}

// Normal is the standard normal distribution.
type Normal struct{}

func (Normal) Support() (low, high float64) { return math.Inf(-1), math.Inf(1) }
func (Normal) Mean() float64                { return 0 }
func (Normal) Variance() float64            { return 1 }
func (Normal) At(z float64) float64         { return z }
func (Normal) Apply(dst, z []vec.Lanes)     { copy(dst, z) }

func (Normal) Tails(x float64) (below, above float64) {
	return portmath.NormalCDF(x), portmath.NormalCDF(-x)
}

// A Polyline is uniform between each sorted value and the next.
type Polyline struct {
	sorted []float64
	curve  *vec.Curve
}

// NewPolyline makes the form of some values, which must be in rising order.
func NewPolyline(sorted []float64) Polyline { return Polyline{sorted, vec.NewPolyline(sorted)} }

func (p Polyline) Support() (low, high float64) { return p.sorted[0], p.sorted[len(p.sorted)-1] }
func (p Polyline) At(z float64) float64         { return p.curve.At(portmath.NormalCDF(z)) }
func (p Polyline) Apply(dst, u []vec.Lanes)     { p.curve.Apply(dst, u) }

func (p Polyline) Mean() float64 {
	if len(p.sorted) == 1 {
		return p.sorted[0]
	}
	return (stat.Mean(p.sorted[1:]) + stat.Mean(p.sorted[:len(p.sorted)-1])) / 2
}

// Variance adds that within each piece to that between their middles.
func (p Polyline) Variance() float64 {
	mean, sum := p.Mean(), 0.0
	for i, high := range p.sorted[1:] {
		width := high - p.sorted[i]
		offset := math.FMA(width, 0.5, p.sorted[i]) - mean
		sum += math.FMA(offset, offset, width*width/12)
	}
	return sum / float64(max(len(p.sorted)-1, 1))
}

func (p Polyline) Tails(x float64) (below, above float64) {
	// Tied values hold probability of their own, which is neither below nor above them.
	share := func(i int) float64 {
		if i == 0 || i == len(p.sorted) {
			return float64(min(i, 1))
		}
		return (float64(i-1) + (x-p.sorted[i-1])/(p.sorted[i]-p.sorted[i-1])) / float64(len(p.sorted)-1)
	}
	atLeast, _ := slices.BinarySearch(p.sorted, x)
	beyond, _ := slices.BinarySearch(p.sorted, math.Nextafter(x, math.Inf(1)))
	return share(atLeast), 1 - share(beyond)
}

// A Tabulated form has a quantile that must be solved for, so it is drawn
// from a table over the normal score, built when first needed.
type Tabulated struct {
	A, B     float64 // a beta's shapes, or a gamma's shape and 0
	high     float64 // the upper end of the support, which starts at 0
	expected float64
	spread   float64 // the variance
	cdf      func(x float64) (below, above float64)
	from     func(t float64) float64 // maps the real line onto the support
	curve    func() *vec.Curve
}

// NewBeta makes the beta distribution with these shapes.
func NewBeta(a, b float64) *Tabulated {
	t := &Tabulated{A: a, B: b, high: 1, expected: a / (a + b),
		spread: a * b / ((a + b) * (a + b) * (a + b + 1)),
		cdf:    func(x float64) (_, _ float64) { return portmath.BetaTails(a, b, x) },
		from:   func(t float64) float64 { return a / (a + float64(b*portmath.Exp(-t))) }}
	t.curve = sync.OnceValue(t.tabulate)
	return t
}

// NewGamma makes the gamma distribution with this shape and a rate of 1.
func NewGamma(shape, _ float64) *Tabulated {
	t := &Tabulated{A: shape, high: math.Inf(1), expected: shape, spread: shape,
		cdf:  func(x float64) (_, _ float64) { return portmath.GammaTails(shape, x) },
		from: func(t float64) float64 { return float64(shape * portmath.Exp(t)) }}
	t.curve = sync.OnceValue(t.tabulate)
	return t
}

func (t *Tabulated) Support() (low, high float64)           { return 0, t.high }
func (t *Tabulated) Mean() float64                          { return t.expected }
func (t *Tabulated) Variance() float64                      { return t.spread }
func (t *Tabulated) Tails(x float64) (below, above float64) { return t.cdf(x) }

func (t *Tabulated) Apply(dst, z []vec.Lanes) {
	t.curve().Apply(dst, z)
	vec.Clamp(dst, dst, 0, t.high)
}

func (t *Tabulated) At(z float64) float64 {
	// Matching the log of the nearer tail keeps the function smooth for the root finder, and the tails accurate.
	goal := portmath.Log(portmath.NormalCDF(-math.Abs(z)))
	excess := func(s float64) float64 {
		below, above := t.cdf(t.from(s))
		if z > 0 {
			return goal - portmath.Log(above)
		}
		return portmath.Log(below) - goal
	}
	for reach := 1.0; reach <= 1024; reach *= 4 {
		if s, ok := portmath.Root(excess, -reach, reach); ok {
			return t.from(s)
		}
	}
	return min(max(math.Copysign(math.Inf(1), z), 0), t.high)
}

// scoreLimit is where tables over the normal score end. A correlated series can pass vec.NormalLimit.
const scoreLimit = 7

// tabulate doubles the pieces until the curve is within 10⁻⁷ of the spread of
// the distribution. Only shapes below about 0.05 stop short of that.
func (t *Tabulated) tabulate() *vec.Curve {
	tolerance := 1e-7 * (t.At(3) - t.At(-3)) / 6
	for pieces := 128; ; pieces *= 2 {
		curve := vec.NewCurve(t.At, -scoreLimit, scoreLimit, pieces)
		worst := 0.0
		for i := range pieces {
			middle := float64(scoreLimit*(2*i+1-pieces)) / float64(pieces)
			worst = max(worst, math.Abs(curve.At(middle)-t.At(middle)))
		}
		if worst <= tolerance || pieces == 2048 {
			return curve
		}
	}
}

// NormalCDF turns normal draws back into uniform ones, within 10⁻¹⁰.
var NormalCDF = sync.OnceValue(func() *vec.Curve {
	return vec.NewCurve(portmath.NormalCDF, -scoreLimit, scoreLimit, 768)
})
