package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/limit"
)

const (
	raggedRow     = "Ragged row"
	unnamedColumn = "Column without a name"
	rangeHint     = `If the file holds more than the table, say where the table is with range, such as "A3:F20".`

	maxSubheadings = 3
)

// A layout is a grid with its header and its body found.
type layout struct {
	grid
	header    record
	body      []record
	warnings  []*Problem
	keyColumn int             // the first that the header gives to ages or years, or -1
	width     int             // of most rows
	filled    int             // columns that some row of that width fills
	numeric   []bool          // by column: most of its cells are numbers
	commented bool            // some row is a # and words
	labels    map[string]bool // the answers of isLabel
}

func (g grid) layout() (*layout, *Problem) {
	if len(g.records) == 0 {
		return nil, problem("Empty table", 0, "there are no cells to read.")
	}
	l := &layout{grid: g, labels: map[string]bool{}}
	l.commented = slices.ContainsFunc(g.records, func(r record) bool {
		return r.first().isComment() && !r.first().isOverflow()
	})
	l.survey(g.records)
	at, p := l.findHeader()
	if p != nil {
		return nil, p
	}
	l.body = g.records[at+1:]
	if at >= 0 {
		l.header = l.uncommented(g.records[at])
	}
	l.keyColumn = slices.IndexFunc(l.header.cells, func(c cell) bool { return keyNamed(c.text) != "" })
	l.survey(l.body)
	l.dropRemarks(at >= 0)
	if len(l.body) == 0 {
		return nil, problem("Empty table", l.header.line, "there are no rows below the header.")
	}
	l.survey(l.body)
	if at < 0 {
		l.nameColumns()
	}
	if p := l.alignRowNames(); p != nil {
		return nil, p
	}
	return l, l.checkWidths()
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
			if c.isNumber() || j == 0 && c.kind == word && l.isLabel(c) {
				balance[j] += weight
			} else if c.kind == word && l.width > 1 {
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

// isData tells whether most of the numeric columns have a number in a record.
func (l *layout) isData(r record) bool {
	numbers, words := 0, 0
	for j, c := range r.cells {
		if c.isNumber() {
			numbers++
		} else if c.kind == word && l.isNumeric(j) && !c.isLabel() {
			words++
		}
	}
	return numbers > words && !l.isComment(r) &&
		(r.first().isNumber() && words == 0 || l.covers(r) && (words == 0 || len(r.cells) == l.width))
}

func (l *layout) covers(r record) bool {
	filled := r.count(cell.isFilled)
	return 2*filled > l.filled || filled == l.filled-1 && !r.at(0).isFilled()
}

// dropRemarks takes out of the body comments, rows of units below the header, and notes at the end.
func (l *layout) dropRemarks(headed bool) {
	l.body = slices.DeleteFunc(l.body, func(r record) bool {
		isRule := strings.HasPrefix(r.first().text, "--") &&
			r.count(func(c cell) bool { return strings.Trim(c.text, "-+:") == "" }) == len(r.cells)
		return isRule || r.at(0).isFilled() && l.isComment(r) && (l.isNumeric(0) || !r.hasValues())
	})
	for n := 0; headed && n < maxSubheadings && len(l.body) > 1 && l.isSubheading(l.body[0]); n++ {
		l.body = l.body[1:]
	}
	l.dropNotes()
}

// nameColumns gives a table without a header the names that R would.
func (l *layout) nameColumns() {
	l.header = record{line: l.body[0].line, fields: l.width}
	for j := range l.width {
		l.header.cells = append(l.header.cells, cell{text: fmt.Sprintf("V%d", j+1), kind: word})
	}
	if l.options.RowNames {
		l.header.cells[0] = cell{}
	}
}

// alignRowNames recognises R's write.table, whose header has no cell above the row names. A column
// split by unquoted commas looks much the same, so the names must be beyond doubt.
func (l *layout) alignRowNames() *Problem {
	short := l.delimiter != 0 && !slices.ContainsFunc(l.body, func(r record) bool {
		return r.fields != l.header.fields+1
	})
	if !short || !slices.ContainsFunc(l.body, func(r record) bool { return len(r.cells) > l.header.fields }) {
		if l.options.RowNames && len(l.header.cells) > 0 {
			l.header.cells[0] = cell{}
		}
		return nil
	}
	if !l.options.RowNames && !l.hasRowNames() {
		return problem(raggedRow, l.body[0].line,
			"every row has %d cells, but the header in row %d has %d. If the rows start with R's row names, "+
				"set row_names = true. %s",
			l.header.fields+1, l.header.line, l.header.fields, l.splitHint())
	}
	l.header.cells, l.header.fields = slices.Insert(slices.Clone(l.header.cells), 0, cell{}), l.header.fields+1
	return nil
}

func (l *layout) hasRowNames() bool {
	quoted := true
	counted := true
	labels := true
	seen := map[string]bool{}
	var first, second []cell
	for i, r := range l.body {
		name := r.at(0)
		quoted = quoted && name.quoted
		labels = labels && name.isLabel()
		counted = counted && name.isWhole() && name.number == float64(i+1)
		seen[name.text] = true
		first = append(first, name)
		second = append(second, r.at(1))
	}
	switch {
	case len(seen) < len(l.body):
		return false
	case keyNamed(l.header.at(0).text) != "":
		return quoted && !l.body[0].at(1).quoted && second[0].isLabel() || isRun(second) ||
			counted && parseYear(second[0].text).Known
	}
	return quoted || counted || labels && len(first) > 2 && isRun(first) || !l.isNumeric(0) ||
		labels && l.header.count(cell.isLabel) == len(l.header.cells)
}

func (l *layout) splitHint() string {
	switch l.delimiter {
	case ',':
		return `A number with a comma in it must be in quotes, or the cells parted by semicolons; delimiter sets what parts them.`
	case blanks:
		return `Where blanks part the cells, a missing value must be written NA and a cell with a space in it must be in quotes; delimiter sets what parts them.`
	}
	return "Add or remove a cell."
}

func (l *layout) checkWidths() *Problem {
	named := len(l.header.cells)
	if len(l.body) > limit.TableCells/max(named, 1) {
		return tooManyCells(0)
	}
	for _, r := range l.body {
		if l.delimiter != 0 && (r.fields < named || len(r.cells) > l.header.fields) {
			p := problem(raggedRow, r.line, "this row has %d cells, but the header in row %d has %d. %s %s", r.fields,
				l.header.line, named, l.splitHint(), rangeHint)
			p.Column = columnLetters(l.offset + min(r.fields, named) + 1)
			if r.fields < named {
				p.Column = quoteHeader(l.header.at(r.fields), p.Column)
			}
			if named == 1 && r.line == l.body[0].line {
				p.Detail += " If it has no header, set header = false as well."
			}
			return p
		}
	}
	return nil
}
