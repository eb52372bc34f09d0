package table

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/stockplan/stockplan/internal/input/text"
)

// An area is a rectangle of rows and columns, counted from 1, both ends included.
type area struct{ top, left, bottom, right int }

// parseArea reads B3:F20, 3:20, B:F, or B3 for everything from that cell on.
func parseArea(spelled string) (area, *Problem) {
	from, to, closed := strings.Cut(spelled, ":")
	left, top, opens := parseReference(from)
	right, bottom, closes := parseReference(to)
	a := area{max(top, 1), max(left, 1), cmp.Or(bottom, math.MaxInt32), cmp.Or(right, math.MaxInt32)}
	if spelled != "" && (!opens || closed && !closes || !closed && top == 0 || a.right < a.left || a.bottom < a.top) {
		return a, problem("Invalid range", 0, `%s is not a range. Write "B3:F20" for a rectangle, `+
			`"B3" for all from that cell on, "3:20" for rows or "B:F" for columns.`, text.Quote(spelled))
	}
	return a, nil
}

// parseReference reads B3 or $B$3. A part that is left out is 0.
func parseReference(reference string) (column, row int, ok bool) {
	reference = strings.ToUpper(strings.ReplaceAll(strings.TrimSpace(reference), "$", ""))
	digits := strings.TrimLeft(reference, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	letters := reference[:len(reference)-len(digits)]
	if len(letters) > 3 {
		return 0, 0, false
	}
	for _, letter := range letters {
		column = 26*column + int(letter-'A') + 1
	}
	if digits == "" {
		return column, 0, column > 0
	}
	n, err := strconv.ParseUint(digits, 10, 30)
	return column, int(n), err == nil && n > 0
}

// columnLetters spells a column, counted from 1, as a spreadsheet does.
func columnLetters(column int) string {
	letters, _ := excelize.ColumnNumberToName(min(column, maxColumns))
	return letters
}

// crop keeps, in place, the cells that are in the area.
func (a area) crop(records []record) []record {
	kept := records[:0]
	for _, r := range records {
		if r.line < a.top || r.line > a.bottom || len(r.cells) < a.left {
			continue
		}
		r.cells = r.cells[a.left-1 : min(a.right, len(r.cells))]
		r.fields = min(a.right, r.fields) - (a.left - 1)
		r = r.trimmed()
		if len(r.cells) > 0 {
			kept = append(kept, r)
		}
	}
	return kept
}
