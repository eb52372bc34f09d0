package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

const ambiguousNumber = "Ambiguous number"

// A markCount is the evidence for each decimal mark: the numbers that can be read with it alone.
type markCount struct{ points, commas int }

func countMarks(records ...record) (m markCount) {
	for _, r := range records {
		m.points += r.count(func(c cell) bool { return c.kind == pointNumber })
		m.commas += r.count(func(c cell) bool { return c.kind == commaNumber })
	}
	return m
}

// mark is 0 when the evidence is absent or divided.
func (m markCount) mark() byte {
	switch {
	case m.points > 0 && m.commas == 0:
		return '.'
	case m.commas > 0 && m.points == 0:
		return ','
	}
	return 0
}

// presumeMark reads 1,234 by the table's decimal mark, so that totals can be checked before the columns are read.
func (l *layout) presumeMark() {
	decimal := cmp.Or(l.options.Decimal, countMarks(l.body...).mark())
	for _, r := range l.body {
		for j, c := range r.cells {
			if c.kind == eitherMark && decimal == ',' {
				r.cells[j].number, _ = text.Number(c.text, decimal)
			}
		}
	}
}

// readNumbers gives a column its numbers. If its decimal mark is in doubt, those written with a mark stay words.
func (l *layout) readNumbers(column *Column, cells record, inTable markCount) {
	decimal, fault := l.decimalMark(column, cells, inTable)
	column.Decimal, column.Fault = decimal, cmp.Or(column.Fault, fault)
	column.Numbers = make([]float64, len(l.Rows))
	for i, c := range cells.cells {
		switch {
		case !c.isNumber(), fault != nil && c.kind != number:
			c.number = math.NaN()
		case c.kind == eitherMark:
			c.number, _ = text.Number(c.text, decimal)
		}
		column.Numbers[i] = c.number
	}
	isPercent := func(c cell) bool { return c.isNumber() && strings.HasSuffix(c.text, "%") }
	i := slices.IndexFunc(cells.cells, func(c cell) bool { return c.isNumber() && c.number > 5 && !isPercent(c) })
	if i >= 0 && cells.has(isPercent) {
		l.report(column.problem("Mixed units", l.Rows[i], "other cells have a per cent sign and are divided by 100, "+
			"but %s is not. %s", text.Quote(cells.at(i).text), keepHint(l.Rows[i])))
	}
}

// decimalMark settles how to read 1,234 in a column. The option and the column's own numbers are proof. The other
// columns and the delimiter are circumstance, and what is assumed from them is reported.
func (l *layout) decimalMark(column *Column, cells record, inTable markCount) (byte, *Problem) {
	find := func(k kind) int { return slices.IndexFunc(cells.cells, func(c cell) bool { return c.kind == k }) }
	quote := func(i int) string { return text.Quote(cells.at(i).text) }
	own := countMarks(cells)
	either, odd, usual := find(eitherMark), find(commaNumber), find(pointNumber)
	given := l.options.Decimal
	if given == ',' || given == 0 && own.commas > own.points {
		odd, usual = usual, odd
	}
	switch {
	case given != 0 && odd >= 0:
		return 0, column.problem("Not a number", l.Rows[odd],
			"%s is not a number when decimal is \"%c\". Correct the cell, or decimal.", quote(odd), given)
	case odd >= 0 && usual >= 0:
		return 0, column.problem("Mixed decimal marks", l.Rows[odd],
			"%s and %s, in row %d, have different decimal marks. Use one throughout the column.",
			quote(odd), quote(usual), l.Rows[usual])
	case either < 0:
		return own.mark(), nil
	case given != 0:
		return given, nil
	}
	decimal := cmp.Or(own.mark(), inTable.mark(), '.')
	grouped := slices.IndexFunc(cells.cells, func(c cell) bool {
		return c.kind == eitherMark && strings.IndexByte(c.text, decimal) < 0
	})
	i := max(either, grouped)
	asPoint, _ := text.Number(cells.at(i).text, '.')
	asComma, _ := text.Number(cells.at(i).text, ',')
	doubt := column.problem(ambiguousNumber, l.Rows[i], `%s could be %v or %v. Set decimal = "." or decimal = "," `+
		`to say which is the decimal mark.`, quote(i), asPoint, asComma)
	// Whole numbers such as 950 speak for thousands, and 0.55 with nothing above 100 against them.
	hundreds := cells.has(func(c cell) bool { return c.kind == number && 100 <= c.number && c.number < 1000 })
	small := own.mark() != 0 && !cells.has(func(c cell) bool { return c.kind != eitherMark && c.number >= 100 })
	padded := cells.has(func(c cell) bool { return c.kind == eitherMark && strings.HasSuffix(c.text, "0") })
	unproven := own.mark() == 0 && inTable.mark() == 0
	plain := l.delimiter != '\t' && l.delimiter != ';' && l.delimiter != 0 && decimal == '.' && grouped < 0 &&
		!cells.has(func(c cell) bool { return c.kind == number && c.number > max(20, 2*asPoint) })
	switch {
	case grouped >= 0 && small,
		unproven &&
			(inTable.commas > 0 || l.delimiter == ';' || l.delimiter != ',' && (grouped >= 0 || hundreds && padded)):
		return 0, doubt
	case own.mark() != 0:
	case grouped >= 0 && hundreds, plain && !hundreds:
		l.Reading.assumed = append(l.Reading.assumed, doubt)
	default:
		read, _ := text.Number(cells.at(i).text, decimal)
		l.report(column.problem(ambiguousNumber, doubt.Row, "%s Until then it is read as %v.", doubt.Detail, read))
	}
	return decimal, nil
}
