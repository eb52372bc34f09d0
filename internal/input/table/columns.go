package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/table/internal/xlsx"
)

// readColumns takes the values out of the body. Trouble in a column is its Fault, and stops only a plan that uses it,
// unless the column labels the rows.
func (l *layout) readColumns() *Problem {
	l.Rows = each(l.body, func(r record) int { return r.line })
	if p := cmp.Or(l.nameColumns(), l.numberRepeats()); p != nil {
		return p
	}
	marks := countMarks(l.body)
	for i := range l.Columns {
		c := &l.Columns[i]
		values := l.column(c.Position - 1 - l.offset)
		l.readLabels(i, values)
		l.readColumn(c, values, marks)
		if c.Fault != nil && c.key != "" {
			return c.Fault
		}
	}
	gap := slices.IndexFunc(l.body[1:], func(r record) bool { return r.afterGap })
	if gap >= 0 && len(l.Columns) == 1 && l.Columns[0].Numbers != nil { // an empty row and an empty cell look the same
		l.warn(problem("Gap in a column", l.Rows[gap+1]-1,
			"this row is left out. If it is a missing value, write NA; if not, delete it."))
	}
	return nil
}

// nameColumns leaves out empty columns, remarks in the margin and R's row numbers.
func (l *layout) nameColumns() *Problem {
	leftmost := slices.Min(each(l.body, func(r record) int { return r.find(cell.isFilled) }))
	fewestWords := map[key]int{}
	for j := range max(len(l.header.cells), leftmost+1) {
		header, k := l.header.at(j).text, l.header.at(j).key()
		if j == leftmost {
			header, k = l.nameCorner(j)
		}
		if header != "" {
			c := Column{Name: Fold(header), Header: header, Position: l.offset + j + 1, key: k}
			l.Columns = append(l.Columns, c)
			fewestWords[k] = min(len(lexicon.WordsOf(c.Name)), cmp.Or(fewestWords[k], math.MaxInt))
		}
	}
	for i, c := range l.Columns {
		if len(lexicon.WordsOf(c.Name)) > fewestWords[c.key] { // of "fishing year" and "year", the plainer is the key
			l.Columns[i].key = ""
		}
	}
	if p := l.findUnnamed(leftmost); p != nil || l.Columns != nil {
		return p
	}
	return problem("Empty table", l.header.line, "no column has a name.")
}

// findUnnamed reports the first number of each column that has no name. It refuses one that may belong to the column
// before it, since the row's cells may have moved to the right.
func (l *layout) findUnnamed(corner int) *Problem {
	seen := map[int]bool{corner: true}
	for _, r := range l.body {
		for j, c := range r.cells {
			if l.header.at(j).isFilled() || !c.isNumber() || seen[j] {
				continue
			}
			seen[j] = true
			p := problem(unnamedColumn, r.line, "there is a number here, but no name above it in the header, "+
				"row %d. %s", l.header.line, rangeHint).at(l.columnName(j))
			if l.delimiter != 0 && r.at(j-1).isNumber() || j < len(l.header.cells) && r.at(j-1).isFilled() {
				return p
			}
			p.Detail += " The column is left out."
			l.warn(p)
		}
	}
	return nil
}

// nameCorner names the first column by what it holds, if its header does not say. Row numbers get no name.
func (l *layout) nameCorner(j int) (string, key) {
	header, k := l.header.at(j).text, l.header.at(j).key()
	values, names := l.column(j), l.header.cells[min(j+1, len(l.header.cells)):]
	keys := each(names, cell.key)
	parts := each(lexicon.CutAt(header, `/\|_. `), lexicon.KeyNamed)
	isBoth := len(distinct(parts)) == 2 && len(parts) == 2 && !slices.Contains(parts, "") // "Year/Age"
	isUnnamed := lexicon.IsNoName(header) || header == "X" && names.isRun() ||
		header == "X1" && values.countsRows() && names.has(cell.namesKey)
	// FLR and Excel put "age" above the years when the ages run along that row.
	isMisplaced := k == lexicon.AgeKey && names.isRun() || k == lexicon.YearKey && count(names, cell.isYear) > 1
	var held key
	switch {
	case !isUnnamed && !isBoth && !isMisplaced && !lexicon.IsPivotName(header):
	case !slices.Contains(keys, lexicon.YearKey) && !slices.Contains(keys, lexicon.CohortKey) &&
		values.all(cell.isYear):
		held = lexicon.YearKey
	case !slices.Contains(keys, lexicon.AgeKey) && !slices.Contains(lexicon.ParseAges(values.texts()), Label{}) &&
		(names.has(cell.isYear) || !values.all(cell.isNumber) && !names.isRun()):
		held = lexicon.AgeKey
	}
	switch {
	case held == k && !isUnnamed, lexicon.IsPivotName(header):
		return header, held
	case held != "":
		return string(held), held
	case !isUnnamed:
		return header, k
	case !values.all(cell.isWhole) && !names.isRun():
		return "row_name", ""
	}
	if !l.options.RowNames && !names.has(cell.namesKey) && (!values.rises() || values.has(cell.isFigure)) {
		l.warn(problem(unnamedColumn, l.header.line, "the first column is taken for R's row names, and left out. "+
			"If it holds ages or years, name it; if not, set row_names = true."))
	}
	return "", ""
}

