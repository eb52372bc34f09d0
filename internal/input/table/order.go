package table

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
)

var datePattern = regexp.MustCompile(`(?:^|\D)((?:1[89]|2[01])\d\d)(?:\D+(?:\d\d)?(\d\d)\b|\D|$)`)

// yearIn gives the first year in a word such as 2021/22, or NaN.
func yearIn(label string) float64 {
	if found := datePattern.FindStringSubmatch(label); found != nil {
		year, _ := strconv.ParseFloat(found[1], 64)
		return year
	}
	return math.NaN()
}

// isPeriod tells 2015-2020 from a split year.
func isPeriod(label string) bool {
	found := datePattern.FindStringSubmatch(label)
	return found != nil && found[2] != "" && !strings.HasSuffix(fmt.Sprint(yearIn(label)+1), found[2])
}

// dates put rows in order, but do not say which year they count for.
func (c Column) dates() *Column {
	if c.Numbers == nil {
		c.Numbers = each(c.Words, yearIn)
	}
	return &c
}

// sortKeys gives the columns that identify a row, years before ages.
func (l *layout) sortKeys() (keys []*Column) {
	years := cmp.Or(l.wholeColumn(lexicon.YearKey), l.wholeColumn(lexicon.CohortKey))
	for _, c := range l.Columns {
		if years == nil && (c.key == lexicon.YearKey || c.key == lexicon.CohortKey) && l.hasDates(c) {
			years = c.dates()
		}
		if c.Key && c.key == lexicon.AgeKey {
			keys = append(keys, &c)
		}
	}
	if years != nil {
		keys = slices.Insert(keys, 0, years)
	}
	return keys
}

// hasDates tells whether a column of years that are not plain numbers can put the rows in order. If not, it reports
// the first row that may be out of place.
func (l *layout) hasDates(c Column) bool {
	if i := slices.IndexFunc(c.Words, isPeriod); i >= 0 && 2*count(c.Words, isPeriod) < len(c.Words) {
		l.doubt(c.problem(doubtfulRow, l.Rows[i], "%s is a period, unlike the other rows, so they are not sorted. "+
			"If it is no data, set skip_rows = [%d].", quote(c.Words[i]), l.Rows[i]))
		return false
	} else if !slices.ContainsFunc(c.dates().Numbers, math.IsNaN) {
		return true
	}
	previous := -1
	for i, v := range l.column(c.Position - 1 - l.offset) {
		_, start, _ := lexicon.SplitLabel(v.text)
		if !v.isFilled() && previous >= 0 && l.Ages != nil {
			l.warn(c.missingKey(l.Rows[i]))
			break
		} else if start >= 0 && (start < previous && previous-start != 99 || start == previous && len(l.Columns) == 2) {
			l.warn(c.problem(yearsOutOfOrder, l.Rows[i], "the rows stay as the file has them, since not every cell "+
				"has a year of four digits. Write them as 2021 or 2021/22."))
			break
		} else if start >= 0 {
			previous = start
		}
	}
	return false
}

// orderRows puts the rows in rising order of year and age, where those are plausible, complete and without repeats.
func (l *layout) orderRows() *Problem {
	keys := l.sortKeys()
	if keys == nil {
		l.doubtOrder()
		return nil
	}
	isComplete := true
	for _, c := range keys {
		for i, x := range c.Numbers {
			if math.IsNaN(x) && (c.Words == nil || c.Words[i] == "") &&
				(c.key == lexicon.AgeKey || !l.isQuantity(l.body[i])) {
				return c.missingKey(l.Rows[i])
			}
			isComplete = isComplete && !math.IsNaN(x)
		}
	}
	compare := func(i, j int) (order int) {
		for _, c := range keys {
			order = cmp.Or(order, cmp.Compare(c.Numbers[i], c.Numbers[j]))
		}
		return order
	}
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
	l.Rows, l.Ages, l.Years = pick(l.Rows, rows), pick(l.Ages, rows), pick(l.Years, rows)
	for i, c := range l.Columns {
		l.Columns[i].Numbers, l.Columns[i].Words = pick(c.Numbers, rows), pick(c.Words, rows)
	}
	for i, like := range l.Lookalikes {
		l.Lookalikes[i].Ages = pick(like.Ages, rows)
	}
	return nil
}

func (c *Column) missingKey(row int) *Problem {
	return c.problem("Missing "+string(c.key), row, "every row needs its %s. Fill it in. %s", c.key, rangeHint)
}

func pick[T any](values []T, rows []int) []T {
	if values == nil {
		return nil
	}
	return each(rows, func(i int) T { return values[i] })
}

func isFalling(values []float64) bool {
	return slices.IsSortedFunc(values, func(a, b float64) int { return cmp.Compare(b, a) })
}

