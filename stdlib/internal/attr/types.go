package attr

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/eval"
)

// Year takes a calendar year.
var Year = eval.WholeBetween(0, 99999)

// Ages takes consecutive ages, youngest first.
var Ages = eval.Convert(eval.ListOf(eval.WholeBetween(0, MaxAge)), "a list of consecutive ages", consecutiveAges)

func consecutiveAges(_ *eval.Context, ages []int) ([]int, error) {
	if len(ages) == 0 {
		return nil, errors.New("there are no ages here. Write them as seq(1, 10)")
	}
	for i := 1; i < len(ages); i++ {
		if ages[i] != ages[i-1]+1 {
			return nil, fmt.Errorf("ages rise one at a time, but here %d follows %d. "+
				"List every age, as in seq(%d, %d)", ages[i], ages[i-1], slices.Min(ages), slices.Max(ages))
		}
	}
	return ages, nil
}

// InnerShare takes a share or probability other than 0 and 1.
var InnerShare = eval.NumberWhere("a number above 0 and below 1", func(x float64) bool { return 0 < x && x < 1 })

// PositiveShare takes a share above 0. The example appears in its error.
func PositiveShare(example string) eval.Type[float64] {
	return eval.NumberWhere("a share above 0 and at most 1, such as "+example, func(x float64) bool {
		return 0 < x && x <= 1
	})
}

// PositiveUpTo takes a number above 0, up to and including most.
func PositiveUpTo(most float64) eval.Type[float64] {
	return eval.NumberWhere(fmt.Sprintf("a number above 0 and at most %g", most), func(x float64) bool {
		return 0 < x && x <= most
	})
}

// NumberBetween takes a number from low to high, both included.
func NumberBetween(low, high float64) eval.Type[float64] {
	return eval.NumberWhere(fmt.Sprintf("a number from %g to %g", low, high), func(x float64) bool {
		return low <= x && x <= high
	})
}

// FGrid takes fishing mortalities in rising order.
var FGrid = eval.Convert(eval.ListOf(gridF), "a list of Fs in rising order", risingFs)

var gridF = eval.NumberWhere("an F from 0 to 100", func(x float64) bool { return 0 <= x && x <= 100 })

func risingFs(_ *eval.Context, fs []float64) ([]float64, error) {
	if len(fs) == 0 || len(fs) > 10_000 {
		return nil, fmt.Errorf("there are %d values here. Give from 1 to 10000, as in seq(0, 1, 0.01)", len(fs))
	}
	return fs, checkRising(fs)
}

// RisingSSB takes one SSB, or several in rising order.
var RisingSSB = eval.Convert(eval.OneOrMore(eval.Positive), "a list of SSBs in rising order",
	func(_ *eval.Context, ssb []float64) ([]float64, error) { return ssb, checkRising(ssb) })

func checkRising(x []float64) error {
	for i := 1; i < len(x); i++ {
		if x[i] <= x[i-1] {
			return fmt.Errorf("these must rise, but %s follows %s", eval.FormatNumber(x[i]), eval.FormatNumber(x[i-1]))
		}
	}
	return nil
}
