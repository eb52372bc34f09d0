package trace

import (
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// call traces a function's result, which depends on all its arguments unless the function only picks among them.
func (t *Tracer) call(e *hclsyntax.FunctionCallExpr, in *interp.Scope) *Trail {
	f := t.ip.Functions[e.Name]
	if e.Name == "try" {
		return t.try(e, in)
	}
	var sources []*Trail
	for i, expr := range e.Args {
		source := t.Contents(expr, in)
		if !e.ExpandFinal || i < len(e.Args)-1 {
			sources = append(sources, source)
			continue
		}
		rest, _ := value.AsList(t.ip.Evaluate(expr, in))
		for k := range rest {
			sources = append(sources, source.Part(value.Num(k)))
		}
	}
	if f.Rearranges {
		if moved, ok := t.rearranged(f, e, in, sources); ok {
			return moved
		}
	}
	return FromAll(sources...)
}

// try traces the argument that was taken, and those that failed before it.
func (t *Tracer) try(e *hclsyntax.FunctionCallExpr, in *interp.Scope) (from *Trail) {
	for _, expr := range e.Args {
		from = t.Expression(expr, in).DecidedBy(from)
		if _, diags := t.ip.EvaluateTentatively(expr, in); !diags.HasErrors() {
			break
		}
	}
	return from
}

// A tag stands in for an element of a function's argument, to show where the function puts it.
type tag struct {
	item value.Value
	from *Trail
}

func (tag) Noun() string { return "an element" }

// rearranged calls a function that only rearranges with a tag in place of each element, and sees where the tags end
// up. It fails if the result without its tags is not the true result, as when the function looks inside an element.
func (t *Tracer) rearranged(
	f interp.Function, e *hclsyntax.FunctionCallExpr, in *interp.Scope, sources []*Trail,
) (*Trail, bool) {
	args, ok := t.ip.Arguments(e, in)
	if !ok || len(args.Values) != len(sources) || !f.Takes(len(sources)) {
		return nil, false
	}
	var deciders, shapes []*Trail
	for i, source := range sources {
		tagged, isCollection := value.MapMembers(args.Values[i], func(key, item value.Value) value.Value {
			return value.Opaque{Payload: tag{item, source.Part(key)}}
		})
		if isCollection {
			args.Values[i] = tagged
			shapes = append(shapes, source.shape())
		} else {
			deciders = append(deciders, source)
		}
	}
	tagged, err := f.Apply(t.ip.Host.Fork().Host, args)
	if err != nil {
		return nil, false
	}
	v, from := untag(tagged)
	if _, picked := tagged.(value.Opaque); !picked {
		deciders = append(deciders, shapes...)
	}
	return from.DecidedBy(deciders...), value.Equal(v, t.ip.Evaluate(e, in))
}

// untag gives a value without its tags, and the trail that they make.
func untag(v value.Value) (value.Value, *Trail) {
	if opaque, ok := v.(value.Opaque); ok {
		if tag, ok := opaque.Payload.(tag); ok {
			return tag.item, tag.from
		}
	}
	from := &Trail{parts: map[string]*Trail{}}
	plain, _ := value.MapMembers(v, func(key, item value.Value) (plain value.Value) {
		plain, from.parts[partName(key)] = untag(item)
		return plain
	})
	return plain, from
}
