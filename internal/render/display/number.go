// Package display shows a run's results: as aligned tables for people, and as JSON for programs.
package display

import (
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/numeral"
)

const significantDigits = 4

// Terminal is the format of numbers in the terminal. It does not know the plan's years, so it groups no number of
// four digits that has no unit.
var Terminal = numeral.Format{
	Point: ".", Separator: ",", Minus: "-", PercentSign: "%",
	YearsFrom: math.Nextafter(-10_000, 0), YearsBefore: 10_000,
}

// Scalar shows a single value with its unit, rounded for reading. A probability comes with its Monte Carlo error.
func Scalar(v eval.Value) string { return ScalarIn(Terminal, v) }

// ScalarIn is [Scalar] in a report's format.
func ScalarIn(numerals numeral.Format, v eval.Value) string {
	return WithUnit(withoutUnit(numerals, v, nil), v)
}

// WithUnit puts the unit of v, if it has one, after s, which shows v.
func WithUnit(s string, v eval.Value) string {
	unit := eval.MeasureOf(v).Unit
	if unit == "" || unit == eval.Probability || s == none {
		return s
	}
	return s + " " + text.Printable(unit)
}

const none = "none"

// A rounding is how the numbers of one column are all written.
type rounding struct {
	decimals        int
	least, greatest float64 // these tell whether the numbers may be years
}

// sharedRounding gives four significant digits to the largest of the numbers, and adds up to two decimals for the
// smallest. It is nil if the numbers are too far apart to share one rounding.
func sharedRounding(values []eval.Value) *rounding {
	largest := 0.0
	smallest := math.Inf(1)
	needed := 0
	var numbers []float64
	for _, v := range values {
		number, ok := v.(eval.Number)
		if ok {
			numbers = append(numbers, number.X)
		}
		if number.X != 0 {
			size := math.Abs(number.X)
			largest = max(largest, size)
			smallest = min(smallest, size)
			_, fraction, _ := strings.Cut(rounded(Terminal, size), ".")
			needed = max(needed, len(fraction))
		}
	}
	if largest >= 1e15 || largest < 1e-4 {
		return nil
	}
	decimals := decimalsFor(largest)
	if largest < 1000 {
		decimals = min(max(decimals, decimalsFor(smallest)-2), decimals+2)
	}
	if decimals < needed && decimals < decimalsFor(smallest)-2 {
		return nil // the smallest would keep fewer than two digits
	}
	return &rounding{min(decimals, needed), slices.Min(numbers), slices.Max(numbers)}
}

// Decimals gives the number of decimals that show x to a number of significant digits.
func Decimals(x float64, digits int) int { return max(0, numeral.Decimals(x, digits)) }

func decimalsFor(size float64) int { return Decimals(size, significantDigits) }

// withoutUnit shows a value without its unit. With a nil rounding, a number is rounded by itself.
func withoutUnit(numerals numeral.Format, v eval.Value, s *rounding) string {
	switch v := v.(type) {
	case eval.Null:
		return none
	case eval.Text:
		return text.Printable(v.S)
	case eval.Number:
		measure := eval.MeasureOf(v)
		if measure.Unit == eval.Probability {
			return numerals.Fixed(v.X, 3) + " ± " + numerals.Fixed(math.Ceil(measure.Error*1000)/1000, 3)
		}
		return s.write(numerals, v.X, measure.Unit != "")
	}
	return text.Printable(text.Clip(eval.Format(v), 200))
}

// write writes a number of the column, or one by itself if s is nil. A number with a unit is no year.
func (s *rounding) write(numerals numeral.Format, x float64, hasUnit bool) string {
	switch {
	case s == nil && hasUnit:
		return rounded(numerals, x)
	case s == nil:
		return rounded(numerals.For(x), x)
	case hasUnit:
		return numerals.Fixed(x, numerals.Widened(x, s.decimals))
	}
	return numerals.For(s.least, s.greatest).Fixed(x, numerals.Widened(x, s.decimals))
}

// rounded keeps the whole part, and decimals up to four significant digits.
func rounded(numerals numeral.Format, x float64) string {
	if x != 0 && math.Abs(x) < 1e-4 {
		return numerals.Exponent(x, significantDigits)
	}
	return numerals.Short(x, significantDigits)
}

// A ColumnFormat writes the numbers of one quantity, and their errors, all with the same decimals.
type ColumnFormat struct {
	Unit     string // if all the values share one
	shared   *rounding
	numerals numeral.Format
	meets    func(float64) bool // nil if there is no threshold
}

// FormatFor chooses how to write some values, of which any may be null.
func FormatFor(values []eval.Value) ColumnFormat {
	f := ColumnFormat{Unit: sharedUnit(values), shared: sharedRounding(values), numerals: Terminal}
	if f.Unit == eval.Probability {
		f.shared = &rounding{decimals: 3}
	}
	for _, v := range values {
		number, _ := v.(eval.Number)
		mayBeYears := f.Unit == "" && f.shared != nil && max(-f.shared.least, f.shared.greatest) < Terminal.YearsBefore
		if mayBeYears && number.X != math.Trunc(number.X) { // a mean of years
			f.shared.decimals = max(f.shared.decimals, 1)
		}
	}
	return f
}

// In gives the same rounding in a report's format.
func (f ColumnFormat) In(numerals numeral.Format) ColumnFormat {
	f.numerals = numerals
	return f
}

// JudgedBy gives a format that rounds no number across a threshold. meets says whether a number meets it.
func (f ColumnFormat) JudgedBy(meets func(float64) bool) ColumnFormat {
	f.meets = meets
	return f
}

// Value writes a value without its unit or error.
func (f ColumnFormat) Value(v eval.Value) string {
	if number, ok := v.(eval.Number); ok {
		return f.roundingOf(number.X).write(f.numerals, number.X, f.Unit != "")
	}
	return withoutUnit(f.numerals, v, nil)
}

// roundingOf gives the column's rounding, or a finer one if that would carry x across the threshold.
func (f ColumnFormat) roundingOf(x float64) *rounding {
	if f.meets == nil {
		return f.shared
	}
	own := rounding{decimalsFor(x), x, x}
	if f.shared != nil {
		own = *f.shared
	}
	needed := numeral.DecimalsToJudge(x, own.decimals, f.meets)
	if needed == own.decimals {
		return f.shared
	}
	own.decimals = needed
	return &own
}

// Margin writes a value's Monte Carlo error, rounded up. It is empty if the value has none.
func (f ColumnFormat) Margin(v eval.Value) string {
	measure := eval.MeasureOf(v)
	if _, isNumber := v.(eval.Number); !isNumber || measure.Error == 0 && f.Unit != eval.Probability {
		return ""
	}
	if f.shared != nil {
		scale := math.Pow10(f.shared.decimals)
		measure.Error = math.Ceil(measure.Error*scale) / scale
	}
	return "± " + f.shared.write(f.numerals, measure.Error, f.Unit != "")
}
