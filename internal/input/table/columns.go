package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

// readColumns takes the values out of the body. Trouble in a column is its Fault, and stops only a plan that uses it,
// unless the column labels the rows.
func (l *layout) readColumns() *Problem {
	for _, r := range l.body {
		l.Rows = append(l.Rows, r.line)
	}
	columns, p := l.nameColumns()
	if p != nil {
		return p
	}
	marks := countMarks(l.body...)
	for _, column := range columns {
		cells := l.column(column.Position - 1 - l.offset)
		for i, c := range cells.cells {
			if above := cells.at(i - 1); c.continues && (column.key != "" || above.isWord()) {
				cells.cells[i] = above
			}
		}
		if column.key == ageKey && l.Ages == nil && !isRelativeWeight(column.Name, cells.cells) {
			l.Ages = readAges(cells.cells)
			column.Key = l.Ages != nil
		}
		if (column.key == yearKey || column.key == cohortKey) && !isAmong(l.options.TextColumns, &column) {
			readYears(cells)
		}
		if l.Ages == nil {
			l.noteLookalike(&column, cells.cells)
		}
		l.readColumn(&column, cells, marks)
		if column.Fault != nil && column.key != "" {
			return column.Fault
		}
		l.Columns = append(l.Columns, column)
	}
	gap := slices.IndexFunc(l.body[1:], func(r record) bool { return r.afterGap })
	if gap >= 0 && len(columns) == 1 && l.Columns[0].Numbers != nil { // an empty row and an empty cell look the same
		row := l.Rows[gap+1] - 1
		l.warn("Gap in a column", row, "this row is left out. If it is a missing value, write NA; if not, delete it.")
	}
	return nil
}

func (l *layout) columnName(j int) string {
	if header := l.header.at(j); header.isFilled() {
		return text.Quote(header.text)
	}
	return columnLetters(l.offset + j + 1)
}

// nameColumns leaves out empty columns, remarks in the margin and R's row numbers.
func (l *layout) nameColumns() ([]Column, *Problem) {
	var columns []Column
	leftmost := len(l.numeric)
	firstNumber := make([]record, max(len(l.numeric), len(l.header.cells)))
	for _, r := range slices.Backward(l.body) {
		leftmost = min(leftmost, slices.IndexFunc(r.cells, cell.isFilled))
		for j, c := range r.cells {
			if c.isNumber() {
				firstNumber[j] = r
			}
		}
	}
	for j, r := range firstNumber {
		header := l.header.at(j).text
		if j == leftmost {
			header = l.cornerName(j)
		}
		if header != "" {
			columns = append(columns, Column{Name: Fold(header), Header: header, Position: l.offset + j + 1})
		} else if j != leftmost && r.line > 0 {
			p := problem(unnamedColumn, r.line,
				"there is a number here, but no name above it in the header, row %d. %s",
				l.header.line, rangeHint)
			p.Column = l.columnName(j)
			if l.delimiter != 0 && r.at(j-1).isNumber() || j < len(l.header.cells) && r.at(j-1).isFilled() {
				return nil, p // the row's cells may have moved to the right
			}
			p.Detail += " The column is left out."
			l.Warnings = append(l.Warnings, p)
		}
	}
	if len(columns) == 0 {
		return nil, problem("Empty table", l.header.line, "no column has a name.")
	}
	nameKeys(columns)
	return columns, l.numberRepeats(columns)
}

// numberRepeats tells apart columns of one name, such as the Low of each estimate, as low_1 and low_2. Neither keeps
// the bare name, so no plan gets one by chance.
func (l *layout) numberRepeats(columns []Column) *Problem {
	places := map[string][]int{}
	for i, c := range columns {
		places[c.Name] = append(places[c.Name], i)
	}
	var repeated []*Problem
	for i, c := range columns {
		same := places[c.Name]
		if len(same) < 2 || same[0] != i {
			continue
		}
		p := c.problem("Repeated column", l.header.line,
			"columns %s and %s have the same name, once case and spaces are set aside. Rename one. %s",
			columnLetters(c.Position), columnLetters(columns[same[1]].Position), rangeHint)
		for n, k := range same {
			columns[k].Name += fmt.Sprintf("_%d", n+1)
			if c.key != "" || newCell(c.Header, false).isLabel() || places[columns[k].Name] != nil {
				return p
			}
		}
		p.Detail += fmt.Sprintf(" Until then they are %s and %s.", text.Quote(c.Name+"_1"), text.Quote(c.Name+"_2"))
		repeated = append(repeated, p)
	}
	if len(repeated) == 1 { // several are a pattern, and one is a slip
		l.Warnings = append(l.Warnings, repeated[0])
	}
	return nil
}

