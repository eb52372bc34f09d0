package display

import (
	"cmp"
	"context"
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
)

// JSON is a value that can be marshalled. A block or an opaque value becomes the text that names it.
type JSON struct{ eval.Value }

// MarshalJSON implements [json.Marshaler].
func (j JSON) MarshalJSON() ([]byte, error) {
	var w jsonWriter
	w.value(j.Value)
	return w.bytes, w.err
}

// A Member is one part of a JSON object.
type Member struct {
	Name  string
	Value eval.Value
}

// JSONObject gives an indented object that is safe on a terminal, with its members in the order given.
func JSONObject(members ...Member) ([]byte, error) {
	// The members are written side by side, since results and their errors are both long.
	parts := make([]jsonWriter, len(members))
	err := parallel.For(context.Background(), len(members), func(i int) error {
		part := jsonWriter{depth: 1}
		part.member(members[i])
		parts[i] = part
		return part.err
	})
	var w jsonWriter
	w.enclose('{', '}', len(parts), func(i int) { w.bytes = append(w.bytes, parts[i].bytes...) })
	return append(w.bytes, '\n'), err
}

// A jsonWriter writes what json.MarshalIndent would, in one pass. MarshalIndent takes three passes, which for a long
// table of statistics cost as much time as the simulation.
type jsonWriter struct {
	bytes []byte
	depth int
	err   error
}

func (w *jsonWriter) value(v eval.Value) {
	switch v := v.(type) {
	case nil, eval.Null, eval.Unknown:
		w.bytes = append(w.bytes, "null"...)
	case eval.Number:
		w.number(v.X)
	case eval.Text:
		w.text(v.S)
	case eval.Bool:
		w.bytes = strconv.AppendBool(w.bytes, bool(v))
	case eval.List:
		w.enclose('[', ']', len(v), func(i int) { w.value(v[i]) })
	case eval.Map:
		members := make([]Member, 0, len(v))
		for name, item := range v {
			members = append(members, Member{name, item})
		}
		slices.SortFunc(members, func(a, b Member) int { return strings.Compare(a.Name, b.Name) })
		w.enclose('{', '}', len(members), func(i int) { w.member(members[i]) })
	default:
		w.text(eval.Format(v))
	}
}

func (w *jsonWriter) member(m Member) {
	w.text(m.Name)
	w.bytes = append(w.bytes, ": "...)
	w.value(m.Value)
}

func (w *jsonWriter) enclose(open, end byte, count int, part func(i int)) {
	w.bytes = append(w.bytes, open)
	w.depth++
	for i := range count {
		if i > 0 {
			w.bytes = append(w.bytes, ',')
		}
		w.newLine()
		part(i)
	}
	w.depth--
	if count > 0 {
		w.newLine()
	}
	w.bytes = append(w.bytes, end)
}

func (w *jsonWriter) newLine() {
	if cap(w.bytes)-len(w.bytes) < 256 {
		w.bytes = slices.Grow(w.bytes, len(w.bytes)) // append would grow by only a quarter
	}
	w.bytes = append(w.bytes, '\n')
	for range w.depth {
		w.bytes = append(w.bytes, "  "...)
	}
}

// number writes a number. Only one that needs an exponent goes through encoding/json, which is slower.
func (w *jsonWriter) number(x float64) {
	if size := math.Abs(x); x == 0 || 1e-6 <= size && size < 1e21 {
		w.bytes = strconv.AppendFloat(w.bytes, x, 'f', -1, 64)
		return
	}
	encoded, err := json.Marshal(x)
	w.bytes = append(w.bytes, encoded...)
	w.err = cmp.Or(w.err, err)
}

// text writes a string. Only one that needs an escape goes through encoding/json.
func (w *jsonWriter) text(s string) {
	if !strings.ContainsFunc(s, needsEscape) {
		w.bytes = append(append(append(w.bytes, '"'), s...), '"')
		return
	}
	encoded, _ := json.Marshal(s) // a string cannot fail
	// encoding/json leaves some control characters as they are. Printable escapes them, in a way that is valid JSON.
	w.bytes = append(w.bytes, text.Printable(string(encoded))...)
}

func needsEscape(r rune) bool {
	return r < ' ' || r > '~' || r == '"' || r == '\\' || r == '<' || r == '>' || r == '&'
}
