package table

import (
	"math"
	"regexp"
	"slices"
	"strconv"
)

var yearInText = regexp.MustCompile(`(?:^|\D)((?:1[89]|2[01])\d\d)(?:\D|$)`)

// readYears turns labels such as 2021* into numbers, in place, unless the column is text with others such as 2021/22.
func readYears(cells []cell) {
	all := record{cells: cells}
	isWord := func(c cell) bool { return c.kind == word }
	if all.count(isWord) > all.count(cell.isNumber) && slices.ContainsFunc(cells, func(c cell) bool {
		return isWord(c) && !parseYear(c.text).Known
	}) {
		return
	}
	for i, c := range cells {
		if c.kind != word {
			continue
		}
		if year := parseYear(c.text); year.Known {
			cells[i].number, cells[i].kind = float64(year.Value), number
		}
	}
}

// dates gives a column's numbers, or else the first year in each of its words, such as 2021/22, and NaN if there is
// none.
// That puts rows in order, but does not say which year they count for.
func (c *Column) dates() []float64 {
	if c.Numbers != nil {
		return c.Numbers
	}
	dates := make([]float64, len(c.Words))
	for i, w := range c.Words {
		dates[i] = yearIn(w)
	}
	return dates
}

func yearIn(label string) float64 {
	found := yearInText.FindStringSubmatch(label)
	if found == nil {
		return math.NaN()
	}
	year, _ := strconv.Atoi(found[1])
	return float64(year)
}

// looseYears gives, as a key to sort by, a column of years that are not all whole numbers. It warns of one that falls
// and cannot be sorted.
func (t *Table) looseYears(headerRow int) (key *Column, warning *Problem) {
	for _, c := range t.Columns {
		if c.key != yearKey && c.key != cohortKey {
			continue
		}
		c.Numbers = c.dates()
		if !slices.ContainsFunc(c.Numbers, math.IsNaN) {
			return &c, nil
		}
		var starts []int
		for _, w := range c.Words {
			if _, start, _, ok := splitLabel(w); ok {
				starts = append(starts, start)
			}
		}
		for i := 1; i < len(starts); i++ {
			if starts[i] < starts[i-1] && (starts[i-1] != 99 || starts[i] != 0) {
				return nil, c.problem(yearsOutOfOrder, headerRow,
					"these years do not rise, and the rows stay as the file has them, since not every cell has a "+
						"year of four digits. Write them as 2021 or 2021/22.")
			}
		}
	}
	return nil, nil
}
