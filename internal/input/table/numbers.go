package table

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
)

func (c cell) with(decimal byte) float64 {
	if c.kind == eitherMark {
		c.number, _ = text.Number(c.text, decimal)
	}
	return c.number
}

// markShown is 0 when the evidence is absent or divided.
func markShown(hasPoint, hasComma bool) byte {
	if hasPoint == hasComma {
		return 0
	} else if hasPoint {
		return '.'
	}
	return ','
}

// presumeMark reads 1,234 by the table's decimal mark, so that totals can be checked before the columns are read.
func (l *layout) presumeMark() {
	var has [eitherMark + 1]bool
	for _, r := range l.body {
		for _, c := range r.cells {
			has[c.kind] = true
		}
	}
	l.mark, l.hasComma = markShown(has[pointNumber], has[commaNumber]), has[commaNumber]
	for _, r := range l.body {
		for j := 0; j < len(r.cells) && has[eitherMark]; j++ {
			r.cells[j].number = r.cells[j].with(cmp.Or(l.options.Decimal, l.mark, '.'))
		}
	}
}

// readNumbers gives a column its numbers. If its decimal mark is in doubt, those written with a mark stay words.
func (l *layout) readNumbers(c *Column, values cells) {
	decimal, fault := l.decimalMark(c, values)
	c.Decimal, c.Fault = decimal, cmp.Or(c.Fault, fault)
	c.Numbers = list.Map(values, func(v cell) float64 {
		if !v.isNumber() || fault != nil && v.kind != number {
			return math.NaN()
		}
		return v.with(decimal)
	})
	isPercent := func(v cell) bool { return v.isNumber() && strings.HasSuffix(v.text, "%") }
	lacksSign := func(v cell) bool { return v.isNumber() && v.number > 5 && !isPercent(v) }
	if values.has(isPercent) {
		l.doubt(l.findIn(c, values, lacksSign, "Mixed units",
			"other cells have a per cent sign and are divided by 100, but %s is not."))
	}
	isCode := func(v cell) bool { return v.isNumber() && (v.number == -99 || v.number == -999 || v.number == -9999) }
	isNegative := func(v cell) bool { return v.isNumber() && v.number < 0 && !isCode(v) }
	if c.key == "" && values.has(isCode) && !values.has(isNegative) {
		l.doubt(l.findIn(c, values, isCode, "Code for a missing value",
			"%s is read as a number. If it marks none, set missing = [%[1]s]."))
	}
}

// decimalMark settles how to read 1,234 in a column. The option and the column's own numbers are proof. The other
// columns and the delimiter are circumstance, and what is assumed from them is reported.
func (l *layout) decimalMark(c *Column, values cells) (byte, *Problem) {
	odd, usual, either := values.find(commaNumber.has), values.find(pointNumber.has), values.find(eitherMark.has)
	own, given := markShown(usual >= 0, odd >= 0), l.options.Decimal
	hasMoreCommas := odd >= 0 && list.Count(values, commaNumber.has) > list.Count(values, pointNumber.has)
	if given == ',' || given == 0 && hasMoreCommas {
		odd, usual = usual, odd
	}
	switch {
	case odd >= 0 && given != 0:
		return 0, c.problem("Not a number", l.Rows[odd], `%s is not a number when decimal is "%c". Correct the cell, `+
			"or decimal.", quote(values[odd].text), given)
	case odd >= 0 && usual >= 0:
		return 0, c.problem("Mixed decimal marks", l.Rows[odd], "%s and %s, in row %d, have different decimal marks. "+
			"Use one throughout the column.", quote(values[odd].text), quote(values[usual].text), l.Rows[usual])
	case either < 0:
		return own, nil
	case given != 0:
		return given, nil
	}
	decimal := cmp.Or(own, l.mark, '.')
	isDecimal := func(v cell) bool { return v.kind == eitherMark && strings.IndexByte(v.text, decimal) >= 0 }
	grouped := values.find(func(v cell) bool { return v.kind == eitherMark && !isDecimal(v) })
	v := values[max(either, grouped)]
	doubt := c.problem("Ambiguous number", l.Rows[max(either, grouped)], `%s could be %v or %v. Set decimal = "." or `+
		`decimal = "," to say which is the decimal mark.`, quote(v.text), v.with('.'), v.with(','))
	// Whole numbers such as 950 and a last 0, as in 1.410, speak for thousands.
	has := func(low, high float64) bool {
		return values.has(func(v cell) bool { return v.kind != eitherMark && low <= v.number && v.number < high })
	}
	hundreds, hasLarger := has(100, 1000), has(min(max(21, 2*v.number), 100), math.Inf(1))
	padded := values.has(func(v cell) bool { return v.kind == eitherMark && strings.HasSuffix(v.text, "0") })
	fromExcel := l.delimiter == '\t' || l.delimiter == ';' || l.delimiter == 0 // where either mark is usual
	switch {
	case own != 0 && (grouped < 0 || has(100, math.Inf(1))):
	case own != 0,
		l.mark == 0 && (l.hasComma || l.delimiter == ';' || l.delimiter != ',' && (grouped >= 0 || hundreds && padded)):
		return 0, doubt
	case grouped >= 0 && l.mark != 0 && hundreds && !values.has(isDecimal),
		grouped < 0 && !fromExcel && decimal == '.' && (l.mark != 0 || !padded) && !hasLarger:
		l.guess(l.kept[doubt.Row], doubt.Row, fmt.Sprintf("%s is read as %v", quote(v.text), v.with(decimal)),
			fmt.Sprintf(`decimal = "%c"`, decimal))
	default:
		l.warn(c.problem(doubt.Summary, doubt.Row, "%s Until then it is read as %v.", doubt.Detail, v.with(decimal)))
	}
	return decimal, nil
}
