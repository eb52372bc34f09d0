package document

import (
	"bufio"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// WriteCSV writes the table with its numbers in full.
func (t Table) WriteCSV(w io.Writer) error {
	mark := byteOrderMark(string(appendHeader(nil, t.Columns)))
	for row := range t.dataRows() {
		for _, c := range row {
			if mark == nil && !c.Numeric {
				mark = byteOrderMark(oneLine(c.Text))
			}
		}
	}
	out := bufio.NewWriter(w) // which keeps any error for Flush
	line := appendHeader(mark, t.Columns)
	_, _ = out.Write(line)
	for row := range t.dataRows() {
		line = line[:0]
		for _, c := range row {
			if c.Numeric {
				line = appendNumber(line, c.Value)
			} else {
				line = appendText(line, c.Text)
			}
		}
		_, _ = out.Write(endRow(line))
	}
	return out.Flush()
}

// byteOrderMark gives a byte-order mark if the text needs one: without it Excel garbles accents, and with it some
// other readers garble the first column's name.
func byteOrderMark(texts ...string) []byte {
	if slices.ContainsFunc(texts, func(s string) bool { return utf8.RuneCountInString(s) != len(s) }) {
		return []byte("\ufeff")
	}
	return nil
}

func appendHeader(out []byte, columns []string) []byte {
	for _, column := range columns {
		out = appendText(out, column)
	}
	return endRow(out)
}

// appendText adds a field and its comma. Text that a spreadsheet would take for a formula gains an apostrophe.
func appendText(out []byte, s string) []byte {
	s = oneLine(s)
	if start := strings.TrimSpace(s); start != "" && strings.ContainsAny(start[:1], "=+-@") {
		s = "'" + s
	}
	if strings.ContainsAny(s, `,;"`) {
		s = `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	return append(append(out, s...), ',')
}

// appendNumber adds the shortest digits that read back as the same number, and a comma.
func appendNumber(out []byte, v float64) []byte {
	switch size := math.Abs(v); {
	case !portmath.Finite(v):
	case v == 0:
		out = append(out, '0')
	case size < 1e-5 || size >= 1e15:
		out = strconv.AppendFloat(out, v, 'e', -1, 64)
	default:
		out = strconv.AppendFloat(out, v, 'f', -1, 64)
	}
	return append(out, ',')
}

// endRow replaces a row's last comma by a line break.
func endRow(out []byte) []byte { return append(out[:max(len(out)-1, 0)], '\n') }
