package eval

import (
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/value"
)

// call traces a function's result, which depends on all its arguments unless the function only picks among them.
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
		rest, _ := value.AsList(c.evaluate(expr, in))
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
		if _, diags := c.evaluateTentatively(expr, in); !diags.HasErrors() {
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

// traceRearranging calls a [Function.Rearranging] function with a tag in place of each element, and sees where the tags
// end up. It fails if the result without its tags is not the true result, as when the function looks inside an element.
func traceRearranging(
	c *Context, f Function, e *hclsyntax.FunctionCallExpr, in *scope, sources []*trail,
) (*trail, bool) {
	args, ok := c.arguments(e, in)
	if !ok || len(args.values) != len(sources) || !f.takes(len(sources)) {
		return nil, false
	}
	var deciders, shapes []*trail
	for i, source := range sources {
		tagged, isCollection := value.MapMembers(args.values[i], func(key, item Value) Value {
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

// untag gives a value without its tags, and the trail that they make.
func untag(v Value) (Value, *trail) {
	if opaque, ok := v.(Opaque); ok {
		if tag, ok := opaque.Payload.(tag); ok {
			return tag.value, tag.trail
		}
	}
	from := &trail{parts: map[string]*trail{}}
	plain, _ := value.MapMembers(v, func(key, item Value) (plain Value) {
		plain, from.parts[partName(key)] = untag(item)
		return plain
	})
	return plain, from
}
