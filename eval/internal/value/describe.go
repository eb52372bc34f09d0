package value

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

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
	f := formatter{room: math.MaxInt}
	f.write(v)
	return f.String()
}

// FormatClipped is [Format] cut by [Clip]. It does not write what would be cut, but must still sort the keys of each
// map that it begins, and it counts those.
func FormatClipped(v Value, most int) (text string, keysSorted int) {
	f := formatter{room: utf8.UTFMax * (most + 1)}
	f.write(v)
	return Clip(f.String(), most), f.keysSorted
}

// Brief is the text of [FormatClipped].
func Brief(v Value, most int) string {
	text, _ := FormatClipped(v, most)
	return text
}

type formatter struct {
	strings.Builder
	room       int // the bytes after which it begins no further element
	keysSorted int
}

func (f *formatter) write(v Value) {
	switch v := ListIfSet(v).(type) {
	case Number:
		f.WriteString(FormatNumber(v.X))
	case Text:
		f.WriteString(strconv.Quote(v.S[:min(len(v.S), f.room)]))
	case Bool:
		f.WriteString(strconv.FormatBool(bool(v)))
	case Null:
		f.WriteString("null")
	case List:
		f.writeEach("[", v, "]")
	case Map:
		f.writeMap(v)
	case Opaque:
		f.WriteString(v.Source)
		if v.Args != nil {
			f.writeEach("(", v.Args, ")")
		}
	case blockValue:
		f.WriteString(v.block().Address)
	default:
		f.WriteString("(not yet known)")
	}
}

func (f *formatter) writeEach(open string, values []Value, close string) {
	f.WriteString(open)
	for i := 0; i < len(values) && f.Len() < f.room; i++ {
		if i > 0 {
			f.WriteString(", ")
		}
		f.write(values[i])
	}
	f.WriteString(close)
}

func (f *formatter) writeMap(m Map) {
	if len(m) == 0 {
		f.WriteString("{}")
		return
	}
	keys := m.Keys()
	f.keysSorted += len(keys)
	f.WriteString("{ ")
	for i := 0; i < len(keys) && f.Len() < f.room; i++ {
		if i > 0 {
			f.WriteString(", ")
		}
		name := keys[i]
		if !isIdentifier(name) {
			name = strconv.Quote(name)
		}
		f.WriteString(name + " = ")
		f.write(m[keys[i]])
	}
	f.WriteString(" }")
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
	if isIdentifier(key) {
		return address + "." + key
	}
	return address + "[" + strconv.Quote(key) + "]"
}

// isIdentifier spares the usual names and years a run of HCL's scanner.
func isIdentifier(name string) bool {
	const digits = "0123456789"
	if name != "" && strings.Trim(name, "abcdefghijklmnopqrstuvwxyz_"+digits) == "" {
		return !strings.Contains(digits, name[:1])
	}
	return hclsyntax.ValidIdentifier(name)
}

// Clip shortens text to a number of characters, and marks the cut.
func Clip(s string, most int) string {
	start := s[:min(len(s), utf8.UTFMax*(most+1))]
	if runes := []rune(start); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return s
}
