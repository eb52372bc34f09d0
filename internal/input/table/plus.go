package table

import (
	"fmt"
	"slices"
)

// withoutInnerPlus takes the age from a plus group that is not the oldest, such as 2+ beside 3 and 4: it sums up
// others.
func withoutInnerPlus(ages []Label) []Label {
	oldest := 0
	for _, age := range ages {
		oldest = max(oldest, age.Value)
	}
	for i, age := range ages {
		if age.Plus && age.Value < oldest {
			ages[i] = Label{}
		}
	}
	return ages
}

// rowsOfAges gives the rows that are no such plus group, and warns of the others.
func (t *Table) rowsOfAges(keys []*Column) (rows []int) {
	inner := t.innerPlusRows(keys)
	if first := slices.Index(inner, true); first >= 0 {
		t.Warnings = append(t.Warnings, keys[len(keys)-1].problem(rowLeftOut, t.Rows[first],
			"%d+ is not the oldest age, so it is taken for a sum of other ages and left out, with any rows like it. "+
				"Correct it, or delete it.", t.Ages[first].Value))
	}
	for i := range inner {
		if !inner[i] {
			rows = append(rows, i)
		}
	}
	return rows
}

// innerPlusRows lets each year, fleet or run end at an age of its own.
func (t *Table) innerPlusRows(keys []*Column) []bool {
	inner := make([]bool, len(t.Rows))
	if !slices.Contains(withoutInnerPlus(slices.Clone(t.Ages)), Label{}) {
		return inner
	}
	for _, rows := range t.series(keys) {
		// Series that only a number tells apart show as repeated ages, and all must go on past a plus group.
		times := map[Label]int{}
		most := 0
		reached := 0
		for _, i := range rows {
			times[t.Ages[i]]++
			most = max(most, times[t.Ages[i]])
		}
		for age, n := range times {
			if n == most {
				reached = max(reached, age.Value)
			}
		}
		for _, i := range rows {
			inner[i] = t.Ages[i].Plus && t.Ages[i].Value < reached
		}
	}
	return inner
}

// series groups the rows by their year and by each column of categories, in which no word stands alone.
func (t *Table) series(keys []*Column) map[string][]int {
	names := make([][]byte, len(t.Rows))
	for _, c := range keys[:len(keys)-1] {
		for i, year := range c.Numbers {
			names[i] = fmt.Appendln(names[i], year)
		}
	}
	for _, c := range t.Columns {
		times := map[string]int{}
		for _, w := range c.Words {
			times[w]++
		}
		if c.Numbers == nil && !isRemark(c.Name) && !slices.ContainsFunc(c.Words, func(w string) bool {
			return times[w] == 1
		}) {
			for i, w := range c.Words {
				names[i] = fmt.Appendln(names[i], w)
			}
		}
	}
	series := map[string][]int{}
	for i, name := range names {
		series[string(name)] = append(series[string(name)], i)
	}
	return series
}
