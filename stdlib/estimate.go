package stdlib

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
)

// An estimate is a statistic with its Monte Carlo standard error.
type estimate struct{ value, err float64 }

func newEstimate(value, err float64) estimate { return estimate{value, err} }

func (e estimate) number(unit string) eval.Number {
	return eval.Number{X: e.value, Note: eval.Measure{Unit: unit, Error: e.err}}
}

// share is the estimate of a probability from n trajectories.
func share(p float64, n int) estimate { return estimate{p, stat.ShareError(p, n)} }

// probability makes a share of n trajectories into a number that is shown with its error.
func probability(p float64, n int) eval.Number { return share(p, n).number(eval.Probability) }

// shareOfCount is the probability count / n, or null if n is 0.
func shareOfCount(count, n int) eval.Value {
	if n == 0 {
		return eval.Null{}
	}
	return probability(float64(count)/float64(n), n)
}

// meanOver is the mean of one value for each trajectory, or null if there are none.
func meanOver(values []float64, unit string) eval.Value {
	if len(values) == 0 {
		return eval.Null{}
	}
	return newEstimate(stat.MeanWithError(values)).number(unit)
}

// medianOver is like meanOver.
func medianOver(values []float64, unit string) eval.Value {
	if len(values) == 0 {
		return eval.Null{}
	}
	medians, errs := stat.QuantilesWithErrors(values, 0.5)
	return estimate{medians[0], errs[0]}.number(unit)
}

// spreadOf is the SD of some replicates, and exactly 0 if they agree.
func spreadOf(replicates []float64) float64 {
	if len(replicates) == 0 || slices.Min(replicates) == slices.Max(replicates) {
		return 0
	}
	return stat.SD(replicates)
}

// withError adds an independent Monte Carlo error to a number's own.
func withError(number eval.Number, err float64) eval.Number {
	if err == 0 {
		return number
	}
	measure := eval.MeasureOf(number)
	measure.Error = math.Sqrt(float64(measure.Error*measure.Error) + float64(err*err))
	return eval.Number{X: number.X, Note: measure}
}

// withDoubt gives a number a remark on what another seed could give, which also holds for numbers made from it.
func withDoubt(number eval.Number, doubt string) eval.Number {
	if doubt == "" {
		return number
	}
	measure := eval.MeasureOf(number)
	measure.Remark, measure.Inherited = doubt, doubt
	return eval.Number{X: number.X, Note: measure}
}
