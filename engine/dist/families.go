package dist

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist/internal/standard"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A Family is a kind of distribution.
type Family string

// The families, by their names in a plan.
const (
	LognormalFamily Family = "lognormal"
	NormalFamily    Family = "normal"
	UniformFamily   Family = "uniform"
	BetaFamily      Family = "beta"
	GammaFamily     Family = "gamma"
	EmpiricalFamily Family = "empirical"
)

// Lognormal is median·exp(σ·z). It needs one of Mean and Median, and one of CV,
// SDLog and Covariance: σ² = ln(1 + CV²), and median = mean·exp(−σ²/2).
type Lognormal struct {
	Mean, Median Quantity
	CV, SDLog    Quantity
	Covariance   [][]float64 // between ages, on the log scale
}

// New checks the parameters and makes the distribution.
func (p Lognormal) New(o Options) (Quantity, error) {
	if err := cmp.Or(
		oneOf("mean or median", p.Mean != nil, p.Median != nil),
		oneOf("cv, sd_log or covariance", p.CV != nil, p.SDLog != nil, p.Covariance != nil),
		checkNonNegative("mean", p.Mean), checkNonNegative("median", p.Median),
		checkLogSpread("cv", p.CV, 1e6), checkLogSpread("sd_log", p.SDLog, maxSDLog),
	); err != nil {
		return nil, err
	}
	d := &distribution{family: LognormalFamily, first: orDefault(p.Mean, p.Median), second: orDefault(p.CV, p.SDLog),
		byMean: p.Mean != nil, byCV: p.CV != nil, standards: []standard.Form{standard.Normal{}}}
	return d.finishWithCovariance(p.Covariance, o)
}

// Normal is mean + SD·z. It needs one of SD and Covariance.
type Normal struct {
	Mean, SD   Quantity
	Covariance [][]float64 // between ages
}

// New checks the parameters and makes the distribution.
func (p Normal) New(o Options) (Quantity, error) {
	if err := cmp.Or(
		oneOf("mean", p.Mean != nil), oneOf("sd or covariance", p.SD != nil, p.Covariance != nil),
		checkFinite("mean", p.Mean), checkNonNegative("sd", p.SD),
	); err != nil {
		return nil, err
	}
	d := &distribution{family: NormalFamily, first: p.Mean, second: p.SD, standards: []standard.Form{standard.Normal{}}}
	return d.finishWithCovariance(p.Covariance, o)
}

// newCorrelated makes a normal with the checked Mean and SD, whose ages have the given correlations.
func (p Normal) newCorrelated(correlation [][]float64, o Options) (Quantity, error) {
	if o.AgeRho != nil {
		return nil, errors.New("correlation already links the ages; remove it or age_rho")
	}
	factor, err := standard.Factor(correlation)
	if err != nil {
		return nil, err
	}
	d := &distribution{
		family: NormalFamily, first: p.Mean, second: p.SD, standards: []standard.Form{standard.Normal{}},
		correlation: factor,
	}
	return d.finish(o, Fixed(make([]float64, len(factor)))) // any other list must be as long as the matrix
}

// Uniform is even between Low and High.
type Uniform struct{ Low, High Quantity }

// New checks the parameters and makes the distribution.
func (p Uniform) New(o Options) (Quantity, error) {
	if err := cmp.Or(
		oneOf("low", p.Low != nil), oneOf("high", p.High != nil),
		checkFinite("low", p.Low), checkFinite("high", p.High),
	); err != nil {
		return nil, err
	}
	shape, err := commonShape(p.Low, p.High)
	if err != nil {
		return nil, err
	}
	for age := range max(shape.Ages, 1) {
		low0, low1 := p.Low.Bounds(age)
		high0, high1 := p.High.Bounds(age)
		if low0 > high0 || low1 > high1 || shape.ByTrajectory && low1 > high0 {
			return nil, fmt.Errorf("%s reaches %v, which is above high (%v)", nameAt("low", shape, age), low1, high0)
		}
	}
	d := &distribution{
		family: UniformFamily, first: p.Low, second: p.High,
		standards: []standard.Form{standard.NewPolyline([]float64{0, 1})},
	}
	return d.finish(o)
}

// Beta is shift + scale·x, where x has a density proportional to
// x^(A−1)·(1 − x)^(B−1). Shift is 0 and Scale 1 unless given.
type Beta struct {
	A, B         Quantity // neither random nor by year
	Shift, Scale Quantity
}

