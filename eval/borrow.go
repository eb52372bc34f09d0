package eval

import (
	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/function"

	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// Borrow declares one of cty's functions, which sees plain data only: no notes, blocks or opaque values.
// The guard, if not nil, can refuse the arguments before the function allocates anything.
func Borrow(name, doc string, f function.Function, guard func(args []Value) error) Function {
	params := f.Params()
	borrowed := Function{Name: name, Doc: doc}
	for _, p := range params {
		borrowed.Params = append(borrowed.Params, Parameter{Name: p.Name, Type: p.Type.FriendlyNameForConstraint()})
	}
	if rest := f.VarParam(); rest != nil {
		params = append(params, *rest)
		borrowed.Params = append(borrowed.Params,
			Parameter{Name: rest.Name, Type: rest.Type.FriendlyNameForConstraint(), rest: true})
	}
	borrowed.apply = func(c *Context, args interp.Arguments) (Value, error) {
		size := Size(List(args.Values))
		if !c.Spend(ctyCallCost*(1+size), c.node.Range) {
			return Unknown{}, nil
		}
		converted := make([]cty.Value, len(args.Values))
		for i, arg := range args.Values {
			var err error
			if converted[i], err = value.ToCty(arg, params[min(i, len(params)-1)].Type); err != nil {
				return nil, Errorf(args.Ranges[i], "Invalid argument", "%s", problem.AsSentence(err.Error()))
			}
		}
		if guard != nil {
			if err := guard(args.Values); err != nil {
				return nil, err
			}
		}
		return value.CallCty(f, converted)
	}
	return borrowed
}

// ctyCallCost is about the work, in steps, that cty does for each element.
const ctyCallCost = 10
