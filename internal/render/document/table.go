package document

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/render/numeral"
)

// A Table has a cell for each column in every row.
type Table struct {
	Name    string // of its file or sheet; its title if empty
	Title   string
	Note    string
	Columns []string
	Rows    [][]Cell
	// LongRows, in a table for data files only, takes the place of Rows that would be too many to hold. It makes them
	// again each time, and may use the same slice for each.
	LongRows iter.Seq[[]Cell]
	Grid     bool // it fills the width with equal columns, and its headings wrap
}

// dataRows gives the rows of a data file.
func (t Table) dataRows() iter.Seq[[]Cell] {
	if t.LongRows != nil {
		return t.LongRows
	}
	return slices.Values(t.Rows)
}

// RowCount counts the rows of a data file, without its headings.
func (t Table) RowCount() (count int) {
	for range t.dataRows() {
		count++
	}
	return count
}

// A Cell is text for readers and, if it stands for a number, that number in full for data files.
// The zero Cell is a missing value.
type Cell struct {
	Text    string
	Aside   string // smaller, after the text: an error or a range
	Below   string // smaller, on a line of its own
	Tone    Tone
	Shade   Shade
	Numeric bool
	Value   float64
}

// Text makes a cell of text.
func Text(s string) Cell { return Cell{Text: s} }

// Number makes a cell of a number, shown Rounded in English. NaN and infinities are missing values.
func Number(v float64) Cell { return Shown(v, Rounded(v)) }

// Column makes cells of numbers that stand under each other, with as many decimals each as the largest needs and
// up to one more for the others.
func Column(numerals numeral.Format, values []float64) []Cell {
	needed := 0
	largest := 0.0
	for _, v := range values {
		_, fraction, _ := strings.Cut(Rounded(v), ".")
		needed = max(needed, len(fraction))
		largest = max(largest, math.Abs(v))
	}
	cells := make([]Cell, len(values))
	for i, v := range values {
		cells[i] = Shown(v, numerals.Rounded(v))
		if 1e-4 < largest && largest < 1e15 {
			forFourDigits := 3 - int(math.Floor(math.Log10(largest)))
			cells[i].Text = numerals.Fixed(v, max(0, min(needed, forFourDigits)))
		}
	}
	return cells
}

// Whole makes a cell of a year, an age or a count.
func Whole(n int) Cell { return Shown(float64(n), strconv.Itoa(n)) }

// Shown makes a cell of a number that readers see as the given text.
func Shown(v float64, text string) Cell {
	if !portmath.Finite(v) {
		return Cell{}
	}
	return Cell{Text: text, Numeric: true, Value: v}
}

// Absent makes a cell that tells readers why a number is missing. In data files it is empty.
func Absent(why string) Cell { return Cell{Text: why, Numeric: true, Value: math.NaN()} }

// Rounded writes a number without decimals from 100 up, and to three significant digits below 100.
func Rounded(v float64) string { return numeral.English.Rounded(v) }

// displayText marks a gap among numbers, which could otherwise be read as zero.
func (c Cell) displayText(amongNumbers bool) string {
	if c.Text == "" && amongNumbers {
		return numeral.Missing
	}
	return c.Text
}

// numeric says whether a column holds any number, and so is aligned to the right.
func (t Table) numeric(column int) bool {
	for _, row := range t.Rows {
		if row[column].Numeric {
			return true
		}
	}
	return false
}
