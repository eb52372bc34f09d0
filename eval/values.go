package eval

import "github.com/stockplan/stockplan/eval/internal/value"

// This file gives users the names of internal/value, where the code is.

// A Value is a [Number], [Text], [Bool], [Null], [List], [Set], [Map], [Opaque], [Unknown] or *[Instance].
// Values are never changed once made.
type Value = value.Value

// A Number is a struct { X float64; Note Note }. X is always finite.
type Number = value.Number

// Text is a struct { S string; Note Note }.
type Text = value.Text

// Bool is a bool.
type Bool = value.Bool

// Null is the absence of a value, a struct { Note Note }. With a note it is a missing cell or a result that does not
// exist, and no attribute accepts it; without one it is a written null, which leaves an optional attribute unset.
type Null = value.Null

// A List is a []Value, whose elements may be of any types.
type List = value.List

// A Set holds values in order and without repeats. In a loop over it, each element is its own key. In every other way
// it is the list of its elements, which its method List() List gives.
//
// Go code may return a Set, but is always given one as a [List], which [AsSet] recognises.
type Set = value.Set

// A Map is a map[string]Value. Its methods are:
//
//	Keys() []string                   // in lexical order, which is the order of a for expression
//	Entries() (keys, values List)     // in the same order; see also KeyOf
//	Lookup(name string) (Value, bool) // by key or, for a column, by another spelling of its Heading
type Map = value.Map

// Unknown is an empty struct. It stands for a value that is not computed yet, or whose computation failed.
type Unknown = value.Unknown

// An Opaque carries a Go value, such as a distribution, that plans can pass around but not look into. Functions and
// results return Opaque{Payload: p}, and the evaluator fills in the rest. Its fields are:
//
//	Payload Payload
//	Source  string  // the function that made it, or the address of the result that it is
//	Args    []Value // that function's arguments
type Opaque = value.Opaque

// A Payload is the content of an [Opaque]. It is an interface with one method:
//
//	Noun() string // the sort of thing, with its article: "a distribution"
//
// If it also has a method Advice(name string) string, [Mismatch] adds that text. See also [Indexer] and [Operand].
type Payload = value.Payload

// A Note records where a single value came from. It is kept through references, indexing, loops and the functions that
// only rearrange values. Arithmetic drops it, except for the Inherited remark of a [Measure]. It is an interface with
// one method:
//
//	Origin() string // where the value came from, for messages; it may be empty
//
// A note is part of its value's [Fingerprint]: every field counts, except those that are tagged `identity:"-"`. Give
// that tag only to what can change no result, such as the name of a file.
type Note = value.Note

// A Labeller is a [Note] with a method Labels() string, whose result counts in fingerprints in place of its fields.
type Labeller = value.Labeller

// A Heading is a [Note] on the values of a table's column. It lets a plan refer to the column by other spellings than
// its key. It is an interface with two methods:
//
//	AnswersTo(key, name string) bool // whether name is another spelling of the column that is stored under key
//	Fault() error                    // the error, if any, to report when a plan refers to this column
type Heading = value.Heading

// A Measure is the [Note] on a computed result: how to show it, and how far to trust it. Its fields are:
//
//	Unit      string  // such as "t", or Probability
//	Error     float64 // the Monte Carlo standard error, or 0
//	Remark    string  // a caveat, shown beside the value
//	Source    string  // the result's address, which Origin() gives; the evaluator fills it in on a null
//	Inherited string  // a remark for the numbers that are computed from this one, or picked by it as a key
type Measure = value.Measure

// Probability is the Unit of the [Measure] of a share of trajectories, which is always shown with its error.
const Probability = value.Probability

// An Identity is a [32]byte that is the same for values that are [Equal]. It can key a Go map.
type Identity = value.Identity

// Num makes a number with no note.
func Num[N int | float64](x N) Number { return value.Num(x) }

// Str makes text with no note.
func Str(s string) Text { return value.Str(s) }

// Nums makes a list of numbers with no notes.
func Nums[N int | float64](xs []N) List { return value.Nums(xs) }

// ListFrom makes a list by converting each item.
func ListFrom[T any, V Value](items []T, convert func(T) V) List {
	return value.ListFrom(items, convert)
}

// NewSet sorts the elements of a list and drops its repeats.
func NewSet(list List) Set { return value.NewSet(list) }

// AsSet gives the set that a value is or stands for, if any.
func AsSet(v Value) (Set, bool) { return value.AsSet(v) }

// SetOf gives a list sorted and without its repeats, which a plan takes for a set.
//
// Deprecated: Use [NewSet].
func SetOf(list List) List { return value.ListForSet(NewSet(list)) }

// IsSet reports whether a list stands for a set. A copy or a part of such a list does not.
//
// Deprecated: Use [AsSet].
func IsSet(list List) bool { return value.StandsForSet(list) }

// NoteOf returns a value's note, or nil.
func NoteOf(v Value) Note { return value.NoteOf(v) }

// MeasureOf returns a value's measure, which is zero if it has none.
func MeasureOf(v Value) Measure { return value.MeasureOf(v) }

// KeyOf gives the key of the map's member that a list's element was made from, by a loop or by the map's Entries. Only
// numbers, text and opaque values remember one, and only a whole number from 0 to 999.
func KeyOf(v Value) (key int, ok bool) { return value.KeyOf(v) }

// KeepKey gives v with the key, if any, that another value remembers.
func KeepKey(v, from Value) Value { return value.KeepKey(v, from) }

// Equal reports whether two values are the same, whatever their notes.
func Equal(a, b Value) bool { return value.Equal(a, b) }

// Compare orders numbers first, then text, then false and true, then lists. Anything else is last, and ties.
func Compare(a, b Value) int { return value.Compare(a, b) }

// Identify gives a value's identity.
func Identify(v Value) Identity { return value.Identify(v) }

// Fingerprint is the same for two values only if they differ in nothing but their names and their places in files.
// Unlike [Identify], it includes notes, and whether a list is a set. Slow work is shared under it.
func Fingerprint(v Value) Identity { return value.Fingerprint(v) }

// Known reports whether a value holds no [Unknown], at any depth.
func Known(v Value) bool { return value.Known(v) }

// Size counts the elements of a value, nested ones included, as the limits do.
func Size(v Value) int { return value.Size(v) }

// CheckSize refuses a value of n elements, before a function makes it.
func CheckSize(n float64) error { return value.CheckSize(n) }

// Describe names a value for a message, with its origin if it has one: `the text "n/a" (m.csv, row 3, column "5")`.
func Describe(v Value) string { return value.Describe(v) }

// Format writes a value on one line, in the syntax of a plan.
func Format(v Value) string { return value.Format(v) }

// FormatNumber writes a number to 15 significant digits, as R does, so that 0.1 + 0.2 reads 0.3.
func FormatNumber(x float64) string { return value.FormatNumber(x) }

// Mismatch is the error for a value that is not what was wanted.
func Mismatch(wanted string, got Value) error { return value.Mismatch(wanted, got) }
