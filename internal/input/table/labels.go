package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

// label finds the ages and years of rows and columns, refuses repeats, and sorts the rows.
func (t *Table) label(headerRow int, allowRepeats bool) *Problem {
	keys := t.keys()
	for _, column := range keys {
		if i := slices.IndexFunc(column.Numbers, math.IsNaN); i >= 0 {
			return column.problem("Missing "+string(column.key), t.Rows[i],
				"every row needs its %s. Fill it in. %s", column.key, rangeHint)
		}
	}
	if len(keys) == 0 || keys[0].key == ageKey {
		years, warning := t.looseYears(headerRow)
		switch {
		case years != nil:
			keys = slices.Insert(keys, 0, years)
		case warning != nil:
			t.Warnings = append(t.Warnings, warning)
		case len(keys) == 0:
			t.warnOfYearOrder(headerRow)
		}
	}
	if p := t.labelColumns(headerRow); p != nil || len(keys) == 0 {
		return p
	}
	order := t.rowsOfAges(keys)
	compare := func(i, j int) int {
		for _, column := range keys {
			if c := cmp.Compare(column.Numbers[i], column.Numbers[j]); c != 0 {
				return c
			}
		}
		return 0
	}
	inFile := slices.Clone(order)
	slices.SortStableFunc(order, compare)
	var repeats [][2]int
	for i := 1; i < len(order); i++ {
		if compare(order[i-1], order[i]) == 0 {
			repeats = append(repeats, [2]int{order[i-1], order[i]})
		}
	}
	switch {
	case len(repeats) == 0:
		t.keepRows(order)
	case !allowRepeats && 2*len(repeats) < len(order) && !t.tellsApart(repeats):
		first, again := repeats[0][0], repeats[0][1]
		var labels []string
		for _, column := range keys {
			labels = append(labels, fmt.Sprintf("%s %v", column.key, column.Numbers[first]))
		}
		last := keys[len(keys)-1]
		return last.problem("Repeated "+string(last.key), t.Rows[again],
			"%s is already in row %d. Remove or correct one of the two, or set allow_repeats = true if both are meant.",
			strings.Join(labels, ", "), t.Rows[first])
	default:
		t.keepRows(inFile)
	}
	return nil
}

// keys gives the columns that identify a row, years before ages, and labels the rows with the years.
func (t *Table) keys() (keys []*Column) {
	find := func(k key) *Column {
		for i := range t.Columns {
			c := &t.Columns[i]
			known := slices.DeleteFunc(slices.Clone(c.Numbers), math.IsNaN)
			if c.key == k && 2*len(known) > len(t.Rows) && !slices.ContainsFunc(known, func(x float64) bool {
				return x != math.Trunc(x) || math.Abs(x) > 1e6
			}) {
				return c
			}
		}
		return nil
	}
	if years := find(yearKey); years != nil {
		years.Key, keys = true, append(keys, years)
		for _, year := range years.Numbers {
			t.Years = append(t.Years, Label{Value: int(year), Known: true})
		}
	} else if cohorts := find(cohortKey); cohorts != nil {
		keys = append(keys, cohorts)
	}
	for i := range t.Columns {
		if c := &t.Columns[i]; c.Key && c.key == ageKey {
			keys = append(keys, c)
		}
	}
	return keys
}

func (t *Table) labelColumns(headerRow int) *Problem {
	seen := map[int]*Column{}
	headers := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		headers[i] = c.Header
	}
	ages := withoutInnerPlus(parseAges(headers))
	for i := range t.Columns {
		c := &t.Columns[i]
		if t.Ages == nil {
			c.Age = ages[i]
		}
		if t.Years == nil {
			c.Year = parseYear(c.Header)
		}
		label, what := c.Age, ageKey
		if !label.Known {
			label, what = c.Year, yearKey
		}
		if first := seen[label.Value]; label.Known && first != nil {
			return c.problem("Repeated "+string(what), headerRow,
				"%s %d already has the column %s. Remove or correct one of the two.", what, label.Value,
				text.Quote(first.Header))
		} else if label.Known {
			seen[label.Value] = c
		}
	}
	return nil
}

// tellsApart looks for a column of categories, such as a fleet or a scenario, in which every pair
// of rows with the same year and age differs.
func (t *Table) tellsApart(pairs [][2]int) bool {
	return slices.ContainsFunc(t.Columns, func(c Column) bool {
		if c.Numbers == nil {
			return !isRemark(c.Name) && !slices.ContainsFunc(pairs, func(p [2]int) bool {
				return c.Words[p[0]] == c.Words[p[1]]
			})
		}
		values := slices.Compact(slices.Sorted(slices.Values(c.Numbers)))
		return len(pairs) > 1 && 3*len(values) <= len(c.Numbers) && !slices.ContainsFunc(pairs, func(p [2]int) bool {
			return c.Numbers[p[0]] == c.Numbers[p[1]]
		})
	})
}

// keepRows keeps some rows, in the order given.
func (t *Table) keepRows(order []int) {
	if len(order) == len(t.Rows) && slices.IsSorted(order) {
		return
	}
	t.Rows = pick(t.Rows, order)
	t.Ages = pick(t.Ages, order)
	t.Years = pick(t.Years, order)
	for i := range t.Columns {
		c := &t.Columns[i]
		c.Numbers = pick(c.Numbers, order)
		c.Words = pick(c.Words, order)
	}
	for i, like := range t.Lookalikes {
		t.Lookalikes[i].Ages = pick(like.Ages, order)
	}
}

func pick[T any](values []T, order []int) []T {
	if values == nil {
		return nil
	}
	picked := make([]T, len(order))
	for i, from := range order {
		picked[i] = values[from]
	}
	return picked
}
