package table

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/limit"
)

const (
	raggedRow     = "Ragged row"
	unnamedColumn = "Column without a name"
	rangeHint     = `If the file holds more than the table, say where the table is with range, such as "A3:F20", ` +
		`or list other rows in skip_rows.`
)

// A layout is a file's records on their way to a table.
type layout struct {
	*Table
	options   Options
	delimiter byte // 0 for a workbook
	offset    int  // columns left out on the left
	records   []record
	header    record
	body      []record

	width   int    // of most rows
	filled  int    // columns that some row of that width fills
	numeric []bool // by column: most of its cells are numbers
	anchor  int    // the column in which a row of data has its year, its age or its first number; or -1
	keyed   bool   // the header gives the anchor to years or ages

	commented bool            // some row is a # and words
	labels    map[string]bool // the answers of isLabel
}

// readRecords sorts records into header, data and rows left out, and reads the data. With a problem, it gives the table
// as far as it has come.
func readRecords(records []record, delimiter byte, offset int, options Options) (*Table, *Problem) {
	t := &Table{Reading: Reading{Delimiter: delimiter, Pinned: options}}
	if options.Survey != "" {
		return t, problem("Not a file of surveys", 0, "this is not a Lowestoft file of surveys. Remove survey.")
	}
	l := &layout{Table: t, options: options, delimiter: delimiter, offset: offset, records: records,
		labels: map[string]bool{}}
	steps := []func() *Problem{l.prepare, l.readHeader, l.classifyRows, l.alignRowNames, l.checkWidths, l.readColumns,
		l.labelColumns, l.orderRows}
	for _, step := range steps {
		if p := step(); p != nil {
			return t, p
		}
	}
	l.noteLeftOut()
	return t, nil
}

// prepare applies skip_rows and missing, and empties the copies in merged cells, which would make a title look like a
// header.
func (l *layout) prepare() *Problem {
	markMissing(l.records, l.options.Missing)
	skipped := setOf(l.options.SkipRows)
	kept := l.records[:0]
	end := 0
	for _, r := range l.records {
		for j, c := range slices.Backward(r.cells) {
			if c.stored == asPartOfMerge {
				r.cells[j] = cell{continues: r.at(j-1).text != c.text}
			}
		}
		r = r.trimmed()
		r.afterGap = r.line > end+1
		end = r.line
		switch {
		case len(r.cells) == 0:
		case skipped[r.line]:
			l.leaveOut(r, "listed in skip_rows")
		default:
			kept = append(kept, r)
			l.commented = l.commented || r.first().isComment() && !r.first().isOverflow()
		}
	}
	l.records = kept
	if len(kept) == 0 {
		return problem("Empty table", 0, "there are no cells to read.")
	}
	return nil
}

func setOf(rows []int) map[int]bool {
	set := map[int]bool{}
	for _, row := range rows {
		set[row] = true
	}
	return set
}

// survey finds the shape that most records have. Those with more numbers count for more.
func (l *layout) survey(records []record) {
	votes := map[int]int{}
	var balance []int
	l.width, l.filled = 0, 0
	for _, r := range records {
		n := len(r.cells)
		numbers := r.count(cell.isNumber)
		if 3*numbers <= r.count(cell.isFilled) {
			numbers = min(numbers, 1) // prose with a year or two in it
		}
		votes[n] += 1 + 8*numbers
		if votes[n] > votes[l.width] || votes[n] == votes[l.width] && n > l.width {
			l.width = n
		}
		balance = append(balance, make([]int, max(0, n-len(balance)))...)
	}
	used := make([]bool, l.width)
	for _, r := range records {
		weight := 1
		if len(r.cells) == l.width {
			weight += 8 * r.count(cell.isNumber)
		}
		for j, c := range r.cells {
			if c.isNumber() || j == 0 && c.isWord() && l.isLabel(c) {
				balance[j] += weight
			} else if c.isWord() && l.width > 1 {
				balance[j] -= weight
			}
			if c.isFilled() && len(r.cells) == l.width && !used[j] {
				used[j] = true
				l.filled++
			}
		}
	}
	l.numeric = make([]bool, len(balance))
	for j, b := range balance {
		l.numeric[j] = b > 0
	}
}

// isLabel remembers its answers, since a long table repeats its labels and is surveyed several times.
func (l *layout) isLabel(c cell) bool {
	is, known := l.labels[c.text]
	if !known {
		is = c.isLabel()
		l.labels[c.text] = is
	}
	return is
}

func (l *layout) isNumeric(column int) bool {
	return 0 <= column && column < len(l.numeric) && l.numeric[column]
}

// amongNumbers tells whether a record has, in a column of numbers, a cell that passes a test.
func (l *layout) amongNumbers(r record, test func(cell) bool) bool {
	for j, c := range r.cells {
		if l.isNumeric(j) && test(c) {
			return true
		}
	}
	return false
}

// column gives a column of the body, as a record.
func (l *layout) column(j int) record {
	cells := make([]cell, len(l.body))
	for i, r := range l.body {
		cells[i] = r.at(j)
	}
	return record{cells: cells}
}

