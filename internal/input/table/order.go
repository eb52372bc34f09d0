package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/list"
)

const yearsOutOfOrder = "Years out of order"

// orderRows puts the rows in rising order of year and age, where those are plausible, complete and without repeats.
func (l *layout) orderRows() *Problem {
	keys := l.sortKeys()
	if len(keys) == 0 {
		l.doubtOrder()
		return nil
	}
	isComplete := true
	for _, c := range keys {
		for i, x := range c.Numbers {
			if math.IsNaN(x) && (c.Words == nil || c.Words[i] == "") && (c.HoldsAges() || !l.isQuantity(l.body[i])) {
				return c.problem("Missing "+string(c.key), l.Rows[i], "every row needs its %s. Fill it in. %s", c.key,
					rangeHint)
			}
			isComplete = isComplete && !math.IsNaN(x)
		}
	}
	outer, inner := keys[0].Numbers, keys[len(keys)-1].Numbers
	compare := func(i, j int) int { return cmp.Or(cmp.Compare(outer[i], outer[j]), cmp.Compare(inner[i], inner[j])) }
	rows := l.withoutSumsOfAges(keys)
	sorted := slices.SortedStableFunc(slices.Values(rows), compare)
	isSame := func(i, j int) bool { return compare(i, j) == 0 }
	repeats := len(rows) - len(slices.CompactFunc(slices.Clone(sorted), isSame))
	if repeats > 0 && !l.options.AllowRepeats {
		// A few repeats are a slip. Many may be samples, or a block that was pasted twice.
		p := l.findRepeat(rows, keys, repeats > 1)
		if p != nil && 2*repeats < len(rows) {
			return p
		}
		l.warn(p)
	}
	maySort := isComplete && repeats == 0
	if l.isPlausible(keys[0], maySort && len(keys) == 1) && maySort {
		rows = sorted
	}
	l.Rows, l.Ages, l.Years = list.Pick(l.Rows, rows), list.Pick(l.Ages, rows), list.Pick(l.Years, rows)
	for i, c := range l.Columns {
		l.Columns[i].Numbers, l.Columns[i].Words = list.Pick(c.Numbers, rows), list.Pick(c.Words, rows)
	}
	for i, like := range l.Lookalikes {
		l.Lookalikes[i].Ages = list.Pick(like.Ages, rows)
	}
	return nil
}

// sortKeys gives the columns that identify a row, years before ages.
func (l *layout) sortKeys() []*Column {
	var ages *Column
	years := cmp.Or(l.wholeColumn(lexicon.YearKey), l.wholeColumn(lexicon.CohortKey))
	for _, c := range l.Columns {
		if c.Key && c.HoldsAges() {
			ages = &c
		} else if years == nil && c.holdsYears() {
			years = l.readDates(c)
		}
	}
	return list.Where([]*Column{years, ages}, isGiven)
}

// dates gives the numbers of a column, or the years in words such as 2021/22.
func (c *Column) dates() []float64 {
	if c.Numbers != nil {
		return c.Numbers
	}
	return list.Map(c.Words, lexicon.YearIn)
}

// readDates gives a column of years that are not plain numbers, if they can put the rows in order. If not, it reports
// a row that may be out of place.
func (l *layout) readDates(c Column) *Column {
	c.Numbers = c.dates()
	if !slices.ContainsFunc(c.Numbers, math.IsNaN) {
		return &c
	}
	previous := -1
	for i, word := range c.Words {
		_, start, _ := lexicon.SplitLabel(word)
		goesBack := start < previous && previous-start != 99 || start == previous && len(l.Columns) == 2
		if goesBack && previous >= 0 && (word != "" || l.Ages != nil) {
			l.doubt(c.problem(yearsOutOfOrder, l.Rows[i], "%s does not follow the year above it, and the rows are not "+
				"sorted. Write each year as 2021 or 2021/22, or set skip_rows = [%d].", quote(word), l.Rows[i]))
			break
		}
		previous = start
	}
	return nil
}

// isPlausible reports a key that lies far from the others, and one that is out of place in a series with gaps, since
// that may be a slip of the pen.
func (l *layout) isPlausible(c *Column, isAlone bool) bool {
	const far = 50
	values := list.Distinct(list.Where(c.Numbers, func(x float64) bool { return !math.IsNaN(x) }))
	widest, odd := 1.0, 0.0
	for i := 1; i < len(values); i++ {
		if gap := values[i] - values[i-1]; gap > widest {
			widest, odd = gap, values[i]
			if 2*i <= len(values) {
				odd = values[i-1]
			}
		}
	}
	inOrder := slices.IsSorted(c.Numbers) || isFalling(c.Numbers)
	calendar := list.Count(values, isCalendarYear)
	row := l.Rows[max(0, slices.Index(c.Numbers, odd))]
	switch {
	case widest > far && c.HoldsAges():
		l.doubt(c.problem("Doubtful row", row,
			"%v is far from the other ages. Is a footnote's number part of it?", odd))
	case widest > far && (0 < calendar && calendar < len(values) || slices.Max(values) < 100 && !inOrder):
		l.doubt(c.problem(yearsOutOfOrder, row, "%v is far from the other years, so the rows are not sorted. Write "+
			"years with four digits, or set skip_rows = [%d] if this is no data.", odd, row))
		return inOrder
	case isAlone && !inOrder && widest > 1:
		l.doubt(c.problem("Rows out of order", row, "the rows are sorted by %s, but there is a gap beside %v. "+
			"Check that it is no slip.", c.key, odd))
	}
	return true
}

