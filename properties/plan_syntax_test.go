package properties

import (
	"fmt"
	"strconv"
	"strings"
)

// A block is HCL in the making.
type block struct {
	kind, label string
	attributes  []attribute
	nested      []*block
}

type attribute struct{ name, value string }

func newBlock(kind string) *block { return &block{kind: kind} }

func labelled(kind, label string) *block { return &block{kind: kind, label: label} }

// set adds an attribute, unless its value is empty.
func (b *block) set(name, value string) *block {
	if value != "" {
		b.attributes = append(b.attributes, attribute{name, value})
	}
	return b
}

func (b *block) nest(inner ...*block) *block {
	b.nested = append(b.nested, inner...)
	return b
}

func (b *block) String() string {
	var text strings.Builder
	text.WriteString(b.kind)
	if b.label != "" {
		fmt.Fprintf(&text, " %q", b.label)
	}
	text.WriteString(" {\n")
	for _, a := range b.attributes {
		fmt.Fprintf(&text, "%s = %s\n", a.name, a.value)
	}
	for _, inner := range b.nested {
		text.WriteString(inner.String())
	}
	return text.String() + "}\n"
}

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func whole(n int) string { return strconv.Itoa(n) }

// unlessZero spells a number or a boolean, or gives nothing for its zero value.
func unlessZero[T bool | int | float64](x T) string {
	var zero T
	if x == zero {
		return ""
	}
	return fmt.Sprint(x)
}

func list(items ...string) string { return "[" + strings.Join(items, ", ") + "]" }

func numbers(xs []float64) string {
	return list(each(len(xs), func(i int) string { return number(xs[i]) })...)
}

func sequence(from, to int) string { return fmt.Sprintf("seq(%d, %d)", from, to) }

// object spells a map from pairs of a key and its value, leaving out the values that are empty.
func object(pairs ...string) string {
	var members []string
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			members = append(members, pairs[i]+" = "+pairs[i+1])
		}
	}
	return "{ " + strings.Join(members, ", ") + " }"
}

func quoted(text string) string {
	if text == "" {
		return ""
	}
	return strconv.Quote(text)
}
