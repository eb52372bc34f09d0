package table

import (
	"cmp"
	"math"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

// A markCount is the evidence for each decimal mark: the numbers that can be read with it alone.
type markCount struct{ points, commas int }

func isKind(k kind) func(cell) bool { return func(c cell) bool { return c.kind == k } }

func countMarks(records []record) (m markCount) {
	for _, r := range records {
		for _, c := range r.cells {
			if c.kind == pointNumber {
				m.points++
			} else if c.kind == commaNumber {
				m.commas++
			}
		}
	}
	return m
}

// mark is 0 when the evidence is absent or divided.
func (m markCount) mark() byte {
	switch {
	case (m.points > 0) == (m.commas > 0):
		return 0
	case m.points > 0:
		return '.'
	}
	return ','
}

func (c cell) with(decimal byte) float64 {
	if c.kind == eitherMark {
		c.number, _ = text.Number(c.text, decimal)
	}
	return c.number
}

// presumeMark reads 1,234 by the table's decimal mark, so that totals can be checked before the columns are read.
func (l *layout) presumeMark() {
	decimal := cmp.Or(l.options.Decimal, countMarks(l.body).mark(), '.')
	for _, r := range l.body {
		for j, c := range r.cells {
			r.cells[j].number = c.with(decimal)
		}
	}
}

// readNumbers gives a column its numbers. If its decimal mark is in doubt, those written with a mark stay words.
func (l *layout) readNumbers(c *Column, values cells, inTable markCount) {
	decimal, fault := l.decimalMark(c, values, inTable)
	c.Decimal, c.Fault = decimal, cmp.Or(c.Fault, fault)
	c.Numbers = each(values, func(v cell) float64 {
		if !v.isNumber() || fault != nil && v.kind != number {
			return math.NaN()
		}
		return v.with(decimal)
	})
	isPercent := func(v cell) bool { return v.isNumber() && strings.HasSuffix(v.text, "%") }
	if values.has(isPercent) {
		lacksSign := func(v cell) bool { return v.isNumber() && v.number > 5 && !isPercent(v) }
		l.doubt(l.findIn(c, values, lacksSign, "Mixed units",
			"other cells have a per cent sign and are divided by 100, but %s is not."))
	}
	isCode := func(v cell) bool { return v.isNumber() && (v.number == -99 || v.number == -999 || v.number == -9999) }
	if c.key == "" && !values.has(func(v cell) bool { return v.isNumber() && v.number < 0 && !isCode(v) }) {
		l.doubt(l.findIn(c, values, isCode, "Code for a missing value",
			"%s is read as a number. If it marks none, set missing = [%[1]s]."))
	}
}

// decimalMark settles how to read 1,234 in a column. The option and the column's own numbers are proof. The other
// columns and the delimiter are circumstance, and what is assumed from them is reported.
func (l *layout) decimalMark(c *Column, values cells, inTable markCount) (byte, *Problem) {
	own, given := countMarks([]record{{cells: values}}), l.options.Decimal
	odd, usual := values.find(isKind(commaNumber)), values.find(isKind(pointNumber))
	if given == ',' || given == 0 && own.commas > own.points {
		odd, usual = usual, odd
	}
	either := values.find(isKind(eitherMark))
	switch {
	case odd >= 0 && given != 0:
		return 0, c.problem("Not a number", l.Rows[odd], `%s is not a number when decimal is "%c". Correct the cell, `+
			"or decimal.", quote(values[odd].text), given)
	case odd >= 0 && usual >= 0:
		return 0, c.problem("Mixed decimal marks", l.Rows[odd], "%s and %s, in row %d, have different decimal marks. "+
			"Use one throughout the column.", quote(values[odd].text), quote(values[usual].text), l.Rows[usual])
	case either < 0:
		return own.mark(), nil
	case given != 0:
		return given, nil
	}
	decimal := cmp.Or(own.mark(), inTable.mark(), '.')
	isDecimal := func(v cell) bool { return v.kind == eitherMark && strings.IndexByte(v.text, decimal) >= 0 }
	grouped := values.find(func(v cell) bool { return v.kind == eitherMark && !isDecimal(v) })
	i := max(either, grouped)
	v := values[i]
	doubt := c.problem(ambiguousNumber, l.Rows[i], `%s could be %v or %v. Set decimal = "." or decimal = "," to say `+
		"which is the decimal mark.", quote(v.text), v.with('.'), v.with(','))
	// Whole numbers such as 950 and a last 0, as in 1.410, speak for thousands.
	has := func(low, high float64) bool {
		return values.has(func(v cell) bool { return v.kind != eitherMark && low <= v.number && v.number < high })
	}
	hundreds, hasLarger := has(100, 1000), has(min(max(21, 2*v.number), 100), math.Inf(1))
	padded := values.has(func(v cell) bool { return v.kind == eitherMark && strings.HasSuffix(v.text, "0") })
	isProven := inTable.mark() != 0
	fromExcel := l.delimiter == '\t' || l.delimiter == ';' || l.delimiter == 0 // where either mark is usual
	switch {
	case own.mark() != 0 && (grouped < 0 || has(100, math.Inf(1))):
	case own.mark() != 0, !isProven &&
		(inTable.commas > 0 || l.delimiter == ';' || l.delimiter != ',' && (grouped >= 0 || hundreds && padded)):
		return 0, doubt
	case grouped >= 0 && isProven && hundreds && !values.has(isDecimal),
		grouped < 0 && !fromExcel && decimal == '.' && (isProven || !padded) && !hasLarger:
		if !l.kept[doubt.Row] {
			l.assumed = append(l.assumed, doubt)
		}
	default:
		l.warn(c.problem(ambiguousNumber, doubt.Row, "%s Until then it is read as %v.", doubt.Detail, v.with(decimal)))
	}
	return decimal, nil
}
