// Package delimited finds the delimiter of a text, and cuts the text into cells.
package delimited

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/limit"
	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
)

type splitter struct {
	rest      string
	delimiter byte
	line      int
}

// SwallowedLines reports each quote that takes in a line end and what may be a row after it.
func SwallowedLines(records []grid.Record, delimiter byte) (warnings []*grid.Problem) {
	for _, r := range records {
		if r.Has(func(c grid.Cell) bool {
			_, rest, _ := strings.Cut(c.Text, "\n")
			first, _, cut := strings.Cut(rest, string(rune(delimiter)))
			return cut && delimiter != Blanks && strings.ContainsAny(c.Text, "0123456789") ||
				rest != "" && grid.NewCell(first, false).IsNumber()
		}) {
			warnings = append(warnings,
				grid.Problemf("Quote over several lines", r.Line, "a quote opens here and closes on "+
					"a later line, so those lines are read as one cell. If they are rows, remove it. %s",
					grid.KeepHint(r.Line)))
		}
	}
	return warnings
}

// Split cuts text into records. Unlike encoding/csv it splits on blanks too, tells which cells
// were quoted, and takes a quote that is never closed as part of a title.
func Split(source string, delimiter byte) ([]grid.Record, *grid.Problem) {
	var records []grid.Record
	s := splitter{rest: source, delimiter: delimiter, line: 1}
	var row []grid.Cell
	for cells := 0; s.rest != ""; {
		r := grid.Record{Line: s.line}
		row = row[:0]
		for more := true; more; r.Fields++ {
			var c grid.Cell
			c, more = s.cell()
			if c.IsFilled() {
				if r.Fields >= grid.MaxColumns || len(c.Text) > grid.MaxCellBytes {
					return nil, grid.TooManyCells(r.Line)
				}
				row = append(append(row, make([]grid.Cell, r.Fields-len(row))...), c)
			}
		}
		if len(row) == 0 {
			continue
		}
		cells += len(row)
		if cells > limit.TableCells {
			return nil, grid.TooManyCells(r.Line)
		}
		r.Cells = slices.Clip(slices.Clone(row))
		records = append(records, r)
	}
	return records, nil
}

func (s *splitter) ends(b byte) bool {
	return b == s.delimiter || b == '\n' || b == '\t' && s.delimiter == Blanks
}

// skipPadding gives the first position from i on that is not a blank around a cell.
func (s *splitter) skipPadding(i int) int {
	for i < len(s.rest) && (s.rest[i] == ' ' || s.rest[i] == '\t' && s.delimiter != '\t') {
		i++
	}
	return i
}

// cell reads one cell, and tells whether its row has another.
func (s *splitter) cell() (c grid.Cell, more bool) {
	spaced := s.delimiter != Blanks && strings.HasPrefix(s.rest, " ")
	s.rest = s.rest[s.skipPadding(0):]
	end := s.closingQuote()
	if end > 0 {
		content := s.rest[1 : end-1]
		s.line += strings.Count(content, "\n")
		c = grid.NewCell(strings.ReplaceAll(content, `""`, `"`), true)
	} else {
		for end < len(s.rest) && !s.ends(s.rest[end]) {
			end++
		}
		c = grid.NewCell(s.rest[:end], false)
	}
	c.Spaced = spaced
	switch end = s.skipPadding(end); {
	case end == len(s.rest):
		s.rest = ""
	case s.rest[end] == '\n':
		s.rest, s.line = s.rest[end+1:], s.line+1
	case s.delimiter == Blanks:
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
				(s.delimiter == None || strings.ContainsAny(s.rest[:end], "0123456789"))
			if !isDitto {
				return end
			}
		}
		return 0
	}
}
