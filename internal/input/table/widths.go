package table

import (
	"slices"

	"github.com/stockplan/stockplan/internal/input/limit"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/list"
)

const (
	raggedRow     = "Ragged row"
	unnamedColumn = "Column without a name"
	rangeHint     = `If the file holds more than the table, say where the table is with range, such as "A3:F20", ` +
		`or list other rows in skip_rows.`
)

// checkWidths refuses a row with too many or too few cells, and reports cells that may have been cut in two.
func (l *layout) checkWidths() *Problem {
	named := len(l.header.cells)
	hint := "Put each number that has a comma in quotes, or set delimiter."
	if len(l.body)*named > limit.TableCells {
		return tooManyCells(0)
	} else if l.delimiter == blanks {
		hint = "Between blanks, a missing value must be written NA, and a cell with a space must be in quotes."
	}
	for i, r := range l.body {
		if l.delimiter != 0 && (r.fields < named || len(r.cells) > l.header.fields) {
			if i == 0 && r.fields > named {
				hint += " Set row_names = true if rows start with R's row names, or header = false if there is none."
			}
			return problem(raggedRow, r.line, "the header in row %d has %d cells, but this row has %d. %s %s",
				l.header.line, named, r.fields, hint, rangeHint).at(l.columnName(min(r.fields, named)))
		}
	}
	for j := 1; j < named && (l.delimiter == ',' || l.delimiter == blanks); j++ {
		if l.delimiter == blanks && l.mayBeCutName(j) {
			l.doubt(problem("Doubtful cells", l.header.line, "%s is read as a column. %s", l.columnName(j), hint))
			break
		} else if i := l.findCutNumber(j); i >= 0 {
			l.doubt(problem("Doubtful cells", l.body[i].line, "%s is read as two cells, but may be one number. %s",
				l.body[i].cells[j-1:j+1].join(), hint))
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
		lexicon.IsCapital(before.text) && !lexicon.IsCapital(name.text) && list.Count(l.body, isCut) == len(l.body))
}

// findCutNumber looks for a row whose cell j-1 is far below the rest of its column, but would fit as thousands; or
// whose last number has been pushed under the header of remarks.
func (l *layout) findCutNumber(j int) int {
	const farBelow, mostRows = 100, 200 // in a longer table such a value comes by chance
	column := list.Where(columnOf(l.body[:min(len(l.body), mostRows)], j-1), cell.isNumber)
	last := len(l.header.cells) - 1
	hasRemarks := lexicon.Remark.Opens(l.header.at(last).text)
	return slices.IndexFunc(l.body, func(r record) bool {
		x := r.at(j - 1).number
		isUnlike := func(c cell) bool { return c.number < farBelow*x || c.number > 5000*x }
		if !r.at(j-1).isDigits() || !r.at(j).isDigits() || slices.Contains(l.keys, j-1) {
			return false
		}
		return hasRemarks && r.at(last).isNumber() || r.mayBeCut(j) && x > 0 &&
			(r.at(j).text[0] == '0' || 2 < len(column) && len(l.body) <= mostRows && list.Count(column, isUnlike) == 1)
	})
}
