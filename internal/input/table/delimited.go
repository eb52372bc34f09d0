package table

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/limit"
)

const (
	blanks      = ' '  // as a delimiter: any run of spaces and tabs
	noDelimiter = '\n' // a file of one column
)

// swallowedLines reports each quote that takes in a line end and what may be a row after it.
func swallowedLines(records []record, delimiter byte) (warnings []*Problem) {
	for _, r := range records {
		if r.has(func(c cell) bool {
			_, rest, _ := strings.Cut(c.text, "\n")
			first, _, cut := strings.Cut(rest, string(rune(delimiter)))
			return cut && delimiter != blanks && strings.ContainsAny(c.text, "0123456789") ||
				rest != "" && newCell(first, false).isNumber()
		}) {
			warnings = append(warnings, problem("Quote over several lines", r.line, "a quote opens here and closes on "+
				"a later line, so those lines are read as one cell. If they are rows, remove it. %s", keepHint(r.line)))
		}
	}
	return warnings
}

// cutSepLine blanks Excel's first line "sep=;", and gives its delimiter.
func cutSepLine(source string) (string, byte) {
	first, _, _ := strings.Cut(source, "\n")
	line := strings.TrimPrefix(first, `"`)
	if len(line) > 4 && strings.EqualFold(line[:4], "sep=") && line[4] < 0x7f && line[4] != '"' &&
		strings.Trim(line[5:], "\" \t,;") == "" {
		return source[len(first):], line[4]
	}
	return source, 0
}

// findDelimiter takes the delimiter that leaves the digits in cells that are numbers. Blanks come
// last, since they also cut numbers out of titles and notes.
func findDelimiter(source string) byte {
	const sampleBytes = 1 << 12
	// The middle of a long file is past any titles, and its start has the header.
	if len(source) > 3*sampleBytes {
		source = wholeLines(source, 0, sampleBytes/2) + wholeLines(source, len(source)/2, sampleBytes/2)
	}
	candidates := []byte{'\t', ';', ',', '|', blanks}
	scores := make([]int, len(candidates))
	samples := make([][]record, len(candidates))
	for i, delimiter := range candidates {
		if delimiter == blanks || strings.IndexByte(source, delimiter) >= 0 {
			samples[i], _ = split(source, delimiter)
			scores[i] = score(samples[i])
		}
	}
	best := slices.Max(scores)
	isWide := func(r record) bool { return r.fields > 1 }
	for i, delimiter := range candidates {
		switch {
		case best == 0 && delimiter != blanks && 2*countOf(samples[i], isWide) > len(samples[i]): // words alone
			return delimiter
		case best == 0, 2*scores[i] <= best:
		case (delimiter == ',' || delimiter == blanks) && isOneColumn(source, samples[i]):
			return noDelimiter
		default:
			return delimiter
		}
	}
	return noDelimiter
}

// wholeLines gives about size bytes of lines, from the first line that starts at or after from.
func wholeLines(source string, from, size int) string {
	if from > 0 {
		_, source, _ = strings.Cut(source[from:], "\n")
	}
	size = min(size, len(source))
	end := strings.IndexByte(source[size:], '\n')
	if end < 0 {
		end = len(source) - size
	}
	return source[:size+min(end, 1<<16)] + "\n"
}

// score counts the digits of numbers, in rows that the delimiter cuts cleanly and that are not prose.
func score(records []record) (digits int) {
	for _, r := range records {
		words := r.count(func(c cell) bool { return c.kind == word })
		if r.fields < 2 || slices.ContainsFunc(r.cells, isJumble) {
			continue
		}
		weight := 8
		if 2*words >= len(r.cells) {
			weight = 1
		}
		for _, c := range r.cells {
			if c.isNumber() {
				digits += weight * len(c.text)
			}
		}
	}
	return digits
}

// isJumble recognises numbers run together by the wrong delimiter, such as "5;1" or "0.5 1.2".
func isJumble(c cell) bool {
	return c.kind == word && !c.quoted && strings.ContainsAny(c.text, "0123456789") &&
		strings.ContainsAny(c.text, ",;|\t ") && strings.Trim(c.text, "0123456789.,;|\t -NA") == ""
}

// isOneColumn recognises a name above values such as 0,5 or 12 000, which only look like two cells.
func isOneColumn(source string, cut []record) bool {
	lines, _ := split(source, noDelimiter)
	first := slices.IndexFunc(lines, func(r record) bool { return r.first().isNumber() })
	hasNumber := func(r record) bool { return r.has(cell.isNumber) }
	if first < 1 || 3*countOf(lines, hasNumber) < countOf(cut, hasNumber) ||
		slices.ContainsFunc(lines, func(r record) bool { return isJumble(r.first()) }) {
		return false
	}
	// The header is the last row above the values, but for empty rows, comments and units.
	header := slices.IndexFunc(cut, func(r record) bool { return r.line >= lines[first].line }) - 1
	for header > 0 && isAside(cut[header], cut[header-1]) {
		header--
	}
	if header < 0 || cut[header].fields == 1 || isNameAndUnit(cut[header], lines) {
		return true
	}
	return !slices.ContainsFunc(cut[header+1:], func(r record) bool { return r.fields > 1 && r.first().isNumber() })
}

