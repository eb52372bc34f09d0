package eval

import "github.com/stockplan/stockplan/eval/internal/interp"

// Try is the function that gives the first of its arguments that can be evaluated.
func Try() Function {
	return Function{
		Name: "try",
		Doc: "The first of the expressions that gives no error. " +
			"A misspelt block or attribute is still an error.",
		Params:           []Parameter{{Name: "expressions", Type: Anything.Name, rest: true}},
		applyUnevaluated: interp.Try,
	}
}

// Can is the function that tells whether its argument can be evaluated.
func Can() Function {
	return Function{
		Name:             "can",
		Doc:              "Whether an expression gives no error.",
		Params:           []Parameter{{Name: "expression", Type: Anything.Name}},
		applyUnevaluated: interp.Can,
	}
}
