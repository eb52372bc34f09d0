package table

import (
	"math"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/input/text"
)

// An area is a rectangle of rows and columns, counted from 1, both ends included.
type area struct{ top, left, bottom, right int }

// parseArea reads B3:F20, 3:20, B:F, or B3 for everything from that cell on.
func parseArea(spelled string) (area, *Problem) {
	a := area{1, 1, math.MaxInt32, math.MaxInt32}
	if spelled == "" {
		return a, nil
	}
	from, to, closed := strings.Cut(spelled, ":")
	left, top, ok := parseReference(from)
	a.left, a.top = max(left, 1), max(top, 1)
	if closed && ok {
		var right, bottom int
		right, bottom, ok = parseReference(to)
		if right > 0 {
			a.right = right
		}
		if bottom > 0 {
			a.bottom = bottom
		}
	}
	if !ok || !closed && top == 0 || a.right < a.left || a.bottom < a.top {
		return a, problem("Invalid range", 0,
			`%s is not a range. Write "B3:F20" for a rectangle, "B3" for all from that cell on, "3:20" for rows or "B:F" for columns.`, text.Quote(spelled))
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
func columnLetters(column int) (letters string) {
	for ; column > 0; column = (column - 1) / 26 {
		letters = string(rune('A'+(column-1)%26)) + letters
	}
	return letters
}

func (a area) crop(g grid) grid {
	kept := g.records[:0]
	for _, r := range g.records {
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
	g.records, g.offset = kept, g.offset+a.left-1
	return g
}
