package eval

import (
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// Capturing makes a value of an [Unevaluated] field: an [Opaque] whose payload is the [Expression]. Its fingerprint
// covers its form and all that it refers to, so blocks that evaluate it can share their slow work.
func (f Field[T]) Capturing() Field[T] {
	f.captures = true
	return f
}

// Noun implements [Payload].
func (*Expression) Noun() string { return "a formula" }

// keep makes the entry of an attribute that is not evaluated. One that captures is ready when all that it refers to is.
func (c *Context) keep(f *field, e *Expression) (kept entry, ready bool) {
	kept = entry{decoded: e, at: e.Range(), given: true}
	if !f.captures {
		return kept, true
	}
	var captured List
	for _, reference := range hclsyntax.Variables(e.syntax) {
		if binding := e.scope.Find(reference.RootName()); binding != nil {
			captured = append(captured, binding.Value)
		} else if !slices.Contains(f.binds, reference.RootName()) {
			v, _ := host{c}.Resolve(reference)
			captured = append(captured, v)
		}
	}
	origin := value.Origin{Source: e.Text(), Digest: func() value.Digest {
		return value.Digest{}.Derive(interp.Form(e.syntax), captured...)
	}}
	if ready, _ = c.inspect(captured, kept.at); ready {
		kept.value = origin.MarkOpaques(Opaque{Payload: e})
	}
	return kept, ready
}

// fieldsOf gives the fields that a block of this shape has. The one field of an open shape stands for every attribute.
func (s *Shape) fieldsOf(syntax *hclsyntax.Body) (fields []*field) {
	if !s.Open || s.fields == nil {
		return s.fields
	}
	for _, name := range slices.Sorted(maps.Keys(syntax.Attributes)) {
		named := *s.fields[0]
		named.Name = name
		fields = append(fields, &named)
	}
	return fields
}