// alignRowNames recognises R's write.table, whose header has no cell above the row names. A column
// split by unquoted commas looks much the same, so the names must be beyond doubt.
func (l *layout) alignRowNames() *Problem {
	named := l.header.fields
	short := l.delimiter != 0 && !slices.ContainsFunc(l.body, func(r record) bool { return r.fields != named+1 }) &&
		slices.ContainsFunc(l.body, func(r record) bool { return len(r.cells) > named })
	switch {
	case short && !l.options.RowNames && !l.hasRowNames():
		return problem(raggedRow, l.body[0].line,
			"every row has %d cells, but the header in row %d has %d. If the rows start with R's row names, "+
				"set row_names = true. %s", named+1, l.header.line, named, l.splitHint())
	case short:
		l.header.cells = slices.Insert(l.header.cells, 0, cell{})
		l.header.fields++
		l.Reading.Pinned.RowNames = true
	case l.options.RowNames && len(l.header.cells) > 0:
		l.header.cells[0] = cell{}
	}
	return nil
}

func (l *layout) hasRowNames() bool {
	names, second := l.column(0), l.column(1)
	quoted := names.all(func(c cell) bool { return c.quoted })
	switch {
	case names.hasRepeats():
		return false
	case keyNamed(l.header.at(0).text) != "":
		return quoted && !second.at(0).quoted && second.at(0).isLabel() || isRun(second.cells) ||
			names.countsRows() && (parseYear(second.at(0).text).Known || len(l.Reading.HeaderRows) > 1)
	}
	return quoted || names.countsRows() || !l.isNumeric(0) ||
		names.all(cell.isLabel) && (len(names.cells) > 2 && isRun(names.cells) || l.header.all(cell.isLabel))
}

func (l *layout) splitHint() string {
	switch l.delimiter {
	case ',':
		return "A number with a comma in it must be in quotes, or the cells parted by semicolons; " +
			"delimiter sets what parts them."
	case blanks:
		return "Where blanks part the cells, a missing value must be written NA and a cell with a space in it " +
			"must be in quotes; delimiter sets what parts them."
	}
	return "Add or remove a cell."
}

func (l *layout) checkWidths() *Problem {
	named := len(l.header.cells)
	if len(l.body) > limit.TableCells/max(named, 1) {
		return tooManyCells(0)
	}
	for _, r := range l.body {
		if l.delimiter == 0 || r.fields >= named && len(r.cells) <= l.header.fields {
			continue
		}
		p := problem(raggedRow, r.line, "this row has %d cells, but the header in row %d has %d. %s %s", r.fields,
			l.header.line, named, l.splitHint(), rangeHint)
		p.Column = l.columnName(min(r.fields, named))
		if named == 1 && r.line == l.body[0].line {
			p.Detail += " If it has no header, set header = false as well."
		}
		return p
	}
	l.doubtSplits()
	return nil
}

// doubtSplits reports text that has the right number of cells, but may have been cut inside a name or a number.
func (l *layout) doubtSplits() {
	const summary = "Doubtful cells"
	for j := 1; j < len(l.header.cells) && l.delimiter == blanks; j++ {
		before, name := l.header.at(j-1), l.header.at(j)
		isUnit := strings.ContainsAny(name.text, "([") && !strings.ContainsAny(name.text, ")]") ||
			name.isWord() && name.isUnit() && keyNamed(name.text) == "" && keyNamed(before.text) == ""
		isPhrase := isCapital(before.text) && !isCapital(name.text) && keyNamed(before.text) == "" &&
			!slices.ContainsFunc(l.body, func(r record) bool { return !r.mayBeSplit(j) || r.at(j-1).number > 99 })
		isShifted := j == 1 && l.keyed && l.anchor == 0 && keyNamed(name.text) == "" && len(l.body) > 2 &&
			l.column(0).countsRows() && isRun(l.column(1).cells) && l.column(1).all(cell.isLabel)
		if !name.quoted && (isUnit || isPhrase || isShifted) {
			l.warn(summary, l.header.line, "blanks part the cells, so %s is read as a column of its own. If the names "+
				"do not stand over their values, put each name or number that has a space in quotes. %s",
				l.columnName(j), keepHint(l.header.line))
			return
		}
	}
	for i, r := range l.body {
		last := len(r.cells) - 1
		spills := l.delimiter == ',' && r.at(last).isNumber() && isRemark(l.header.at(last).text)
		neighbour := l.body[max(i-1, min(1-i, len(l.body)-1))]
		for j := 1; j <= last && (l.delimiter == ',' || l.delimiter == blanks); j++ {
			if (!l.keyed || j-1 != l.anchor) && (spills && r.at(j-1).isDigits() && r.at(j).isDigits() ||
				r.mayBeSplit(j) && (r.at(j).text[0] == '0' && r.at(j-1).number > 0 ||
					last >= len(neighbour.cells) && 20*r.at(j-1).number < neighbour.at(j-1).number)) {
				l.warn(summary, r.line, "%s and %s are read as two cells, but may be one number. %s %s",
					r.at(j-1).text, r.at(j).text, l.splitHint(), keepHint(r.line))
				return
			}
		}
	}
}

// mayBeSplit tells whether a cell and the one before it could be 1,300 or 1 300.
func (r record) mayBeSplit(j int) bool {
	return len(r.at(j).text) == 3 && len(r.at(j-1).text) <= 3 && r.at(j).isDigits() && r.at(j-1).isDigits()
}
