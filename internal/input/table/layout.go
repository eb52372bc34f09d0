package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/limit"
	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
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
		return t, grid.Problemf("Not a file of surveys", 0, "this is not a Lowestoft file of surveys. Remove survey.")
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
	grid.MarkMissing(l.records, l.options.Missing)
	skipped := setOf(l.options.SkipRows)
	kept := l.records[:0]
	end := 0
	for _, r := range l.records {
		for j, c := range slices.Backward(r.Cells) {
			if c.Stored == grid.AsPartOfMerge {
				r.Cells[j] = cell{Continues: r.At(j-1).Text != c.Text}
			}
		}
		r = r.Trimmed()
		r.AfterGap = r.Line > end+1
		end = r.Line
		switch {
		case len(r.Cells) == 0:
		case skipped[r.Line]:
			l.leaveOut(r, "listed in skip_rows")
		default:
			kept = append(kept, r)
			l.commented = l.commented || r.First().IsComment() && !r.First().IsOverflow()
		}
	}
	l.records = kept
	if len(kept) == 0 {
		return grid.Problemf("Empty table", 0, "there are no cells to read.")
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
		n := len(r.Cells)
		numbers := r.Count(cell.IsNumber)
		if 3*numbers <= r.Count(cell.IsFilled) {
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
		if len(r.Cells) == l.width {
			weight += 8 * r.Count(cell.IsNumber)
		}
		for j, c := range r.Cells {
			if c.IsNumber() || j == 0 && c.IsWord() && l.isLabel(c) {
				balance[j] += weight
			} else if c.IsWord() && l.width > 1 {
				balance[j] -= weight
			}
			if c.IsFilled() && len(r.Cells) == l.width && !used[j] {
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
	is, known := l.labels[c.Text]
	if !known {
		is = c.IsLabel()
		l.labels[c.Text] = is
	}
	return is
}

func (l *layout) isNumeric(column int) bool {
	return 0 <= column && column < len(l.numeric) && l.numeric[column]
}

// overNumbers gives the cells that a record has in the columns of numbers.
func (l *layout) overNumbers(r record) (cells record) {
	for j, c := range r.Cells {
		if l.isNumeric(j) {
			cells.Cells = append(cells.Cells, c)
		}
	}
	return cells
}

// neighbour gives the row above one of the body, or the row below the first.
func (l *layout) neighbour(i int) record { return l.body[max(i-1, min(1-i, len(l.body)-1))] }

// column gives a column of the body, as a record.
func (l *layout) column(j int) record {
	cells := make([]cell, len(l.body))
	for i, r := range l.body {
		cells[i] = r.At(j)
	}
	return record{Cells: cells}
}

// alignRowNames recognises R's write.table, whose header has no cell above the row names. A column
// split by unquoted commas looks much the same, so the names must be beyond doubt.
func (l *layout) alignRowNames() *Problem {
	named := l.header.Fields
	short := l.delimiter != 0 && !slices.ContainsFunc(l.body, func(r record) bool { return r.Fields != named+1 }) &&
		slices.ContainsFunc(l.body, func(r record) bool { return len(r.Cells) > named })
	switch {
	case short && !l.options.RowNames && !l.hasRowNames():
		return grid.Problemf(raggedRow, l.body[0].Line,
			"every row has %d cells, but the header in row %d has %d. If the rows start with R's row names, "+
				"set row_names = true. %s", named+1, l.header.Line, named, l.splitHint())
	case short:
		l.header.Cells = slices.Insert(l.header.Cells, 0, cell{})
		l.header.Fields++
		l.Reading.Pinned.RowNames = true
	case l.options.RowNames && len(l.header.Cells) > 0:
		l.header.Cells[0] = cell{}
	}
	return nil
}

func (l *layout) hasRowNames() bool {
	names, second := l.column(0), l.column(1)
	quoted := names.All(func(c cell) bool { return c.Quoted })
	switch {
	case names.HasRepeats():
		return false
	case lexicon.KeyNamed(l.header.At(0).Text) != "":
		return quoted && !second.At(0).Quoted && second.At(0).IsLabel() || grid.IsRun(second.Cells) ||
			names.CountsRows() && (second.At(0).IsYear() || len(l.Reading.HeaderRows) > 1)
	}
	isLong := len(names.Cells) > 2 || l.delimiter == blanks && names.All(cell.IsYear)
	return quoted || names.CountsRows() || !l.isNumeric(0) ||
		names.All(cell.IsLabel) && (isLong && grid.IsRun(names.Cells) || l.header.All(cell.IsLabel))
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
	named := len(l.header.Cells)
	if len(l.body) > limit.TableCells/max(named, 1) {
		return grid.TooManyCells(0)
	}
	for _, r := range l.body {
		if l.delimiter == 0 || r.Fields >= named && len(r.Cells) <= l.header.Fields {
			continue
		}
		count := fmt.Sprint(r.Fields, " cells")
		if r.Fields == 1 {
			count = "1 cell"
		}
		p := grid.Problemf(raggedRow, r.Line, "this row has %s, but the header in row %d has %d. %s %s", count,
			l.header.Line, named, l.splitHint(), rangeHint)
		p.Column = l.columnName(min(r.Fields, named))
		if named == 1 && r.Line == l.body[0].Line {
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
	for j := 1; j < len(l.header.Cells) && l.delimiter == blanks; j++ {
		before, name := l.header.At(j-1), l.header.At(j)
		isUnit := strings.ContainsAny(name.Text, "([") && !strings.ContainsAny(name.Text, ")]") ||
			name.IsWord() && name.IsUnit() && lexicon.KeyNamed(name.Text) == "" && lexicon.KeyNamed(before.Text) == ""
		isPhrase := lexicon.IsCapital(before.Text) && !lexicon.IsCapital(name.Text) &&
			lexicon.KeyNamed(before.Text) == "" &&
			!slices.ContainsFunc(l.body, func(r record) bool { return !r.MayBeSplit(j) || r.At(j-1).Number > 99 })
		isShifted := j == 1 && l.keyed && l.anchor == 0 && lexicon.KeyNamed(name.Text) == "" && len(l.body) > 2 &&
			l.column(0).CountsRows() && grid.IsRun(l.column(1).Cells) && l.column(1).All(cell.IsLabel)
		if !name.Quoted && (isUnit || isPhrase || isShifted) {
			l.warn(summary, l.header.Line, "blanks part the cells, so %s is read as a column of its own. If the names "+
				"do not stand over their values, put each name or number that has a space in quotes. %s",
				l.columnName(j), grid.KeepHint(l.header.Line))
			return
		}
	}
	for i, r := range l.body {
		last := len(r.Cells) - 1
		spills := l.delimiter == ',' && r.At(last).IsNumber() && lexicon.IsRemark(l.header.At(last).Text)
		neighbour := l.neighbour(i)
		for j := 1; j <= last && (l.delimiter == ',' || l.delimiter == blanks); j++ {
			if (!l.keyed || j-1 != l.anchor) && (spills && r.At(j-1).IsDigits() && r.At(j).IsDigits() ||
				r.MayBeSplit(j) && (r.At(j).Text[0] == '0' && r.At(j-1).Number > 0 ||
					20*r.At(j-1).Number < neighbour.At(j-1).Number &&
						(last >= len(neighbour.Cells) || l.fitsOnlyJoined(r, j)))) {
				l.warn(summary, r.Line, "%s and %s are read as two cells, but may be one number. %s %s",
					r.At(j-1).Text, r.At(j).Text, l.splitHint(), grid.KeepHint(r.Line))
				return
			}
		}
	}
}

// fitsOnlyJoined tells whether the cell before j is far below all others in its column, while as thousands it would be
// of their size. In a long table such a value comes by chance.
func (l *layout) fitsOnlyJoined(r record, j int) bool {
	const farBelow, near, mostRows = 100, 5, 200
	x := r.At(j - 1).Number
	return x > 0 && 2 < len(l.body) && len(l.body) <= mostRows && !slices.ContainsFunc(l.body, func(other record) bool {
		c := other.At(j - 1)
		return other.Line != r.Line && c.IsNumber() && (c.Number < farBelow*x || c.Number > near*1000*x)
	})
}
