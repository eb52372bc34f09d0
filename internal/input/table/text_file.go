package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/lowestoft"
	"github.com/stockplan/stockplan/internal/input/table/internal/delimited"
	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/text"
)

func encodingOf(raw []byte, options Options) string {
	return text.EncodingOf(raw, options.Encoding, func(word string) bool { return lexicon.KeyNamed(word) != "" })
}

// readMerged reads a text file that a merge may have left its markers in. With both versions of some rows it is
// refused, even if it could be read. A stray marker explains a failure, and is otherwise a warning.
func readMerged(raw []byte, options Options) (*Table, *Problem) {
	conflict := func(line int) *Problem {
		return grid.Problemf("Merge conflict", line, "a merge left a conflict here. %s", text.ConflictAdvice)
	}
	decoded, _ := text.Decode(raw)
	offset, twoSided := text.Conflict(decoded)
	t, p := readText(raw, options)
	switch {
	case offset >= 0 && (twoSided || p != nil):
		return nil, conflict(text.LineAt(decoded, offset))
	case offset >= 0:
		t.report(conflict(text.LineAt(decoded, offset)))
	case p != nil && text.IsMergeMarker(text.Line(decoded, p.Row)):
		return nil, conflict(p.Row)
	}
	return t, p
}

func readText(raw []byte, options Options) (*Table, *Problem) {
	switch {
	case text.IsLFSPointer(raw):
		return nil, grid.Problemf("Not a table", 0,
			"this is a Git LFS pointer. Fetch the file itself with git lfs pull.")
	case options.Sheet != "":
		return nil, grid.Problemf("Not a workbook", 0,
			"this is not an .xlsx workbook, so it has no sheets. Remove sheet.")
	}
	if kind := lowestoft.Detect(raw); kind != lowestoft.Unknown && options.Delimiter == 0 && options.Range == "" {
		return readLowestoft(raw, kind, options)
	}
	encoding := encodingOf(raw, options)
	decoded, binaryAt := text.DecodeAs(raw, encoding)
	if binaryAt >= 0 {
		return nil, grid.Problemf("Not a table", text.LineAt(decoded, binaryAt),
			"this is neither text nor an .xlsx workbook. Save the table as CSV or .xlsx.")
	}
	source, stated := delimited.CutSepLine(string(decoded))
	if stated = cmp.Or(options.Delimiter, stated); stated != 0 {
		return readDelimited(source, stated, encoding, options)
	}
	delimiter := delimited.Find(source)
	t, p := readDelimited(source, delimiter, encoding, options)
	if p != nil && delimiter == '\t' && (p.Summary == raggedRow || p.Summary == unnamedColumn) &&
		strings.Contains(source, "\t\t") {
		if aligned, q := readDelimited(source, blanks, encoding, options); q == nil { // tabs doubled to line columns up
			t, p = aligned, nil
		}
	}
	if p == nil {
		t.Reading.guessedDelimiter = delimiter != ',' && delimiter != delimited.None
	}
	return t, p
}

func readDelimited(source string, delimiter byte, encoding string, options Options) (*Table, *Problem) {
	area, invalid := grid.ParseArea(options.Range)
	records, p := delimited.Split(source, delimiter)
	if p = cmp.Or(invalid, p); p != nil {
		return nil, p
	}
	records = area.Crop(records)
	swallowed := delimited.SwallowedLines(records, delimiter)
	t, p := readRecords(records, delimiter, area.Left-1, options)
	if p != nil && len(swallowed) > 0 && swallowed[0].Row == p.Row {
		p = swallowed[0]
	}
	t.Warnings = append(t.Warnings, swallowed...)
	r := &t.Reading
	r.Format, r.Encoding = "delimited text", encoding
	if delimiter != delimited.None {
		r.Pinned.Delimiter = delimiter
	}
	if page := slices.Index(text.CodePages, encoding); page >= 0 && options.Encoding == "" {
		r.Pinned.Encoding = encoding
		if page > 0 {
			t.warn("Old encoding", 0, "the accents are those of an old Mac or DOS program, and are read so. "+
				"Save the file as UTF-8, or set encoding = %q.", encoding)
		}
	}
	return t, p
}
