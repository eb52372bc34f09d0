package assessment

import (
	"github.com/stockplan/stockplan/eval"
)

// PreparationFunctions declares the functions that turn samples into an assessment's inputs.
func PreparationFunctions() []eval.Function {
	amounts := eval.ListOf(eval.NonNegative)
	numbers := eval.ListOf(eval.AnyNumber)
	return []eval.Function{
		eval.Func3("catch_at_age",
			"Numbers at age from numbers at length and an age-length key. The key is a table with a column `length` "+
				"and one for each age, or a map by length of lists at age, in counts or proportions.",
			eval.Arg("lengths", numbers), eval.Arg("numbers", amounts), eval.Arg("key", ageLengthKeyType), catchAtAge),
		eval.Func2("sum_of_products",
			"Σ numbers × weight, to compare with the reported catch: a number for lists at age, or a map by year for "+
				"tables. Years without numbers are left out, and an age with no catch needs no weight.",
			eval.Arg("numbers", rawTableType), eval.Arg("weight", rawTableType), sumOfProducts),
		eval.Func4("maturity_ogive",
			"A logistic regression of the numbers mature among those sampled, on age or length. "+
				"It gives `a50`, `slope` and their `_se`; `maturity` at each of `at` (by default the ages sampled); "+
				"90% limits in `a50_low`, `a50_high`, `low` and `high`; and `curves`, "+
				"a set of ogives that represents the fit's uncertainty, to pass to `resample`.",
			eval.Arg("ages", numbers), eval.Arg("mature", amounts),
			eval.Arg("sampled", eval.OneOrMore(eval.NonNegative)), eval.OptionalArg("at", numbers, nil), maturityOgive),
	}
}
