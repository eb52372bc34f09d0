package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
)

// readLabels turns the ages or years of a column, such as 8+ and 2021*, into numbers, in place. Of other columns it
// keeps those that look like ages, for whoever knows which ages to expect.
func (l *layout) readLabels(i int, values cells) {
	const mostLookalikes = 8
	c := &l.Columns[i]
	// Wr is a herring's winter rings, or a relative weight near 100.
	isWeight := lexicon.Bare(c.Name) == "wr" && values.has(func(v cell) bool { return v.number > 40 })
	var labels []Label
	switch {
	case c.key == lexicon.AgeKey && l.Ages == nil && !isWeight:
		labels = values.ages()
		l.Ages, c.Key = labels, labels != nil
	case c.key == lexicon.YearKey || c.key == lexicon.CohortKey:
		isText := count(values, cell.isWord) > count(values, cell.isNumber) && // such as 2021/22
			values.has(func(v cell) bool { return v.isWord() && !v.isYear() })
		if !isText && !c.isAmong(l.options.TextColumns) {
			labels = each(values.texts(), lexicon.ParseYear)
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

// labelColumns finds the years of the rows, and the ages and years of the columns.
func (l *layout) labelColumns() *Problem {
	if years := l.wholeColumn(lexicon.YearKey); years != nil {
		years.Key = true
		l.Years = each(years.Numbers, func(year float64) Label {
			if math.IsNaN(year) {
				return Label{}
			}
			return Label{Value: int(year), Known: true}
		})
	}
	seen := map[int]string{}
	ages := lexicon.WithoutInnerPlus(lexicon.ParseAges(each(l.Columns, func(c Column) string { return c.Header })))
	oldest := slices.Max(each(ages, func(age Label) int { return age.Value }))
	for i := range l.Columns {
		c := &l.Columns[i]
		if l.Ages == nil {
			c.Age = ages[i]
		}
		if l.Years == nil {
			c.Year = lexicon.ParseYear(c.Header)
		}
		if label := cmp.Or(c.Age, c.Year); label.Known {
			what := unless(!c.Age.Known, "age") + unless(!c.Year.Known, "year")
			if seen[label.Value] != "" {
				return c.problem("Repeated "+what, l.header.line, "%s %d already has the column %s. "+
					"Remove or correct one of the two.", what, label.Value, quote(seen[label.Value]))
			}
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
func (t *Table) wholeColumn(k key) *Column {
	isWhole := func(x float64) bool { return x == math.Trunc(x) && math.Abs(x) <= 1e6 }
	for i, c := range t.Columns {
		n := count(c.Numbers, isWhole)
		if c.key == k && 2*n > len(t.Rows) && n+count(c.Numbers, math.IsNaN) == len(t.Rows) {
			return &t.Columns[i]
		}
	}
	return nil
}

// whyLeftOut is empty for a column that is not lost if the table is read by year and age, or that is plainly another
// quantity: Total, Effort, or a summary of ages that have their own columns, such as F2-4.
func (l *layout) whyLeftOut(c *Column, oldest int) string {
	_, to := lexicon.ParseSpan(strings.Trim(c.Name, "f ()"))
	isOther := c.Name == "#" || 0 <= to && to <= oldest ||
		!lexicon.StartsAsAge(c.Name) && !newCell(c.Name).isFigure() &&
			(lexicon.Summary.In(c.Name) || lexicon.Extra.In(c.Name))
	switch {
	case (l.Years == nil) == (l.Ages == nil), c.key != "", c.isAmong(l.options.OtherColumns):
		return ""
	case c.Age.Known || c.Year.Known:
		return unless(c.Numbers != nil, "most of its cells are words")
	case l.Ages == nil && lexicon.ParseAge(c.Header).Plus:
		return "a plus group must be the oldest age"
	case isOther, count(c.Numbers, math.IsNaN) == len(c.Numbers):
		return ""
	case l.Ages == nil:
		return "its header is not an age, such as 8 or 8+"
	}
	return "its header is not a year, such as 2019"
}

// ages reads a column, and gives nil unless most of its cells are ages.
func (s cells) ages() []Label {
	ages := lexicon.ParseAges(each(s, func(c cell) string {
		switch {
		case c.kind == missing:
			return ""
		case c.isWhole() && c.text[0] != '+':
			return strconv.Itoa(int(c.number))
		}
		return c.text
	}))
	known := 0
	for i, age := range ages {
		if age.Known {
			known++
		} else if s[i].isNumber() {
			return nil // a mean age, or half-years
		}
	}
	if known == 0 || 2*known < len(s)-count(s, cell.isAllAges) {
		return nil
	}
	return ages
}

func (c cell) isAllAges() bool { return strings.EqualFold(c.text, "all") }
