package table

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/limit"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/list"
)

const (
	blanks    = ' '  // as a delimiter: any run of spaces and tabs
	oneColumn = '\n' // no delimiter
)

// findDelimiter takes the one that leaves most digits in cells that are numbers. Blanks come last, since they also cut
// numbers out of titles and notes.
func findDelimiter(source string) byte {
	const sample, candidates = 1 << 12, "\t;,| "
	if middle := len(source) / 2; middle > sample { // the start has the header, and the middle is past any titles
		_, rows, _ := strings.Cut(source[middle:], "\n")
		source = source[:sample] + "\n" + rows[:min(len(rows), sample)]
	}
	cuts := list.Map([]byte(candidates), func(delimiter byte) []record {
		if strings.IndexByte(source, delimiter) < 0 && delimiter != blanks {
			return nil
		}
		records, _ := split(source, delimiter)
		return records
	})
	scores := list.Map(cuts, score)
	best := slices.Max(scores)
	for i, delimiter := range []byte(candidates) {
		isWide := 2*list.Count(cuts[i], func(r record) bool { return r.fields > 1 }) > len(cuts[i])
		if 2*scores[i] > best && (delimiter == ',' || delimiter == blanks) && isOneColumn(source, cuts[i]) {
			break
		} else if 2*scores[i] > best || best == 0 && delimiter != blanks && isWide { // the last for words alone
			return delimiter
		}
	}
	return oneColumn
}

// score counts the digits of numbers in rows that are cut cleanly. Those in prose count for little.
func score(records []record) (n int) {
	for _, r := range records {
		digits := len(strings.Join(list.Where(r.cells, cell.isNumber).texts(), ""))
		if 2*list.Count(r.cells, cell.isWord) < len(r.cells) {
			digits *= 8
		}
		if r.fields > 1 && !r.has(cell.isJumble) {
			n += digits
		}
	}
	return n
}

// isOneColumn recognises one name above values such as 0,5 or 12 000, which only look like two cells.
func isOneColumn(source string, cut []record) bool {
	lines, _ := split(source, oneColumn)
	top := slices.IndexFunc(lines, record.hasNumber)
	if top < 1 || 3*list.Count(lines, record.hasNumber) < list.Count(cut, record.hasNumber) ||
		columnOf(lines, 0).has(cell.isJumble) {
		return false
	}
	var header record // the last row above the values, but for units and comments
	isCut := false
	for _, r := range cut {
		isAside := r.fields == 1 && r.first().isUnit() && header.line > 0 || r.fields != 2 && r.first().hasHash()
		if r.line >= lines[top].line {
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
	s := splitter{source + "\n", string(delimiter) + "\n", strings.Trim(" \t", string(delimiter))}
	if delimiter == blanks {
		s.ends, s.padding = " \t\n", " \t"
	}
	var row cells
	for line, size := 1, 0; s.rest != ""; row = row[:0] {
		r, start := record{line: line}, s.rest
		for more := true; more; r.fields++ {
			var c cell
			if c, more = s.cell(); !c.isFilled() {
				continue
			} else if r.fields >= maxColumns || len(c.text) > maxCellBytes || size+r.fields >= limit.TableCells {
				return nil, tooManyCells(line)
			}
			row = append(append(row, make(cells, r.fields-len(row))...), c)
		}
		line += strings.Count(start[:len(start)-len(s.rest)], "\n")
		size += len(row)
		if len(row) > 0 {
			r.cells = slices.Clone(row)
			records = append(records, r)
		}
	}
	return records, nil
}

// A splitter holds the text that is left, which ends a line, and the characters that end or pad a cell.
type splitter struct{ rest, ends, padding string }

func (s *splitter) unpadded(text string) string {
	for text[0] == s.padding[0] || text[0] == s.padding[len(s.padding)-1] {
		text = text[1:]
	}
	return text
}

// cell reads one cell, and tells whether its row has another.
func (s *splitter) cell() (c cell, more bool) {
	content := s.unpadded(s.rest)
	end := s.closingQuote(content)
	if end > 0 {
		c = quotedCell(strings.ReplaceAll(content[1:end-1], `""`, `"`))
	} else {
		end = strings.IndexAny(content, s.ends)
		c = newCell(content[:end])
	}
	c.spaced = s.rest[0] == ' ' && s.ends[0] != blanks
	s.rest = s.unpadded(content[end:])
	more = s.rest[0] != '\n'
	if !more || s.ends[0] != blanks {
		s.rest = s.rest[1:]
	}
	return c, more
}

// closingQuote gives the position after the quote that closes a cell, or 0 if it is not quoted.
func (s *splitter) closingQuote(content string) (end int) {
	for content[end] == '"' { // a doubled quote goes on
		i := strings.IndexByte(content[end+1:], '"')
		if i < 0 {
			return 0
		}
		end += i + 2
	}
	if end == 0 {
		return 0
	}
	isEnd := func(rest string) bool { return strings.IndexByte(s.ends, rest[0]) >= 0 }
	// A quote alone in its cell is a ditto mark, and does not pair with one in a later row.
	isDitto := isEnd(content[1:]) && isEnd(content[end-2:]) && strings.Contains(content[:end], "\n") &&
		(s.ends[0] == oneColumn || lexicon.HasDigit(content[:end]))
	if isDitto || !isEnd(content[end:]) && !isEnd(s.unpadded(content[end:])) {
		return 0
	}
	return end
}
