package eval

import (
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
)

// An inclusion is a field that names another block, whose attributes and nested blocks count as the holder's own.
type inclusion struct {
	field     *field
	inPlaceOf []string
	required  []string // those of inPlaceOf that must be given if the field is not
}

// Include declares an optional attribute that names another block. Whatever that block sets counts as set here too,
// if this shape has an attribute or a nested block of the same name, which must have the same type. So it makes no
// difference to Build, to a reference or to the fingerprint in which of the two blocks something is written.
//
// Nothing may be set in both. The names in inPlaceOf, which must be declared already, may not stand beside the
// attribute at all, and those that were [Required] are now required only without it.
func Include[T any](in Holder, name string, t Type[T], doc string, inPlaceOf ...string) Field[T] {
	s := in.shape()
	f := Optional(in, name, t, doc).Cosmetic()
	include := inclusion{field: f.field, inPlaceOf: inPlaceOf}
	for _, replaced := range s.fields {
		if replaced.Required && slices.Contains(inPlaceOf, replaced.Name) {
			replaced.Required = false
			replaced.Doc += " Required unless `" + name + "` is given."
			include.required = append(include.required, replaced.Name)
		}
	}
	s.inclusions = append(s.inclusions, include)
	return f
}

// include fills a body in from the blocks that it includes. It reports whether the body is complete.
func (c *Context) include(b *Body) bool {
	complete := true
	for _, in := range b.Shape.inclusions {
		if in.field.Given(b) {
			complete = c.copyIncluded(b, in) && complete
			continue
		}
		missing := slices.DeleteFunc(slices.Clone(in.required), func(name string) bool { return b.entry(name).given })
		if len(missing) > 0 && !c.node.malformed { // a misspelt name has been reported already
			c.fail(b.Range, "Missing attribute", "This %s block needs %s. Or give %q in place of %s.", b.Shape.Name,
				dsl.Enumerate(dsl.Quoted(missing), "and"), in.field.Name, dsl.Enumerate(dsl.Quoted(in.required), "and"))
		}
		complete = complete && len(missing) == 0
	}
	return complete
}

func (c *Context) copyIncluded(b *Body, in inclusion) (ok bool) {
	other, isBlock := in.field.Value(b).(*Instance)
	if !isBlock {
		for _, f := range b.fields {
			if !f.Given(b) && f.Name != "description" {
				b.entries[f.Name] = &entry{value: Unknown{}} // the other block may set it
			}
		}
		return false
	}
	ok = true
	for _, name := range b.Shape.Names() {
		at, own := b.placeOf(name)
		_, theirs := other.Body.placeOf(name)
		switch {
		case name == "description":
		case own && (theirs || slices.Contains(in.inPlaceOf, name)):
			c.fail(at, "Conflicting attributes", "This %s block takes %q from %s. Set it only there, or remove %q.",
				b.Shape.Name, name, other.Address, in.field.Name)
			ok = false
		case other.Body.entry(name).given:
			b.entries[name] = other.Body.entries[name]
		}
	}
	b.adoptNested(other.Body)
	return ok
}

// placeOf finds where a body sets an attribute or has a nested block.
func (b *Body) placeOf(name string) (at hcl.Range, found bool) {
	if i := slices.IndexFunc(b.Nested, func(nested *Body) bool { return nested.Shape.Name == name }); i >= 0 {
		return b.Nested[i].Range, true
	}
	return b.entry(name).at, b.entry(name).given
}

// adoptNested copies the nested blocks of another body that this one's shape has too.
func (b *Body) adoptNested(other *Body) {
	for _, theirs := range other.Nested {
		for _, shape := range b.Shape.nested {
			if shape.Name == theirs.Shape.Name {
				own := &Body{
					Shape: shape, Label: theirs.Label, Range: theirs.Range,
					fields: shape.fields, entries: theirs.entries, instance: b.instance,
				}
				own.adoptNested(theirs)
				b.Nested = append(b.Nested, own)
			}
		}
	}
}
