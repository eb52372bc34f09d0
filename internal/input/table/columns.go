package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/list"
)

// nameColumns leaves out empty columns, remarks in the margin and R's row numbers.
func (l *layout) nameColumns() *Problem {
	l.Rows = list.Map(l.body, record.number)
	leftmost := slices.Min(list.Map(l.body, func(r record) int { return r.find(cell.isFilled) }))
	fewestWords, places := map[lexicon.Key]int{}, map[string][]int{}
	for j := range max(len(l.header.cells), leftmost+1) {
		header, k := l.header.at(j).text, l.header.at(j).key()
		if j == leftmost {
			header, k = l.nameCorner(j)
		}
		if header != "" {
			c := Column{Name: Fold(header), Header: header, Position: l.offset + j + 1, key: k}
			l.Columns = append(l.Columns, c)
			places[c.Name] = append(places[c.Name], c.Position)
			fewestWords[k] = min(len(lexicon.WordsOf(c.Name)), cmp.Or(fewestWords[k], math.MaxInt))
		}
	}
	for i, c := range l.Columns {
		if len(lexicon.WordsOf(c.Name)) > fewestWords[c.key] { // of "fishing year" and "year", the plainer is the key
			l.Columns[i].key = ""
		}
		// The Low of each estimate is low_1, low_2 and so on. None keeps the bare name, so no plan gets one by chance.
		if same := places[c.Name]; len(same) > 1 {
			l.Columns[i].Name += fmt.Sprint("_", 1+slices.Index(same, c.Position))
			if l.Columns[i].key != "" || lexicon.IsLabel(c.Header) || places[l.Columns[i].Name] != nil {
				return c.problem("Repeated column", l.header.line, "columns %s and %s have the same name. "+
					"Rename one. %s", columnLetters(same[0]), columnLetters(same[1]), rangeHint)
			}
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
				"row %d, so it is not read. %s", l.header.line, rangeHint).at(l.columnName(j))
			if l.delimiter != 0 && r.at(j-1).isNumber() || j < len(l.header.cells) && r.at(j-1).isFilled() {
				return p
			}
			l.warn(p)
		}
	}
	return nil
}

// nameCorner names the first column by what it holds, if its header does not say. Row numbers get no name.
func (l *layout) nameCorner(j int) (string, lexicon.Key) {
	header, k := l.header.at(j).text, l.header.at(j).key()
	values, names := l.column(j), l.header.cells[min(j+1, len(l.header.cells)):]
	named := list.Set(list.Map(names, cell.key))
	parts := list.Map(lexicon.CutAt(header, `/\|_. `), lexicon.KeyNamed)
	isBoth := len(parts) == 2 && parts[0] != parts[1] && !slices.Contains(parts, "") // "Year/Age"
	isUnnamed := lexicon.IsNoName(header) || header == "X" && names.isRun() ||
		header == "X1" && values.countsRows() && names.has(cell.namesKey)
	// FLR and Excel put "age" above the years when the ages run along that row.
	isMisplaced := k == lexicon.AgeKey && names.isRun() || k == lexicon.YearKey && list.Count(names, cell.isYear) > 1
	var held lexicon.Key
	switch {
	case !isUnnamed && !isBoth && !isMisplaced && !lexicon.IsPivotName(header):
	case !named[lexicon.YearKey] && !named[lexicon.CohortKey] && values.all(cell.isYear):
		held = lexicon.YearKey
	case !named[lexicon.AgeKey] && !slices.Contains(lexicon.ParseAges(values.texts()), Label{}) &&
		(names.has(cell.isYear) || !values.all(cell.isNumber) && !names.isRun()):
		held = lexicon.AgeKey
	}
	switch {
	case !isUnnamed && (held == "" || held == k || lexicon.IsPivotName(header)):
		return header, cmp.Or(held, k)
	case held != "":
		return string(held), held
	case !values.all(cell.isWhole) && !names.isRun():
		return "row_name", ""
	case !l.options.RowNames && !names.has(cell.namesKey) && (!values.rises() || values.has(cell.isFigure)):
		l.warn(problem(unnamedColumn, l.header.line, "the first column is taken for R's row names, and left out. "+
			"If it holds ages or years, name it; if not, set row_names = true."))
	}
	return "", ""
}

// readColumns takes the values out of the body. Trouble in a column is its Fault, and stops only a plan that uses it,
// unless the column labels the rows.
func (l *layout) readColumns() *Problem {
	l.presumeMark()
	for i := range l.Columns {
		c := &l.Columns[i]
		values := l.column(c.Position - 1 - l.offset)
		l.readLabels(i, values)
		l.readColumn(c, values)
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

func (c *Column) isAmong(names []string) bool { return slices.Contains(list.Map(names, Fold), c.Name) }

// findIn gives a problem with the first of a column's cells that passes a test, or nil. The format takes that cell.
func (l *layout) findIn(c *Column, values cells, test func(cell) bool, summary, format string) *Problem {
	if i := values.find(test); i >= 0 {
		return c.problem(summary, l.Rows[i], format, quote(values[i].text))
	}
	return nil
}

func (l *layout) readColumn(c *Column, values cells) {
	words := list.Count(values, func(v cell) bool { return v.isWord() && !v.isError() })
	isDeclared := c.isAmong(l.options.TextColumns)
	isText := !c.Key &&
		(isDeclared || words > list.Count(values, cell.isNumber) || words > 0 && lexicon.Remark.Opens(c.Name))
	if i := values.find(cell.isUncalculated); i >= 0 && !isDeclared {
		c.Fault = c.problem(noValue, l.Rows[i], recalculate)
	} else if !isDeclared {
		c.Fault = l.findIn(c, values, cell.isError, "Error in a cell", "the cell holds the spreadsheet's error %s. "+
			"Mend its formula, or widen its column; or set missing = [%[1]s] to read it as a missing value.")
	}
	if !isText {
		c.Fault = cmp.Or(c.Fault, l.findStray(c, values))
		l.readNumbers(c, values)
	} else if !isDeclared {
		isDate := func(v cell) bool { return c.key != "" && lexicon.IsDate(v.text) }
		l.warn(l.findIn(c, values, isDate, dateForNumber, "%s is a date. Give the cell the format of a number."))
		const asText = "%s is read as text. Write out what it stands for, or list the column in text_columns."
		l.warn(l.findIn(c, values, cell.isDitto, "Ditto mark", asText))
		l.warn(l.findIn(c, values, func(v cell) bool { return lexicon.IsBadNumber(v.text) }, "Not a number", asText))
	}
	if isText || words > 0 || c.Fault != nil {
		c.Words = make([]string, len(values))
		for i, v := range values {
			c.Words[i] = unless(v.kind == missing || !isText && !math.IsNaN(c.Numbers[i]), v.text)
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
	case lexicon.IsDate(values[i].text):
		remedy = "It has the format of a date. Give it that of a number"
	case c.key != "":
		remedy = fmt.Sprintf("Write the plain %s; or set skip_rows = [%d] if the row is not data", c.key, l.Rows[i])
	case values[i].isFigure():
		remedy = "Write the number alone, without a unit, a footnote or a ditto mark"
	}
	return c.problem("Not a number", l.Rows[i], "%s stands in a column of numbers. %s; or set text_columns = [%s] if "+
		"the column is text. %s", quote(values[i].text), remedy, quote(c.Name), rangeHint)
}
