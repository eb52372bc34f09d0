package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/grid"
	"github.com/stockplan/stockplan/internal/input/text"
)

const ambiguousNumber = "Ambiguous number"

// A markCount is the evidence for each decimal mark: the numbers that can be read with it alone.
type markCount struct{ points, commas int }

func countMarks(records ...record) (m markCount) {
	for _, r := range records {
		m.points += r.Count(func(c cell) bool { return c.Kind == grid.PointNumber })
		m.commas += r.Count(func(c cell) bool { return c.Kind == grid.CommaNumber })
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
		for j, c := range r.Cells {
			if c.Kind == grid.EitherMark && decimal == ',' {
				r.Cells[j].Number, _ = text.Number(c.Text, decimal)
			}
		}
	}
}

// readNumbers gives a column its numbers. If its decimal mark is in doubt, those written with a mark stay words.
func (l *layout) readNumbers(column *Column, cells record, inTable markCount) {
	decimal, fault := l.decimalMark(column, cells, inTable)
	column.Decimal, column.Fault = decimal, cmp.Or(column.Fault, fault)
	column.Numbers = make([]float64, len(l.Rows))
	for i, c := range cells.Cells {
		switch {
		case !c.IsNumber(), fault != nil && c.Kind != grid.Number:
			c.Number = math.NaN()
		case c.Kind == grid.EitherMark:
			c.Number, _ = text.Number(c.Text, decimal)
		}
		column.Numbers[i] = c.Number
	}
	isPercent := func(c cell) bool { return c.IsNumber() && strings.HasSuffix(c.Text, "%") }
	i := slices.IndexFunc(cells.Cells, func(c cell) bool { return c.IsNumber() && c.Number > 5 && !isPercent(c) })
	if i >= 0 && cells.Has(isPercent) {
		l.report(column.problem("Mixed units", l.Rows[i], "other cells have a per cent sign and are divided by 100, "+
			"but %s is not. %s", text.Quote(cells.At(i).Text), grid.KeepHint(l.Rows[i])))
	}
	isCode := func(x float64) bool { return x == -99 || x == -999 || x == -9999 }
	i = slices.IndexFunc(column.Numbers, isCode)
	if i >= 0 && column.key == "" && !slices.ContainsFunc(column.Numbers, func(x float64) bool {
		return x < 0 && !isCode(x)
	}) {
		l.report(column.problem("Code for a missing value", l.Rows[i], "%v is read as a number. If it marks a missing "+
			`value, set missing = ["%[1]v"]. %s`, column.Numbers[i], grid.KeepHint(l.Rows[i])))
	}
}

// decimalMark settles how to read 1,234 in a column. The option and the column's own numbers are proof. The other
// columns and the delimiter are circumstance, and what is assumed from them is reported.
func (l *layout) decimalMark(column *Column, cells record, inTable markCount) (byte, *Problem) {
	find := func(k grid.Kind) int { return slices.IndexFunc(cells.Cells, func(c cell) bool { return c.Kind == k }) }
	quote := func(i int) string { return text.Quote(cells.At(i).Text) }
	own := countMarks(cells)
	either, odd, usual := find(grid.EitherMark), find(grid.CommaNumber), find(grid.PointNumber)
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
	isDecimal := func(c cell) bool { return c.Kind == grid.EitherMark && strings.IndexByte(c.Text, decimal) >= 0 }
	grouped := slices.IndexFunc(cells.Cells, func(c cell) bool { return c.Kind == grid.EitherMark && !isDecimal(c) })
	i := max(either, grouped)
	asPoint, _ := text.Number(cells.At(i).Text, '.')
	asComma, _ := text.Number(cells.At(i).Text, ',')
	doubt := column.problem(ambiguousNumber, l.Rows[i], `%s could be %v or %v. Set decimal = "." or decimal = "," `+
		`to say which is the decimal mark.`, quote(i), asPoint, asComma)
	// Whole numbers such as 950 speak for thousands, and 0.55 with nothing above 100 against them.
	hundreds := cells.Has(func(c cell) bool { return c.Kind == grid.Number && 100 <= c.Number && c.Number < 1000 })
	small := own.mark() != 0 && !cells.Has(func(c cell) bool { return c.Kind != grid.EitherMark && c.Number >= 100 })
	padded := cells.Has(func(c cell) bool { return c.Kind == grid.EitherMark && strings.HasSuffix(c.Text, "0") })
	unproven := own.mark() == 0 && inTable.mark() == 0
	plain := l.delimiter != '\t' && l.delimiter != ';' && l.delimiter != 0 && decimal == '.' && grouped < 0 &&
		!cells.Has(func(c cell) bool { return c.Kind == grid.Number && c.Number > max(20, 2*asPoint) })
	switch {
	case grouped >= 0 && small,
		unproven &&
			(inTable.commas > 0 || l.delimiter == ';' || l.delimiter != ',' && (grouped >= 0 || hundreds && padded)):
		return 0, doubt
	case own.mark() != 0:
	case grouped >= 0 && hundreds && !cells.Has(isDecimal), plain && !hundreds:
		l.Reading.assumed = append(l.Reading.assumed, doubt)
	default:
		read, _ := text.Number(cells.At(i).Text, decimal)
		l.report(column.problem(ambiguousNumber, doubt.Row, "%s Until then it is read as %v.", doubt.Detail, read))
	}
	return decimal, nil
}
