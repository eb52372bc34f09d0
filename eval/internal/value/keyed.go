package value

import (
	"cmp"
	"strconv"
)

// A map's keys are sorted as text, so a list made from a map by age has the ages in the order 1, 10, 11, 2. Each
// element therefore records its key, and a block that reads the list by position can check the order.

// largestKey is the largest key that is recorded as such. Years sort as text as they do as numbers, so they need no
// check. They are recorded apart, for functions such as a slope, which must know where years are missing.
const largestKey, latestYear = 999, 9999

// A mapKey is the whole number under which a value stood in a map.
type mapKey struct {
	number int
	known  bool
	year   int // of that key, or of a table's row; 0 if there is none
}

// keyedNote is the note of a value that remembers its key. It wraps the value's own note, which may be nil.
type keyedNote struct {
	key mapKey
	own Note
}

// Origin implements [Note].
func (k keyedNote) Origin() string {
	if k.own == nil {
		return ""
	}
	return k.own.Origin()
}

// LoopYear gives the year of the element from which a loop made the value, or 0.
func (k keyedNote) LoopYear() int { return k.key.year }

// Entries gives a map's keys and its values, in the order of [Map.Keys]. See also [KeyOf].
func (m Map) Entries() (keys, values List) {
	names := m.Keys()
	keys = make(List, len(names))
	values = make(List, len(names))
	for i, name := range names {
		key := parseMapKey(name)
		keys[i] = withKey(Str(name), key)
		values[i] = withKey(m[name], key)
	}
	return keys, values
}

// KeyOf gives the key of the map's member that a list's element was made from, by a loop or by [Map.Entries]. Only
// numbers, text and opaque values remember one, and only a whole number from 0 to 999.
func KeyOf(v Value) (key int, ok bool) {
	remembered := mapKeyOf(v)
	return remembered.number, remembered.known
}

// KeepKey gives v with the key, if any, that another value remembers.
func KeepKey(v, from Value) Value { return withKey(v, mapKeyOf(from)) }

func parseMapKey(name string) mapKey {
	n, err := strconv.Atoi(name)
	switch {
	case err != nil || n < 0 || n > latestYear:
		return mapKey{}
	case n > largestKey:
		return mapKey{year: n}
	}
	return mapKey{number: n, known: true}
}

func mapKeyOf(v Value) mapKey {
	if opaque, ok := v.(Opaque); ok {
		return opaque.key
	}
	note, _ := noteWithKey(v).(keyedNote)
	return note.key
}

// withKey gives a value that remembers this key in place of any other.
func withKey(v Value, key mapKey) Value {
	note := NoteOf(v)
	if _, isOpaque := v.(Opaque); isOpaque || note != nil {
		key.year = 0 // a year would hide the note from those who read it as a field
	}
	if mapKeyOf(v) == key {
		return v
	}
	if key != (mapKey{}) {
		note = keyedNote{key, note}
	}
	switch v := v.(type) {
	case Number:
		return Number{v.X, note}
	case Text:
		return Text{v.S, note}
	case Opaque:
		v.key = key
		return v
	}
	return v
}

// WithoutKey gives v with no record of a key.
func WithoutKey(v Value) Value { return withKey(v, mapKey{}) }

// A label is a note or a payload that says where in a list its value stands, such as in which year.
type label interface {
	// Label puts the same label on what a loop has made from the value.
	Label(made Value) Value
}

// keepLabel gives made with the label, if any, of the element that it was made from.
func keepLabel(made, item Value) Value {
	l, ok := NoteOf(item).(label)
	if opaque, isOpaque := item.(Opaque); isOpaque {
		l, ok = opaque.Payload.(label)
	}
	if !ok {
		return made
	}
	return l.Label(made)
}

// rowYearOf gives the year of a value from a table, or 0.
func rowYearOf(v Value) int {
	if cell, ok := NoteOf(v).(interface{ RowYear() int }); ok {
		return cell.RowYear()
	}
	return 0
}

// WithKeyOfIteration gives the value that one iteration of a loop made. It records the key of the map's member, or the
// key, the year and the label that the list's element records.
func WithKeyOfIteration(made, collection, key, item Value) Value {
	if _, overList := AsList(collection); overList {
		kept := mapKeyOf(item)
		kept.year = cmp.Or(kept.year, rowYearOf(item), mapKeyOf(made).year)
		return withKey(keepLabel(made, item), kept)
	}
	return withKey(made, parseMapKey(key.(Text).S))
}
