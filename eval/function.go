package eval

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// A Function is a function of the language. Make one with [Func1] and its kin.
type Function struct {
	Name   string
	Doc    string
	Params []Parameter
	// rearranges functions are called even when there are unknowns inside their arguments.
	rearranges bool
	apply      func(c *Context, args arguments) (Value, error)
	// applyUnevaluated, if set, replaces apply and is handed the call unevaluated.
	applyUnevaluated func(c *Context, call *hclsyntax.FunctionCallExpr, in *scope) Value
}

// A Parameter describes one argument of a function.
type Parameter struct {
	Name     string
	Type     string
	optional bool
	rest     bool // takes all remaining arguments
}

// A Param is a [Parameter] with its Go type.
type Param[T any] struct {
	parameter Parameter
	take      func(c *Context, args arguments, i int) (T, bool)
}

type arguments struct {
	values []Value
	ranges []hcl.Range
}

// Arg declares an argument that must be given.
func Arg[T any](name string, t Type[T]) Param[T] {
	return Param[T]{Parameter{Name: name, Type: t.Name}, func(c *Context, args arguments, i int) (T, bool) {
		return expect(c, args.values[i], t, args.ranges[i], "Invalid argument")
	}}
}

// OptionalArg declares an argument that may be left out.
func OptionalArg[T any](name string, t Type[T], fallback T) Param[T] {
	return Param[T]{Parameter{Name: name, Type: t.Name, optional: true},
		func(c *Context, args arguments, i int) (T, bool) {
			if i >= len(args.values) {
				return fallback, true
			}
			return Arg(name, t).take(c, args, i)
		}}
}

// RestArgs declares any number of last arguments.
func RestArgs[T any](name string, t Type[T]) Param[[]T] {
	return Param[[]T]{Parameter{Name: name, Type: t.Name, rest: true},
		func(c *Context, args arguments, i int) ([]T, bool) {
			var items []T
			for one := Arg(name, t); i < len(args.values); i++ {
				item, ok := one.take(c, args, i)
				if !ok {
					return nil, false
				}
				items = append(items, item)
			}
			return items, true
		}}
}

// Func1 declares a function of one parameter.
func Func1[A any](name, doc string, a Param[A], f func(*Context, A) (Value, error)) Function {
	return Function{Name: name, Doc: doc, Params: []Parameter{a.parameter},
		apply: func(c *Context, args arguments) (Value, error) {
			if x, ok := a.take(c, args, 0); ok {
				return f(c, x)
			}
			return Unknown{}, nil
		}}
}

// Func2 declares a function of two parameters.
func Func2[A, B any](name, doc string, a Param[A], b Param[B], f func(*Context, A, B) (Value, error)) Function {
	return addParameter(b, func(y B) Function {
		return Func1(name, doc, a, func(c *Context, x A) (Value, error) { return f(c, x, y) })
	})
}

// Func3 declares a function of three parameters.
func Func3[A, B, C any](
	name, doc string, a Param[A], b Param[B], last Param[C], f func(*Context, A, B, C) (Value, error),
) Function {
	return addParameter(last, func(z C) Function {
		return Func2(name, doc, a, b, func(c *Context, x A, y B) (Value, error) { return f(c, x, y, z) })
	})
}

// Func4 declares a function of four parameters.
func Func4[A, B, C, D any](
	name, doc string, a Param[A], b Param[B], third Param[C], last Param[D], f func(*Context, A, B, C,
		D) (Value, error),
) Function {
	return addParameter(last, func(w D) Function {
		return Func3(name, doc, a, b, third, func(c *Context, x A, y B, z C) (Value, error) { return f(c, x, y, z, w) })
	})
}

// addParameter adds a last parameter to the function that given makes from that parameter's value.
func addParameter[T any](last Param[T], given func(T) Function) Function {
	var zero T
	f := given(zero)
	position := len(f.Params)
	f.Params = append(f.Params, last.parameter)
	f.apply = func(c *Context, args arguments) (Value, error) {
		if x, ok := last.take(c, args, position); ok {
			return given(x).apply(c, args)
		}
		return Unknown{}, nil
	}
	return f
}

// Rearranging marks a function that moves its arguments' elements without reading them, so that a rehearsal
// can see through it.
func (f Function) Rearranging() Function {
	f.rearranges = true
	return f
}

// Signature spells how the function is called: seq(from, to, step?).
func (f Function) Signature() string {
	names := make([]string, len(f.Params))
	for i, p := range f.Params {
		switch names[i] = p.Name; {
		case p.optional:
			names[i] += "?"
		case p.rest:
			names[i] += "..."
		}
	}
	return f.Name + "(" + strings.Join(names, ", ") + ")"
}

// parameterTypes gives a clause to follow the signature.
func (f Function) parameterTypes() (clause string) {
	lead := ", where "
	for _, p := range f.Params {
		clause, lead = clause+lead+p.Name+" is "+p.Type, "; "
	}
	return clause
}

func (f Function) takes(count int) bool {
	least := slices.IndexFunc(f.Params, func(p Parameter) bool { return p.optional || p.rest })
	if least < 0 {
		return count == len(f.Params)
	}
	return count >= least && (count <= len(f.Params) || f.Params[len(f.Params)-1].rest)
}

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
	args.values = setsAsLists(List(args.values)).(List)
	c.calling = e.Range()
	v, err := f.apply(c, args)
	c.calling = hcl.Range{}
	if !c.spendOnResult(v, e.Range()) {
		return Unknown{}
	}
	if !f.rearranges { // a function that only rearranges computes nothing from the numbers
		v = inheritRemark(v, args.values...)
	}
	from := origin{f.Name, args.values, func() fingerprint { return fingerprint{}.derive(f.Name, args.values...) }}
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
