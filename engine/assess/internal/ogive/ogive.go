// Package ogive fits a logistic curve to samples of mature and immature fish. Package assess gives its names to users.
package ogive

import (
	"errors"
	"math"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// An Ogive is a logistic curve of the share mature against age or length:
//
//	logit(share) = Level + Slope · (x − Centre)
//
// Centre is where the errors of Level and Slope are uncorrelated.
type Ogive struct {
	Centre           float64
	Level, Slope     float64
	LevelSE, SlopeSE float64
}

// Fit fits the numbers mature among those sampled at each x, by binomial maximum likelihood.
func Fit(x, mature, sampled []float64) (Ogive, error) {
	if !overlap(x, mature, sampled) {
		return Ogive{}, errors.New("mature and immature fish must overlap, with an immature fish older than some " +
			"mature one and the reverse, or the slope has no finite estimate")
	}
	var o Ogive
	for range 200 {
		// A step of Newton's method is a weighted regression, whose weights are the binomial variances.
		var information portmath.WeightedMean
		for i := range x {
			p := o.Share(x[i])
			information.Add(x[i], sampled[i]*p*(1-p))
		}
		o.Level = o.logit(information.Mean)
		o.Centre = information.Mean
		var byLevel, bySlope float64
		for i := range x {
			excess := mature[i] - float64(sampled[i]*o.Share(x[i]))
			byLevel += excess
			bySlope += float64(excess * (x[i] - o.Centre))
		}
		o.LevelSE = 1 / math.Sqrt(information.Weight)
		o.SlopeSE = 1 / math.Sqrt(information.Squares)
		o.Level += max(min(byLevel/information.Weight, 2), -2)
		o.Slope += bySlope / information.Squares
		if math.Abs(byLevel*o.LevelSE) < 1e-10 && math.Abs(bySlope*o.SlopeSE) < 1e-10 {
			if o.Slope < 1e-9*o.SlopeSE {
				return Ogive{}, errors.New("the share mature does not rise in these samples")
			}
			return o, nil
		}
	}
	return Ogive{}, errors.New("the logistic regression does not converge on these samples")
}

// overlap reports whether no x separates the mature fish from the immature.
func overlap(x, mature, sampled []float64) bool {
	firstMature := math.Inf(1)
	lastMature := math.Inf(-1)
	firstImmature := math.Inf(1)
	lastImmature := math.Inf(-1)
	for i := range x {
		if mature[i] > 0 {
			firstMature = min(firstMature, x[i])
			lastMature = max(lastMature, x[i])
		}
		if mature[i] < sampled[i] {
			firstImmature = min(firstImmature, x[i])
			lastImmature = max(lastImmature, x[i])
		}
	}
	return firstMature < lastImmature && firstImmature < lastMature
}

// logit is the log odds of being mature.
func (o Ogive) logit(x float64) float64 { return o.Level + float64(o.Slope*(x-o.Centre)) }

// Share is the proportion mature.
func (o Ogive) Share(x float64) float64 { return 1 / (1 + portmath.Exp(-o.logit(x))) }

// logitSE is the standard error of logit.
func (o Ogive) logitSE(x float64) float64 {
	bySlope := o.SlopeSE * (x - o.Centre)
	return math.Sqrt(float64(o.LevelSE*o.LevelSE) + float64(bySlope*bySlope))
}

// Limit gives the confidence limit of Share that lies z standard errors away.
func (o Ogive) Limit(x, z float64) float64 {
	o.Level += float64(z * o.logitSE(x))
	return o.Share(x)
}

// Midpoint gives the x at which half are mature, and its standard error by the delta method.
func (o Ogive) Midpoint() (x, se float64) {
	x = o.Centre - o.Level/o.Slope
	return x, o.logitSE(x) / o.Slope
}

// Spread gives equally likely curves that span the estimate's sampling distribution.
// They lie on a Fibonacci lattice, which covers it more evenly than random draws, and needs no seed.
func (o Ogive) Spread() []Ogive {
	const points, stride = 233, 144
	score := func(i int) float64 { return portmath.NormalQuantile(float64(2*(i%points)+1) / (2 * points)) }
	curves := make([]Ogive, points)
	for i := range curves {
		curves[i] = o
		curves[i].Level += float64(score(i) * o.LevelSE)
		curves[i].Slope += float64(score(i*stride+points/2) * o.SlopeSE)
	}
	return curves
}
