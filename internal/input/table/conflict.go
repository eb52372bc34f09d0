package table

import (
	"github.com/stockplan/stockplan/internal/input/text"
)

// readMerged reads a text file that a merge may have left its markers in. With both versions of some rows it is
// refused, even if it could be read. A stray marker explains a failure, and is otherwise a warning.
func readMerged(raw []byte, options Options) (*Table, *Problem) {
	conflict := func(line int) *Problem {
		return problem("Merge conflict", line, "a merge left a conflict here. %s", text.ConflictAdvice)
	}
	decoded, _ := text.Decode(raw)
	offset, twoSided := text.Conflict(decoded)
	t, p := readText(raw, options)
	switch {
	case offset >= 0 && (twoSided || p != nil):
		return nil, conflict(text.LineAt(decoded, offset))
	case offset >= 0:
		t.Warnings = append(t.Warnings, conflict(text.LineAt(decoded, offset)))
	case p != nil && text.IsMergeMarker(text.Line(decoded, p.Row)):
		return nil, conflict(p.Row)
	}
	return t, p
}
