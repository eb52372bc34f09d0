package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/lowestoft"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/text"
)

// readText reads a file that is no workbook. One with both sides of a merge conflict is refused, even if it could be
// read. A stray marker explains a failure, and is otherwise a warning.
func (l *layout) readText(raw []byte) (p *Problem) {
	encoding := text.EncodingOf(raw, l.options.Encoding, func(name string) bool { return lexicon.KeyNamed(name) != "" })
	decoded, binaryAt := text.DecodeAs(raw, encoding)
	switch kind := l.lowestoftKind(raw); {
	case text.IsLFSPointer(raw):
		p = problem("Not a table", 0, "this is a Git LFS pointer. Fetch the file itself with git lfs pull.")
	case l.options.Sheet != "":
		return problem("Not a workbook", 0, "this is not an .xlsx workbook, so it has no sheets. Remove sheet.")
	case kind != lowestoft.Unknown:
		p = l.readLowestoft(raw, kind)
	case binaryAt >= 0:
		return problem("Not a table", text.LineAt(decoded, binaryAt),
			"this is neither text nor an .xlsx workbook. Save the table as CSV or .xlsx.")
	default:
		p = l.readDelimited(string(decoded))
		l.Reading.Format = "delimited text"
		if slices.Contains(text.CodePages, encoding) {
			l.Reading.Pinned.Encoding = encoding
		}
		if slices.Contains(text.CodePages[1:], encoding) && l.options.Encoding == "" {
			l.explain(p, problem("Old encoding", 0, "the accents are those of an old Mac or DOS program, and are "+
				"read so. Save the file as UTF-8, or set encoding = %q.", encoding))
		}
	}
	l.Reading.Encoding = encoding
	conflict := func(row int) *Problem {
		return problem("Merge conflict", row, "a merge left a conflict here. %s", text.ConflictAdvice)
	}
	switch offset, twoSided := text.Conflict(decoded); {
	case offset >= 0 && (twoSided || p != nil):
		return conflict(text.LineAt(decoded, offset))
	case offset >= 0:
		l.warn(conflict(text.LineAt(decoded, offset)))
	case p != nil && text.IsMergeMarker(text.Line(decoded, p.Row)):
		return conflict(p.Row)
	}
	return p
}

func (l *layout) readDelimited(source string) *Problem {
	source, stated := cutSepLine(source)
	if stated = cmp.Or(l.options.Delimiter, stated); stated != 0 {
		return l.readSplit(source, stated)
	}
	p := l.readSplit(source, findDelimiter(source))
	if p != nil && l.delimiter == '\t' && (p.Summary == raggedRow || p.Summary == unnamedColumn) &&
		strings.Contains(source, "\t\t") { // perhaps doubled to line the columns up
		if aligned := newLayout(l.options); aligned.readSplit(source, blanks) == nil {
			*l, p = *aligned, nil
		}
	}
	return p
}

func (l *layout) readSplit(source string, delimiter byte) *Problem {
	l.delimiter, l.Reading.Delimiter = delimiter, delimiter
	if delimiter != oneColumn {
		l.Reading.Pinned.Delimiter = delimiter
	}
	a, invalid := parseArea(l.options.Range)
	records, p := split(source, delimiter)
	if p = cmp.Or(invalid, p); p != nil {
		return p
	}
	p = l.readRecords(records, a)
	for _, r := range where(l.records, func(r record) bool { return r.has(l.swallowsRow) }) {
		l.explain(p, problem("Quote over several lines", r.line, "a quote in row %d closes on a later line, so those "+
			"lines are read as one cell. If they are rows, remove it; if not, set keep_rows = [%[1]d].", r.line))
	}
	return p
}

// swallowsRow tells whether a cell holds a line end, and what may be a row after it.
func (l *layout) swallowsRow(c cell) bool {
	if !c.quoted {
		return false
	}
	_, rest, _ := strings.Cut(c.text, "\n")
	first, _, cut := strings.Cut(rest, string(rune(l.delimiter)))
	return cut && l.delimiter != blanks && strings.ContainsAny(c.text, lexicon.Digits) || newCell(first).isNumber()
}