func isCalendarYear(x float64) bool { return 1800 <= x && x <= 2200 }

func isFalling(values []float64) bool {
	return slices.IsSortedFunc(values, func(a, b float64) int { return cmp.Compare(b, a) })
}

// series names each row by some keys, and by the columns that are categories, such as a fleet or a scenario.
func (l *layout) series(keys []*Column, isCategory func(c Column, values int) bool) []string {
	names := make([]string, len(l.Rows))
	for _, c := range l.Columns {
		isKey := slices.ContainsFunc(keys, func(k *Column) bool { return k.Name == c.Name })
		values := len(list.Distinct(c.Numbers)) + len(list.Distinct(c.Words))
		if isKey || c.key == "" && !lexicon.Remark.Opens(c.Name) && isCategory(c, values) {
			for i := range names {
				names[i] += fmt.Sprintln(list.Pick(c.Numbers, []int{i}), list.Pick(c.Words, []int{i}))
			}
		}
	}
	return names
}

// findRepeat looks for two rows with the same year and age, which no category tells apart.
func (l *layout) findRepeat(rows []int, keys []*Column, numbersToo bool) *Problem {
	names := l.series(keys, func(c Column, values int) bool {
		return c.Numbers == nil ||
			numbersToo && (3*values <= len(rows) || lexicon.Extra.Is(c.Name) && 2*values <= len(rows))
	})
	seen := map[string]int{}
	for _, i := range rows {
		if last := keys[len(keys)-1]; seen[names[i]] > 0 {
			labels := list.Map(keys, func(c *Column) string { return fmt.Sprintf("%s %v", c.key, c.Numbers[i]) })
			return last.problem("Repeated "+string(last.key), l.Rows[i], "%s is already in row %d. Remove or correct "+
				"one of the two, or set allow_repeats = true if both are meant.",
				strings.Join(labels, ", "), seen[names[i]])
		}
		seen[names[i]] = l.Rows[i]
	}
	return nil
}

// withoutSumsOfAges gives the rows but for plus groups that sum up other ages. Each year, fleet or run may end at an
// age of its own.
func (l *layout) withoutSumsOfAges(keys []*Column) (rows []int) {
	var names []string
	if !slices.Equal(lexicon.WithoutInnerPlus(l.Ages), l.Ages) {
		agesRecur := len(list.Distinct(keys[len(keys)-1].Numbers))+1 < len(l.Rows) // so a number may tell series apart
		names = l.series(keys[:len(keys)-1], func(c Column, values int) bool {
			return 2*values <= len(l.Rows) && (c.Numbers == nil || agesRecur)
		})
	}
	oldest := map[string]int{}
	for i, name := range names {
		oldest[name] = max(oldest[name], l.Ages[i].Value)
	}
	for i, r := range l.body {
		if names == nil || !l.Ages[i].Plus || l.Ages[i].Value == oldest[names[i]] || l.kept[r.line] {
			rows = append(rows, i)
			continue
		}
		r.label = fmt.Sprint(l.Ages[i].Value, "+")
		l.apply(r, verdict{"a sum of other ages", "is not the oldest age, so it is taken for a sum of others"})
	}
	return rows
}

// doubtOrder notices, in a table without keys, years that are out of order and rows that recur beyond chance.
func (l *layout) doubtOrder() {
	const mostRows, fewestDigits = 500, 6 // longer tables are samples, in which rows do recur
	for i, c := range l.Columns {
		years := c.dates()
		if len(years) > 2 && isCalendarYear(years[0]) && !slices.IsSorted(years) && isConsecutive(years) &&
			(i == 0 || isFalling(years)) {
			l.warn(c.problem(yearsOutOfOrder, l.header.line, "this looks like years, but the rows stay as the "+
				`file has them. To have them sorted, head it "year" or "year class".`))
		}
	}
	seen, repeated := map[string]int{}, []string{}
	for i := 0; i < len(l.body) && len(l.body) <= mostRows && !l.options.AllowRepeats; i++ {
		row := l.body[i].join()
		repeated = list.Distinct(append(repeated, row))
		if seen[row] == 0 {
			repeated, seen[row] = nil, l.Rows[i]
		} else if len(lexicon.Bare(strings.Join(repeated, ""))) >= fewestDigits && len(repeated)*l.width > 1 {
			l.warn(problem("Repeated rows", l.Rows[i], "this row is the same as row %d. If rows were pasted twice, "+
				"delete them; if not, set allow_repeats = true.", seen[row]))
			return
		}
	}
}
