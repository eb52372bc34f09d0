package grid

import (
	"cmp"
	"slices"
	"strings"
)

// A Record is a row of the file that is not blank.
type Record struct {
	Line     int
	Cells    []Cell // up to the last that is not empty
	Fields   int    // with the empty ones after it
	AfterGap bool   // an empty row is above it
}

// MarkMissing applies the user's own marks. A mark such as -999 matches -999.0 too.
func MarkMissing(records []Record, marks []string) {
	words := map[string]bool{}
	numbers := map[float64]bool{}
	for _, mark := range marks {
		c := NewCell(mark, false)
		words[c.Text] = true
		if c.IsNumber() {
			numbers[c.Number] = true
		}
	}
	for _, r := range records {
		for i, c := range r.Cells {
			if c.Kind != Empty && (words[c.Text] || c.IsNumber() && numbers[c.Number]) {
				r.Cells[i].Kind = Missing
			}
		}
	}
}

func CountOf[T any](items []T, test func(T) bool) (n int) {
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}

func (r Record) Count(test func(Cell) bool) int { return CountOf(r.Cells, test) }

func (r Record) Has(test func(Cell) bool) bool { return slices.ContainsFunc(r.Cells, test) }
func (r Record) All(test func(Cell) bool) bool { return r.Count(test) == len(r.Cells) }

func (r Record) Texts() []string {
	texts := make([]string, len(r.Cells))
	for i, c := range r.Cells {
		texts[i] = c.Text
	}
	return texts
}

// Join gives the words of a record, with one space between them.
func (r Record) Join() string { return strings.Join(strings.Fields(strings.Join(r.Texts(), " ")), " ") }

func (r Record) HasRepeats() bool {
	texts := slices.DeleteFunc(r.Texts(), func(s string) bool { return s == "" })
	return len(Distinct(texts)) < len(texts)
}

// Distinct gives each value once, in rising order.
func Distinct[T cmp.Ordered](values []T) []T {
	return slices.Compact(slices.Sorted(slices.Values(values)))
}

// CountsRows tells whether the cells are 1, 2, 3 and so on.
func (r Record) CountsRows() bool {
	for i, c := range r.Cells {
		if c.Number != float64(i+1) {
			return false
		}
	}
	return true
}

func (r Record) HasValues() bool {
	return r.Has(func(c Cell) bool { return c.IsNumber() || c.Kind == Missing })
}

func (r Record) First() Cell { return r.At(slices.IndexFunc(r.Cells, Cell.IsFilled)) }

// Trimmed drops the empty cells at the end of a record.
func (r Record) Trimmed() Record {
	for len(r.Cells) > 0 && !r.Cells[len(r.Cells)-1].IsFilled() {
		r.Cells = r.Cells[:len(r.Cells)-1]
	}
	return r
}

// MayBeSplit tells whether a cell and the one before it could be 1,300 or 1 300.
func (r Record) MayBeSplit(j int) bool {
	return len(r.At(j).Text) == 3 && len(r.At(j-1).Text) <= 3 && r.At(j).IsDigits() && r.At(j-1).IsDigits()
}

func (r Record) At(column int) Cell {
	if 0 <= column && column < len(r.Cells) {
		return r.Cells[column]
	}
	return Cell{}
}
