// Package samples declares the functions that turn samples of fish into an assessment's inputs.
package samples

import (
	"github.com/stockplan/stockplan/eval"
)

// Functions declares the age-length key and the maturity ogive.
func Functions() []eval.Function {
	amounts := eval.ListOf(eval.NonNegative)
	numbers := eval.ListOf(eval.AnyNumber)
	return []eval.Function{
		eval.Func3("catch_at_age",
			"Numbers at age from numbers at length and an age-length key. The key is a table with a column `length` "+
				"and one for each age, or a map by length of lists at age, in counts or proportions.",
			eval.Arg("lengths", numbers), eval.Arg("numbers", amounts), eval.Arg("key", ageLengthKeyType), catchAtAge),
		eval.Func4("maturity_ogive",
			"A logistic regression of the numbers mature among those sampled, on age or length. "+
				"It gives `a50`, `slope` and their `_se`; `maturity` at each of `at` (by default the ages sampled); "+
				"90% limits in `a50_low`, `a50_high`, `low` and `high`; and `curves`, "+
				"a set of ogives that represents the fit's uncertainty, to pass to `resample`.",
			eval.Arg("ages", numbers), eval.Arg("mature", amounts),
			eval.Arg("sampled", eval.OneOrMore(eval.NonNegative)), eval.OptionalArg("at", numbers, nil), maturityOgive),
	}
}