// New checks the parameters and makes the distribution.
func (p Beta) New(o Options) (Quantity, error) {
	err := cmp.Or(checkShape("a", p.A), checkShape("b", p.B), checkFinite("shift", p.Shift),
		checkNonNegative("scale", p.Scale))
	if err != nil {
		return nil, err
	}
	shift := orDefault(p.Shift, Constant(0))
	scale := orDefault(p.Scale, Constant(1))
	d := &distribution{family: BetaFamily, first: shift, second: scale}
	return d.finishWithShapes(p.A, p.B, standard.NewBeta, o)
}

// Gamma has a density proportional to x^(Shape−1)·exp(−Rate·x).
type Gamma struct {
	Shape Quantity // neither random nor by year
	Rate  Quantity
}

// New checks the parameters and makes the distribution.
func (p Gamma) New(o Options) (Quantity, error) {
	err := cmp.Or(checkShape("shape", p.Shape), oneOf("rate", p.Rate != nil), checkPositive("rate", p.Rate))
	if err != nil {
		return nil, err
	}
	d := &distribution{family: GammaFamily, first: Constant(0), second: p.Rate}
	return d.finishWithShapes(p.Shape, Constant(0), standard.NewGamma, o)
}

// Empirical interpolates between the sorted Values: it is their type-7 quantile
// at a uniform draw. The two extremes have half the weight of the others.
type Empirical struct{ Values []float64 }

// New checks the values and makes the distribution.
func (p Empirical) New(o Options) (Quantity, error) {
	if _, err := newRows(Column(p.Values)); err != nil {
		return nil, err
	}
	d := &distribution{family: EmpiricalFamily, first: Constant(0), second: Constant(1),
		standards: []standard.Form{standard.NewPolyline(slices.Sorted(slices.Values(p.Values)))}}
	return d.finish(o)
}

// locate turns a distribution's two parameters into its location and scale.
func (d *distribution) locate(first, second float64) (location, scale float64) {
	switch d.family {
	case UniformFamily:
		return min(first, second), math.Abs(second - first)
	case GammaFamily:
		return 0, 1 / max(second, 1e-300)
	}
	if d.byCV {
		second = math.Sqrt(portmath.Log1p(float64(second * second)))
	}
	if d.byMean {
		first *= portmath.Exp(float64(second * second * -0.5))
	}
	if d.LastResidual != nil {
		second = max(second, 1e-150) // the residual is added in units of the scale, and must count at a scale of 0
	}
	return first, second
}

// finishWithCovariance finishes a normal or lognormal, which may have a covariance.
func (d *distribution) finishWithCovariance(covariance [][]float64, o Options) (Quantity, error) {
	if covariance != nil && o.AgeRho != nil {
		return nil, errors.New("covariance already links the ages; remove it or age_rho")
	}
	if covariance != nil {
		sd, factor, err := standard.Split("covariance", covariance)
		if err != nil {
			return nil, err
		}
		if ages := d.first.Shape().Ages; ages > 0 && ages != len(sd) {
			return nil, fmt.Errorf("covariance has %d rows for %d values", len(sd), ages)
		}
		if most := slices.Max(sd); d.family == LognormalFamily && most > maxSDLog {
			return nil, fmt.Errorf("covariance holds a variance of %.3g, which is too large for the log scale; "+
				"give the covariance of the logarithms", most*most)
		}
		d.second = Fixed(sd)
		d.correlation = factor
	}
	return d.finish(o)
}

// finishWithShapes finishes a beta or gamma, with a standard form for each age.
func (d *distribution) finishWithShapes(
	a, b Quantity, form func(a, b float64) *standard.Tabulated, o Options,
) (Quantity, error) {
	shape, err := commonShape(a, b)
	if err != nil {
		return nil, err
	}
	made := map[[2]float64]standard.Form{}
	for age := range max(shape.Ages, 1) {
		shapes := [2]float64{a.Mean(Site{}, 0, age), b.Mean(Site{}, 0, age)}
		if made[shapes] == nil {
			made[shapes] = form(shapes[0], shapes[1])
		}
		d.standards = append(d.standards, made[shapes])
	}
	return d.finish(o, a, b)
}

func orDefault(q, otherwise Quantity) Quantity {
	if q == nil {
		return otherwise
	}
	return q
}
