package functions

import (
	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/function"
	ctylib "github.com/zclconf/go-cty/cty/function/stdlib"

	"github.com/stockplan/stockplan/eval"
)

// replaceFunction declares replace as Terraform has it: cty's regexreplace for a part between slashes, and otherwise
// cty's replace.
func replaceFunction() eval.Function {
	either := function.New(&function.Spec{
		Params: ctylib.ReplaceFunc.Params(),
		Type:   function.StaticReturnType(cty.String),
		Impl: func(args []cty.Value, _ cty.Type) (cty.Value, error) {
			if pattern, ok := betweenSlashes(args[1].AsString()); ok {
				return ctylib.RegexReplace(args[0], cty.StringVal(pattern), args[2])
			}
			return ctylib.Replace(args[0], args[1], args[2])
		},
	})
	return eval.Borrow("replace",
		"Text with each occurrence of one part replaced by another. A part between slashes, as in `\"/[0-9]+/\"`, "+
			"is a regular expression.", either, limitReplace).
		Costing(ifRegex(rereadingCost(1))).Costing(ifRegex(regexCost(1)))
}

func betweenSlashes(part string) (pattern string, ok bool) {
	if len(part) < 2 || part[0] != '/' || part[len(part)-1] != '/' {
		return "", false
	}
	return part[1 : len(part)-1], true
}

// asRegexReplace gives the arguments of replace as regexreplace would take them, and whether the part is a regular
// expression.
func asRegexReplace(args []eval.Value) ([]eval.Value, bool) {
	part, _ := args[1].(eval.Text)
	pattern, ok := betweenSlashes(part.S)
	return []eval.Value{args[0], eval.Str(pattern), args[2]}, ok
}

func limitReplace(args []eval.Value) error {
	if args, ok := asRegexReplace(args); ok {
		return limitRegexReplace(args)
	}
	return limitProduct(2)(args)
}

func limitRegexReplace(args []eval.Value) error { return limitLength(2000)(args) }

// ifRegex adapts a cost of regexreplace to replace.
func ifRegex(cost func([]eval.Value) float64) func([]eval.Value) float64 {
	return func(args []eval.Value) float64 {
		if args, ok := asRegexReplace(args); ok {
			return cost(args)
		}
		return 0
	}
}
