package eval

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval/internal/interp"
)

// A Function is a function of the language. Make one with [Func1], [Func2], [Func3], [Func4] or [Borrow].
type Function struct {
	Name   string
	Doc    string
	Params []Parameter
	// rearranges is set by [Function.Rearranging].
	rearranges bool
	apply      func(c *Context, args interp.Arguments) (Value, error)
	// applyUnevaluated, if set, replaces apply and is handed the call unevaluated.
	applyUnevaluated interp.Unevaluated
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
	take      func(c *Context, args interp.Arguments, i int) (T, bool)
}

// Arg declares an argument that must be given.
func Arg[T any](name string, t Type[T]) Param[T] {
	return Param[T]{Parameter{Name: name, Type: t.Name}, func(c *Context, args interp.Arguments, i int) (T, bool) {
		return expect(c, args.Values[i], t, args.Ranges[i], "Invalid argument")
	}}
}

// OptionalArg declares an argument that may be left out.
func OptionalArg[T any](name string, t Type[T], fallback T) Param[T] {
	return Param[T]{Parameter{Name: name, Type: t.Name, optional: true},
		func(c *Context, args interp.Arguments, i int) (T, bool) {
			if i >= len(args.Values) {
				return fallback, true
			}
			return Arg(name, t).take(c, args, i)
		}}
}

// RestArgs declares any number of last arguments.
func RestArgs[T any](name string, t Type[T]) Param[[]T] {
	return Param[[]T]{Parameter{Name: name, Type: t.Name, rest: true},
		func(c *Context, args interp.Arguments, i int) ([]T, bool) {
			var items []T
			one := Arg(name, t)
			for ; i < len(args.Values); i++ {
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
		apply: func(c *Context, args interp.Arguments) (Value, error) {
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
	name, doc string, a Param[A], b Param[B], third Param[C], last Param[D],
	f func(*Context, A, B, C, D) (Value, error),
) Function {
	return addParameter(last, func(w D) Function {
		return Func3(name, doc, a, b, third, func(c *Context, x A, y B, z C) (Value, error) { return f(c, x, y, z, w) })
	})
}

// addParameter adds a last parameter to a function. withLast gives the function of the earlier parameters for one value
// of the last.
func addParameter[T any](last Param[T], withLast func(T) Function) Function {
	var zero T
	f := withLast(zero)
	position := len(f.Params)
	f.Params = append(f.Params, last.parameter)
	f.apply = func(c *Context, args interp.Arguments) (Value, error) {
		if x, ok := last.take(c, args, position); ok {
			return withLast(x).apply(c, args)
		}
		return Unknown{}, nil
	}
	return f
}

// Rearranging marks a function that moves its arguments' elements without reading them. A rehearsal calls it even when
// some elements are [Unknown].
func (f Function) Rearranging() Function {
	f.rearranges = true
	return f
}

// Signature shows how the function is called: seq(from, to, step?).
func (f Function) Signature() string {
	names := make([]string, len(f.Params))
	for i, p := range f.Params {
		names[i] = p.Name
		switch {
		case p.optional:
			names[i] += "?"
		case p.rest:
			names[i] += "..."
		}
	}
	return f.Name + "(" + strings.Join(names, ", ") + ")"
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
