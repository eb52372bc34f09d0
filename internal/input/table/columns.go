package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/text"
)

// readColumns takes the values out of the body. Trouble in a column is its Fault, and stops only a plan that uses it,
// unless the column labels the rows.
func (l *layout) readColumns() *Problem {
	for _, r := range l.body {
		l.Rows = append(l.Rows, r.Line)
	}
	columns, p := l.nameColumns()
	if p != nil {
		return p
	}
	marks := countMarks(l.body...)
	for _, column := range columns {
		cells := l.column(column.Position - 1 - l.offset)
		for i, c := range cells.Cells {
			if above := cells.At(i - 1); c.Continues && (column.key != "" || above.IsWord()) {
				cells.Cells[i] = above
			}
		}
		if column.key == lexicon.AgeKey && l.Ages == nil && !isRelativeWeight(column.Name, cells.Cells) {
			l.Ages = readAges(cells.Cells)
			column.Key = l.Ages != nil
		}
		if (column.key == lexicon.YearKey || column.key == lexicon.CohortKey) &&
			!isAmong(l.options.TextColumns, &column) {
			readYears(cells)
		}
		if l.Ages == nil {
			l.noteLookalike(&column, cells.Cells)
		}
		l.readColumn(&column, cells, marks)
		if column.Fault != nil && column.key != "" {
			return column.Fault
		}
		l.Columns = append(l.Columns, column)
	}
	gap := slices.IndexFunc(l.body[1:], func(r record) bool { return r.AfterGap })
	if gap >= 0 && len(columns) == 1 && l.Columns[0].Numbers != nil { // an empty row and an empty cell look the same
		row := l.Rows[gap+1] - 1
		l.warn("Gap in a column", row, "this row is left out. If it is a missing value, write NA; if not, delete it.")
	}
	return nil
}

func (l *layout) columnName(j int) string {
	if header := l.header.At(j); header.IsFilled() {
		return text.Quote(header.Text)
	}
	return grid.ColumnLetters(l.offset + j + 1)
}

