package table

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/input/text"
)

const (
	yearsOutOfOrder = "Years out of order"
	repeatedRows    = "Repeated rows"
)

// labelColumns finds the years of the rows, and the ages and years of the columns.
func (l *layout) labelColumns() *Problem {
	if years := l.keyColumn(lexicon.YearKey); years != nil {
		years.Key = true
		for _, year := range years.Numbers {
			l.Years = append(l.Years, Label{Value: int(year), Known: true})
		}
	}
	seen := map[int]*Column{}
	headers := make([]string, len(l.Columns))
	for i, c := range l.Columns {
		headers[i] = c.Header
	}
	for i, age := range lexicon.WithoutInnerPlus(lexicon.ParseAges(headers)) {
		c := &l.Columns[i]
		if l.Ages == nil {
			c.Age = age
		}
		if l.Years == nil {
			c.Year = lexicon.ParseYear(c.Header)
		}
		label, what := c.Age, lexicon.AgeKey
		if !label.Known {
			label, what = c.Year, lexicon.YearKey
		}
		if first := seen[label.Value]; label.Known && first != nil {
			return c.problem("Repeated "+string(what), l.header.Line,
				"%s %d already has the column %s. Remove or correct one of the two.", what, label.Value,
				text.Quote(first.Header))
		} else if label.Known {
			seen[label.Value] = c
		}
	}
	return nil
}

// keyColumn finds the column that a key heads, if it holds whole numbers in most rows.
func (t *Table) keyColumn(k lexicon.Key) *Column {
	for i, c := range t.Columns {
		if c.key != k {
			continue
		}
		known := slices.DeleteFunc(slices.Clone(c.Numbers), math.IsNaN)
		isOdd := func(x float64) bool { return x != math.Trunc(x) || math.Abs(x) > 1e6 }
		if 2*len(known) > len(t.Rows) && !slices.ContainsFunc(known, isOdd) {
			return &t.Columns[i]
		}
	}
	return nil
}

var yearInText = regexp.MustCompile(`(?:^|\D)((?:1[89]|2[01])\d\d)(?:\D|$)`)

// dates gives a column's numbers, or else the first year in each word, such as 2021/22, and NaN if there is none.
// That puts rows in order, but does not say which year they count for.
func (c *Column) dates() []float64 {
	dates := c.Numbers
	for _, w := range c.Words[min(len(dates), len(c.Words)):] {
		year := math.NaN()
		if found := yearInText.FindStringSubmatch(w); found != nil {
			year, _ = strconv.ParseFloat(found[1], 64)
		}
		dates = append(dates, year)
	}
	return dates
}

// sortKeys gives the columns that identify a row, years before ages.
func (l *layout) sortKeys() (keys []*Column, p *Problem) {
	years := cmp.Or(l.keyColumn(lexicon.YearKey), l.keyColumn(lexicon.CohortKey))
	for _, c := range l.Columns {
		if years != nil || c.key != lexicon.YearKey && c.key != lexicon.CohortKey {
			continue
		}
		c.Numbers = c.dates()
		if !slices.ContainsFunc(c.Numbers, math.IsNaN) {
			years = &c
		} else {
			l.doubtUnsorted(&c)
		}
	}
	if years != nil {
		keys = append(keys, years)
	}
	if i := slices.IndexFunc(l.Columns, func(c Column) bool { return c.Key && c.key == lexicon.AgeKey }); i >= 0 {
		keys = append(keys, &l.Columns[i])
	}
	for _, c := range keys {
		for i, x := range c.Numbers {
			if math.IsNaN(x) && (c.Words == nil || c.Words[i] == "") {
				return nil, c.missingKey(l.Rows[i])
			}
		}
	}
	return keys, nil
}

func (c *Column) missingKey(row int) *Problem {
	p := c.problem("Missing "+string(c.key), row, "every row needs its %s. Fill it in. %s", c.key, rangeHint)
	if c.key != lexicon.AgeKey && c.Numbers != nil {
		p.Detail += fmt.Sprintf(" If some rows have no year, set text_columns = [%s].", text.Quote(c.Name))
	}
	return p
}

// orderRows puts the rows in rising order of year and age, where those identify them.
func (l *layout) orderRows() *Problem {
	keys, p := l.sortKeys()
	if p != nil {
		return p
	}
	if len(keys) == 0 {
		l.doubtYearOrder()
		l.doubtPasting()
		return nil
	}
	inFile := l.rowsOfAges(keys)
	compare := func(i, j int) (order int) {
		for _, column := range keys {
			order = cmp.Or(order, cmp.Compare(column.Numbers[i], column.Numbers[j]))
		}
		return order
	}
	order := slices.SortedStableFunc(slices.Values(inFile), compare)
	repeats := len(order) - len(slices.CompactFunc(slices.Clone(order), func(i, j int) bool {
		return compare(i, j) == 0
	}))
	if repeats > 0 && !l.options.AllowRepeats {
		// A few repeats are a slip. Many may be samples, or a block that was pasted twice.
		p := l.findRepeat(inFile, keys, repeats > 1)
		if p != nil && 2*repeats < len(order) {
			return p
		}
		l.report(p)
	}
	if !l.isPlausible(keys[0], repeats == 0 && len(keys) == 1) || repeats > 0 {
		order = inFile
	}
	l.keepRows(order)
	return nil
}