// isAside tells whether a record that does not split in two stands between a header and its values.
func isAside(r, above record) bool {
	c := r.first()
	if c.isComment() {
		return r.fields != 2
	}
	return r.fields == 1 && (c.isBracketed() || bare(c.text) == "" || c.isUnit() && keyNamed(above.at(0).text) != "")
}

// isNameAndUnit recognises the one header "Poids moyen, kg", by the space that values such as 0,25 lack.
func isNameAndUnit(header record, lines []record) bool {
	spaced := func(r record) bool { return strings.Contains(r.first().text, ", ") }
	at := slices.IndexFunc(lines, func(r record) bool { return r.line == header.line })
	return at >= 0 && len(header.cells) == 2 && keyNamed(header.at(0).text) == "" && header.at(1).isUnit() &&
		spaced(lines[at])
}

// split cuts text into records. Unlike encoding/csv it splits on blanks too, tells which cells
// were quoted, and takes a quote that is never closed as part of a title.
func split(source string, delimiter byte) ([]record, *Problem) {
	var records []record
	s := splitter{rest: source, delimiter: delimiter, line: 1}
	var row, store []cell
	for cells := 0; s.rest != ""; {
		r := record{line: s.line}
		row = row[:0]
		for more := true; more; r.fields++ {
			var c cell
			c, more = s.cell()
			if c.isFilled() {
				if r.fields >= maxColumns || len(c.text) > maxCellBytes {
					return nil, tooManyCells(r.line)
				}
				row = append(append(row, make([]cell, r.fields-len(row))...), c)
			}
		}
		if len(row) == 0 {
			continue
		}
		cells += len(row)
		if cells > limit.TableCells {
			return nil, tooManyCells(r.line)
		}
		if cap(store)-len(store) < len(row) {
			store = make([]cell, 0, max(len(row), min(cells, 1<<12)))
		}
		store = append(store, row...)
		r.cells = slices.Clip(store[len(store)-len(row):])
		records = append(records, r)
	}
	return records, nil
}

type splitter struct {
	rest      string
	delimiter byte
	line      int
}

func (s *splitter) ends(b byte) bool {
	return b == s.delimiter || b == '\n' || b == '\t' && s.delimiter == blanks
}

// skipPadding gives the first position from i on that is not a blank around a cell.
func (s *splitter) skipPadding(i int) int {
	for i < len(s.rest) && (s.rest[i] == ' ' || s.rest[i] == '\t' && s.delimiter != '\t') {
		i++
	}
	return i
}

// cell reads one cell, and tells whether its row has another.
func (s *splitter) cell() (c cell, more bool) {
	spaced := s.delimiter != blanks && strings.HasPrefix(s.rest, " ")
	s.rest = s.rest[s.skipPadding(0):]
	end := s.closingQuote()
	if end > 0 {
		content := s.rest[1 : end-1]
		s.line += strings.Count(content, "\n")
		c = newCell(strings.ReplaceAll(content, `""`, `"`), true)
	} else {
		for end < len(s.rest) && !s.ends(s.rest[end]) {
			end++
		}
		c = newCell(s.rest[:end], false)
	}
	c.spaced = spaced
	switch end = s.skipPadding(end); {
	case end == len(s.rest):
		s.rest = ""
	case s.rest[end] == '\n':
		s.rest, s.line = s.rest[end+1:], s.line+1
	case s.delimiter == blanks:
		s.rest, more = s.rest[end:], true
	default:
		s.rest, more = s.rest[end+1:], true
	}
	return c, more
}

// closingQuote gives the position after the quote that closes the cell, or 0 if it is not quoted.
func (s *splitter) closingQuote() int {
	if !strings.HasPrefix(s.rest, `"`) {
		return 0
	}
	for end := 1; ; end++ {
		i := strings.IndexByte(s.rest[end:], '"')
		if i < 0 {
			return 0
		}
		end += i + 1
		if end < len(s.rest) && s.rest[end] == '"' {
			continue
		}
		if next := s.skipPadding(end); next == len(s.rest) || s.ends(s.rest[next]) || s.ends(s.rest[end]) {
			// A quote alone in its cell is a ditto mark, and does not pair with one in a later row.
			isDitto := s.ends(s.rest[1]) && strings.Contains(s.rest[:end], "\n") && s.ends(s.rest[end-2]) &&
				(s.delimiter == noDelimiter || strings.ContainsAny(s.rest[:end], "0123456789"))
			if !isDitto {
				return end
			}
		}
		return 0
	}
}
