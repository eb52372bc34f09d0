package assessment

import (
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
)

// A methodBlock declares one method inside an assessment block.
type methodBlock struct {
	shape *eval.Shape
	build func(*eval.Body, *assessment) (assess.Method, error)
	// oldest, if not nil, gives the last age that the method follows beyond the catches, or 0.
	oldest func(*eval.Body) int
}

var equationType = eval.Choice("pope", "baranov")

func equationNamed(name string) assess.CatchEquation {
	return map[string]assess.CatchEquation{"pope": assess.Pope, "baranov": assess.Baranov}[name]
}

func declareEquation(in eval.Holder) func(*eval.Body) assess.CatchEquation {
	equation := eval.Defaulted(in, "catch_equation", equationType, eval.Str("pope"),
		"Pope's equation takes the whole catch at the middle of the year. Baranov's spreads it over the year.")
	return func(b *eval.Body) assess.CatchEquation { return equationNamed(equation.Of(b)) }
}

// chooseMethod finds the one method block and its body. If there is none, it gives the first method with its defaults.
func chooseMethod(b *eval.Body, methods []methodBlock) (methodBlock, *eval.Body, error) {
	method := methods[0]
	var settings *eval.Body
	for _, nested := range b.Nested {
		i := slices.IndexFunc(methods, func(m methodBlock) bool { return m.shape == nested.Shape })
		if i >= 0 && settings != nil {
			return method, nil, eval.Errorf(nested.Range, "Too many methods",
				"An assessment takes one method, and line %d has it. Give each method an assessment block of its own.",
				settings.Range.Start.Line)
		} else if i >= 0 {
			method, settings = methods[i], nested
		}
	}
	if settings == nil {
		settings = method.shape.Defaults(b)
	}
	return method, settings, nil
}
