package eval

import (
	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval/internal/problem"
)

// A Shape is the fields and nested blocks of a top-level or a nested block.
type Shape struct {
	dsl.Schema
	fields     []*field
	nested     []*Shape
	inclusions []inclusion
}

// A Holder is a [Shape], or a declaration that has one.
type Holder interface{ shape() *Shape }

func (s *Shape) shape() *Shape { return s }

// Nest declares a block that may stand any number of times inside this one.
func (s *Shape) Nest(name, doc string) *Shape {
	nested := &Shape{Schema: dsl.Schema{Name: name, Doc: doc}}
	s.nested = append(s.nested, nested)
	s.Blocks = append(s.Blocks, &nested.Schema)
	return nested
}

// NestOnce declares a block that may stand once inside this one.
func (s *Shape) NestOnce(name, doc string) *Shape {
	nested := s.Nest(name, doc)
	nested.Once = true
	return nested
}

// NestNamed declares blocks inside this one that each have a name of their own.
func (s *Shape) NestNamed(name, doc string) *Shape {
	nested := s.Nest(name, doc)
	nested.named()
	return nested
}

// named makes blocks of this shape take a name and a description.
func (s *Shape) named() {
	s.Labelled = true
	Optional(s, "description", String, "What this is, for readers and reports.").Cosmetic()
}

// In lists the blocks of this shape that stand in a body, in order.
func (s *Shape) In(parent *Body) []*Body {
	var found []*Body
	for _, b := range parent.Nested {
		if b.Shape == s {
			found = append(found, b)
		}
	}
	return found
}

// Defaults gives the body of an empty block of this shape, to stand for one that a parent leaves out. Call it in Build.
func (s *Shape) Defaults(parent *Body) *Body {
	b := &Body{Shape: s, Range: parent.Range, instance: parent.instance}
	parent.Context().evaluateBody(b, &hclsyntax.Body{}, nil)
	return b
}

type field struct {
	dsl.Attribute
	fallback Value
	decode   func(*Context, Value) (any, error) // nil if the expression is kept unevaluated
	like     *field                             // the field whose value a reference gives when this one is not set
	cosmetic bool                               // it changes no result
	literal  bool                               // the expression's names are not references
	captures bool                               // see [Field.Capturing]
	binds    []string                           // names that its block gives values to
}

// A Field is an attribute whose value has the Go type T.
type Field[T any] struct{ *field }

// An AnyField is a [Field] of any type.
type AnyField interface {
	Given(*Body) bool
	Range(*Body) hcl.Range
	name() string
}

// Optional declares an attribute that may be left out.
func Optional[T any](in Holder, name string, t Type[T], doc string) Field[T] {
	f := &field{Attribute: dsl.Attribute{Name: name, Doc: doc, Type: t.Name}}
	if t.Decode != nil {
		f.decode = func(c *Context, v Value) (any, error) { return t.Decode(c, v) }
	}
	s := in.shape()
	s.fields = append(s.fields, f)
	s.Attributes = append(s.Attributes, &f.Attribute)
	return Field[T]{f}
}

// Required declares an attribute that must be given.
func Required[T any](in Holder, name string, t Type[T], doc string) Field[T] {
	f := Optional(in, name, t, doc)
	f.Required = true
	return f
}

// Defaulted declares an attribute with a default.
func Defaulted[T any](in Holder, name string, t Type[T], fallback Value, doc string) Field[T] {
	f := Optional(in, name, t, doc)
	f.fallback = fallback
	f.Default = Format(fallback)
	return f
}

// Cosmetic marks a field that changes no number, so that changing it repeats no slow work.
func (f Field[T]) Cosmetic() Field[T] {
	f.cosmetic = true
	return f
}

// Binding declares names that an [Unevaluated] field's expression may use. [Expression.With] gives them their values.
func (f Field[T]) Binding(names ...string) Field[T] {
	f.binds = names
	return f
}

// Like says that the field defaults to another, so that a reference to it gives the other's value when it is not set.
func (f Field[T]) Like(other Field[T]) Field[T] {
	f.like = other.field
	return f
}

// Ready reports whether the field has a value that is known and of its type. In Build, every field with a value is
// ready.
func (f Field[T]) Ready(b *Body) bool { return b.entry(f.Name).decoded != nil }

// Of gives the field's value in a block, or its default, or else the zero value.
func (f Field[T]) Of(b *Body) T {
	typed, _ := b.entry(f.Name).decoded.(T)
	return typed
}

// Or gives the field's value, or fallback if the plan does not set it.
func (f Field[T]) Or(b *Body, fallback T) T {
	if f.Given(b) {
		return f.Of(b)
	}
	return fallback
}

// Value gives the field's value before it is converted for Go, with its notes, or nil if it has none.
func (f *field) Value(b *Body) Value { return b.entry(f.Name).value }

// Given reports whether the plan sets the field.
func (f *field) Given(b *Body) bool { return b.entry(f.Name).given }

// Range gives the place of the field's expression, or of its block if it is not given.
func (f *field) Range(b *Body) hcl.Range {
	if f.Given(b) {
		return b.entry(f.Name).at
	}
	return b.Range
}

// Errorf makes an error that points at the field. Say what is wrong and how to mend it.
func (f *field) Errorf(b *Body, format string, args ...any) error {
	return Errorf(f.Range(b), "Invalid "+f.Name, format, args...)
}

// Blame points a plain error, such as the engine's, at the field. It returns nil for nil.
func (f *field) Blame(b *Body, err error) error {
	return problem.Locate(err, f.Range(b), "Invalid "+f.Name)
}

func (f *field) name() string { return f.Name }

// AtMostOne refuses a block that sets more than one of the fields.
func AtMostOne(b *Body, fields ...AnyField) error {
	var given []AnyField
	for _, f := range fields {
		if f.Given(b) {
			given = append(given, f)
		}
	}
	if len(given) > 1 {
		return Errorf(given[1].Range(b), "Conflicting attributes",
			"This %s block sets %s. Keep one of them.", b.Shape.Name, namesOf(given, "and"))
	}
	return nil
}

// ExactlyOne refuses a block that does not set just one of the fields.
func ExactlyOne(b *Body, fields ...AnyField) error {
	for _, f := range fields {
		if f.Given(b) {
			return AtMostOne(b, fields...)
		}
	}
	return Errorf(b.Range, "Missing attribute", "This %s block needs %s.", b.Shape.Name, namesOf(fields, "or"))
}

// AllOrNone refuses a block that sets only some of the fields.
func AllOrNone(b *Body, fields ...AnyField) error {
	var missing []AnyField
	for _, f := range fields {
		if !f.Given(b) {
			missing = append(missing, f)
		}
	}
	if len(missing) == 0 || len(missing) == len(fields) {
		return nil
	}
	return Errorf(b.Range, "Missing attribute", "%s go together. Add %s.", namesOf(fields, "and"),
		namesOf(missing, "and"))
}

func namesOf(fields []AnyField, conjunction string) string {
	names := make([]string, len(fields))
	for i, f := range fields {
		names[i] = f.name()
	}
	return dsl.Enumerate(dsl.Quoted(names), conjunction)
}
