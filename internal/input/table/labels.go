package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
	"github.com/stockplan/stockplan/internal/list"
)

// readLabels turns the ages or years of a column, such as 8+ and 2021*, into numbers, in place. Of other columns it
// keeps those that look like ages, for whoever knows which ages to expect.
func (l *layout) readLabels(i int, values cells) {
	const mostLookalikes = 8
	c := &l.Columns[i]
	// Wr is a herring's winter rings, or a relative weight near 100.
	isWeight := lexicon.Bare(c.Name) == "wr" && slices.Max(values.numbers()) > 40
	var labels []Label
	if c.HoldsAges() && l.Ages == nil && !isWeight {
		labels = values.ages()
		l.Ages, c.Key = labels, labels != nil
	} else if c.holdsYears() && !c.isAmong(l.options.TextColumns) {
		words := list.Where(values, cell.isWord)
		if len(words) <= list.Count(values, cell.isNumber) || words.all(cell.isYear) { // or they are such as 2021/22
			labels = list.Map(values.texts(), lexicon.ParseYear)
		}
	}
	for i, label := range labels {
		if label.Known && values[i].kind != missing {
			values[i].number, values[i].kind = float64(label.Value), number
		}
	}
	if l.Ages == nil && len(l.Lookalikes) < mostLookalikes && len(values) <= 20*lexicon.OldestAge &&
		(values[0].isWhole() || !values[0].isNumber()) {
		if ages := values.ages(); ages != nil {
			named := lexicon.Age.In(c.Name) || slices.ContainsFunc(values.texts(), lexicon.Age.In)
			l.Lookalikes = append(l.Lookalikes, Lookalike{i, ages, named})
		}
	}
}

// ages reads a column, and gives nil unless most of its cells are ages.
func (s cells) ages() []Label {
	ages := lexicon.ParseAges(list.Map(s, func(c cell) string {
		if c.isWhole() && c.text[0] != '+' {
			return strconv.Itoa(int(c.number))
		}
		return unless(c.kind == missing, c.text)
	}))
	for i, age := range ages {
		if !age.Known && s[i].isNumber() {
			return nil // a mean age, or half-years
		}
	}
	known := list.Count(ages, func(age Label) bool { return age.Known })
	if known == 0 || 2*known < len(s)-list.Count(s, cell.isAllAges) {
		return nil
	}
	return ages
}

// labelColumns finds the years of the rows, and the ages and years of the columns.
func (l *layout) labelColumns() *Problem {
	if years := l.wholeColumn(lexicon.YearKey); years != nil {
		years.Key = true
		l.Years = make([]Label, len(l.Rows))
		for i, year := range years.Numbers {
			if !math.IsNaN(year) {
				l.Years[i] = Label{Value: int(year), Known: true}
			}
		}
	}
	seen := map[int]string{}
	ages := lexicon.WithoutInnerPlus(lexicon.ParseAges(list.Map(l.Columns, func(c Column) string { return c.Header })))
	oldest := lexicon.Oldest(ages)
	for i := range l.Columns {
		c := &l.Columns[i]
		if l.Ages == nil {
			c.Age = ages[i]
		}
		if l.Years == nil {
			c.Year = lexicon.ParseYear(c.Header)
		}
		if label := cmp.Or(c.Age, c.Year); label.Known && seen[label.Value] != "" {
			what := cmp.Or(unless(c.Year.Known, "age"), "year")
			return c.problem("Repeated "+what, l.header.line, "%s %d already has the column %s. "+
				"Remove or correct one of the two.", what, label.Value, quote(seen[label.Value]))
		} else if label.Known {
			seen[label.Value] = c.Header
		}
		if cause := l.whyLeftOut(c, oldest); cause != "" {
			c.LeftOut = c.problem("Column left out", l.header.line, "its numbers are left out of the values by year "+
				"and age, since %s. Correct it; or, if that is meant, set other_columns = [%s].", cause, quote(c.Name))
		}
	}
	return nil
}

// wholeColumn finds the column that a key heads, if it holds whole numbers in most rows.
func (t *Table) wholeColumn(k lexicon.Key) *Column {
	isWhole := func(x float64) bool { return x == math.Trunc(x) && math.Abs(x) <= 1e6 }
	for i, c := range t.Columns {
		n := list.Count(c.Numbers, isWhole)
		if c.key == k && 2*n > len(t.Rows) && n+list.Count(c.Numbers, math.IsNaN) == len(t.Rows) {
			return &t.Columns[i]
		}
	}
	return nil
}

// whyLeftOut is empty for a column that is not lost if the table is read by year and age, or that is plainly another
// quantity: Total, Effort, or a summary of ages that have their own columns, such as F2-4.
func (l *layout) whyLeftOut(c *Column, oldest int) string {
	if (l.Years == nil) == (l.Ages == nil) || c.key != "" || c.isAmong(l.options.OtherColumns) {
		return ""
	}
	_, to := lexicon.ParseSpan(strings.Trim(c.Name, "f ()"))
	isOther := c.Name == "#" || 0 <= to && to <= oldest ||
		!newCell(c.Name).meansNumber() && (lexicon.Summary.In(c.Name) || lexicon.Extra.In(c.Name))
	switch {
	case c.Age.Known || c.Year.Known:
		return unless(c.Numbers != nil, "most of its cells are words")
	case l.Ages == nil && lexicon.ParseAge(c.Header).Plus:
		return "a plus group must be the oldest age"
	case isOther, list.Count(c.Numbers, math.IsNaN) == len(c.Numbers):
		return ""
	case l.Ages == nil:
		return "its header is not an age, such as 8 or 8+"
	}
	return "its header is not a year, such as 2019"
}
