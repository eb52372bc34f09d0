package dist

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/stockplan/stockplan/engine/dist/internal/standard"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A distribution is location + scale·x or, if lognormal, location·exp(scale·x),
// where x is drawn from its family's standard form. If any parameter is a list,
// or there is an AgeRho, each age has its own draw.
type distribution struct {
	Options
	limits        Limits // those of the Options
	family        Family
	first, second Quantity        // the parameters that give the location and scale
	byMean, byCV  bool            // a lognormal's first is its mean, and its second its CV
	standards     []standard.Form // by age, or one for all
	correlation   [][]Lanes       // its Cholesky factor, or nil for independent ages
	shape         Shape
	spread        bool     // whether a draw can change the value
	hasAgeRho     bool     // its own, or a parameter's
	means         sync.Map // those that boundedMean has found
}

// finish applies the options and works out the shape.
func (d *distribution) finish(o Options, otherParameters ...Quantity) (Quantity, error) {
	d.Options = o
	d.limits = o.limits()
	if err := o.check(); err != nil {
		return nil, err
	}
	if o.LastResidual != nil && d.family != NormalFamily && d.family != LognormalFamily {
		return nil, errors.New("only a normal or a lognormal takes last_residual")
	}
	all, err := commonShape(slices.Concat(d.parts(), otherParameters, d.limits.lists())...)
	if err != nil {
		return nil, err
	}
	d.shape = d.first.Shape().with(d.second.Shape())
	for age := range max(all.Ages, 1) {
		d.spread = d.spread || d.spreadsAt(age)
		low, high := d.valueRange(age, d.support(age))
		if d.truncated() && d.truncateExcludes(age, low, high) {
			return nil, fmt.Errorf("truncate leaves nothing of %s to draw; check its ends and their units",
				nameAt("the distribution", all, age))
		}
	}
	switch {
	case d.spread:
		d.shape = all.with(Shape{ByYear: !o.PerTrajectory, ByTrajectory: true})
	case o.LastResidual != nil:
		d.shape = all.with(Shape{ByYear: true})
	}
	d.shape.Ages = all.Ages
	d.hasAgeRho = o.AgeRho != nil || slices.ContainsFunc(d.parts(), HasAgeRho)
	return d, nil
}

func (d *distribution) Shape() Shape { return d.shape }

func (d *distribution) parts() []Quantity {
	parts := []Quantity{d.first, d.second}
	for _, q := range []Quantity{d.Rho, d.AgeRho, d.LastResidual} {
		if q != nil {
			parts = append(parts, q)
		}
	}
	return parts
}

func (d *distribution) standard(age int) standard.Form {
	return d.standards[min(age, len(d.standards)-1)]
}

// support gives the range of the standard form at an age.
func (d *distribution) support(age int) Range {
	low, high := d.standard(age).Support()
	return Range{low, high}
}

// spreadsAt reports whether the draw at an age can change the value.
func (d *distribution) spreadsAt(age int) bool {
	first0, first1 := d.first.Bounds(age)
	second0, second1 := d.second.Bounds(age)
	switch d.family {
	case UniformFamily:
		return min(first0, second0) < max(first1, second1)
	case LognormalFamily:
		return first1 > 0 && second1 > 0
	}
	support := d.support(age)
	return second1 > 0 && support.Low < support.High
}

// truncateExcludes reports whether Truncate lies wholly outside a distribution that runs from low to high.
func (d *distribution) truncateExcludes(age int, low, high float64) bool {
	if within := d.limits.truncateAt(age); low > within.High || high < within.Low {
		return true
	}
	varies := d.first.Shape().with(d.second.Shape())
	return !varies.ByYear && !varies.ByTrajectory && d.cellAtMeans(Site{}, 0, age).within == 0
}

// value shifts and scales a standard value.
func (d *distribution) value(location, scale, x float64) float64 {
	if d.family == LognormalFamily {
		return times(location, portmath.Exp(times(scale, x)))
	}
	return location + times(scale, x)
}

// valueRange gives the least and greatest values, over all parameters, of standard values in a range.
func (d *distribution) valueRange(age int, x Range) (low, high float64) {
	first0, first1 := d.first.Bounds(age)
	second0, second1 := d.second.Bounds(age)
	if d.family == UniformFamily {
		return first0, second1
	}
	low, high = math.Inf(1), math.Inf(-1)
	for _, first := range []float64{first0, first1} {
		for _, second := range []float64{second0, second1} {
			location, scale := d.locate(first, second)
			if d.byMean && !(location > 0) { // an unbounded spread
				location = first
			}
			// A NaN from ∞ − ∞ fails both tests. Another pair of parameters then gives that bound.
			if v := d.value(location, scale, x.Low); v < low {
				low = v
			}
			if v := d.value(location, scale, x.High); v > high {
				high = v
			}
		}
	}
	return low, high
}

