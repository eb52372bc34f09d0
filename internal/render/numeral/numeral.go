// Package numeral writes numbers for people to read. Every number in a report passes through a [Format], so they are
// all written alike, and another language needs only another Format. Data files do not use it.
package numeral

import (
	"math"
	"strconv"
	"strings"
)

// A Format is one way of writing numbers.
type Format struct {
	Point       string // before the decimals
	Separator   string // between thousands
	Minus       string
	PercentSign string // with any space that goes before it

	// A plan's numbers do not say whether they are years. Those from YearsFrom up to, but not including, YearsBefore
	// may be: see [Format.For].
	YearsFrom, YearsBefore float64

	inFull *[]float64 // see [Format.KeepingInFull]; a pointer, so that formats can be compared
}

// English is the format of a report in English.
var English = Format{Point: ".", Separator: ",", Minus: "−", PercentSign: "%", YearsFrom: 1800, YearsBefore: 2200}

// DecimalComma is the format of French and Spanish. A narrow no-break space parts the thousands, since a point there
// would be misread by those who also read English.
var DecimalComma = Format{
	Point: ",", Separator: "\u202f", Minus: "−", PercentSign: "\u202f%", YearsFrom: 1800, YearsBefore: 2200,
}

// Missing stands for a number that there is not.
const Missing = "–"

// Ungrouped gives the format without a separator of thousands, as years are written.
func (f Format) Ungrouped() Format {
	f.Separator = ""
	return f
}

// WithoutYears gives the format for numbers that are known not to be years.
func (f Format) WithoutYears() Format {
	f.YearsFrom = 0
	f.YearsBefore = 0
	return f
}

// For gives the format for some numbers of one quantity that has no unit. If all may be years, none is grouped.
func (f Format) For(numbers ...float64) Format {
	for _, x := range numbers {
		if x < f.YearsFrom || x >= f.YearsBefore {
			return f
		}
	}
	return f.Ungrouped()
}

// Fixed writes a number with so many decimals. With -2 decimals it rounds to hundreds.
func (f Format) Fixed(x float64, decimals int) string {
	if decimals < 0 {
		step := math.Pow10(-decimals)
		x = math.Round(x/step) * step
	}
	return f.spell(strconv.FormatFloat(x, 'f', max(decimals, 0), 64))
}

// Count writes a whole number that is not a year.
func (f Format) Count(n int) string { return f.spell(strconv.Itoa(n)) }

// Rounded writes a number without decimals from 100 up, and to three significant digits below 100.
func (f Format) Rounded(x float64) string { return f.Short(x, 3) }

// Short keeps a number's whole part, and decimals up to so many significant digits. It drops zeros at the end.
func (f Format) Short(x float64, digits int) string {
	size := math.Abs(x)
	switch {
	case math.IsNaN(x):
		return Missing
	case size >= 1e15 || size < 1e-6 && x != 0:
		return f.Exponent(x, digits)
	}
	plain := strconv.FormatFloat(x, 'f', f.Widened(x, max(0, Decimals(x, digits))), 64)
	if strings.Contains(plain, ".") {
		plain = strings.TrimSuffix(strings.TrimRight(plain, "0"), ".")
	}
	return f.spell(plain)
}

// Significant writes a number with just so many significant digits: with three, 24,318 is 24,300 and 0.5 is 0.500.
func (f Format) Significant(x float64, digits int) string {
	if size := math.Abs(x); x == 0 || !(size >= 1e-6 && size < 1e15) {
		return f.Short(x, digits)
	}
	return f.Fixed(x, Decimals(x, digits))
}

// Exponent writes a very large or very small number, as in 1.5e-07.
func (f Format) Exponent(x float64, digits int) string {
	if f.keepsInFull(x) {
		digits = mostDigits
	}
	return f.Ungrouped().spell(strconv.FormatFloat(x, 'g', digits, 64))
}

// Percent writes a share as a rounded percentage.
func (f Format) Percent(share float64) string {
	if f.keepsInFull(share) {
		return f.Short(100*share, mostDigits) + f.PercentSign
	}
	return f.Rounded(100*roundTo(share, max(2, Decimals(share, 3)))) + f.PercentSign
}

// StatedPercent writes a share that a plan states, such as a threshold, with up to six digits.
func (f Format) StatedPercent(share float64) string { return f.Short(100*share, 6) + f.PercentSign }

// FixedPercent writes a share as a percentage with so many decimals. It rounds before it multiplies, so that a tie
// goes the same way as where the share is written as it is.
func (f Format) FixedPercent(share float64, decimals int) string {
	return f.Fixed(100*roundTo(share, max(0, decimals+2)), decimals) + f.PercentSign
}

// Decimals gives the number of decimals that show x to a number of significant digits. It is negative where the last
// of those digits is in the tens or beyond.
func Decimals(x float64, digits int) int {
	_, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	return digits - 1 - power
}

// spell puts the format's signs into a number as strconv writes it. What was rounded to zero has no minus.
func (f Format) spell(plain string) string {
	unsigned, negative := strings.CutPrefix(plain, "-")
	whole, fraction, hasFraction := strings.Cut(unsigned, ".")
	for i := len(whole) - 3; i > 0 && !strings.HasSuffix(whole, "Inf"); i -= 3 {
		whole = whole[:i] + f.Separator + whole[i:]
	}
	if hasFraction {
		whole += f.Point + fraction
	}
	if negative && strings.Trim(unsigned, "0.") != "" {
		return f.Minus + whole
	}
	return whole
}
