package grid

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/stockplan/stockplan/internal/input/text"
)

// An Area is a rectangle of rows and columns, counted from 1, both ends included.
type Area struct{ Top, Left, Bottom, Right int }

// ParseArea reads B3:F20, 3:20, B:F, or B3 for everything from that cell on.
func ParseArea(spelled string) (Area, *Problem) {
	from, to, closed := strings.Cut(spelled, ":")
	left, top, opens := ParseReference(from)
	right, bottom, closes := ParseReference(to)
	a := Area{max(top, 1), max(left, 1), cmp.Or(bottom, math.MaxInt32), cmp.Or(right, math.MaxInt32)}
	if spelled != "" && (!opens || closed && !closes || !closed && top == 0 || a.Right < a.Left || a.Bottom < a.Top) {
		return a, Problemf("Invalid range", 0, `%s is not a range. Write "B3:F20" for a rectangle, `+
			`"B3" for all from that cell on, "3:20" for rows or "B:F" for columns.`, text.Quote(spelled))
	}
	return a, nil
}

// ParseReference reads B3 or $B$3. A part that is left out is 0.
func ParseReference(reference string) (column, row int, ok bool) {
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

// ColumnLetters spells a column, counted from 1, as a spreadsheet does.
func ColumnLetters(column int) string {
	letters, _ := excelize.ColumnNumberToName(min(column, MaxColumns))
	return letters
}

// Crop keeps, in place, the cells that are in the area.
func (a Area) Crop(records []Record) []Record {
	kept := records[:0]
	for _, r := range records {
		if r.Line < a.Top || r.Line > a.Bottom || len(r.Cells) < a.Left {
			continue
		}
		r.Cells = r.Cells[a.Left-1 : min(a.Right, len(r.Cells))]
		r.Fields = min(a.Right, r.Fields) - (a.Left - 1)
		r = r.Trimmed()
		if len(r.Cells) > 0 {
			kept = append(kept, r)
		}
	}
	return kept
}
