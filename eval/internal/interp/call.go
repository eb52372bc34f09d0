package interp

import (
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/value"
)

// A Function is what the interpreter needs of one of the language's functions.
type Function struct {
	Takes      func(count int) bool // whether it can be called with this number of arguments
	Usage      func() string        // how to call it, for messages
	Rearranges bool                 // it moves its arguments' elements without reading them
	Apply      func(Host, Arguments) (value.Value, error)
	// Unevaluated, if set, replaces all the above.
	Unevaluated Unevaluated
}

// Unevaluated is a function that evaluates its own arguments, such as [Try].
type Unevaluated func(ip *Interpreter, call *hclsyntax.FunctionCallExpr, in *Scope) value.Value

// Arguments are the values that a function is called with.
type Arguments struct {
	Values []value.Value
	Ranges []hcl.Range // of each value
	Call   hcl.Range
}

// call applies a function. Compile has already reported the functions that do not exist.
func (ip *Interpreter) call(e *hclsyntax.FunctionCallExpr, in *Scope) value.Value {
	f, exists := ip.Functions[e.Name]
	if f.Unevaluated != nil {
		return f.Unevaluated(ip, e, in)
	}
	args, ok := ip.Arguments(e, in)
	if !exists || !ok {
		return value.Unknown{}
	}
	if !f.Takes(len(args.Values)) {
		return ip.Fail(args.Call, "Wrong number of arguments", "This call has %d. Write %s.", len(args.Values),
			f.Usage())
	}
	inspect := ip.read
	if f.Rearranges {
		inspect = ip.Inspect
	}
	if known, ok := inspect(value.List(args.Values), args.Call); !ok || !known && !f.Rearranges {
		return value.Unknown{}
	}
	args.Values = value.SetsAsLists(value.List(args.Values)).(value.List)
	v, err := ip.Host.Operate(e.Name, args.Values, args.Call)
	if v == nil && err == nil {
		v, err = f.Apply(ip.Host, args)
	}
	if !ip.SpendOnResult(v, args.Call) {
		return value.Unknown{}
	}
	if !f.Rearranges { // a function that only rearranges computes nothing from the numbers
		v = value.InheritRemark(v, args.Values...)
		v = ip.boundError(v, args.Values, func(ip *Interpreter, moved value.List) value.Value {
			other, _ := f.Apply(ip.Host, Arguments{moved, args.Ranges, args.Call})
			return other
		})
	}
	from := value.Origin{
		Source: e.Name,
		Args:   args.Values,
		Digest: ip.digestOf(e.Name, args.Values, args.Call),
	}
	return ip.Accept(v, err, from, args.Call, "Invalid call of "+e.Name)
}

// Arguments evaluates those of a call, and expands a last one that is followed by "...".
func (ip *Interpreter) Arguments(e *hclsyntax.FunctionCallExpr, in *Scope) (args Arguments, ok bool) {
	args.Call = e.Range()
	args.Values = slices.Grow(args.Values, len(e.Args))
	args.Ranges = slices.Grow(args.Ranges, len(e.Args))
	for i, expr := range e.Args {
		values := value.List{ip.Evaluate(expr, in)}
		if e.ExpandFinal && i == len(e.Args)-1 {
			if values, ok = expect(ip, values[0], value.ToList, expr.Range(), "Invalid argument"); !ok {
				return args, false
			}
		}
		for _, v := range values {
			args.Values = append(args.Values, v)
			args.Ranges = append(args.Ranges, expr.Range())
		}
	}
	return args, true
}
