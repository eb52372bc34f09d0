package table

import (
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/list"
)

// A layout is a file on its way to a table.
type layout struct {
	*Table
	options        Options
	kept           map[int]bool
	missingNumbers map[float64]bool // so that -999 matches -999.0 too

	delimiter     byte // 0 for a workbook
	offset        int  // columns left out on the left
	records, body []record
	header        record
	merges        []area // of a workbook

	width, filled int             // cells in a typical row, with and without the empty ones
	numeric       []bool          // by column: most of its cells are numbers
	anchor        int             // the column in which a row of data has its year, its age or its first number; or -1
	keys          []int           // the columns of years and ages, if the anchor is one
	dated         map[string]bool // the names of the rows that have such an anchor
	mark          byte            // the one decimal mark that the table's numbers show, or 0
	hasComma      bool            // some number shows a decimal comma
}

func newLayout(options Options) *layout {
	marks := list.Where(cells(list.Map(options.Missing, newCell)), cell.isNumber)
	return &layout{Table: &Table{}, options: options, kept: list.Set(options.KeepRows),
		missingNumbers: list.Set(marks.numbers())}
}

// readRecords makes a table of the records in an area.
func (l *layout) readRecords(records []record, a area) *Problem {
	l.crop(records, a)
	if len(l.records) == 0 {
		return problem("Empty table", 0, "there are no cells to read.")
	}
	for _, step := range []func() *Problem{
		l.readHeader, l.fillMerges, l.classifyRows, l.checkWidths,
		l.nameColumns, l.readColumns, l.labelColumns, l.orderRows,
	} {
		if p := step(); p != nil {
			return p
		}
	}
	return nil
}

// crop applies range, missing and skip_rows.
func (l *layout) crop(records []record, a area) {
	skip, marks := list.Set(l.options.SkipRows), list.Set(list.Map(l.options.Missing, lexicon.Trim))
	l.offset = a.left - 1
	l.records = records[:0]
	above := 0
	for _, r := range records {
		r.cells = r.cells[min(l.offset, len(r.cells)):min(a.right, len(r.cells))]
		r.fields = min(a.right, r.fields) - l.offset
		r.afterGap = r.line > above+1
		for len(r.cells) > 0 && !r.at(len(r.cells)-1).isFilled() {
			r.cells = r.cells[:len(r.cells)-1]
		}
		for j, c := range r.cells {
			if c.isFilled() && marks[c.text] || c.isNumber() && l.missingNumbers[c.number] {
				r.cells[j].kind = missing
			}
		}
		r.numberCount = list.Count(r.cells, cell.isNumber)
		if len(r.cells) == 0 || r.line < a.top || r.line > a.bottom {
			continue
		} else if l.apply(r, verdict{reason: unless(!skip[r.line], skipped)}) {
			l.records = append(l.records, r)
		}
		above = r.line
	}
}

// survey takes some records for the body, and finds the shape that most have. Those with numbers count for more.
func (l *layout) survey(body []record) {
	if len(body) == len(l.body) { // it only ever loses rows
		return
	}
	l.body, l.width, l.filled = body, 0, 0
	votes, widest := map[int]int{}, 0
	for _, r := range body {
		n := len(r.cells)
		votes[n] += 1 + 8*r.numberCount
		widest = max(widest, n)
		if votes[n] > votes[l.width] || votes[n] == votes[l.width] && n > l.width {
			l.width = n
		}
	}
	balance := make([]int, widest)
	for _, r := range body {
		weight := 1
		if len(r.cells) == l.width {
			weight += 8 * r.numberCount
			l.filled = max(l.filled, list.Count(r.cells, cell.isFilled))
		}
		for j, c := range r.cells {
			if c.isNumber() || j == 0 && c.isLabel() {
				balance[j] += weight
			} else if c.isWord() && l.width > 1 {
				balance[j] -= weight
			}
		}
	}
	l.numeric = list.Map(balance, func(b int) bool { return b > 0 })
}

func (l *layout) isNumeric(j int) bool { return 0 <= j && j < len(l.numeric) && l.numeric[j] }
func (l *layout) column(j int) cells   { return columnOf(l.body, j) }

// overNumbers gives the cells that a record has in the columns of numbers.
func (l *layout) overNumbers(r record) (over cells) {
	for j, c := range r.cells {
		if l.isNumeric(j) {
			over = append(over, c)
		}
	}
	return over
}

func (l *layout) columnName(j int) string {
	if l.header.at(j).isFilled() {
		return quote(l.header.at(j).text)
	}
	return columnLetters(l.offset + j + 1)
}
