package reference

import (
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// The methods in this file read values from an equilibrium's curve, with their Monte Carlo errors. A replicate is the
// curve as another seed might have given it.

// atPeak reads a value at the curve's peak. Its error allows for another seed putting the peak at another F.
func (o outcome) atPeak(value pointValue) eval.Value {
	number, ok := value(o, o.Points[o.Peak()]).(eval.Number)
	if !ok {
		return nil
	}
	return series.WithDoubt(o.withPeakError(number, value), o.peakDoubt())
}

// msy has only the error of the yield itself. Two Fs that compete for the peak have almost the same yield.
func (o outcome) msy() eval.Value {
	return series.WithDoubt(o.yield(o.Points[o.Peak()]).(eval.Number), o.peakDoubt())
}

// withPeakError adds to a number's error the spread of the same value at each replicate's peak.
func (o outcome) withPeakError(number eval.Number, value pointValue) eval.Number {
	var others []float64
	for replicate := range o.Replicates() {
		others = append(others, value(o, o.Points[replicate.Peak()]).(eval.Number).X)
	}
	return series.WithError(number, series.SpreadOf(others))
}

// peakDoubt says where another seed could put the peak, or is empty if it would stay.
func (o outcome) peakDoubt() string {
	first, last := o.PeakRange()
	f := func(i int) string { return words.Roughly(o.Points[i].F) }
	switch last - first {
	case 0:
		return ""
	case 1:
		return phrase.Remark("another seed could give fmsy %v", f(first+last-o.Peak()))
	}
	return phrase.Remark("another seed could give fmsy %v to %v", f(first), f(last))
}

// interpolated gives an F that is found between the points of the grid, or null if it is off the grid.
func (o outcome) interpolated(find func(refpoint.Curve) (f float64, onGrid bool)) eval.Value {
	var others []float64
	someOff := false
	for replicate := range o.Replicates() {
		if f, onGrid := find(replicate); onGrid {
			others = append(others, f)
		} else {
			someOff = true
		}
	}
	f, onGrid := find(o.Curve)
	switch {
	case !onGrid && others == nil:
		return values.NoResult("off the grid")
	case !onGrid:
		return values.NoResult(
			phrase.Remark("off the grid, though another seed could give %v", words.Roughly(stat.Median(others))))
	}
	number := series.WithError(eval.Num(f), series.SpreadOf(others))
	if someOff {
		return series.WithDoubt(number, "another seed could put an F off the grid")
	}
	return number
}