// isPlausible reports a key that lies far from the others, and one that is out of place in a series with gaps, since
// that may be a slip of the pen.
func (l *layout) isPlausible(c *Column, isAlone bool) bool {
	const far = 50
	values := distinct(where(c.Numbers, func(x float64) bool { return !math.IsNaN(x) }))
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
	calendar := count(values, func(x float64) bool { return 1800 <= x && x <= 2200 })
	row := l.Rows[max(0, slices.Index(c.Numbers, odd))]
	switch {
	case widest > far && c.key == lexicon.AgeKey:
		l.doubt(c.problem(doubtfulRow, row, "%v is far from the other ages. Is a footnote's number part of it?", odd))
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

// series names each row by some keys, and by the columns that are categories, such as a fleet or a scenario.
func (t *Table) series(keys []*Column, isCategory func(c Column, values int) bool) []string {
	for _, c := range t.Columns {
		if c.key == "" && !lexicon.Remark.Opens(c.Name) &&
			isCategory(c, len(distinct(c.Numbers))+len(distinct(c.Words))) {
			keys = append(slices.Clip(keys), &c)
		}
	}
	names := make([]string, len(t.Rows))
	for i := range names {
		for _, c := range keys {
			names[i] += fmt.Sprintln(pick(c.Numbers, []int{i}), pick(c.Words, []int{i}))
		}
	}
	return names
}

// findRepeat looks for two rows with the same year and age, which no category tells apart.
func (t *Table) findRepeat(rows []int, keys []*Column, numbersToo bool) *Problem {
	names := t.series(keys, func(c Column, values int) bool {
		return c.Numbers == nil ||
			numbersToo && (3*values <= len(rows) || lexicon.Extra.Is(c.Name) && 2*values <= len(rows))
	})
	seen := map[string]int{}
	for _, i := range rows {
		if last := keys[len(keys)-1]; seen[names[i]] > 0 {
			labels := each(keys, func(c *Column) string { return fmt.Sprintf("%s %v", c.key, c.Numbers[i]) })
			return last.problem("Repeated "+string(last.key), t.Rows[i],
				"%s is already in row %d. Remove or correct one of the two, or set allow_repeats = true if both are "+
					"meant.", strings.Join(labels, ", "), seen[names[i]])
		}
		seen[names[i]] = t.Rows[i]
	}
	return nil
}

// withoutSumsOfAges gives the rows but for plus groups that sum up other ages. Each year, fleet or run may end at an
// age of its own.
func (l *layout) withoutSumsOfAges(keys []*Column) (rows []int) {
	var names []string
	oldest := map[string]int{}
	if !slices.Equal(lexicon.WithoutInnerPlus(l.Ages), l.Ages) {
		agesRecur := len(distinct(keys[len(keys)-1].Numbers))+1 < len(l.Rows) // so a number may tell series apart
		names = l.series(keys[:len(keys)-1], func(c Column, values int) bool {
			return 2*values <= len(l.Rows) && (c.Numbers == nil || agesRecur)
		})
	}
	for i, name := range names {
		oldest[name] = max(oldest[name], l.Ages[i].Value)
	}
	for i, r := range l.body {
		if names == nil || !l.Ages[i].Plus || l.Ages[i].Value == oldest[names[i]] || l.kept[r.line] {
			rows = append(rows, i)
			continue
		}
		l.leaveOut(r, "a sum of other ages")
		l.warnLeftOut(r, fmt.Sprint(l.Ages[i].Value, "+ is not the oldest age, so it is taken for a sum of others"))
	}
	return rows
}

// doubtOrder notices, in a table without keys, years that are out of order and rows that recur beyond chance.
func (l *layout) doubtOrder() {
	const mostRows, fewestDigits = 500, 6 // longer tables are samples, in which rows do recur
	for i, c := range l.Columns {
		years := c.dates().Numbers
		if len(years) > 2 && 1800 <= years[0] && years[0] <= 2200 && !slices.IsSorted(years) && isConsecutive(years) &&
			(i == 0 || isFalling(years)) {
			l.warn(c.problem(yearsOutOfOrder, l.header.line, "this looks like years, but the rows stay as the "+
				`file has them. To have them sorted, head it "year" or "year class".`))
		}
	}
	if len(l.body) > mostRows || l.options.AllowRepeats {
		return
	}
	seen := map[string]int{}
	var repeated []string
	for _, r := range l.body {
		row := r.join()
		if seen[row] == 0 {
			repeated = nil
		} else if !slices.Contains(repeated, row) {
			repeated = append(repeated, row)
		}
		if len(lexicon.Bare(strings.Join(repeated, ""))) >= fewestDigits && len(repeated)*len(r.cells) > 1 {
			l.warn(problem("Repeated rows", r.line, "this row is the same as row %d. If rows were pasted twice, "+
				"delete them; if not, set allow_repeats = true.", seen[row]))
			return
		}
		seen[row] = r.line
	}
}
