package table

import (
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

// isQuantityWord matches the words by which a column beside ages or years is known to be neither.
var isQuantityWord = whole(`tot|totale?s?|all|tous|todos|avg|median|geomean|gm|min|max|fbar|` +
	`ssb|tsb|biomasse?|biomasa|sop|effort|esfuerzo|cv|sd|se|ess|neff|n?samples?|nsamp|tows|hauls|sets|trips|` +
	`id|iter|iteration|replicate|run|scenario|fleet|survey|gear|area|zone|sex|season|quarter|month|start|end|timing`)

// noteLeftOut marks each column that would be lost if the table were read by year and age.
func (t *Table) noteLeftOut(headerRow int, declared []string) {
	if (t.Years == nil) == (t.Ages == nil) {
		return
	}
	wanted, oldest := "an age, such as 8 or 8+", -1
	if t.Years == nil {
		wanted = "a year, such as 2019"
	}
	for _, c := range t.Columns {
		if c.Age.Known {
			oldest = max(oldest, c.Age.Value)
		}
	}
	for i := range t.Columns {
		c := &t.Columns[i]
		switch labelled := c.Age.Known || c.Year.Known; {
		case c.key != "" || isAmong(declared, c):
		case labelled && c.Numbers == nil:
			c.LeftOut = c.problem("Column left out", headerRow,
				"most of its cells are words, so it is left out of the values by year and age. "+
					"Correct them, or list them in missing.")
		case !labelled && t.Ages == nil && parseAge(c.Header).Plus:
			c.LeftOut = c.problem("Column left out", headerRow,
				"its numbers are left out of the values by year and age, since a plus group must be the oldest age. "+
					"Rename it; or, if that is meant, set other_columns = [%s].", text.Quote(c.Name))
		case !labelled && slices.ContainsFunc(c.Numbers, func(x float64) bool { return !math.IsNaN(x) }) &&
			!isOtherQuantity(c.Name, oldest):
			c.LeftOut = c.problem("Column left out", headerRow,
				"its numbers are left out of the values by year and age, since its header is not %s. "+
					"Rename it; or, if that is meant, set other_columns = [%s].",
				wanted, text.Quote(c.Name))
		}
	}
}

func isAmong(names []string, c *Column) bool {
	return slices.ContainsFunc(names, func(name string) bool { return Fold(name) == c.Name })
}

// isOtherQuantity recognises Total, Effort, and a summary of ages that have their own columns, such as F2-4.
func isOtherQuantity(name string, oldest int) bool {
	_, to, isSpan := parseSpan(strings.Trim(name, "f ()"))
	isOther := func(word string) bool { return isSummary(word) || isQuantityWord(word) }
	_, likeAge := splitAge(name)
	return name == "#" || isSpan && to <= oldest ||
		!likeAge && !(cell{text: name}).startsAsNumber() && slices.ContainsFunc(wordsOf(name), isOther)
}

// A Lookalike is a column that may hold the rows' ages, in a table where no header says which does.
type Lookalike struct {
	Column int // among the table's
	Ages   []Label
	Named  bool // its header or its cells speak of age
}

const maxLookalikes = 8

// noteLookalike keeps a column for whoever knows which ages to expect.
func (t *Table) noteLookalike(column *Column, cells []cell) {
	if len(t.Lookalikes) == maxLookalikes || len(cells) > 20*oldestAge || cells[0].isNumber() && !cells[0].isWhole() {
		return
	}
	if ages := agesOf(cells); ages != nil {
		named := mentionsAge(column.Name) || slices.ContainsFunc(cells, func(c cell) bool {
			return c.kind == word && mentionsAge(c.text)
		})
		t.Lookalikes = append(t.Lookalikes, Lookalike{len(t.Columns), ages, named})
	}
}

const yearsOutOfOrder = "Years out of order"

// warnOfYearOrder notices years that stay out of order because their header is not read as that of years.
func (t *Table) warnOfYearOrder(headerRow int) {
	for i, c := range t.Columns {
		if c.Numbers == nil && !math.IsNaN(yearIn(c.Words[0])) && (cell{text: c.Words[0]}).startsAsNumber() {
			c.Numbers = c.dates()
		}
		n := len(c.Numbers)
		if n < 3 || c.Numbers[0] < 1800 || c.Numbers[0] > 2200 || slices.IsSorted(c.Numbers) {
			continue
		}
		sorted := slices.Sorted(slices.Values(c.Numbers))
		consecutive, falling := true, true
		for j, year := range sorted {
			consecutive = consecutive && year == math.Trunc(sorted[0])+float64(j)
			falling = falling && year == c.Numbers[n-1-j]
		}
		if consecutive && (i == 0 || falling) {
			t.Warnings = append(t.Warnings, c.problem(yearsOutOfOrder, headerRow,
				`this looks like years, but under this header the rows stay as the file has them, from %v to %v. To have them sorted, head it "year" or "year class".`, c.Numbers[0], c.Numbers[n-1]))
			return
		}
	}
}
