package table

import (
	"slices"

	"github.com/stockplan/stockplan/internal/input/limit"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
)

// A layout is a file on its way to a table.
type layout struct {
	*Table
	options        Options
	kept           map[int]bool
	missingNumbers map[float64]bool // so that -999 matches -999.0 too
	assumed        []*Problem       // readings too usual for a warning, which Strict refuses all the same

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
}

func newLayout(options Options) *layout {
	if options.Unpacking == nil {
		options.Unpacking = func(int) {}
	}
	marks := where(cells(each(options.Missing, newCell)), cell.isNumber)
	return &layout{Table: &Table{Reading: Reading{Pinned: options}}, options: options, kept: setOf(options.KeepRows),
		missingNumbers: setOf(marks.numbers())}
}

// readRecords makes a table of the records in an area.
func (l *layout) readRecords(records []record, a area) *Problem {
	l.crop(records, a)
	if l.records == nil {
		return problem("Empty table", 0, "there are no cells to read.")
	}
	steps := []func() *Problem{
		l.readHeader, l.fillMerges, l.classifyRows, l.checkWidths, l.readColumns, l.labelColumns, l.orderRows,
	}
	for _, step := range steps {
		if p := step(); p != nil {
			return p
		}
	}
	return nil
}

// crop applies range, missing and skip_rows.
func (l *layout) crop(records []record, a area) {
	l.offset = a.left - 1
	skip, marks := setOf(l.options.SkipRows), setOf(each(l.options.Missing, lexicon.Trim))
	above := 0
	l.records = slices.Grow(l.records, len(records))
	for _, r := range records {
		r.cells = r.cells[min(l.offset, len(r.cells)):min(a.right, len(r.cells))]
		r.fields = min(a.right, r.fields) - l.offset
		for len(r.cells) > 0 && !r.at(len(r.cells)-1).isFilled() {
			r.cells = r.cells[:len(r.cells)-1]
		}
		for j, c := range r.cells {
			if c.isFilled() && marks[c.text] || c.isNumber() && l.missingNumbers[c.number] {
				r.cells[j].kind = missing
			}
		}
		r.afterGap = r.line > above+1
		switch {
		case len(r.cells) == 0, r.line < a.top, r.line > a.bottom:
			continue
		case skip[r.line]:
			l.leaveOut(r, skipped)
		default:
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
	votes := map[int]int{}
	for _, r := range body {
		n := len(r.cells)
		votes[n] += 1 + 8*count(r.cells, cell.isNumber)
		if votes[n] > votes[l.width] || votes[n] == votes[l.width] && n > l.width {
			l.width = n
		}
	}
	var balance []int
	for _, r := range body {
		weight := 1
		if len(r.cells) == l.width {
			weight += 8 * count(r.cells, cell.isNumber)
			l.filled = max(l.filled, count(r.cells, cell.isFilled))
		}
		balance = append(balance, make([]int, max(0, len(r.cells)-len(balance)))...)
		for j, c := range r.cells {
			if c.isNumber() || j == 0 && c.isLabel() {
				balance[j] += weight
			} else if c.isWord() && l.width > 1 {
				balance[j] -= weight
			}
		}
	}
	l.numeric = each(balance, func(b int) bool { return b > 0 })
}

func (l *layout) isNumeric(j int) bool { return 0 <= j && j < len(l.numeric) && l.numeric[j] }

// overNumbers gives the cells that a record has in the columns of numbers.
func (l *layout) overNumbers(r record) (over cells) {
	for j, c := range r.cells {
		if l.isNumeric(j) {
			over = append(over, c)
		}
	}
	return over
}

func (l *layout) column(j int) cells { return columnOf(l.body, j) }

func (l *layout) columnName(j int) string {
	if l.header.at(j).isFilled() {
		return quote(l.header.at(j).text)
	}
	return columnLetters(l.offset + j + 1)
}

const (
	raggedRow     = "Ragged row"
	unnamedColumn = "Column without a name"
	rangeHint     = `If the file holds more than the table, say where the table is with range, such as "A3:F20", ` +
		`or list other rows in skip_rows.`
)

// checkWidths refuses a row with too many or too few cells, and reports one that may have been cut inside a number.
func (l *layout) checkWidths() *Problem {
	named := len(l.header.cells)
	if len(l.body)*named > limit.TableCells {
		return tooManyCells(0)
	}
	hint := "Put each number that has a comma in quotes, or set delimiter."
	if l.delimiter == blanks {
		hint = "Between blanks, a missing value must be written NA, and a cell with a space must be in quotes."
	}
	for i, r := range l.body {
		if l.delimiter != 0 && (r.fields < named || len(r.cells) > l.header.fields) {
			if i == 0 && r.fields > named {
				hint = "Set row_names = true if rows start with R's row names, or header = false if there is none. " +
					hint
			}
			return problem(raggedRow, r.line, "the header in row %d has %d cells, but this row has %d. %s %s",
				l.header.line, named, r.fields, hint, rangeHint).at(l.columnName(min(r.fields, named)))
		}
	}
	hasRemarks := slices.ContainsFunc(l.header.texts(), lexicon.Remark.Opens)
	for j := 1; j < named && (l.delimiter == ',' || l.delimiter == blanks); j++ {
		if l.delimiter == blanks && l.mayBeCutName(j) {
			l.doubt(problem("Doubtful cells", l.header.line, "%s is read as a column. %s", l.columnName(j), hint))
			break
		} else if r := l.findCutNumber(j, hasRemarks); r != nil {
			l.doubt(problem("Doubtful cells", r.line, "%s and %s are read as two cells, but may be one number. %s",
				r.at(j-1).text, r.at(j).text, hint))
			break
		}
	}
	return nil
}

// mayBeCut tells whether a cell and the one before it could be 1,300 or 1 300.
func (r record) mayBeCut(j int) bool {
	return len(r.at(j).text) == 3 && len(r.at(j-1).text) <= 3 && r.at(j).isDigits() && r.at(j-1).isDigits()
}

// mayBeCutName recognises the second word of "Catch (t)", or of "Total catch" above 1 410, and a header that hides
// R's row numbers so.
func (l *layout) mayBeCutName(j int) bool {
	before, name := l.header.at(j-1), l.header.at(j)
	if before.namesKey() {
		return j == 1 && !name.namesKey() && len(l.body) > 2 && l.column(0).countsRows() && l.column(1).isRun()
	}
	isCut := func(r record) bool { return r.mayBeCut(j) && r.at(j-1).number < 100 }
	return !name.quoted && !name.namesKey() && (name.isWord() && name.isUnit() && name.text[0] != '[' ||
		lexicon.IsCapital(before.text) && !lexicon.IsCapital(name.text) && count(l.body, isCut) == len(l.body))
}

// findCutNumber looks for a row whose cell j-1 is far below the rest of its column, but would fit as thousands; or
// whose last number has been pushed under the header of remarks.
func (l *layout) findCutNumber(j int, hasRemarks bool) *record {
	const farBelow, mostRows = 100, 200 // in a longer table such a value comes by chance
	var column cells
	if len(l.body) <= mostRows {
		column = where(l.column(j-1), cell.isNumber)
	}
	for i, r := range l.body {
		if !r.at(j-1).isDigits() || !r.at(j).isDigits() || slices.Contains(l.keys, j-1) {
			continue
		}
		x, last := r.at(j-1).number, len(r.cells)-1
		neighbour := l.body[max(i-1, min(1-i, len(l.body)-1))]
		isUnlike := func(c cell) bool { return c.number < farBelow*x || c.number > 5000*x }
		isPushedRight := hasRemarks && r.at(last).isNumber() && lexicon.Remark.Opens(l.header.at(last).text)
		isBelowNeighbour := 20*x < neighbour.at(j-1).number && len(r.cells) > len(neighbour.cells)
		if isPushedRight || r.mayBeCut(j) && x > 0 &&
			(r.at(j).text[0] == '0' || isBelowNeighbour || len(column) > 2 && count(column, isUnlike) == 1) {
			return &l.body[i]
		}
	}
	return nil
}
