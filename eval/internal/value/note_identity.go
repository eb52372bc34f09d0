package value

import (
	"crypto/rand"
	"encoding/binary"
	"math"
	"reflect"
	"sync"
)

// maxNoteParts ends the walk of a note that is very large, or that refers to itself.
const maxNoteParts = 1000

// appendNote writes all that a note holds. A kind can read any field of a note, so every field counts unless it is
// tagged `identity:"-"`. A field that is forgotten then costs some repeated work, and never gives a wrong result.
func appendNote(b []byte, note Note) []byte {
	if note == nil {
		return b
	}
	b = append(b, '@')
	if labeller, ok := note.(Labeller); ok {
		return appendText(b, labeller.Labels())
	}
	w := noteWriter{bytes: b}
	w.writeTyped(reflect.ValueOf(note))
	if w.parts > maxNoteParts {
		return appendText(append(b, '?'), rand.Text()) // it cannot be compared, so it equals no other, in any run
	}
	return w.bytes
}

// A noteWriter writes a note as bytes to be hashed, and counts the parts that it has visited.
type noteWriter struct {
	bytes []byte
	parts int
}

func (w *noteWriter) writeTyped(v reflect.Value) {
	w.bytes = appendText(w.bytes, v.Type().String())
	w.write(v)
}

func (w *noteWriter) write(v reflect.Value) {
	w.parts++
	kind := v.Kind()
	switch {
	case w.parts > maxNoteParts:
	case v.CanInt():
		w.bytes = binary.AppendVarint(w.bytes, v.Int())
	case v.CanUint():
		w.bytes = binary.AppendUvarint(w.bytes, v.Uint())
	case v.CanFloat():
		w.bytes = binary.AppendUvarint(w.bytes, math.Float64bits(v.Float()))
	case kind == reflect.String:
		w.bytes = appendText(w.bytes, v.String())
	case kind == reflect.Struct:
		for _, field := range countedFields(v.Type()) {
			w.write(v.Field(field))
		}
	case kind == reflect.Slice || kind == reflect.Array:
		w.bytes = binary.AppendUvarint(w.bytes, uint64(v.Len()))
		for i := range min(v.Len(), maxNoteParts) {
			w.write(v.Index(i))
		}
	case v.IsZero(): // false, or nil
		w.bytes = append(w.bytes, 0)
	case kind == reflect.Bool:
		w.bytes = append(w.bytes, 1)
	case kind == reflect.Pointer:
		w.bytes = append(w.bytes, 1)
		w.write(v.Elem())
	case kind == reflect.Interface:
		w.writeTyped(v.Elem())
	default: // a map, a function or a channel
		w.parts += maxNoteParts
	}
}

var countedFieldsByType sync.Map

// countedFields gives the positions of a struct's fields that are part of its identity.
func countedFields(t reflect.Type) []int {
	if known, ok := countedFieldsByType.Load(t); ok {
		return known.([]int)
	}
	var counted []int
	for i := range t.NumField() {
		if t.Field(i).Tag.Get("identity") != "-" {
			counted = append(counted, i)
		}
	}
	countedFieldsByType.Store(t, counted)
	return counted
}
