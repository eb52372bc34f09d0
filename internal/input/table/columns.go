package table

import (
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

// read takes the values out of the body, column by column.
func (l *layout) read() (*Table, *Problem) {
	t := &Table{Rows: make([]int, len(l.body)), Warnings: l.warnings}
	for i, r := range l.body {
		t.Rows[i] = r.line
	}
	columns, p := l.columns()
	if p != nil {
		return nil, p
	}
	cells := make([]cell, len(l.body))
	marks := l.countMarks()
	for _, column := range columns {
		for i, r := range l.body {
			cells[i] = r.at(column.Position - 1 - l.offset)
		}
		if column.key == ageKey && t.Ages == nil && !isRelativeWeight(column.Name, cells) {
			t.Ages = readAges(cells)
			column.Key = t.Ages != nil
		}
		if (column.key == yearKey || column.key == cohortKey) && !isAmong(l.options.TextColumns, &column) {
			readYears(cells)
		}
		if t.Ages == nil {
			t.noteLookalike(&column, cells)
		}
		if p := l.readColumn(t, &column, cells, marks); p != nil {
			return nil, p
		}
		t.Columns = append(t.Columns, column)
	}
	for i := 1; i < len(t.Rows) && len(columns) == 1 && t.Columns[0].Numbers != nil; i++ {
		if t.Rows[i] > t.Rows[i-1]+1 { // with one column, an empty row and an empty cell look the same
			t.Warnings = append(t.Warnings, columns[0].problem("Gap in a column", t.Rows[i-1]+1,
				"this row is left out. If it is a missing value, write NA; if not, delete it."))
			break
		}
	}
	return t, nil
}

// columns names the columns, leaving out empty ones, remarks in the margin and R's row numbers.
func (l *layout) columns() ([]Column, *Problem) {
	var columns []Column
	positions := map[string]int{}
	firstNumber, leftmost := l.firstNumbers()
	for j := range max(len(l.header.cells), len(firstNumber)) {
		header := l.header.at(j).text
		if j == leftmost {
			header = l.cornerName(j)
		}
		column := Column{Name: Fold(header), Header: header, Position: l.offset + j + 1}
		if header == "" {
			if j != leftmost && j < len(firstNumber) && firstNumber[j] > 0 {
				p := problem(unnamedColumn, firstNumber[j],
					"there is a number here, but no name above it in the header, row %d. %s", l.header.line, rangeHint)
				p.Column = columnLetters(column.Position)
				return nil, p
			}
			continue
		}
		if first, seen := positions[column.Name]; seen {
			return nil, column.problem("Repeated column", l.header.line,
				"columns %s and %s have the same name, once case and spaces are set aside. Rename one. %s",
				columnLetters(first), columnLetters(column.Position), rangeHint)
		}
		positions[column.Name] = column.Position
		columns = append(columns, column)
	}
	if len(columns) == 0 {
		return nil, problem("Empty table", l.header.line, "no column has a name.")
	}
	nameKeys(columns)
	return columns, nil
}

// firstNumbers gives the row of each column's first number, and the first column with anything in it.
func (l *layout) firstNumbers() (rows []int, leftmost int) {
	rows = make([]int, len(l.numeric))
	leftmost = len(l.numeric)
	for _, r := range slices.Backward(l.body) {
		for j, c := range r.cells {
			if c.isNumber() {
				rows[j] = r.line
			}
			if c.isFilled() {
				leftmost = min(leftmost, j)
			}
		}
	}
	return rows, leftmost
}

// cornerName names the first column when its header is blank, or reads "year/age", by what it
// holds. Row names that say nothing get no name.
func (l *layout) cornerName(j int) string {
	header := l.header.at(j).text
	parts := strings.FieldsFunc(header, func(r rune) bool { return strings.ContainsRune(`/\|_. `, r) })
	bothKeys := len(parts) == 2 && keyNamed(parts[0]) != "" && keyNamed(parts[1]) != "" &&
		keyNamed(parts[0]) != keyNamed(parts[1])
	unnamed := slices.Contains([]string{"", "...1", "Unnamed: 0", "row.names"}, header)
	names := record{cells: l.header.cells[min(j+1, len(l.header.cells)):]}
	has := func(k key) bool { return names.count(func(c cell) bool { return keyNamed(c.text) == k }) > 0 }
	all := func(test func(cell) bool) bool {
		return !slices.ContainsFunc(l.body, func(r record) bool { return !test(r.at(j)) })
	}
	isYear := func(c cell) bool { return parseYear(c.text).Known }
	allAges := func() bool {
		labels := make([]string, len(l.body))
		for i, r := range l.body {
			labels[i] = r.at(j).text
		}
		return !slices.Contains(parseAges(labels), Label{})
	}
	// FLR and Excel put "age" above the years when the ages run along that row.
	misplaced := keyNamed(header) == ageKey && isRun(names.cells) && all(isYear) ||
		keyNamed(header) == yearKey && names.count(isYear) > 1 && allAges()
	switch {
	case !unnamed && !bothKeys && !misplaced && !(header == "X" && isRun(names.cells)):
		return header
	case !has(yearKey) && !has(cohortKey) && all(isYear):
		return string(yearKey)
	case !has(ageKey) && allAges() && (names.count(isYear) > 0 || !all(cell.isNumber) && !isRun(names.cells)):
		return string(ageKey)
	case !unnamed && header != "X":
		return header
	case all(cell.isWhole) || isRun(names.cells):
		return ""
	}
	return "row_name"
}

func quoteHeader(header cell, otherwise string) string {
	if header.isFilled() {
		return text.Quote(header.text)
	}
	return otherwise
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

func (l *layout) readColumn(t *Table, column *Column, cells []cell, marks markCount) *Problem {
	all := record{cells: cells}
	numbers := all.count(cell.isNumber)
	words := all.count(func(c cell) bool { return c.kind == word && !c.isError() })
	declared := isAmong(l.options.TextColumns, column)
	isText := !column.Key && (declared || words > numbers || words > 0 && isRemark(column.Name))
	if i := slices.IndexFunc(cells, cell.isOverflow); i >= 0 && !declared {
		column.Fault = column.problem("Error in a cell", t.Rows[i],
			"the cell holds %s, which a spreadsheet shows for a number too wide for its column. "+
				"Widen the column and save the file again.", text.Quote(cells[i].text))
	} else if i := slices.IndexFunc(cells, cell.isError); i >= 0 && !declared {
		column.Fault = column.problem("Error in a cell", t.Rows[i],
			"the cell holds the spreadsheet's error %s. Mend its formula, or set missing = [%[1]s] to read it as a "+
				"missing value.", text.Quote(cells[i].text))
	} else if i := slices.IndexFunc(cells, func(c cell) bool { return c.kind == word }); i >= 0 && !isText {
		column.Fault = column.problem("Not a number", t.Rows[i],
			"%s stands in a column of numbers. Correct it; or set missing = [%[1]s] if it marks a missing value, "+
				"or text_columns = [%s] if the column is text. %s",
			text.Quote(cells[i].text), text.Quote(column.Name), rangeHint)
	}
	// Words in the first column, or under an age or a year, put the whole table in doubt.
	if column.Fault != nil && (len(t.Columns) == 0 || column.key != "" || newCell(column.Header, false).isLabel()) {
		return column.Fault
	}
	if isText || column.Fault != nil {
		column.Words = make([]string, len(cells))
		for i, c := range cells {
			if c.kind == word || isText && c.kind != missing {
				column.Words[i] = c.text
			}
		}
	}
	if isText {
		return nil
	}
	decimal, p := l.decimalMark(t, column, cells, marks)
	if p != nil {
		return p
	}
	column.Numbers = make([]float64, len(cells))
	for i, c := range cells {
		switch {
		case !c.isNumber():
			c.number = math.NaN()
		case c.kind == eitherMark && decimal == ',':
			c.number, _ = text.Number(c.text, ',')
		}
		column.Numbers[i] = c.number
	}
	return nil
}