// nameColumns leaves out empty columns, remarks in the margin and R's row numbers.
func (l *layout) nameColumns() ([]Column, *Problem) {
	var columns []Column
	leftmost := len(l.numeric)
	firstNumber := make([]record, max(len(l.numeric), len(l.header.Cells)))
	for _, r := range slices.Backward(l.body) {
		leftmost = min(leftmost, slices.IndexFunc(r.Cells, cell.IsFilled))
		for j, c := range r.Cells {
			if c.IsNumber() {
				firstNumber[j] = r
			}
		}
	}
	for j, r := range firstNumber {
		header := l.header.At(j).Text
		if j == leftmost {
			header = l.cornerName(j)
		}
		if header != "" {
			columns = append(columns, Column{Name: Fold(header), Header: header, Position: l.offset + j + 1})
		} else if j != leftmost && r.Line > 0 {
			p := grid.Problemf(unnamedColumn, r.Line,
				"there is a number here, but no name above it in the header, row %d. %s",
				l.header.Line, rangeHint)
			p.Column = l.columnName(j)
			if l.delimiter != 0 && r.At(j-1).IsNumber() || j < len(l.header.Cells) && r.At(j-1).IsFilled() {
				return nil, p // the row's cells may have moved to the right
			}
			p.Detail += " The column is left out."
			l.Warnings = append(l.Warnings, p)
		}
	}
	if len(columns) == 0 {
		return nil, grid.Problemf("Empty table", l.header.Line, "no column has a name.")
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
		p := c.problem("Repeated column", l.header.Line,
			"columns %s and %s have the same name, once case and spaces are set aside. Rename one. %s",
			grid.ColumnLetters(c.Position), grid.ColumnLetters(columns[same[1]].Position), rangeHint)
		for n, k := range same {
			columns[k].Name += fmt.Sprintf("_%d", n+1)
			if c.key != "" || grid.NewCell(c.Header, false).IsLabel() || places[columns[k].Name] != nil {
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
	header := l.header.At(j).Text
	cells := l.column(j)
	names := record{Cells: l.header.Cells[min(j+1, len(l.header.Cells)):]}
	parts := strings.FieldsFunc(header, func(r rune) bool { return strings.ContainsRune(`/\|_. `, r) })
	bothKeys := len(parts) == 2 && lexicon.KeyNamed(parts[0]) != "" && lexicon.KeyNamed(parts[1]) != "" &&
		lexicon.KeyNamed(parts[0]) != lexicon.KeyNamed(parts[1])
	unnamed := slices.Contains([]string{"", "...1", "Unnamed: 0", "row.names"}, header) ||
		header == "X" && grid.IsRun(names.Cells) || header == "X1" && cells.CountsRows() && names.Has(cell.NamesKey)
	has := func(k lexicon.Key) bool { return names.Has(func(c cell) bool { return lexicon.KeyNamed(c.Text) == k }) }
	allAges := func() bool { return !slices.Contains(lexicon.ParseAges(cells.Texts()), Label{}) }
	// FLR and Excel put "age" above the years when the ages run along that row.
	misplaced := lexicon.KeyNamed(header) == lexicon.AgeKey && grid.IsRun(names.Cells) && cells.All(cell.IsYear) ||
		lexicon.KeyNamed(header) == lexicon.YearKey && names.Count(cell.IsYear) > 1 && allAges()
	switch {
	case !unnamed && !bothKeys && !misplaced:
		return header
	case !has(lexicon.YearKey) && !has(lexicon.CohortKey) && cells.All(cell.IsYear):
		return string(lexicon.YearKey)
	case !has(lexicon.AgeKey) && allAges() &&
		(names.Has(cell.IsYear) || !cells.All(cell.IsNumber) && !grid.IsRun(names.Cells)):
		return string(lexicon.AgeKey)
	case !unnamed:
		return header
	case !cells.All(cell.IsWhole) && !grid.IsRun(names.Cells):
		return "row_name"
	}
	rising := slices.IsSortedFunc(cells.Cells, func(a, b cell) int { return int(a.Number - b.Number) })
	if !l.options.RowNames && !names.Has(cell.NamesKey) && (!rising || cells.Has(cell.IsFigure)) {
		l.warn(unnamedColumn, l.header.Line, "the first column is taken for R's row names, and left out. "+
			"If it holds ages or years, name it; if not, set row_names = true.")
	}
	return ""
}

// readAges turns labels such as 8+ into numbers, in place. It gives nil unless most cells are ages.
func readAges(cells []cell) []Label {
	ages := grid.AgesOf(cells)
	for i, age := range ages {
		if age.Known {
			cells[i].Number, cells[i].Kind = float64(age.Value), grid.Number
		}
	}
	return ages
}

// readYears turns labels such as 2021* into numbers, in place, unless the column is text with others such as 2021/22.
func readYears(column record) {
	if column.Count(cell.IsWord) > column.Count(cell.IsNumber) &&
		column.Has(func(c cell) bool { return c.IsWord() && !c.IsYear() }) {
		return
	}
	for i, c := range column.Cells {
		if c.IsWord() && c.IsYear() {
			column.Cells[i].Number, column.Cells[i].Kind = float64(lexicon.ParseYear(c.Text).Value), grid.Number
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
		i := slices.IndexFunc(cells.Cells, test)
		if i < 0 {
			return nil
		}
		return column.problem(summary, l.Rows[i], format, text.Quote(cells.At(i).Text))
	}
	words := cells.Count(func(c cell) bool { return c.IsWord() && !c.IsError() })
	declared := isAmong(l.options.TextColumns, column)
	isText := !column.Key &&
		(declared || words > cells.Count(cell.IsNumber) || words > 0 && lexicon.IsRemark(column.Name))
	isDate := func(c cell) bool { return c.Stored == grid.AsDate && (!isText || column.key != "") }
	date := at(isDate, dateForNumber, "the cell holds the date %s. Give it the format of a number.")
	if !declared {
		column.Fault = cmp.Or(
			at(cell.IsOverflow, "Error in a cell", "the cell holds %s, which a spreadsheet shows for a number too "+
				"wide for its column. Widen the column and save the file again."),
			at(cell.IsError, "Error in a cell", "the cell holds the spreadsheet's error %s. Mend its formula, "+
				"or set missing = [%[1]s] to read it as a missing value."),
			at(func(c cell) bool { return c.IsWord() && c.Stored == grid.AsFormula }, uncalculatedFormula,
				recalculate+" It is %s."),
			l.stray(column, cells, isText))
		if date != nil && !isText && column.Fault.Row == date.Row {
			column.Fault.Detail += " The cell has the format of a date."
		}
	}
	if isText && !declared {
		l.report(date)
		l.report(at(cell.IsDitto, "Ditto mark", "%s is read as it stands, not as the cell above. Write the cell "+
			"out, or list the column in text_columns."))
	}
	if !isText {
		l.readNumbers(column, cells, marks)
	}
	if isText || column.Fault != nil || words > 0 {
		column.Words = make([]string, len(l.Rows))
		for i, c := range cells.Cells {
			if c.Kind != grid.Missing && (isText || math.IsNaN(column.Numbers[i])) {
				column.Words[i] = c.Text
			}
		}
	}
}

// stray reports the first word in a column of numbers. It never offers to read 600† as missing.
func (l *layout) stray(column *Column, cells record, isText bool) *Problem {
	i := slices.IndexFunc(cells.Cells, func(c cell) bool {
		return c.IsWord() && !(column.Key && strings.EqualFold(c.Text, "all"))
	})
	if i < 0 || isText {
		return nil
	}
	c := cells.At(i)
	remedy := fmt.Sprintf("Correct it; or set missing = [%s] if it marks a missing value", text.Quote(c.Text))
	switch {
	case c.IsDitto():
		remedy = "Write the number out if it is a ditto mark"
	case column.key != "":
		remedy = fmt.Sprintf("Write the plain %s; or set skip_rows = [%d] if the row is not data",
			column.key, l.Rows[i])
	case c.IsFigure():
		remedy = "Write the number alone, without a mark or a unit"
	}
	return column.problem("Not a number", l.Rows[i],
		"%s stands in a column of numbers. %s; or set text_columns = [%s] "+
			"if the column is text. %s", text.Quote(c.Text), remedy, text.Quote(column.Name), rangeHint)
}

// nameKeys notes the key that each header names. Of "fishing year" and "year", it is the plainer.
func nameKeys(columns []Column) {
	fewest := map[lexicon.Key]int{}
	for _, c := range columns {
		key, words := lexicon.KeyNamed(c.Name), len(lexicon.WordsOf(c.Name))
		fewest[key] = min(words, cmp.Or(fewest[key], words))
	}
	for i, c := range columns {
		if key := lexicon.KeyNamed(c.Name); len(lexicon.WordsOf(c.Name)) == fewest[key] {
			columns[i].key = key
		}
	}
}

// isRelativeWeight tells Wr, a percentage near 100, from wr, the winter rings of a herring.
func isRelativeWeight(name string, cells []cell) bool {
	return lexicon.Bare(name) == "wr" && slices.ContainsFunc(cells, func(c cell) bool { return c.Number > 40 })
}
