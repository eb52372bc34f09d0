package procedure

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
)

// This file has the language's functions of lists, for lists that hold terms.

var statistics = map[string]func([]*term) *term{
	"min":    func(x []*term) *term { return reduce(formula.Min, x) },
	"max":    func(x []*term) *term { return reduce(formula.Max, x) },
	"median": func(x []*term) *term { return quantile(sorted(x), 0.5) },
	"sum":    sum, "mean": mean, "sd": standardDeviation,
}

func sum(x []*term) *term { return weightedSum(slices.Repeat([]float64{1}, len(x)), x) }

func mean(x []*term) *term { return operate(formula.Divide, sum(x), constant(float64(len(x)))) }

// standardDeviation has the divisor n − 1.
func standardDeviation(x []*term) *term {
	centre := mean(x)
	squares := make([]*term, len(x))
	for i := range x {
		deviation := operate(formula.Subtract, x[i], centre)
		squares[i] = operate(formula.Multiply, deviation, deviation)
	}
	return operate(formula.Sqrt, operate(formula.Divide, sum(squares), constant(float64(len(x)-1))))
}

// sorted uses only min and max, which take the same steps in every trajectory.
func sorted(x []*term) []*term {
	x = slices.Clone(x)
	for end := range x {
		for i := end; i > 0; i-- {
			x[i-1], x[i] = operate(formula.Min, x[i-1], x[i]), operate(formula.Max, x[i-1], x[i])
		}
	}
	return x
}

// quantile interpolates between sorted terms at the position p · (n − 1), as that of plain numbers does.
func quantile(sorted []*term, p float64) *term {
	position := float64(p * float64(len(sorted)-1))
	low := sorted[int(position)]
	rise := operate(formula.Subtract, sorted[int(math.Ceil(position))], low)
	return operate(formula.Add, low, operate(formula.Multiply, constant(position-math.Floor(position)), rise))
}

func quantiles(c *eval.Context, list, levels eval.Value) (eval.Value, error) {
	x, listErr := eval.ListOf(numberType).Decode(c, list)
	ps, levelsErr := eval.OneOrMore(eval.Share).Decode(c, levels)
	if err := errors.Join(listErr, levelsErr); err != nil {
		return nil, err
	}
	x = sorted(x)
	results := eval.ListFrom(ps, func(p float64) eval.Value { return quantile(x, p).value() })
	if _, several := levels.(eval.List); !several {
		return results[0], nil
	}
	return results, nil
}

// sumOfProducts has no value where a factor is negative, since that is an error on real data.
func sumOfProducts(c *eval.Context, numbers, weights eval.Value) (*term, error) {
	x, numbersErr := eval.ListOf(numberType).Decode(c, numbers)
	y, weightsErr := eval.ListOf(numberType).Decode(c, weights)
	if err := errors.Join(numbersErr, weightsErr); err != nil {
		return nil, err
	}
	if len(x) != len(y) {
		return nil, fmt.Errorf("there are %d numbers but %d weights. Give one weight for each", len(x), len(y))
	}
	products := make([]*term, len(x))
	for i := range x {
		negative := operate(formula.Below, operate(formula.Min, x[i], y[i]), constant(0))
		products[i] = choose(negative, constant(math.NaN()), operate(formula.Multiply, x[i], y[i]))
	}
	return sum(products), nil
}

// joinConditions tells whether all of some conditions hold, or else whether any does.
func joinConditions(c *eval.Context, list eval.Value, all bool) (*term, error) {
	conditions, err := eval.ListOf(conditionType).Decode(c, list)
	if err != nil {
		return nil, err
	}
	if all {
		return asCondition(reduce(formula.Min, append(conditions, truth(true)))), nil
	}
	return asCondition(reduce(formula.Max, append(conditions, truth(false)))), nil
}
