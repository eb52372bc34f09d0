package dist

import (
	"math"
	"slices"
	"sync"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A standard is a family's distribution before it is shifted and scaled.
type standard interface {
	support() Range
	mean() float64
	variance() float64
	// tails gives the probabilities of a value below x and above it.
	tails(x float64) (below, above float64)
	// at gives the value whose normal score is z.
	at(z float64) float64
	// apply turns draws into values: normal draws, or uniform ones for a polyline.
	apply(dst, draws []vec.Lanes)
}

type normal struct{}

func (normal) support() Range           { return everything() }
func (normal) mean() float64            { return 0 }
func (normal) variance() float64        { return 1 }
func (normal) at(z float64) float64     { return z }
func (normal) apply(dst, z []vec.Lanes) { copy(dst, z) }

func (normal) tails(x float64) (below, above float64) {
	return portmath.NormalCDF(x), portmath.NormalCDF(-x)
}

// A polyline is uniform between each sorted value and the next.
type polyline struct {
	sorted []float64
	curve  *vec.Curve
}

func newPolyline(sorted []float64) polyline { return polyline{sorted, vec.NewPolyline(sorted)} }

func (p polyline) support() Range           { return Range{p.sorted[0], p.sorted[len(p.sorted)-1]} }
func (p polyline) at(z float64) float64     { return p.curve.At(portmath.NormalCDF(z)) }
func (p polyline) apply(dst, u []vec.Lanes) { p.curve.Apply(dst, u) }

func (p polyline) mean() float64 {
	if len(p.sorted) == 1 {
		return p.sorted[0]
	}
	return (stat.Mean(p.sorted[1:]) + stat.Mean(p.sorted[:len(p.sorted)-1])) / 2
}

// variance adds that within each piece to that between their middles.
func (p polyline) variance() float64 {
	mean, sum := p.mean(), 0.0
	for i, high := range p.sorted[1:] {
		width := high - p.sorted[i]
		offset := math.FMA(width, 0.5, p.sorted[i]) - mean
		sum += math.FMA(offset, offset, width*width/12)
	}
	return sum / float64(max(len(p.sorted)-1, 1))
}

func (p polyline) tails(x float64) (below, above float64) {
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

// A tabulated standard has a quantile that must be solved for, so it is drawn
// from a table over the normal score, built when first needed.
type tabulated struct {
	a, b     float64 // a beta's shapes, or a gamma's shape and 0
	within   Range
	expected float64
	spread   float64 // the variance
	cdf      func(x float64) (below, above float64)
	from     func(t float64) float64 // maps the real line onto the support
	curve    func() *vec.Curve
}

func newBeta(a, b float64) *tabulated {
	t := &tabulated{a: a, b: b, within: Range{0, 1}, expected: a / (a + b),
		spread: a * b / ((a + b) * (a + b) * (a + b + 1)),
		cdf:    func(x float64) (_, _ float64) { return portmath.BetaTails(a, b, x) },
		from:   func(t float64) float64 { return a / (a + float64(b*portmath.Exp(-t))) }}
	t.curve = sync.OnceValue(t.tabulate)
	return t
}

func newGamma(shape, _ float64) *tabulated {
	t := &tabulated{a: shape, within: nonNegative(), expected: shape, spread: shape,
		cdf:  func(x float64) (_, _ float64) { return portmath.GammaTails(shape, x) },
		from: func(t float64) float64 { return float64(shape * portmath.Exp(t)) }}
	t.curve = sync.OnceValue(t.tabulate)
	return t
}

func (t *tabulated) support() Range                         { return t.within }
func (t *tabulated) mean() float64                          { return t.expected }
func (t *tabulated) variance() float64                      { return t.spread }
func (t *tabulated) tails(x float64) (below, above float64) { return t.cdf(x) }

func (t *tabulated) apply(dst, z []vec.Lanes) {
	t.curve().Apply(dst, z)
	vec.Clamp(dst, dst, t.within.Low, t.within.High)
}

func (t *tabulated) at(z float64) float64 {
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
	return t.within.clamp(math.Copysign(math.Inf(1), z))
}

// scoreLimit is where tables over the normal score end. A correlated series can pass vec.NormalLimit.
const scoreLimit = 7

// tabulate doubles the pieces until the curve is within 10⁻⁷ of the spread of
// the distribution. Only shapes below about 0.05 stop short of that.
func (t *tabulated) tabulate() *vec.Curve {
	tolerance := 1e-7 * (t.at(3) - t.at(-3)) / 6
	for pieces := 128; ; pieces *= 2 {
		curve := vec.NewCurve(t.at, -scoreLimit, scoreLimit, pieces)
		worst := 0.0
		for i := range pieces {
			middle := float64(scoreLimit*(2*i+1-pieces)) / float64(pieces)
			worst = max(worst, math.Abs(curve.At(middle)-t.at(middle)))
		}
		if worst <= tolerance || pieces == 2048 {
			return curve
		}
	}
}

// normalCDF turns normal draws back into uniform ones, within 10⁻¹⁰.
var normalCDF = sync.OnceValue(func() *vec.Curve {
	return vec.NewCurve(portmath.NormalCDF, -scoreLimit, scoreLimit, 768)
})
