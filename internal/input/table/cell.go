package table

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/stockplan/stockplan/internal/input/text"
)

func newCell(content string, quoted bool) cell {
	c := cell{text: trim(content), quoted: quoted}
	if c.text == "" {
		return c
	}
	x, decimals, simple := text.SimpleNumber(c.text)
	switch c.number = x; {
	case simple && decimals < 0:
		c.kind = number
	case simple && (decimals != 3 || x >= 1000 || x < 1):
		c.kind = pointNumber
	default:
		c.number, c.kind = classify(c.text)
	}
	return c
}

func classify(content string) (float64, kind) {
	x, asPoint := text.Number(content, '.')
	if asPoint && !strings.ContainsAny(content, ".,") {
		return x, number
	}
	switch y, asComma := text.Number(content, ','); {
	case asPoint && asComma:
		return x, eitherMark
	case asPoint:
		return x, pointNumber
	case asComma:
		return y, commaNumber
	}
	switch strings.ToUpper(content) {
	case "NA", "N/A", "<NA>", "NAN", "-", "–", "—", "−", ".":
		return 0, missing
	}
	return 0, word
}

func trim(s string) string {
	if s == "" || isVisibleASCII(s[0]) && isVisibleASCII(s[len(s)-1]) {
		return s
	}
	return strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
}

func isVisibleASCII(b byte) bool { return ' ' < b && b < 0x7f }

// isError recognises #DIV/0!, #N/A and #NAME?, in any of Excel's languages, and #####.
func (c cell) isError() bool {
	if c.stored == asError {
		return c.isWord()
	}
	if c.kind != word || len(c.text) < 3 || c.text[0] != '#' || strings.Contains(c.text, " ") {
		return false
	}
	upper := strings.ToUpper(c.text)
	return c.text == upper && strings.ContainsAny(upper, "!?/") ||
		slices.Contains([]string{"#N/A", "#NA", "#NV", "#VALUE!", "#REF!", "#NUM!", "#DIV/0!", "#NAME?"}, upper) ||
		c.isOverflow()
}

func (c cell) isOverflow() bool {
	return c.kind == word && len(c.text) > 2 && strings.Trim(c.text, "#") == ""
}

// isComment is true of ##### too, which only its row can tell from a rule.
func (c cell) isComment() bool {
	return c.kind == word && c.text[0] == '#' && !c.quoted && (!c.isError() || c.isOverflow())
}

func (c cell) isWhole() bool {
	return c.isNumber() && c.kind != eitherMark && c.number == math.Trunc(c.number) && math.Abs(c.number) < 1e9
}

// markMissing applies the user's own marks. A mark such as -999 matches -999.0 too.
func markMissing(records []record, marks []string) {
	words := map[string]bool{}
	numbers := map[float64]bool{}
	for _, mark := range marks {
		c := newCell(mark, false)
		words[c.text] = true
		if c.isNumber() {
			numbers[c.number] = true
		}
	}
	for _, r := range records {
		for i, c := range r.cells {
			if c.kind != empty && (words[c.text] || c.isNumber() && numbers[c.number]) {
				r.cells[i].kind = missing
			}
		}
	}
}

func countOf[T any](items []T, test func(T) bool) (n int) {
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}

func (r record) count(test func(cell) bool) int { return countOf(r.cells, test) }

func (c cell) isFilled() bool { return c.kind != empty }

func (c cell) isWord() bool { return c.kind == word }

func (c cell) isDigits() bool {
	return c.kind == number && !c.quoted && strings.Trim(c.text, "0123456789") == ""
}

func (r record) has(test func(cell) bool) bool { return slices.ContainsFunc(r.cells, test) }
func (r record) all(test func(cell) bool) bool { return r.count(test) == len(r.cells) }

func (r record) texts() []string {
	texts := make([]string, len(r.cells))
	for i, c := range r.cells {
		texts[i] = c.text
	}
	return texts
}

func (r record) hasRepeats() bool {
	texts := slices.DeleteFunc(r.texts(), func(s string) bool { return s == "" })
	return len(distinct(texts)) < len(texts)
}

// distinct gives each value once, in rising order.
func distinct[T cmp.Ordered](values []T) []T {
	return slices.Compact(slices.Sorted(slices.Values(values)))
}

// countsRows tells whether the cells are 1, 2, 3 and so on.
func (r record) countsRows() bool {
	for i, c := range r.cells {
		if c.number != float64(i+1) {
			return false
		}
	}
	return true
}

func (r record) hasValues() bool {
	return r.has(func(c cell) bool { return c.isNumber() || c.kind == missing })
}

func (r record) first() cell { return r.at(slices.IndexFunc(r.cells, cell.isFilled)) }

// trimmed drops the empty cells at the end of a record.
func (r record) trimmed() record {
	for len(r.cells) > 0 && !r.cells[len(r.cells)-1].isFilled() {
		r.cells = r.cells[:len(r.cells)-1]
	}
	return r
}