func (d *distribution) Bounds(age int) (low, high float64) {
	s := d.standard(age)
	x := d.support(age)
	if d.ClipSD > 0 {
		x = Range{s.At(-d.ClipSD), s.At(d.ClipSD)}
	}
	low, high = d.valueRange(age, x)
	return d.limits.apply(low, age), d.limits.apply(high, age)
}

func (d *distribution) truncated() bool { return d.limits.Truncate != nil }

// A cell is a distribution at one age, in one year and trajectory.
type cell struct {
	location, scale      float64
	below, within, above float64 // the probability under, in and over Truncate
}

func (d *distribution) cell(first, second float64, age int) cell {
	c := cell{within: 1}
	c.location, c.scale = d.locate(first, second)
	if !d.truncated() || c.scale == 0 || d.family == LognormalFamily && c.location == 0 {
		return c
	}
	tails := func(v float64) (below, above float64) {
		if d.family == LognormalFamily {
			return d.standard(age).Tails(portmath.Log(max(v, 0)/c.location) / c.scale)
		}
		return d.standard(age).Tails((v - c.location) / c.scale)
	}
	truncate := d.limits.truncateAt(age)
	c.below, _ = tails(truncate.Low)
	_, c.above = tails(truncate.High)
	c.within = 1 - c.below - c.above
	// Far out in one tail, subtract small numbers and not ones near 1.
	if c.within < farTail && c.below < c.above {
		upTo, _ := tails(truncate.High)
		c.within = upTo - c.below
	} else if c.within < farTail {
		_, from := tails(truncate.Low)
		c.within = from - c.above
	}
	c.within = max(c.within, 0)
	return c
}

// farTail is the probability within Truncate below which tables are too coarse to draw from.
const farTail = 1e-4

func (d *distribution) cellAtMeans(site Site, year, age int) cell {
	return d.cell(d.first.Mean(site, year, age), d.second.Mean(site, year, age), age)
}

// quantile gives a cell's value at a uniform draw, without tables.
func (d *distribution) quantile(c cell, age int, u float64) float64 { return d.between(c, age, u, 1-u) }

// between gives a cell's value that has the given probabilities below and above it. They add up to 1, and both are
// needed to keep the precision of either tail.
func (d *distribution) between(c cell, age int, below, above float64) float64 {
	z := portmath.NormalQuantile(min(math.FMA(below, c.within, c.below), 1))
	if z > 0 {
		z = -portmath.NormalQuantile(math.FMA(above, c.within, c.above))
	}
	z = d.scoreRange().clamp(z)
	return d.limits.apply(d.value(c.location, c.scale, d.standard(age).At(z)), age)
}

// scoreRange is the range of the underlying normal. Beyond ±38 no probability is left in a float64.
func (d *distribution) scoreRange() Range {
	if d.ClipSD > 0 {
		return Range{-d.ClipSD, d.ClipSD}
	}
	return Range{-38, 38}
}

// Mean is the stationary mean, whatever the LastResidual. With limits it is
// found by the trapezoid rule over the normal score, to about 10⁻⁵ of the spread.
func (d *distribution) Mean(site Site, year, age int) float64 {
	c := d.cellAtMeans(site, year, age)
	switch {
	case d.spreadsAt(age) && (c.within < 1 || d.limits.Clip != nil || d.ClipSD > 0):
		return d.boundedMean(c, age)
	case d.byMean:
		return d.limits.apply(d.first.Mean(site, year, age), age)
	case d.family == LognormalFamily:
		return d.limits.apply(d.value(c.location, c.scale, c.scale/2), age)
	}
	return d.limits.apply(d.value(c.location, c.scale, d.standard(age).Mean()), age)
}

// boundedMean integrates over the quantiles. That is slow, and most ages and blocks ask for the same mean.
func (d *distribution) boundedMean(c cell, age int) float64 {
	type key struct {
		cell
		standard       int
		truncate, clip Range
	}
	at := key{c, min(age, len(d.standards)-1), d.limits.truncateAt(age), d.limits.clipAt(age)}
	mean, _ := d.means.LoadOrStore(at, sync.OnceValue(func() float64 {
		const step, steps = 1. / 64, 6 * 64
		sum, weights := 0.0, 0.0
		for i := -steps; i <= steps; i++ {
			z := float64(float64(i) * step)
			weight := portmath.NormalDensity(z)
			sum = math.FMA(weight, d.quantile(c, age, portmath.NormalCDF(z)), sum)
			weights += weight
		}
		return d.limits.apply(sum/weights, age)
	}))
	return mean.(func() float64)()
}
