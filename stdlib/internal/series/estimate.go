package series

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
)

// An Estimate is a statistic with its Monte Carlo standard error.
type Estimate struct{ Value, Err float64 }

func newEstimate(value, err float64) Estimate { return Estimate{value, err} }

// Number gives the estimate as a plan's value, which is shown with its unit and error.
func (e Estimate) Number(unit string) eval.Number {
	return eval.Number{X: e.Value, Note: eval.Measure{Unit: unit, Error: e.Err}}
}

// Share is the estimate of a probability from n trajectories.
func Share(p float64, n int) Estimate { return Estimate{p, stat.ShareError(p, n)} }

// Probability makes a share of n trajectories into a number that is shown with its error.
func Probability(p float64, n int) eval.Number { return Share(p, n).Number(eval.Probability) }

// ShareOfCount is the probability count / n, or null if n is 0.
func ShareOfCount(count, n int) eval.Value {
	if n == 0 {
		return eval.Null{}
	}
	return Probability(float64(count)/float64(n), n)
}

// MeanOver is the mean of one value for each trajectory, or null if there are none.
func MeanOver(values []float64, unit string) eval.Value {
	if len(values) == 0 {
		return eval.Null{}
	}
	return newEstimate(stat.MeanWithError(values)).Number(unit)
}

// MedianOver is the median of one value for each trajectory, or null if there are none.
func MedianOver(values []float64, unit string) eval.Value {
	if len(values) == 0 {
		return eval.Null{}
	}
	medians, errs := stat.QuantilesWithErrors(values, 0.5)
	return Estimate{medians[0], errs[0]}.Number(unit)
}

// QuantilesOf gives a quantile for each p, of one value for each trajectory.
func QuantilesOf(values, ps []float64) []Estimate {
	if len(ps) == 0 {
		return nil
	}
	quantiles, errs := stat.QuantilesWithErrors(values, ps...)
	estimates := make([]Estimate, len(ps))
	for i := range ps {
		estimates[i] = Estimate{quantiles[i], errs[i]}
	}
	return estimates
}

// SpreadOf is the SD of some replicates, and exactly 0 if they agree.
func SpreadOf(replicates []float64) float64 {
	if len(replicates) == 0 || slices.Min(replicates) == slices.Max(replicates) {
		return 0
	}
	return stat.SD(replicates)
}

// WithError adds an independent Monte Carlo error to a number's own.
func WithError(number eval.Number, err float64) eval.Number {
	if err == 0 {
		return number
	}
	measure := eval.MeasureOf(number)
	measure.Error = math.Sqrt(float64(measure.Error*measure.Error) + float64(err*err))
	return eval.Number{X: number.X, Note: measure}
}

// WithDoubt gives a number a remark on what another seed could give. Numbers computed from it inherit the remark.
func WithDoubt(number eval.Number, doubt string) eval.Number {
	if doubt == "" {
		return number
	}
	measure := eval.MeasureOf(number)
	measure.Remark, measure.Inherited = doubt, doubt
	return eval.Number{X: number.X, Note: measure}
}
