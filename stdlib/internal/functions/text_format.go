package functions

import (
	"math"
	"strings"

	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/function"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/pattern"
)

// highPrecision finds a verb with a precision of 10 or more, such as %.17g, which asks for the number as it is.
var highPrecision = pattern.Lazy(`%[-+ #0-9]*\.0*[1-9][0-9]`)

// toleratingRoundingError adapts format or formatlist to the rounding error of binary numbers: %v writes 0.1 + 0.2 as
// 0.3, as a template does, and %d takes a number that is whole to 15 digits, such as 1.1 * 100.
func toleratingRoundingError(format function.Function) function.Function {
	return function.New(&function.Spec{
		Params: format.Params(), VarParam: format.VarParam(), Type: format.ReturnTypeForValues,
		Impl: func(args []cty.Value, _ cty.Type) (cty.Value, error) {
			if !highPrecision().MatchString(strings.ReplaceAll(args[0].AsString(), "%%", "")) {
				args = roundWhere(args, func(x float64) bool { return portmath.WithoutDust(x) != x })
			}
			if text, err := format.Call(args); err == nil {
				return text, nil
			}
			return format.Call(roundWhere(args, isNearlyWhole))
		},
	})
}

func isNearlyWhole(x float64) bool {
	isWhole := func(x float64) bool { return x == math.Trunc(x) }
	return !isWhole(x) && isWhole(portmath.Tidy(x))
}

// roundWhere rounds to 15 digits the numbers, at any depth, that pass a test.
func roundWhere(args []cty.Value, test func(float64) bool) []cty.Value {
	tidied, _ := cty.Transform(cty.TupleVal(args), func(_ cty.Path, v cty.Value) (cty.Value, error) {
		if v.Type() != cty.Number || v.IsNull() {
			return v, nil
		}
		if x, _ := v.AsBigFloat().Float64(); test(x) {
			return cty.ParseNumberVal(eval.FormatNumber(x))
		}
		return v, nil
	})
	return tidied.AsValueSlice()
}
