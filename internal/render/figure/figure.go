// Package figure draws plain numbers as SVG, PNG or PDF. It knows nothing of fisheries.
//
// A Figure is data: panels of marks on shared axes. Draw lays it out for a width, measuring every text so that none
// overlaps another, and the resulting Drawing is written in any format, to the same bytes every time. Paths, clipping,
// font metrics and rasterising are gonum/plot's. Values that are NaN or infinite are gaps.
package figure

import "github.com/stockplan/stockplan/internal/render/numeral"

// A Figure is one panel, or a grid of panels. Its legend is made from the labels of its marks.
type Figure struct {
	Title  string
	X, Y   Axis
	Panels []Panel

	Numerals numeral.Format // of the axes' labels; English if it is not set
}

// A Panel is a pair of axes with marks drawn on it in order.
type Panel struct {
	Title string
	Note  string // a line in smaller type under the title
	Marks []Mark
}

// An Axis says how values are labelled. Its range comes from the marks.
type Axis struct {
	Label  string // with the unit
	Format Format
	Zero   bool // the range includes zero
	Free   bool // each panel has its own range

	numerals numeral.Format // the figure's, once it is laid out
}

// A Format is a way to label an axis.
type Format int

// The formats of an axis.
const (
	Number  Format = iota // thousands are separated
	Whole                 // years, ages and lags: whole numbers without separators
	Percent               // shares of 1, shown as percentages
	Chance                // as Percent, and always from 0 to 100%
)

// Years is the usual horizontal axis.
func Years() Axis { return Axis{Label: "Year", Format: Whole} }

// Amount is an axis for a quantity that is measured from zero.
func Amount(label string) Axis { return Axis{Label: label, Zero: true} }

// Widths to lay a figure out for, in CSS pixels. Text is the same size in both.
const (
	Wide   = 760 // a page or a screen
	Narrow = 350 // a phone
)

// Draw lays the figure out for a width; its height follows from its content. Its title is left to the page.
func (f Figure) Draw(width float64) *Drawing { return f.layOut(width, false) }

// DrawTitled is Draw with the title on top, for a figure that stands alone.
func (f Figure) DrawTitled(width float64) *Drawing { return f.layOut(width, true) }
