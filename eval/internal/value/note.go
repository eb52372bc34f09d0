package value

// A Note records where a single value came from. It is kept through references, indexing, loops and the functions that
// only rearrange values. Arithmetic drops it, except for [Measure.Inherited].
//
// A note is part of its value's [Fingerprint]: every field counts, except those that are tagged `identity:"-"`. Give
// that tag only to what can change no result, such as the name of a file.
type Note interface {
	// Origin says where the value came from, for messages. It may be empty.
	Origin() string
}

// A Labeller is a [Note] whose labels count in fingerprints in place of its fields.
type Labeller interface {
	Labels() string
}

// A Heading is a [Note] on the values of a table's column. It lets a plan refer to the column by other spellings than
// its key.
type Heading interface {
	// AnswersTo reports whether name is another spelling of the column that is stored under key.
	AnswersTo(key, name string) bool
	// Fault gives the error, if any, to report when a plan refers to this column.
	Fault() error
}

// A Measure is the note on a computed result: how to show it, and how far to trust it.
type Measure struct {
	Unit   string  // such as "t", or [Probability]
	Error  float64 // the Monte Carlo standard error, or 0
	Remark string  // a caveat, shown beside the value
	Source string  `identity:"-"` // the result's address; the evaluator fills it in on a null

	// Inherited is a remark for the numbers that are computed from this one, or picked by it as a key.
	Inherited string
}

// Probability is the [Measure.Unit] of a share of trajectories, which is always shown with its error.
const Probability = "probability"

// Origin implements [Note].
func (m Measure) Origin() string { return m.Source }

// NoteOf returns a value's note, or nil.
func NoteOf(v Value) Note {
	note := noteWithKey(v)
	if wrapper, ok := note.(keyedNote); ok {
		return wrapper.own
	}
	return note
}

// noteWithKey is NoteOf with the key, if any, that the value remembers.
func noteWithKey(v Value) Note {
	switch v := v.(type) {
	case Number:
		return v.Note
	case Text:
		return v.Note
	case Null:
		return v.Note
	}
	return nil
}

// MeasureOf returns a value's measure, which is zero if it has none.
func MeasureOf(v Value) Measure {
	m, _ := NoteOf(v).(Measure)
	return m
}

// Lookup finds a member by its key or, for a column, by another spelling of its [Heading].
func (m Map) Lookup(name string) (Value, bool) {
	if v, ok := m[name]; ok {
		return v, true
	}
	var keys []string
	for key, v := range m {
		if heading := HeadingOf(v); heading != nil && heading.AnswersTo(key, name) {
			keys = append(keys, key)
		}
	}
	if len(keys) != 1 {
		return nil, false
	}
	return m[keys[0]], true
}

// HeadingOf gives the heading of a table's column, or nil for any other value.
func HeadingOf(v Value) Heading {
	if column, ok := AsList(v); ok && len(column) > 0 {
		heading, _ := NoteOf(column[0]).(Heading)
		return heading
	}
	return nil
}
