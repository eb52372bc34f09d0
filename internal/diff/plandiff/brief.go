package plandiff

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
)

// manyCells is how many numbers of a column must change for it to be one change, as when a bootstrap is run again.
const manyCells = 50

// inBrief gives a table's changes with one for each column in which many numbers changed.
func inBrief(address string, old, new *table, changes []Change) []Change {
	if len(changes) < manyCells {
		return changes
	}
	brief := byColumn(old, new, changes)
	if len(new.keys) > 0 {
		return brief
	}
	// Where no year or age names a row, a new draw may equal an old one by chance, and seem to have moved.
	if inPlace := byColumn(old, new, compareInPlace(address, old, new)); len(inPlace) < len(brief) {
		return inPlace
	}
	return brief
}

// compareInPlace is compareTables with each row paired to the one in its position, and one change for the others.
func compareInPlace(address string, old, new *table) []Change {
	changes := compareColumns(address, old, new)
	if len(old.lines) != len(new.lines) {
		changes = append(changes, Change{
			Action: Changed, Address: address, Row: "rows", File: new.file,
			Old: strconv.Itoa(len(old.lines)), New: strconv.Itoa(len(new.lines)),
		})
	}
	shared := new.namesAlsoIn(old)
	for row := range min(len(old.lines), len(new.lines)) {
		for _, name := range shared {
			if before, after := old.cell(row, name), new.cell(row, name); before != after {
				changes = append(changes, Change{
					Action: Changed, Address: address, Row: new.rowName(row, nil), Column: new.headings[name],
					Old: before, New: after, File: new.file, Line: new.lines[row],
				})
			}
		}
	}
	return changes
}

// byColumn puts a summary in place of a column's changed numbers, if they are many. Summaries come first, in the
// table's order. A cell that became missing or text is still listed.
func byColumn(old, new *table, changes []Change) (brief []Change) {
	numbers := map[string][]Change{}
	for _, change := range changes {
		if isOfNumber(change) {
			numbers[change.Column] = append(numbers[change.Column], change)
		}
	}
	for _, name := range new.namesAlsoIn(old) {
		if cells := numbers[new.headings[name]]; len(cells) >= manyCells {
			summary := cells[0]
			summary.Line = 0
			summary.Row = fmt.Sprintf("%d of %d rows", len(cells), len(new.lines))
			summary.Old, summary.New = compareNumbers(old.numbers(name), new.numbers(name))
			brief = append(brief, summary)
		}
	}
	return append(brief, slices.DeleteFunc(slices.Clone(changes), func(change Change) bool {
		return isOfNumber(change) && len(numbers[change.Column]) >= manyCells
	})...)
}

// isOfNumber reports whether a change is of one cell, from a number to a number.
func isOfNumber(c Change) bool {
	_, oldErr := strconv.ParseFloat(c.Old, 64)
	_, newErr := strconv.ParseFloat(c.New, 64)
	return c.Action == Changed && c.Column != "" && oldErr == nil && newErr == nil
}

// numbers gives a column's numbers, in rising order.
func (t *table) numbers(name string) (numbers []float64) {
	for _, v := range t.columns[name].(eval.List) {
		if number, ok := v.(eval.Number); ok {
			numbers = append(numbers, number.X)
		}
	}
	slices.Sort(numbers)
	return numbers
}

// compareNumbers describes the old numbers of a column, and how the new ones differ.
func compareNumbers(old, new []float64) (before, after string) {
	if len(old) < 2 || len(new) < 2 { // the cells are text that looks like numbers
		return "the old values", "new values"
	}
	mean, sd := stat.Mean(old), spread(old)
	before = fmt.Sprintf("mean %s, SD %s", rounded(mean, 4), rounded(sd, 4))
	if slices.Equal(old, new) {
		return before, "the same values, in other rows"
	}
	shift := asPercent(mean, stat.Mean(new))
	if old[0] < 0 || new[0] < 0 { // a percentage says little of residuals or logarithms
		shift = rounded(stat.Mean(new), 4)
	}
	return before, fmt.Sprintf("mean %s, SD %s", shift, asPercent(sd, spread(new)))
}

// spread is the SD of sorted numbers, and exactly 0 if they agree.
func spread(sorted []float64) float64 {
	if sorted[0] == sorted[len(sorted)-1] {
		return 0
	}
	return stat.SD(sorted)
}

// asPercent spells the change from old to new, or the new value if the old one is 0.
func asPercent(old, new float64) string {
	switch {
	case new == old:
		return "unchanged"
	case math.Abs(new-old) < 1e-4*math.Abs(old):
		return "within 0.01%"
	case old == 0:
		return rounded(new, 4)
	case new > old:
		return "+" + rounded(100*(new/old-1), 3) + "%"
	}
	return strings.Replace(rounded(100*(new/old-1), 3), "-", "−", 1) + "%"
}

// rounded spells a number to so many significant digits.
func rounded(x float64, digits int) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64) // it was just spelt as a number
	return Number(x)
}
