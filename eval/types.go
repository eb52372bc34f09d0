package eval

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// A Type checks a value and converts it for Go. Its name, with an article, stands in messages and in the reference.
type Type[T any] struct {
	Name   string
	Decode func(c *Context, v Value) (T, error)
}

// The basic types.
var (
	Anything    = Type[Value]{"any value", func(_ *Context, v Value) (Value, error) { return v, nil }}
	AnyNumber   = NumberWhere("a number", func(float64) bool { return true })
	Positive    = NumberWhere("a number above 0", func(x float64) bool { return x > 0 })
	NonNegative = NumberWhere("a number, 0 or more", func(x float64) bool { return x >= 0 })
	Share       = NumberWhere("a number from 0 to 1", func(x float64) bool { return 0 <= x && x <= 1 })
	Whole       = plainType("a whole number", value.ToWhole)
	Boolean     = plainType("true or false", value.ToBool)
	String      = plainType("text in quotes", value.ToString)
	AnyList     = plainType("a list", value.ToList)
	// AnyMap also takes a block, as the map of its members.
	AnyMap = mapNamed("a map")
	// Printed takes text, a number or a boolean, as it would read in a template.
	Printed = plainType("text or a number", value.ToPrinted)
)

// plainType makes a type whose conversion needs no context.
func plainType[T any](name string, convert func(Value) (T, error)) Type[T] {
	return Type[T]{name, func(_ *Context, v Value) (T, error) { return convert(v) }}
}

// NumberWhere takes the numbers that pass a test. As in HCL, text that spells a number will do, such as a map's
// key; a table's text will not, since its reader has already judged it not to be a number.
func NumberWhere(name string, accepts func(float64) bool) Type[float64] {
	return plainType(name, func(v Value) (float64, error) { return value.ToNumberWhere(v, name, accepts) })
}

// WholeBetween takes the whole numbers from low to high.
func WholeBetween(low, high int) Type[int] {
	name := fmt.Sprintf("a whole number from %d to %d", low, high)
	return Type[int]{name, func(_ *Context, v Value) (int, error) {
		n, err := value.ToWholeBetween(v, name, low, high)
		if number, ok := v.(Number); ok && number.X > float64(high) {
			err = fmt.Errorf("%w. The limit is %d", err, high)
		}
		return n, err
	}}
}

// Choice takes one of a few words.
func Choice(words ...string) Type[string] {
	name := dsl.Enumerate(dsl.Quoted(words), "or")
	return Type[string]{name, func(_ *Context, v Value) (string, error) {
		if text, ok := v.(Text); ok && slices.Contains(words, text.S) {
			return text.S, nil
		}
		return "", Mismatch(name, v)
	}}
}

// Convert makes a type that checks or converts further what another accepts. An empty name keeps the other's.
func Convert[A, B any](from Type[A], name string, convert func(*Context, A) (B, error)) Type[B] {
	if name == "" {
		name = from.Name
	}
	return Type[B]{name, func(c *Context, v Value) (result B, err error) {
		a, err := from.Decode(c, v)
		if err != nil {
			return result, err
		}
		return convert(c, a)
	}}
}

// ListOf takes a list whose elements are all of one type. It reports the first few that are not.
func ListOf[T any](element Type[T]) Type[[]T] {
	name := "a list, each " + element.Name
	return Type[[]T]{name, func(c *Context, v Value) ([]T, error) {
		list, ok := value.AsList(v)
		if !ok {
			return nil, Mismatch(name, v)
		}
		items := make([]T, len(list))
		var errs []error
		for i := 0; i < len(list) && len(errs) < problem.MaxPerPlace; i++ {
			var err error
			if items[i], err = element.Decode(c, list[i]); err != nil {
				errs = append(errs, fmt.Errorf("value %d of %d: %w", i+1, len(list), problem.Split(err)[0]))
			}
		}
		return items, errors.Join(errs...)
	}}
}

// MapOf takes a map whose members are all of one type.
func MapOf[T any](element Type[T]) Type[map[string]T] {
	name := "a map, each member " + element.Name
	return Type[map[string]T]{name, func(c *Context, v Value) (map[string]T, error) {
		members, err := mapNamed(name).Decode(c, v)
		if err != nil {
			return nil, err
		}
		items := make(map[string]T, len(members))
		for _, key := range members.Keys() {
			if items[key], err = element.Decode(c, members[key]); err != nil {
				return nil, fmt.Errorf("at %q: %w", key, problem.Split(err)[0])
			}
		}
		return items, nil
	}}
}

// OneOrMore takes a list of one type, or a single value as a list of one.
func OneOrMore[T any](element Type[T]) Type[[]T] {
	return Type[[]T]{element.Name + ", or a list of them", func(c *Context, v Value) ([]T, error) {
		if _, isList := value.AsList(v); isList {
			return ListOf(element).Decode(c, v)
		}
		item, err := element.Decode(c, v)
		return []T{item}, err
	}}
}

// Wrapped takes an [Opaque] with a payload of type P.
func Wrapped[P Payload](name string) Type[P] {
	return Type[P]{name, func(_ *Context, v Value) (P, error) {
		opaque, _ := v.(Opaque)
		payload, ok := opaque.Payload.(P)
		if !ok {
			return payload, Mismatch(name, v)
		}
		return payload, nil
	}}
}

// BlockOf takes a block of one kind, and gives the Go value that its Build returned.
func BlockOf[T any](kind string) Type[T] {
	name := "a " + kind + " block"
	if strings.ContainsAny(kind[:1], "aeiou") {
		name = "an" + name[1:]
	}
	return Type[T]{name, func(_ *Context, v Value) (native T, err error) {
		switch v := v.(type) {
		case *Instance:
			if native, ok := Native[T](v); ok && v.Kind.Name == kind {
				return native, nil
			}
		case Text:
			return native, fmt.Errorf("%w. Refer to the block, with no quotes: %s", Mismatch(name, v),
				value.MemberAddress(kind, strings.TrimPrefix(v.S, kind+".")))
		case Map:
			if keys := v.Keys(); len(keys) > 0 {
				if first, ok := v[keys[0]].(*Instance); ok && first.Kind.Name == kind {
					return native, fmt.Errorf("expected one %s, but this is a map of %d. Pick one, as in %s", kind,
						len(v), first.Address)
				}
			}
		}
		return native, Mismatch(name, v)
	}}
}

// mapNamed takes a map, or a block as the map of its members.
func mapNamed(name string) Type[Map] {
	return Type[Map]{name, func(c *Context, v Value) (Map, error) {
		switch v := v.(type) {
		case Map:
			return v, nil
		case *Instance:
			return v.Members(c)
		}
		return nil, Mismatch(name, v)
	}}
}
