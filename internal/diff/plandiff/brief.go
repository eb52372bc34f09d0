package plandiff

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
)

// manyCells is how many numbers of a column must change for it to be one change, as when a bootstrap is run again.
const manyCells = 50

// An excerpt is the first of some changes, and the number of them all.
type excerpt struct {
	first []Change // up to manyCells
	count int
}

func (e *excerpt) add(changes ...Change) { e.join(excerpt{changes, len(changes)}) }

func (e *excerpt) join(more excerpt) {
	room := manyCells - len(e.first)
	e.first = append(e.first, more.first[:min(room, len(more.first))]...)
	e.count += more.count
}

// inBrief gives a table's changes with one for each column in which many numbers changed.
func inBrief(address string, old, new *table, changes iter.Seq[Change]) excerpt {
	brief, total := byColumn(address, old, new, changes)
	if total < manyCells || len(new.keys) > 0 {
		return brief
	}
	// Where no year or age names a row, a new draw may equal an old one by chance, and seem to have moved.
	if inPlace, _ := byColumn(address, old, new, compareInPlace(address, old, new)); inPlace.count < brief.count {
		return inPlace
	}
	return brief
}

// compareInPlace is compareCells with each row paired to the one in its position, and one change for the others.
func compareInPlace(address string, old, new *table) iter.Seq[Change] {
	return changesFrom(func(found func(Change)) {
		for _, change := range compareColumns(address, old, new) {
			found(change)
		}
		if len(old.lines) != len(new.lines) {
			found(Change{
				Action: Changed, Address: address, Row: "rows", File: new.file,
				Old: strconv.Itoa(len(old.lines)), New: strconv.Itoa(len(new.lines)),
			})
		}
		shared := new.namesAlsoIn(old)
		for row := range min(len(old.lines), len(new.lines)) {
			for _, name := range shared {
				if before, after := old.cell(row, name), new.cell(row, name); before != after {
					found(Change{
						Action: Changed, Address: address, Row: new.rowName(row, nil), Column: new.headings[name],
						Old: before, New: after, File: new.file, Line: new.lines[row],
					})
				}
			}
		}
	})
}

// byColumn puts a summary in place of a column's changed numbers, if they are many. Summaries come first, in the
// table's order. A cell that became missing or text is still listed. total is the number of changes that it was given.
func byColumn(address string, old, new *table, changes iter.Seq[Change]) (brief excerpt, total int) {
	numbers := map[string]int{} // that changed, by column
	for change := range changes {
		total++
		if isOfNumber(change) {
			numbers[change.Column]++
		}
	}
	left := total
	for _, name := range new.namesAlsoIn(old) {
		heading := new.headings[name]
		if cells := numbers[heading]; cells >= manyCells {
			summary := Change{Action: Changed, Address: address, Column: heading, File: new.file}
			summary.Row = fmt.Sprintf("%d of %d rows", cells, len(new.lines))
			summary.Old, summary.New = compareNumbers(old.numbers(name), new.numbers(name))
			brief.add(summary)
			left -= cells
		}
	}
	if left == 0 {
		return brief, total
	}
	for change := range changes {
		if numbers[change.Column] < manyCells || !isOfNumber(change) {
			brief.add(change)
		}
	}
	return brief, total
}

// isOfNumber reports whether a change is of one cell, from a number to a number.
func isOfNumber(c Change) bool {
	if c.Action != Changed || c.Column == "" {
		return false
	}
	_, oldErr := strconv.ParseFloat(c.Old, 64)
	_, newErr := strconv.ParseFloat(c.New, 64)
	return oldErr == nil && newErr == nil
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
