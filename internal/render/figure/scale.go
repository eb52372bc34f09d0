package figure

import (
	"cmp"
	"math"

	"github.com/stockplan/stockplan/internal/render/numeral"
)

// A span is the range of the values seen so far.
type span struct {
	low, high float64
	seen      bool
}

// finite reports whether a value can be drawn. It also refuses values so large that their differences would overflow.
func finite(v float64) bool { return math.Abs(v) < 1e300 }

func (s *span) add(values ...float64) {
	for _, v := range values {
		switch {
		case !finite(v):
		case s.seen:
			s.low = min(s.low, v)
			s.high = max(s.high, v)
		default:
			*s = span{v, v, true}
		}
	}
}

// pad widens the span by a share of itself on each side.
func (s span) pad(share float64) span {
	margin := share * (s.high - s.low)
	return span{s.low - margin, s.high + margin, s.seen}
}

// A scale is the range of an axis with its labelled values.
type scale struct {
	low, high float64
	ticks     []tick
}

type tick struct {
	value float64
	label string
}

// share gives the place of v along the scale, from 0 to 1.
func (s scale) share(v float64) float64 { return (v - s.low) / (s.high - s.low) }

func (s scale) widestLabel() float64 {
	widest := 0.0
	for _, t := range s.ticks {
		widest = max(widest, smallFace().width(t.label))
	}
	return widest
}

// rangeFor gives the range that the axis needs for the data. It is never empty.
func (a Axis) rangeFor(data span) span {
	if a.Format == Chance {
		return span{0, 1, true}
	}
	if a.Zero || !data.seen {
		data.add(0)
	}
	size := max(math.Abs(data.low), math.Abs(data.high))
	switch {
	case size < 1e-100:
		return span{0, 1, true}
	case data.high-data.low > 1e-9*size:
		return data
	case a.Format == Whole && size < 1e9:
		return span{data.low - 1, data.high + 1, true}
	}
	return span{data.low - size/10, data.high + size/10, true}
}

// vertical gives a scale for a height in pixels, with a little padding beyond the data.
func (a Axis) vertical(data span, height float64) scale {
	r := a.rangeFor(data)
	if a.Format != Chance {
		padded := r.pad(0.04)
		if r.low >= 0 && a.Format != Whole {
			padded.low = max(padded.low, 0)
		}
		r = padded
	}
	return a.finestScale(r, func(_ scale, gap float64) bool { return gap*height >= min(36, height/5.5) })
}

// horizontal gives a scale for a width in pixels, with as many labels as stand well apart.
func (a Axis) horizontal(data span, width float64) scale {
	return a.finestScale(a.rangeFor(data), func(s scale, gap float64) bool {
		return gap*width >= max(s.widestLabel()+12, width/10)
	})
}

// finestScale tries steps of 1, 2 and 5 times the powers of ten, from small to large, until their labels fit.
// fits is given the share of the axis that lies between two labels.
func (a Axis) finestScale(r span, fits func(s scale, gap float64) bool) scale {
	length := r.high - r.low
	power := int(math.Floor(math.Log10(length))) - 2
	if a.Format == Whole {
		power = max(power, 0)
	}
	for ; ; power++ {
		for _, digit := range []float64{1, 2, 5} {
			step := digit * math.Pow10(power)
			if step < length/20 {
				continue
			}
			s := scale{low: r.low, high: r.high}
			for i := math.Ceil(r.low/step - 1e-9); i <= r.high/step+1e-9; i++ {
				s.ticks = append(s.ticks, tick{i * step, a.label(i*step, power)})
			}
			if len(s.ticks) < 2 || fits(s, step/length) {
				return s
			}
		}
	}
}

// label writes the value of a tick, which is a multiple of 10^power.
func (a Axis) label(v float64, power int) string {
	numerals := cmp.Or(a.numerals, numeral.English)
	switch {
	case a.Format == Percent || a.Format == Chance:
		return Axis{numerals: numerals}.label(100*v, power+2) + numerals.PercentSign
	case v == 0:
		return "0"
	case math.Abs(v) >= 1e12 || power < -7:
		return numerals.Exponent(v, 10)
	case a.Format == Whole:
		return numerals.Ungrouped().Fixed(v, 0)
	}
	return numerals.Fixed(v, max(0, -power))
}

// Grouped writes a number with so many decimals, commas between thousands and a true minus sign.
func Grouped(v float64, decimals int) string { return numeral.English.Fixed(v, decimals) }
