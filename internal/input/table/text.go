package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/lowestoft"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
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
		page := slices.Index(text.CodePages, encoding)
		l.guess(page < 0 || l.options.Encoding != "", 0, "the file is not Unicode", "encoding = "+quote(encoding))
		if page > 0 && l.options.Encoding == "" {
			l.explain(p, problem("Old encoding", 0, "the accents are those of an old Mac or DOS program, and are "+
				"read so. Save the file as UTF-8, or set encoding = %q.", encoding))
		}
	}
	l.Reading.Encoding = encoding
	const conflict, leftHere = "Merge conflict", "a merge left a conflict here. " + text.ConflictAdvice
	switch offset, twoSided := text.Conflict(decoded); {
	case offset >= 0 && (twoSided || p != nil):
		return problem(conflict, text.LineAt(decoded, offset), leftHere)
	case offset >= 0:
		l.warn(problem(conflict, text.LineAt(decoded, offset), leftHere))
	case p != nil && text.IsMergeMarker(text.Line(decoded, p.Row)):
		return problem(conflict, p.Row, leftHere)
	}
	return p
}

func (l *layout) readDelimited(source string) *Problem {
	stated := l.options.Delimiter
	if first, _, _ := strings.Cut(source, "\n"); lexicon.IsSepLine(first) { // Excel's "sep=;"
		source = source[len(first):]
		stated = cmp.Or(stated, first[strings.IndexByte(first, '=')+1])
	}
	if stated != 0 {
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
	l.Reading.Format = "delimited text"
	l.Reading.Delimiter, l.delimiter = delimiter, delimiter
	l.guess(l.options.Delimiter != 0 || delimiter == ',' || delimiter == oneColumn, 0,
		"commas do not seem to part the cells", fmt.Sprintf("delimiter = %q", string(delimiter)))
	a, invalid := parseArea(l.options.Range)
	records, p := split(source, delimiter)
	if p = cmp.Or(invalid, p); p != nil {
		return p
	}
	p = l.readRecords(records, a)
	for _, r := range list.Where(l.records, func(r record) bool { return r.has(l.swallowsRow) }) {
		l.explain(p, problem("Quote over several lines", r.line, "a quote in row %d closes on a later line, so those "+
			"lines are read as one cell. If they are rows, remove it; if not, set keep_rows = [%[1]d].", r.line))
	}
	return p
}

// swallowsRow tells whether a cell holds a line end, and what may be a row after it.
func (l *layout) swallowsRow(c cell) bool {
	_, rest, isLong := strings.Cut(c.text, "\n")
	first, _, cut := strings.Cut(rest, string(l.delimiter))
	return isLong && (cut && l.delimiter != blanks && lexicon.HasDigit(c.text) || newCell(first).isNumber())
}
