package lockfile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/input/text"
)

// Write writes the lock's file, with a blank line between groups.
func (l *Lock) Write(w io.Writer) error {
	var out strings.Builder
	out.WriteString("# Written by `stockplan lock` and checked by `stockplan verify`. Do not edit.\n")
	previous := ""
	for _, name := range l.names {
		group := ""
		if i := strings.IndexAny(name, ".["); i > 0 {
			group = name[:i]
		}
		if group != previous {
			out.WriteString("\n")
		}
		out.WriteString(name + " = " + Spell(l.values[name]) + "\n")
		previous = group
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// Spell writes a value as the file does.
func Spell(v eval.Value) string {
	switch v := v.(type) {
	case eval.Number:
		return plandiff.Number(v.X)
	case eval.Text:
		var quoted bytes.Buffer
		encoder := json.NewEncoder(&quoted)
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(v.S) // a string always encodes
		// The encoder leaves some control characters unescaped. Printable escapes them, in a way that JSON allows.
		return text.Printable(strings.TrimSpace(quoted.String()))
	}
	return eval.Format(v)
}

// Read reads a lock's file, however its lines end.
func Read(file string, raw []byte) (*Lock, error) {
	const remedy = "Restore the file from git, or write it afresh with stockplan lock"
	l := &Lock{values: eval.Map{}}
	content, _ := text.Decode(raw)
	if offset, _ := text.Conflict(content); offset >= 0 {
		line := 1 + bytes.Count(content[:offset], []byte("\n"))
		return nil, fmt.Errorf("%s:%d: a merge left a conflict here. Once the plan is merged, "+
			"write the file afresh with stockplan lock", file, line)
	}
	for i, line := range strings.Split(string(content), "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		name, v := parseLine(line)
		version, _ := v.(eval.Number)
		switch first := len(l.names) == 0; {
		case first && (name != formatName || version.X < 1 || version.X != math.Trunc(version.X)):
			return nil, fmt.Errorf("%s:%d: a lock file starts with its format, as in format = 2. %s", file, i+1, remedy)
		case first && version.X > float64(Newest):
			return nil, fmt.Errorf("%s has format %s, and this stockplan reads up to format %d. "+
				"A newer stockplan wrote it: upgrade to verify it", file, Spell(v), Newest)
		case v == nil:
			return nil, fmt.Errorf("%s:%d: expected NAME = VALUE, not %s. %s", file, i+1, text.Quote(line), remedy)
		case l.values[name] != nil:
			return nil, fmt.Errorf("%s:%d: %s stands twice. %s", file, i+1, text.Quote(name), remedy)
		}
		l.set(name, v)
	}
	if !l.isComplete() {
		return nil, fmt.Errorf("%s is empty or cut short. %s", file, remedy)
	}
	return l, nil
}

// isComplete reports whether the file has its fingerprint of the inputs, and all its findings. [Lock.Compare] would
// take a missing finding for one that a later version has added.
func (l *Lock) isComplete() bool {
	if l.values[inputsName] == nil {
		return false
	}
	return !l.Format().HoldsFindings() || eval.Equal(l.values[findingsName], eval.Num(l.count(isFinding)))
}

// parseLine splits a line at the first = that is not in quotes. The value is nil if there is none that can be read.
func parseLine(line string) (name string, v eval.Value) {
	for i := 0; i < len(line); i++ {
		if line[i] == '=' {
			return strings.TrimSpace(line[:i]), parseValue(strings.TrimSpace(line[i+1:]))
		} else if line[i] == '"' {
			quoted, err := strconv.QuotedPrefix(line[i:])
			if err != nil {
				break
			}
			i += len(quoted) - 1
		}
	}
	return "", nil
}

func parseValue(spelt string) eval.Value {
	var v any
	if json.Unmarshal([]byte(spelt), &v) != nil {
		return nil
	}
	switch v := v.(type) {
	case float64:
		return eval.Num(v)
	case string:
		return eval.Str(v)
	case bool:
		return eval.Bool(v)
	}
	return map[string]eval.Value{"null": eval.Null{}, "[]": eval.List{}, "{}": eval.Map{}}[spelt]
}
