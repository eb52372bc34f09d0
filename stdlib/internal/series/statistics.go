package series

import (
	"errors"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
)

// shapesDoc ends the description of each statistic.
const shapesDoc = " For a list of numbers it gives a number. For a list of lists it gives a list, with one result " +
	"for each position. For a series it gives a map by year. " +
	"For an assessment's result or a bootstrap, it is taken over the draws, at each age. " +
	"For a distribution, it is that of the distribution itself, by age and year where it has them."

// StatisticFunctions declares the statistics that take a list or a series.
func StatisticFunctions() []eval.Function {
	x := eval.Arg("x", sampleType)
	// p is decoded later, since a list of one p gives a list, and a single p does not.
	p := eval.Arg("p", eval.Type[eval.Value]{Name: eval.OneOrMore(eval.Share).Name, Decode: eval.Anything.Decode})
	quantileDoc := "The p quantile, computed as R does by default (type 7)." + shapesDoc +
		" A list of p gives a list with one such result for each."
	return []eval.Function{
		eval.Func1("mean", "The arithmetic mean."+shapesDoc, x, mean),
		eval.Func1("sd", "The standard deviation, with divisor n − 1."+shapesDoc, x, standardDeviation),
		eval.Func1("median", "The median."+shapesDoc, x, median),
		eval.Func2("quantile", quantileDoc, x, p, quantile).Costing(quantileCost),
	}
}

func mean(c *eval.Context, s sample) (eval.Value, error) {
	return s.summarise(c, "mean", func(x []float64) Estimate { return newEstimate(stat.MeanWithError(x)) })
}

func standardDeviation(c *eval.Context, s sample) (eval.Value, error) {
	if s.series == nil && !s.drawn && len(s.columns[0]) < 2 {
		return nil, errors.New("a standard deviation needs at least two values")
	}
	return s.summarise(c, "sd", func(x []float64) Estimate { return newEstimate(stat.SDWithError(x)) })
}

func median(c *eval.Context, s sample) (eval.Value, error) { return s.quantile(c, 0.5) }

// quantileCost grows with the number of values times the number of quantiles.
func quantileCost(args []eval.Value) float64 {
	return float64(eval.Size(args[0])+20) * float64(eval.Size(args[1])) / 8
}

func quantile(c *eval.Context, s sample, levels eval.Value) (eval.Value, error) {
	ps, err := eval.OneOrMore(eval.Share).Decode(c, levels)
	if err != nil {
		return nil, err
	}
	if s.series != nil {
		const elementsPerYear = 4 // a map by year takes that much more memory than a list
		if err := eval.CheckSize(elementsPerYear * float64(len(ps)) * float64(len(s.series.Years))); err != nil {
			return nil, err
		}
		// All are asked for together first, so that one simulation finds them all.
		if _, err := s.series.Source.Quantiles(c, ps); err != nil && !errors.Is(err, eval.ErrDeferred) {
			return nil, err
		}
	}
	results := make(eval.List, len(ps))
	errs := make([]error, len(ps))
	for i, p := range ps {
		results[i], errs[i] = s.quantile(c, p)
	}
	if _, isList := levels.(eval.List); !isList {
		return results[0], errs[0]
	}
	return results, errors.Join(errs...)
}
