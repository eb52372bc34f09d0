package eval

import (
	"fmt"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/value"
)

// call applies a function. Compile has already reported the functions that do not exist.
func (c *Context) call(e *hclsyntax.FunctionCallExpr, in *scope) Value {
	f, exists := c.run.plan.functions[e.Name]
	if f.applyUnevaluated != nil {
		return f.applyUnevaluated(c, e, in)
	}
	args, ok := c.arguments(e, in)
	if !exists || !ok {
		return Unknown{}
	}
	if !f.takes(len(args.values)) {
		return c.fail(e.Range(), "Wrong number of arguments", "This call has %d. Write %s%s.", len(args.values),
			f.Signature(), f.parameterTypes())
	}
	if known, ok := c.inspect(List(args.values), e.Range()); !ok || !known && !f.rearranges {
		return Unknown{}
	}
	args.values = value.SetsAsLists(List(args.values)).(List)
	c.calling = e.Range()
	v, err := c.offer(f.Name, args.values)
	if v == nil && err == nil {
		v, err = f.apply(c, args)
	}
	c.calling = hcl.Range{}
	if !c.spendOnResult(v, e.Range()) {
		return Unknown{}
	}
	if !f.rearranges { // a function that only rearranges computes nothing from the numbers
		v = c.boundError(value.InheritRemark(v, args.values...), args.values, func(c *Context, moved List) Value {
			other, _ := f.apply(c, arguments{moved, args.ranges})
			return other
		})
	}
	from := value.Origin{
		Source: f.Name,
		Args:   args.values,
		Digest: func() value.Digest { return value.Digest{}.Derive(f.Name, args.values...) },
	}
	return c.accept(v, err, from, e.Range(), fmt.Sprintf("Invalid call of %s", f.Name))
}

func (c *Context) arguments(e *hclsyntax.FunctionCallExpr, in *scope) (args arguments, ok bool) {
	for i, expr := range e.Args {
		values := List{c.evaluate(expr, in)}
		if e.ExpandFinal && i == len(e.Args)-1 {
			if values, ok = expect(c, values[0], AnyList, expr.Range(), "Invalid argument"); !ok {
				return args, false
			}
		}
		for _, v := range values {
			args.values = append(args.values, v)
			args.ranges = append(args.ranges, expr.Range())
		}
	}
	return args, true
}

// takes reports whether the function can be called with this number of arguments.
func (f Function) takes(count int) bool {
	least := slices.IndexFunc(f.Params, func(p Parameter) bool { return p.optional || p.rest })
	if least < 0 {
		return count == len(f.Params)
	}
	return count >= least && (count <= len(f.Params) || f.Params[len(f.Params)-1].rest)
}

// parameterTypes gives a clause to follow the signature: ", where x is a number; y is a list".
func (f Function) parameterTypes() (clause string) {
	lead := ", where "
	for _, p := range f.Params {
		clause += lead + p.Name + " is " + p.Type
		lead = "; "
	}
	return clause
}
