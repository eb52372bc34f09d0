package eval

import (
	"strconv"

	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// call traces a function's result, which rests on all its arguments unless the function only picks among them.
func (t *tracer) call(c *Context, e *hclsyntax.FunctionCallExpr, in *scope) *trail {
	f := c.run.plan.functions[e.Name]
	if e.Name == Try().Name {
		return t.try(c, e, in)
	}
	var sources []*trail
	for i, expr := range e.Args {
		source := t.contents(c, expr, in)
		if !e.ExpandFinal || i < len(e.Args)-1 {
			sources = append(sources, source)
			continue
		}
		rest, _ := asList(c.evaluate(expr, in))
		for k := range rest {
			sources = append(sources, source.part(Num(k)))
		}
	}
	if f.rearranges {
		if moved, ok := traceRearranging(c, f, e, in, sources); ok {
			return moved
		}
	}
	return fromAll(sources...)
}

// try traces the argument that was taken, and those that failed before it.
func (t *tracer) try(c *Context, e *hclsyntax.FunctionCallExpr, in *scope) (from *trail) {
	for _, expr := range e.Args {
		from = t.expression(c, expr, in).decidedBy(from)
		if _, failed := c.speculate(expr, in); !failed {
			break
		}
	}
	return from
}

// A tag stands in for an element of a function's argument, to show where the function puts it.
type tag struct {
	value Value
	trail *trail
}

func (tag) Noun() string { return "an element" }

// traceRearranging calls a [Function.Rearranging] function with tags for elements. It fails if the result is not the true
// one in tags, as when the function looks inside an element.
func traceRearranging(c *Context, f Function, e *hclsyntax.FunctionCallExpr, in *scope, sources []*trail) (*trail, bool) {
	args, ok := c.arguments(e, in)
	if !ok || len(args.values) != len(sources) || !f.takes(len(sources)) {
		return nil, false
	}
	var deciders, shapes []*trail
	for i, source := range sources {
		tagged, isCollection := mapMembers(args.values[i], func(key, item Value) Value {
			return Opaque{Payload: tag{item, source.part(key)}}
		})
		if isCollection {
			args.values[i] = tagged
			shapes = append(shapes, source.shape())
		} else {
			deciders = append(deciders, source)
		}
	}
	tagged, err := f.apply(c.fork(), args)
	if err != nil {
		return nil, false
	}
	v, from := untag(tagged)
	if _, picked := tagged.(Opaque); !picked {
		deciders = append(deciders, shapes...)
	}
	return from.decidedBy(deciders...), Equal(v, c.evaluate(e, in))
}

func untag(v Value) (Value, *trail) {
	if opaque, ok := v.(Opaque); ok {
		if tag, ok := opaque.Payload.(tag); ok {
			return tag.value, tag.trail
		}
	}
	from := &trail{parts: map[string]*trail{}}
	plain, _ := mapMembers(v, func(key, item Value) (plain Value) {
		plain, from.parts[partName(key)] = untag(item)
		return plain
	})
	return plain, from
}

// mapMembers converts each member of a list or a map. It gives any other value as it is.
func mapMembers(v Value, convert func(key, item Value) Value) (converted Value, isCollection bool) {
	switch v := listIfSet(v).(type) {
	case List:
		list := make(List, len(v))
		for i, item := range v {
			list[i] = convert(Str(strconv.Itoa(i)), item)
		}
		return list, true
	case Map:
		members := make(Map, len(v))
		for key, item := range v {
			members[key] = convert(Str(key), item)
		}
		return members, true
	}
	return v, false
}
