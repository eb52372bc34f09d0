package value

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Describe names a value for a message, with its origin if it has one: `the text "n/a" (m.csv, row 3, column "5")`.
func Describe(v Value) string {
	if note := NoteOf(v); note != nil && note.Origin() != "" {
		return fmt.Sprintf("%s (%s)", describeWithoutOrigin(v), note.Origin())
	}
	return describeWithoutOrigin(v)
}

func describeWithoutOrigin(v Value) string {
	switch v := ListIfSet(v).(type) {
	case Text:
		return "the text " + strconv.Quote(Clip(v.S, 60))
	case Null:
		if v.Note != nil {
			return "a missing value"
		}
	case List:
		if len(v) == 0 {
			return "an empty list"
		}
		return fmt.Sprintf("a list of %d", len(v))
	case Map:
		if len(v) == 0 {
			return "an empty map"
		}
		return "a map of " + Clip(strings.Join(v.Keys(), ", "), 60)
	case Opaque:
		return v.Payload.Noun()
	}
	return Format(v)
}

// Format writes a value on one line, in the syntax of a plan.
func Format(v Value) string {
	switch v := ListIfSet(v).(type) {
	case Number:
		return FormatNumber(v.X)
	case Text:
		return strconv.Quote(v.S)
	case Bool:
		return strconv.FormatBool(bool(v))
	case Null:
		return "null"
	case List:
		return "[" + formatEach(v) + "]"
	case Map:
		return formatMap(v)
	case Opaque:
		if v.Args == nil {
			return v.Source
		}
		return v.Source + "(" + formatEach(v.Args) + ")"
	case blockValue:
		return v.block().Address
	}
	return "(not yet known)"
}

func formatEach(values []Value) string {
	parts := make([]string, len(values))
	for i, v := range values {
		parts[i] = Format(v)
	}
	return strings.Join(parts, ", ")
}

func formatMap(m Map) string {
	if len(m) == 0 {
		return "{}"
	}
	var parts []string
	for _, key := range m.Keys() {
		name := key
		if !hclsyntax.ValidIdentifier(key) {
			name = strconv.Quote(key)
		}
		parts = append(parts, name+" = "+Format(m[key]))
	}
	return "{ " + strings.Join(parts, ", ") + " }"
}

// FormatNumber writes a number to 15 significant digits, as R does, so that 0.1 + 0.2 reads 0.3.
func FormatNumber(x float64) string {
	if x == 0 {
		return "0"
	}
	if size := math.Abs(x); size < 1e-9 || size >= 1e21 {
		return strconv.FormatFloat(x, 'g', 15, 64)
	}
	return strconv.FormatFloat(portmath.Tidy(x), 'f', -1, 64)
}

// MemberAddress writes the address of a member: address.key, or address["key"] if the key is not an identifier.
func MemberAddress(address, key string) string {
	if hclsyntax.ValidIdentifier(key) {
		return address + "." + key
	}
	return address + "[" + strconv.Quote(key) + "]"
}

// Clip shortens text to a number of characters, and marks the cut.
func Clip(s string, most int) string {
	if runes := []rune(s); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return s
}
