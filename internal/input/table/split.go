package table

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/limit"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
)

const (
	blanks    = ' '  // as a delimiter: any run of spaces and tabs
	oneColumn = '\n' // no delimiter
)

// cutSepLine blanks Excel's first line "sep=;", and gives its delimiter.
func cutSepLine(source string) (string, byte) {
	first, _, _ := strings.Cut(source, "\n")
	if !lexicon.IsSepLine(first) {
		return source, 0
	}
	return source[len(first):], first[strings.IndexByte(first, '=')+1]
}

// findDelimiter takes the one that leaves most digits in cells that are numbers. Blanks come last, since they also cut
// numbers out of titles and notes.
func findDelimiter(source string) byte {
	const sample = 1 << 12
	if middle := len(source) / 2; middle > sample { // the start has the header, and the middle is past any titles
		_, rows, _ := strings.Cut(source[middle:], "\n")
		source = source[:sample] + "\n" + rows[:min(len(rows), sample)]
	}
	candidates := []byte{'\t', ';', ',', '|', blanks}
	cuts := each(candidates, func(delimiter byte) []record {
		records, _ := split(source, delimiter)
		return records
	})
	scores := each(cuts, score)
	best := slices.Max(scores)
	for i, delimiter := range candidates {
		switch wide := count(cuts[i], func(r record) bool { return r.fields > 1 }); {
		case best == 0 && delimiter != blanks && 2*wide > len(cuts[i]): // words alone
			return delimiter
		case 2*scores[i] <= best:
		case (delimiter == ',' || delimiter == blanks) && isOneColumn(source, cuts[i]):
			return oneColumn
		default:
			return delimiter
		}
	}
	return oneColumn
}

// score counts the digits of numbers in rows that are cut cleanly. Those in prose count for little.
func score(records []record) (n int) {
	for _, r := range records {
		if r.fields < 2 || r.has(cell.isJumble) {
			continue
		}
		weight := 8
		if 2*count(r.cells, cell.isWord) >= len(r.cells) {
			weight = 1
		}
		for _, c := range r.cells {
			if c.isNumber() {
				n += weight * len(c.text)
			}
		}
	}
	return n
}

// isOneColumn recognises one name above values such as 0,5 or 12 000, which only look like two cells.
func isOneColumn(source string, cut []record) bool {
	lines, _ := split(source, oneColumn)
	hasNumber := func(r record) bool { return r.has(cell.isNumber) }
	first := slices.IndexFunc(lines, hasNumber)
	if first < 1 || 3*count(lines, hasNumber) < count(cut, hasNumber) ||
		slices.ContainsFunc(lines, func(r record) bool { return r.has(cell.isJumble) }) {
		return false
	}
	var header record // the last row above the values, but for units and comments
	isCut := false
	for _, r := range cut {
		isAside := r.fields == 1 && r.first().isUnit() && header.line > 0 || r.fields != 2 && r.first().hasHash()
		if r.line >= lines[first].line {
			isCut = isCut || r.fields > 1 && r.first().isNumber()
		} else if !isAside {
			header = r
		}
	}
	hasUnit := len(header.cells) == 2 && !header.at(0).namesKey() && header.at(1).spaced && header.at(1).isUnit()
	return !isCut || header.fields < 2 || hasUnit // as "Poids moyen, kg" has
}

// split cuts text into records. Unlike encoding/csv it splits on blanks too, tells which cells were quoted, and takes
// a quote that is never closed for part of its cell.
func split(source string, delimiter byte) (records []record, p *Problem) {
	s := splitter{rest: source, delimiter: delimiter, line: 1}
	var row cells
	for size := 0; s.rest != ""; row = row[:0] {
		r := record{line: s.line}
		for more := true; more; r.fields++ {
			var c cell
			if c, more = s.cell(); !c.isFilled() {
				continue
			}
			if r.fields >= maxColumns || len(c.text) > maxCellBytes || size+r.fields >= limit.TableCells {
				return nil, tooManyCells(r.line)
			}
			row = append(append(row, make(cells, r.fields-len(row))...), c)
		}
		if len(row) > 0 {
			size += len(row)
			r.cells = slices.Clone(row)
			records = append(records, r)
		}
	}
	return records, nil
}

type splitter struct {
	rest      string
	delimiter byte
	line      int
}

// endsAt tells whether a cell ends before a position.
func (s *splitter) endsAt(i int) bool {
	return i == len(s.rest) || s.rest[i] == s.delimiter || s.rest[i] == '\n' ||
		s.rest[i] == '\t' && s.delimiter == blanks
}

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
		s.line += strings.Count(s.rest[:end], "\n")
		c = newCell(strings.ReplaceAll(s.rest[1:end-1], `""`, `"`))
		c.quoted = true
	} else {
		for !s.endsAt(end) {
			end++
		}
		c = newCell(s.rest[:end])
	}
	c.spaced = spaced
	s.rest = s.rest[s.skipPadding(end):]
	more = s.rest != "" && s.rest[0] != '\n'
	if !more {
		s.line++
	}
	if s.rest != "" && (!more || s.delimiter != blanks) {
		s.rest = s.rest[1:]
	}
	return c, more
}

// closingQuote gives the position after the quote that closes the cell, or 0 if it is not quoted.
func (s *splitter) closingQuote() (end int) {
	for strings.HasPrefix(s.rest[end:], `"`) { // a doubled quote goes on
		i := strings.IndexByte(s.rest[end+1:], '"')
		if i < 0 {
			return 0
		}
		end += i + 2
	}
	// A quote alone in its cell is a ditto mark, and does not pair with one in a later row.
	isDitto := end > 0 && s.endsAt(1) && s.endsAt(end-2) && strings.Contains(s.rest[:end], "\n") &&
		(s.delimiter == oneColumn || strings.ContainsAny(s.rest[:end], lexicon.Digits))
	if isDitto || !s.endsAt(end) && !s.endsAt(s.skipPadding(end)) {
		return 0
	}
	return end
}