// cornerName names the first column when its header is blank, or reads "year/age", by what it
// holds. Row names that say nothing get no name.
func (l *layout) cornerName(j int) string {
	header := l.header.at(j).text
	cells := l.column(j)
	names := record{cells: l.header.cells[min(j+1, len(l.header.cells)):]}
	parts := strings.FieldsFunc(header, func(r rune) bool { return strings.ContainsRune(`/\|_. `, r) })
	bothKeys := len(parts) == 2 && keyNamed(parts[0]) != "" && keyNamed(parts[1]) != "" &&
		keyNamed(parts[0]) != keyNamed(parts[1])
	unnamed := slices.Contains([]string{"", "...1", "Unnamed: 0", "row.names"}, header) ||
		header == "X" && isRun(names.cells) || header == "X1" && cells.countsRows() && names.has(cell.namesKey)
	has := func(k key) bool { return names.has(func(c cell) bool { return keyNamed(c.text) == k }) }
	isYear := func(c cell) bool { return parseYear(c.text).Known }
	allAges := func() bool { return !slices.Contains(parseAges(cells.texts()), Label{}) }
	// FLR and Excel put "age" above the years when the ages run along that row.
	misplaced := keyNamed(header) == ageKey && isRun(names.cells) && cells.all(isYear) ||
		keyNamed(header) == yearKey && names.count(isYear) > 1 && allAges()
	switch {
	case !unnamed && !bothKeys && !misplaced:
		return header
	case !has(yearKey) && !has(cohortKey) && cells.all(isYear):
		return string(yearKey)
	case !has(ageKey) && allAges() && (names.has(isYear) || !cells.all(cell.isNumber) && !isRun(names.cells)):
		return string(ageKey)
	case !unnamed:
		return header
	case !cells.all(cell.isWhole) && !isRun(names.cells):
		return "row_name"
	}
	rising := slices.IsSortedFunc(cells.cells, func(a, b cell) int { return int(a.number - b.number) })
	if !l.options.RowNames && !names.has(cell.namesKey) && (!rising || cells.has(cell.isFigure)) {
		l.warn(unnamedColumn, l.header.line, "the first column is taken for R's row names, and left out. "+
			"If it holds ages or years, name it; if not, set row_names = true.")
	}
	return ""
}

// readAges turns labels such as 8+ into numbers, in place. It gives nil unless most cells are ages.
func readAges(cells []cell) []Label {
	ages := agesOf(cells)
	for i, age := range ages {
		if age.Known {
			cells[i].number, cells[i].kind = float64(age.Value), number
		}
	}
	return ages
}

// readYears turns labels such as 2021* into numbers, in place, unless the column is text with others such as 2021/22.
func readYears(column record) {
	if column.count(cell.isWord) > column.count(cell.isNumber) &&
		column.has(func(c cell) bool { return c.isWord() && !parseYear(c.text).Known }) {
		return
	}
	for i, c := range column.cells {
		if c.isWord() && parseYear(c.text).Known {
			column.cells[i].number, column.cells[i].kind = float64(parseYear(c.text).Value), number
		}
	}
}

const dateForNumber = "Date in place of a number"

// DatedLabels gives the warning of a column of years or ages that holds dates, and so labels nothing; or nil.
func (t *Table) DatedLabels() *Problem {
	if i := slices.IndexFunc(t.Warnings, func(p *Problem) bool { return p.Summary == dateForNumber }); i >= 0 {
		return t.Warnings[i]
	}
	return nil
}

func (l *layout) readColumn(column *Column, cells record, marks markCount) {
	// at gives a problem with the first cell that passes a test, or nil. The format takes that cell.
	at := func(test func(cell) bool, summary, format string) *Problem {
		i := slices.IndexFunc(cells.cells, test)
		if i < 0 {
			return nil
		}
		return column.problem(summary, l.Rows[i], format, text.Quote(cells.at(i).text))
	}
	words := cells.count(func(c cell) bool { return c.isWord() && !c.isError() })
	declared := isAmong(l.options.TextColumns, column)
	isText := !column.Key && (declared || words > cells.count(cell.isNumber) || words > 0 && isRemark(column.Name))
	isStray := func(c cell) bool { return c.isWord() && !isText && !(column.Key && strings.EqualFold(c.text, "all")) }
	isDate := func(c cell) bool { return c.stored == asDate && (!isText || column.key != "") }
	date := at(isDate, dateForNumber, "the cell holds the date %s. Give it the format of a number.")
	if !declared {
		column.Fault = cmp.Or(
			at(cell.isOverflow, "Error in a cell", "the cell holds %s, which a spreadsheet shows for a number too "+
				"wide for its column. Widen the column and save the file again."),
			at(cell.isError, "Error in a cell", "the cell holds the spreadsheet's error %s. Mend its formula, "+
				"or set missing = [%[1]s] to read it as a missing value."),
			at(func(c cell) bool { return c.isWord() && c.stored == asFormula }, "Formula without a value",
				"the program that wrote this formula did not calculate it.%.0s "+
					"Open the workbook in a spreadsheet program and save it."),
			at(isStray, "Not a number", "%s stands in a column of numbers. Correct it; or set missing = [%[1]s] if it "+
				"marks a missing value, or text_columns = ["+strings.ReplaceAll(text.Quote(column.Name), "%", "%%")+
				"] if the column is text. "+rangeHint))
		if date != nil && !isText && column.Fault.Row == date.Row {
			column.Fault.Detail += " The cell has the format of a date."
		}
	}
	if isText && !declared {
		l.report(date)
		l.report(at(cell.isDitto, "Ditto mark", "%s is read as it stands, not as the cell above. Write the cell "+
			"out, or list the column in text_columns."))
	}
	if !isText {
		l.readNumbers(column, cells, marks)
	}
	if isText || column.Fault != nil || words > 0 {
		column.Words = make([]string, len(l.Rows))
		for i, c := range cells.cells {
			if c.kind != missing && (isText || math.IsNaN(column.Numbers[i])) {
				column.Words[i] = c.text
			}
		}
	}
}
