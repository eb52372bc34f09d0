// Package display shows a run's results: as aligned tables for people, and as JSON for programs.
package display

import (
	"math"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
)

const significantDigits = 4

// Scalar shows a single value with its unit, rounded for reading. A probability comes with its Monte Carlo error.
func Scalar(v eval.Value) string {
	return WithUnit(withoutUnit(v, nil), v)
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
	decimals int
	grouped  bool
}

// sharedRounding gives four significant digits to the largest of the numbers, and adds up to two decimals for the
// smallest. It is nil if the numbers are too far apart to share one rounding.
func sharedRounding(values []eval.Value) *rounding {
	largest := 0.0
	smallest := math.Inf(1)
	needed := 0
	for _, v := range values {
		if number, ok := v.(eval.Number); ok && number.X != 0 {
			size := math.Abs(number.X)
			largest = max(largest, size)
			smallest = min(smallest, size)
			_, fraction, _ := strings.Cut(rounded(size), ".")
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
	return &rounding{min(decimals, needed), largest >= 10_000}
}

// Decimals gives the number of decimals that show x to a number of significant digits.
func Decimals(x float64, digits int) int {
	_, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	return max(0, digits-1-power)
}

func decimalsFor(size float64) int { return Decimals(size, significantDigits) }

// withoutUnit shows a value without its unit. With a nil rounding, a number is rounded by itself.
func withoutUnit(v eval.Value, s *rounding) string {
	switch v := v.(type) {
	case eval.Null:
		return none
	case eval.Text:
		return text.Printable(v.S)
	case eval.Number:
		measure := eval.MeasureOf(v)
		if measure.Unit == eval.Probability {
			return strconv.FormatFloat(v.X, 'f', 3, 64) + " ± " +
				strconv.FormatFloat(math.Ceil(measure.Error*1000)/1000, 'f', 3, 64)
		}
		if s != nil {
			return groupThousands(strconv.FormatFloat(v.X, 'f', s.decimals, 64), s.grouped || measure.Unit != "")
		}
		return groupThousands(rounded(v.X), math.Abs(v.X) >= 10_000 || measure.Unit != "")
	}
	return text.Printable(text.Clip(eval.Format(v), 200))
}

// rounded keeps the whole part, and decimals up to four significant digits.
func rounded(x float64) string {
	if size := math.Abs(x); x != 0 && (size < 1e-4 || size >= 1e15) {
		return strconv.FormatFloat(x, 'g', significantDigits, 64)
	}
	s := strconv.FormatFloat(x, 'f', decimalsFor(math.Abs(x)), 64)
	if strings.Contains(s, ".") {
		s = strings.TrimSuffix(strings.TrimRight(s, "0"), ".")
	}
	return s
}

// groupThousands puts commas between thousands. Four-digit numbers with no unit go without, since they may be years.
func groupThousands(s string, wanted bool) string {
	end := len(s)
	if i := strings.IndexAny(s, ".e"); i >= 0 {
		end = i
	}
	for i := end - 3; wanted && i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// A ColumnFormat writes the numbers of one quantity, and their errors, all with the same decimals.
type ColumnFormat struct {
	Unit   string // if all the values share one
	shared *rounding
}

// FormatFor chooses how to write some values, of which any may be null.
func FormatFor(values []eval.Value) ColumnFormat {
	f := ColumnFormat{Unit: sharedUnit(values), shared: sharedRounding(values)}
	if f.Unit == eval.Probability {
		f.shared = &rounding{decimals: 3}
	}
	for _, v := range values {
		number, _ := v.(eval.Number)
		mayBeMeanYear := f.Unit == "" && number.X != math.Trunc(number.X) && f.shared != nil && !f.shared.grouped
		if mayBeMeanYear {
			f.shared.decimals = max(f.shared.decimals, 1)
		}
	}
	return f
}

// Value writes a value without its unit or error.
func (f ColumnFormat) Value(v eval.Value) string {
	if number, ok := v.(eval.Number); ok {
		v = eval.Num(number.X)
	}
	shown := withoutUnit(v, f.shared)
	if f.Unit != "" && !strings.Contains(shown, ",") && shown != none {
		return groupThousands(shown, true)
	}
	return shown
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
	return "± " + f.Value(eval.Num(measure.Error))
}
