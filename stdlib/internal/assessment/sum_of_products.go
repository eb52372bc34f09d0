package assessment

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// SumOfProducts declares the check of catches at age against the reported catch.
func SumOfProducts() eval.Function {
	return eval.Func2("sum_of_products",
		"Σ numbers × weight, to compare with the reported catch: a number for lists at age, or a map by year for "+
			"tables. Years without numbers are left out, and an age with no catch needs no weight.",
		eval.Arg("numbers", rawTableType), eval.Arg("weight", rawTableType), sumOfProducts)
}

func sumOfProducts(c *eval.Context, numbers, weight rawTable) (eval.Value, error) {
	dims := dimensions{context: c, years: numbers.years, ages: numbers.ages, source: numbers.source}
	if dims.years == nil && !numbers.flat || numbers.flat && !weight.flat {
		return nil, errors.New("give two lists at age, or numbers that know their years: a table or a map by year")
	}
	if numbers.flat {
		return sumOfLists(c, numbers.rows[0], weight.rows[0])
	}
	if dims.ages == nil {
		dims.ages = append(slices.Clone(weight.ages), values.Seq(1, numbers.width())...)[:numbers.width()]
	}
	if err := dims.checkAges(weight); err != nil {
		return nil, err
	}
	sums := eval.Map{}
	for i, year := range dims.years {
		row := slices.Index(weight.years, year)
		if weight.flat {
			row = 0
		}
		if !slices.ContainsFunc(numbers.rows[i], func(v eval.Value) bool { return !values.IsNull(v) }) {
			continue
		}
		if row < 0 {
			return nil, fmt.Errorf("%s has no weights for %d", weight.source, year)
		}
		var err error
		if sums[strconv.Itoa(year)], err = sumOfLists(c, numbers.rows[i], weight.rows[row]); err != nil {
			return nil, fmt.Errorf("in %d: %w", year, err)
		}
	}
	return sums, nil
}

func sumOfLists(c *eval.Context, numbers, weight eval.List) (eval.Value, error) {
	if len(weight) != len(numbers) {
		return nil, fmt.Errorf("there are %d numbers but %d weights", len(numbers), len(weight))
	}
	if !slices.Equal(values.KeysOf(numbers), values.KeysOf(weight)) {
		if err := cmp.Or(values.RefuseTextOrder(numbers), values.RefuseTextOrder(weight)); err != nil {
			return nil, err
		}
	}
	n, err := eval.ListOf(eval.NonNegative).Decode(c, numbers)
	w := make([]float64, len(n))
	for i := 0; err == nil && i < len(n); i++ {
		if n[i] > 0 {
			w[i], err = eval.NonNegative.Decode(c, weight[i])
		}
	}
	return values.IfKnown(eval.Num(assess.SumOfProducts(n, w)), err)
}
