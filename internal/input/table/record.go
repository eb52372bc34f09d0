package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/stockplan/stockplan/internal/input/limit"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/list"
)

// A record is a row of the file that is not blank.
type record struct {
	cells              // up to the last that is not empty
	label       string // that may call it a total or a mean
	line        int
	fields      int // with the empty ones after it
	numberCount int
	afterGap    bool // an empty row is above it
}

func (r record) number() int     { return r.line }
func (r record) hasNumber() bool { return r.has(cell.isNumber) }

// cells are a row or a column.
type cells []cell

func (s cells) has(test func(cell) bool) bool { return slices.ContainsFunc(s, test) }
func (s cells) all(test func(cell) bool) bool { return list.Count(s, test) == len(s) }
func (s cells) find(test func(cell) bool) int { return slices.IndexFunc(s, test) }
func (s cells) first() cell                   { return s.at(s.find(cell.isFilled)) }
func (s cells) texts() []string               { return list.Map(s, func(c cell) string { return c.text }) }
func (s cells) numbers() []float64            { return list.Map(s, func(c cell) float64 { return c.number }) }
func (s cells) rises() bool                   { return slices.IsSorted(s.numbers()) }
func (s cells) join() string                  { return lexicon.SingleSpaced(strings.Join(s.texts(), " ")) }

func (s cells) at(i int) cell {
	if 0 <= i && i < len(s) {
		return s[i]
	}
	return cell{}
}

func (s cells) hasRepeats() bool {
	return len(list.Distinct(list.Where(s, cell.isFilled).texts())) < list.Count(s, cell.isFilled)
}

// countsRows tells whether the cells are 1, 2, 3 and so on.
func (s cells) countsRows() bool {
	return s.at(0).number == 1 && s.rises() && isConsecutive(s.numbers())
}

// isRun tells whether the labels among the cells are two or more consecutive ages or years, in any order.
func (s cells) isRun() bool {
	var values []float64
	for i, age := range lexicon.WithoutInnerPlus(list.Map(s.texts(), lexicon.ParseAge)) {
		if label := cmp.Or(age, lexicon.ParseYear(s[i].text)); label.Known {
			values = append(values, float64(label.Value))
		}
	}
	return len(values) > 1 && isConsecutive(values)
}

func isConsecutive(values []float64) bool {
	return len(list.Distinct(values)) == len(values) && slices.Max(values)-slices.Min(values) == float64(len(values)-1)
}

// An area is a rectangle of rows and columns, counted from 1, both ends included.
type area struct{ top, left, bottom, right int }

func (a area) overlaps(b area) bool {
	return a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right
}

// parseArea reads B3:F20, 3:20, B:F, or B3 for everything from that cell on.
func parseArea(spelled string) (area, *Problem) {
	from, to, closed := strings.Cut(spelled, ":")
	left, top := parseReference(from)
	right, bottom := parseReference(to)
	a := area{max(top, 1), max(left, 1), cmp.Or(bottom, math.MaxInt32), cmp.Or(right, math.MaxInt32)}
	isWhole := left+top > 0 && right+bottom > 0 || !closed && top > 0
	if spelled != "" && (!isWhole || a.right < a.left || a.bottom < a.top) {
		return a, problem("Invalid range", 0, `%s is not a range. Write "B3:F20" for a rectangle, `+
			`"B3" for all from that cell on, "3:20" for rows or "B:F" for columns.`, quote(spelled))
	}
	return a, nil
}

// parseReference reads B3, $B$3, B or 3. A part that is left out is 0, and both are 0 if it is no reference.
func parseReference(reference string) (column, row int) {
	reference = strings.ReplaceAll(lexicon.Trim(reference), "$", "")
	letters := strings.TrimRight(reference, lexicon.Digits)
	column, columnErr := excelize.ColumnNameToNumber(letters)
	n, _ := strconv.ParseUint(reference[len(letters):], 10, 30)
	if letters != "" && (columnErr != nil || len(letters) > 3) || n == 0 && letters != reference {
		return 0, 0
	}
	return max(column, 0), int(n)
}

func columnLetters(column int) string {
	letters, _ := excelize.ColumnNumberToName(min(column, maxColumns))
	return letters
}

const (
	maxColumns   = 16384
	maxCellBytes = 1 << 15
)

func tooManyCells(row int) *Problem {
	return problem("Table too large", row, "the limit on a table is %d cells, in at most %d columns and of at most %d "+
		"characters each. Keep only the part that the plan needs.", limit.TableCells, maxColumns, maxCellBytes)
}

func columnOf(records []record, j int) cells {
	return list.Map(records, func(r record) cell { return r.at(j) })
}
