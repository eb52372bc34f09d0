// Package value holds the values of plans: their types and notes, how they are compared, fingerprinted and written, and
// how they are converted to Go's types and to cty's. It evaluates nothing.
// Package eval gives its public names to users.
package value

import (
	"maps"
	"slices"
	"strconv"
)

// A Value is a [Number], [Text], [Bool], [Null], [List], [Set], [Map], [Opaque] or [Unknown], or a block: see
// [AsBlock]. Values are never changed once made.
type Value interface{ value() }

// A Number is always finite.
type Number struct {
	X    float64
	Note Note
}

// Text is a string.
type Text struct {
	S    string
	Note Note
}

// Bool is true or false.
type Bool bool

// Null is the absence of a value. With a note it is a missing cell or a result that does not exist, and no
// attribute accepts it; without one it is a written null, which leaves an optional attribute unset.
type Null struct{ Note Note }

// A List is a sequence of values of any types.
type List []Value

// A Map holds values by name.
type Map map[string]Value

// Unknown stands for a value that is not computed yet, or whose computation failed.
type Unknown struct{}

// An Opaque carries a Go value, such as a distribution, that plans can pass around but not look into.
// Functions and results return Opaque{Payload: p}; the evaluator fills in the rest.
type Opaque struct {
	Payload Payload
	// Source is the function that made it, with its Args, or the address of the result that it is.
	Source string
	Args   []Value
	digest Digest
	key    mapKey
}

// A Payload is the content of an [Opaque]. If it has a method Advice(name string) string, [Mismatch] adds its text.
type Payload interface {
	// Noun names the sort of thing, with its article: "a distribution".
	Noun() string
}

func (Number) value()   {}
func (Text) value()     {}
func (Bool) value()     {}
func (Null) value()     {}
func (List) value()     {}
func (Set) value()      {}
func (Map) value()      {}
func (Unknown) value()  {}
func (Opaque) value()   {}
func (*AsBlock) value() {}

// Num makes a number with no note.
func Num[N int | float64](x N) Number { return Number{X: float64(x)} }

// Str makes text with no note.
func Str(s string) Text { return Text{S: s} }

// Nums makes a list of numbers with no notes.
func Nums[N int | float64](xs []N) List { return ListFrom(xs, Num[N]) }

// ListFrom makes a list by converting each item.
func ListFrom[T any, V Value](items []T, convert func(T) V) List {
	list := make(List, len(items))
	for i, item := range items {
		list[i] = convert(item)
	}
	return list
}

// Keys returns the names in lexical order, which is the order of a for expression.
func (m Map) Keys() []string {
	keys := slices.AppendSeq(slices.Grow([]string(nil), len(m)), maps.Keys(m))
	slices.Sort(keys)
	return keys
}

// Equal reports whether two values are the same, whatever their notes.
func Equal(a, b Value) bool {
	switch a := ListIfSet(a).(type) {
	case Number:
		b, ok := b.(Number)
		return ok && a.X == b.X
	case Text:
		b, ok := b.(Text)
		return ok && a.S == b.S
	case Bool:
		return a == b
	case Null:
		_, ok := b.(Null)
		return ok
	case List:
		b, ok := AsList(b)
		return ok && slices.EqualFunc(a, b, Equal)
	case Map:
		b, ok := b.(Map)
		return ok && maps.EqualFunc(a, b, Equal)
	case Opaque:
		b, ok := b.(Opaque)
		return ok && a.digest == b.digest
	case blockValue:
		b, ok := b.(blockValue)
		return ok && a.block().Digest == b.block().Digest
	}
	return false
}

// IsUnknown reports whether v itself is [Unknown]. [Known] looks at its parts too.
func IsUnknown(v Value) bool {
	_, unknown := v.(Unknown)
	return unknown
}

// MapMembers converts each member of a list or a map. It gives any other value as it is.
func MapMembers(v Value, convert func(key, item Value) Value) (converted Value, isCollection bool) {
	switch v := ListIfSet(v).(type) {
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