// numberRepeats tells apart columns of one name, such as the Low of each estimate, as low_1 and low_2. Neither keeps
// the bare name, so no plan gets one by chance.
func (l *layout) numberRepeats() *Problem {
	places := map[string][]int{}
	for _, c := range l.Columns {
		places[c.Name] = append(places[c.Name], c.Position)
	}
	for i, c := range l.Columns {
		if same := places[c.Name]; len(same) > 1 {
			l.Columns[i].Name += fmt.Sprint("_", 1+slices.Index(same, c.Position))
			if c.key != "" || newCell(c.Header).isLabel() || places[l.Columns[i].Name] != nil {
				return c.problem("Repeated column", l.header.line, "columns %s and %s have the same name. "+
					"Rename one. %s", columnLetters(same[0]), columnLetters(same[1]), rangeHint)
			}
		}
	}
	return nil
}

func (c *Column) isAmong(names []string) bool { return slices.Contains(each(names, Fold), c.Name) }

// findIn gives a problem with the first of a column's cells that passes a test, or nil. The format takes that cell.
func (l *layout) findIn(c *Column, values cells, test func(cell) bool, summary, format string) *Problem {
	if i := values.find(test); i >= 0 {
		return c.problem(summary, l.Rows[i], format, quote(values[i].text))
	}
	return nil
}

func (l *layout) readColumn(c *Column, values cells, marks markCount) {
	words := count(values, func(v cell) bool { return v.isWord() && !v.isError() })
	isDeclared := c.isAmong(l.options.TextColumns)
	isText := !c.Key && (isDeclared || words > count(values, cell.isNumber) ||
		words > 0 && lexicon.Remark.Opens(c.Name))
	if !isDeclared && values.has(cell.isWord) {
		c.Fault = cmp.Or(l.findIn(c, values, cell.isUncalculated, noValue, recalculate+" It is %s."),
			l.findIn(c, values, cell.isError, "Error in a cell", "the cell holds the spreadsheet's error %s. Mend its "+
				"formula, or widen its column; or set missing = [%[1]s] to read it as a missing value."))
	}
	switch {
	case !isText:
		c.Fault = cmp.Or(c.Fault, l.findStray(c, values))
		l.readNumbers(c, values, marks)
	case !isDeclared:
		isDate := func(v cell) bool { return v.stored == xlsx.Date && c.key != "" }
		l.warn(l.findIn(c, values, isDate, dateForNumber, "%s is a date. Give the cell the format of a number."))
		const asText = "%s is read as text. Write out what it stands for, or list the column in text_columns."
		l.warn(l.findIn(c, values, cell.isDitto, "Ditto mark", asText))
		l.warn(l.findIn(c, values, func(v cell) bool { return v.isWord() && lexicon.IsBadNumber(v.text) },
			"Not a number", asText))
	}
	if isText || words > 0 || c.Fault != nil {
		c.Words = make([]string, len(values))
		for i, v := range values {
			if v.kind != missing && (isText || math.IsNaN(c.Numbers[i])) {
				c.Words[i] = v.text
			}
		}
	}
}

// findStray reports the first word in a column of numbers. It never offers to read 600† as missing.
func (l *layout) findStray(c *Column, values cells) *Problem {
	i := values.find(func(v cell) bool { return v.isWord() && !(c.Key && v.isAllAges()) })
	remedy := "Correct it; or set missing = [" + quote(values.at(i).text) + "] if it marks a missing value"
	switch {
	case i < 0:
		return nil
	case values[i].stored == xlsx.Date:
		remedy = "It has the format of a date. Give it that of a number"
	case c.key != "":
		remedy = fmt.Sprintf("Write the plain %s; or set skip_rows = [%d] if the row is not data", c.key, l.Rows[i])
	case values[i].isFigure():
		remedy = "Write the number alone, without a unit, a footnote or a ditto mark"
	}
	return c.problem("Not a number", l.Rows[i], "%s stands in a column of numbers. %s; or set text_columns = [%s] if "+
		"the column is text. %s", quote(values[i].text), remedy, quote(c.Name), rangeHint)
}

// DatedLabels gives the warning of a column of years or ages that holds dates, and so labels nothing; or nil.
func (t *Table) DatedLabels() *Problem { return t.warning(dateForNumber) }
