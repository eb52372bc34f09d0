// Package document writes text, tables and figures as a web page, as Markdown, and as data files. It knows no fish.
//
// Every string in a document is plain text and is escaped for each format. The one exception is the markup of Prose,
// which is parsed and written afresh, so that it too can bring in no script, image or raw HTML.
package document

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/render/figure"
)

// A Document is a title and the blocks under it.
type Document struct {
	Title    string
	Subtitle string
	Blocks   []Block
}

// A Block is a Section, Paragraph, Notice, Prose, Facts, Table or Figure.
type Block interface {
	html(*htmlPage)
	markdown(*markdownPage)
}

// A Section is a heading and the blocks under it. The outermost sections make the page's table of contents.
type Section struct {
	Title  string
	Folded bool // on a page, closed until the reader opens it
	Blocks []Block
}

// A Paragraph is plain text.
type Paragraph string

// A Notice is a paragraph that must not be missed.
type Notice struct {
	Text string
	Tone Tone
}

// A Tone colours a verdict. The words must carry it too.
type Tone int

const (
	Neutral Tone = iota
	Good
	Caution
	Bad
)

// Facts are a few headline numbers.
type Facts []Fact

// A Fact is one headline number.
type Fact struct {
	Label, Value, Note string
	Tone               Tone
}

// A Figure is a numbered figure with the sentences that say how to read it.
type Figure struct {
	figure.Figure
	Name    string // of its files; its title if empty
	Caption string
}

// A Table has a cell for each column in every row.
type Table struct {
	Name    string // of its file or sheet; its title if empty
	Title   string
	Note    string
	Columns []string
	Rows    [][]Cell
}

// A Cell is text for readers and, if it stands for a number, that number in full for data files.
// The zero Cell is a missing value.
type Cell struct {
	Text    string
	Aside   string // smaller, after the text: an error or a range
	Tone    Tone
	Numeric bool
	Value   float64
}

// Text makes a cell of text.
func Text(s string) Cell { return Cell{Text: s} }

// Number makes a cell of a number, shown Rounded. NaN and infinities are missing values.
func Number(v float64) Cell { return Shown(v, Rounded(v)) }

// Column makes cells of numbers that stand under each other, with as many decimals each as the largest needs and
// up to one more for the others.
func Column(values []float64) []Cell {
	needed, largest := 0, 0.0
	for _, v := range values {
		_, fraction, _ := strings.Cut(Rounded(v), ".")
		needed = max(needed, len(fraction))
		largest = max(largest, math.Abs(v))
	}
	cells := make([]Cell, len(values))
	for i, v := range values {
		cells[i] = Number(v)
		if 1e-4 < largest && largest < 1e15 {
			cells[i].Text = figure.Grouped(v, max(0, min(needed, 3-int(math.Floor(math.Log10(largest))))))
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

// Rounded writes a number to the unit from 100 up, and to three significant digits below.
func Rounded(v float64) string {
	size := math.Abs(v)
	switch {
	case math.IsNaN(v):
		return missing
	case size >= 1e15 || size < 1e-6 && v != 0:
		return strconv.FormatFloat(v, 'g', 3, 64)
	case size >= 100 || v == 0:
		return figure.Grouped(v, 0)
	}
	digits := figure.Grouped(v, 2-int(math.Floor(math.Log10(size))))
	return strings.TrimSuffix(strings.TrimRight(digits, "0"), ".")
}

// missing is what readers see for an empty cell.
const missing = "–"

// shown marks a gap among numbers, which could otherwise be read as zero.
func (c Cell) shown(amongNumbers bool) string {
	if c.Text == "" && amongNumbers {
		return missing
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

// walk visits every block in reading order.
func walk(blocks []Block, visit func(Block)) {
	for _, b := range blocks {
		visit(b)
		if s, ok := b.(Section); ok {
			walk(s.Blocks, visit)
		}
	}
}

// Tables gives the document's tables in reading order.
func (d Document) Tables() []Table { return collect[Table](d) }

func collect[T Block](d Document) []T {
	var found []T
	walk(d.Blocks, func(b Block) {
		if t, ok := b.(T); ok {
			found = append(found, t)
		}
	})
	return found
}

// clean puts text on one line and drops what would not show or would reorder it.
func clean(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t' || r == '\u2028' || r == '\u2029':
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == 0xfffe || r == 0xffff:
			return -1
		}
		return r
	}, norm.NFC.String(s))
}