// isPlausible tells whether a key may put the rows in order. It reports a value that lies far from the others, and
// one that is out of place in a series with gaps, since that may be a slip of the pen.
func (l *layout) isPlausible(c *Column, alone bool) bool {
	const farYears = 50
	values := grid.Distinct(c.Numbers)
	inOrder := slices.IsSorted(c.Numbers) || isFalling(c.Numbers)
	isCalendar := func(x float64) bool { return 1800 <= x && x <= 2200 }
	widest, odd := 1.0, 0.0
	for i := 1; i < len(values); i++ {
		if gap := values[i] - values[i-1]; gap > widest {
			widest, odd = gap, values[i]
			if 2*i <= len(values) {
				odd = values[i-1]
			}
		}
	}
	first, last := values[0], values[len(values)-1]
	far := c.key != lexicon.AgeKey && widest > farYears &&
		(isCalendar(first) != isCalendar(last) || last < 100 && !inOrder)
	row := l.Rows[max(0, slices.Index(c.Numbers, odd))]
	switch {
	case far:
		l.report(c.problem(yearsOutOfOrder, row, "%v is far from the other years, so the rows are not sorted. Write "+
			"years with four digits, or set skip_rows = [%d] if this is no data. %s", odd, row, grid.KeepHint(row)))
	case c.key == lexicon.AgeKey && widest > farYears:
		l.report(c.problem(doubtfulRow, row, "%v is far from the other ages. Check that no footnote's number is "+
			"part of it. %s", odd, grid.KeepHint(row)))
	case alone && !inOrder && widest > 1:
		l.report(c.problem("Rows out of order", row, "the rows are sorted by %s, but there is a gap beside %v. "+
			"Check that it is no slip. %s", c.key, odd, grid.KeepHint(row)))
	}
	return !far || inOrder
}

func isFalling(values []float64) bool {
	return slices.IsSortedFunc(values, func(a, b float64) int { return cmp.Compare(b, a) })
}

// seriesOf names each row by some keys and by its categories, such as a fleet or a scenario.
func (t *Table) seriesOf(keys []*Column, isCategory func(c Column) bool) []string {
	names := make([]string, len(t.Rows))
	for i := range names {
		for _, c := range keys {
			names[i] += fmt.Sprintln(c.Numbers[i])
		}
	}
	for _, c := range t.Columns {
		if lexicon.IsRemark(c.Name) || !isCategory(c) {
			continue
		}
		for i := range names {
			if c.Numbers != nil {
				names[i] += fmt.Sprintln(c.Numbers[i])
			} else {
				names[i] += c.Words[i] + "\n"
			}
		}
	}
	return names
}

// findRepeat looks for two rows with the same year and age, which no column of categories tells apart.
func (t *Table) findRepeat(rows []int, keys []*Column, numbersToo bool) *Problem {
	names := t.seriesOf(keys, func(c Column) bool {
		values := len(grid.Distinct(c.Numbers))
		return c.Numbers == nil ||
			numbersToo && (3*values <= len(rows) || lexicon.IsExtraWord(lexicon.Bare(c.Name)) && 2*values <= len(rows))
	})
	seen := map[string]int{}
	for _, i := range rows {
		if seen[names[i]] == 0 {
			seen[names[i]] = t.Rows[i]
			continue
		}
		var labels []string
		for _, column := range keys {
			labels = append(labels, fmt.Sprintf("%s %v", column.key, column.Numbers[i]))
		}
		last := keys[len(keys)-1]
		return last.problem("Repeated "+string(last.key), t.Rows[i],
			"%s is already in row %d. Remove or correct one of the two, or set allow_repeats = true if both are meant.",
			strings.Join(labels, ", "), seen[names[i]])
	}
	return nil
}

// rowsOfAges gives the rows but for plus groups that sum up other ages.
// Each year, fleet or run may end at an age of its own.
func (l *layout) rowsOfAges(keys []*Column) (rows []int) {
	var series []string
	reached := map[string]int{}
	if !slices.Equal(lexicon.WithoutInnerPlus(slices.Clone(l.Ages)), l.Ages) {
		series = l.seriesOf(keys[:len(keys)-1], func(c Column) bool {
			words := grid.Distinct(c.Words)
			return c.Numbers == nil && 2*len(words) <= len(c.Words)
		})
	}
	// Series that only a number tells apart show as repeated ages, and all must go on past a plus group.
	times, most := map[string]int{}, map[string]int{}
	for i, name := range series {
		age := fmt.Sprint(name, l.Ages[i])
		times[age]++
		if times[age] > most[name] || times[age] == most[name] && l.Ages[i].Value > reached[name] {
			most[name], reached[name] = times[age], l.Ages[i].Value
		}
	}
	for i, r := range l.body {
		if series == nil || !l.Ages[i].Plus || l.Ages[i].Value >= reached[series[i]] {
			rows = append(rows, i)
			continue
		}
		l.leaveOut(r, "a sum of other ages")
		l.warn(rowLeftOut, r.Line, "%d+ is not the oldest age, so it is taken for a sum of other ages and left out. "+
			"Correct it, or set skip_rows = [%d].", l.Ages[i].Value, r.Line)
	}
	return rows
}

// keepRows keeps some rows, in the order given.
func (t *Table) keepRows(order []int) {
	t.Rows = pick(t.Rows, order)
	t.Ages = pick(t.Ages, order)
	t.Years = pick(t.Years, order)
	for i, c := range t.Columns {
		t.Columns[i].Numbers = pick(c.Numbers, order)
		t.Columns[i].Words = pick(c.Words, order)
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
