package table

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

const settleDecimal = `Set decimal = "." or decimal = "," to say which is the decimal mark.`

// A markCount is the evidence for each decimal mark: the numbers that can be read with it alone.
type markCount struct{ points, commas int }

func (m *markCount) add(cells []cell) {
	for _, c := range cells {
		switch c.kind {
		case pointNumber:
			m.points++
		case commaNumber:
			m.commas++
		}
	}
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

func (l *layout) countMarks() (marks markCount) {
	for _, r := range l.body {
		marks.add(r.cells)
	}
	return marks
}

// decimalMark settles how to read 1,234 in a column: by the option, by the column's other numbers,
// by the table's, and last by the delimiter.
func (l *layout) decimalMark(t *Table, column *Column, cells []cell, inTable markCount) (byte, *Problem) {
	find := func(k kind) int { return slices.IndexFunc(cells, func(c cell) bool { return c.kind == k }) }
	if decimal := l.options.Decimal; decimal != 0 {
		if i := find(map[byte]kind{'.': commaNumber, ',': pointNumber}[decimal]); i >= 0 {
			return 0, column.problem("Not a number", t.Rows[i],
				"%s is not a number when decimal is \"%c\". Correct the cell, or decimal.",
				text.Quote(cells[i].text), decimal)
		}
		return decimal, nil
	}
	var inColumn markCount
	inColumn.add(cells)
	if inColumn.points > 0 && inColumn.commas > 0 {
		odd := find(commaNumber)
		usual := find(pointNumber)
		if inColumn.commas > inColumn.points {
			odd, usual = usual, odd
		}
		return 0, column.problem("Mixed decimal marks", t.Rows[odd],
			"%s and %s, in row %d, have different decimal marks. Use one throughout the column.",
			text.Quote(cells[odd].text), text.Quote(cells[usual].text), t.Rows[usual])
	}
	if find(eitherMark) < 0 {
		return '.', nil
	}
	decimal := inColumn.mark()
	if decimal == 0 {
		decimal = inTable.mark()
	}
	assumed := decimal == 0
	if assumed {
		decimal = '.'
	}
	doubt := func(i int) *Problem {
		asPoint, _ := text.Number(cells[i].text, '.')
		asComma, _ := text.Number(cells[i].text, ',')
		return column.problem("Ambiguous number", t.Rows[i], "%s could be %v or %v. %s", text.Quote(cells[i].text),
			asPoint, asComma, settleDecimal)
	}
	grouped := slices.IndexFunc(cells, func(c cell) bool {
		return c.kind == eitherMark && strings.IndexByte(c.text, decimal) < 0
	})
	switch {
	case !assumed && grouped >= 0 && isOutOfPlace(cells):
		return 0, doubt(grouped)
	case !assumed:
	case inTable.commas > 0, l.delimiter == ';', l.delimiter != ',' && looksGrouped(cells):
		return 0, doubt(find(eitherMark))
	case grouped >= 0 && l.delimiter != ',':
		return 0, doubt(grouped)
	case len(t.Warnings) > len(l.warnings): // once is enough
	// as a Spanish Excel saves whole numbers
	case grouped >= 0 && !hasHundreds(cells), l.delimiter == '\t', l.delimiter == 0:
		warning := doubt(max(grouped, find(eitherMark)))
		warning.Detail += " Until then it is read as the first."
		t.Warnings = append(t.Warnings, warning)
	}
	return decimal, nil
}

func hasHundreds(cells []cell) bool {
	return slices.ContainsFunc(cells, func(c cell) bool {
		return c.kind == number && 100 <= c.number && c.number < 1000
	})
}

// isOutOfPlace recognises 1,234 among 0.55 and 0.92: a decimal typed with the wrong mark, rather
// than thousands.
func isOutOfPlace(cells []cell) bool {
	others := slices.DeleteFunc(slices.Clone(cells), func(c cell) bool { return !c.isNumber() || c.kind == eitherMark })
	return slices.ContainsFunc(others, func(c cell) bool { return c.kind != number }) &&
		!slices.ContainsFunc(others, func(c cell) bool { return c.number >= 100 })
}

// looksGrouped recognises 87.920 beside 950: a program that kept the zero would have written 950.000.
func looksGrouped(cells []cell) bool {
	return hasHundreds(cells) && slices.ContainsFunc(cells, func(c cell) bool {
		return c.kind == eitherMark && strings.HasSuffix(c.text, "0")
	})
}
