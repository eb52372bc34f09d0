package flr

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/rdat"
	"github.com/stockplan/stockplan/internal/input/rdata"
	"github.com/stockplan/stockplan/internal/input/text"
)

// The dimensions of an FLQuant.
const (
	ageAxis = iota
	yearAxis
	unitAxis
	seasonAxis
	areaAxis
	iterationAxis
	axes
)

// A quant is an FLQuant of one season and one area. The zero value is missing everywhere.
type quant struct {
	rdata.Array
	source rdata.Value
}

// A cell is a place in a quant. Each index counts from 0.
type cell struct{ age, year, unit, iteration int }

// A measure has a value in each cell.
type measure func(cell) float64

// at gives all iterations the same value if the quant has only one, as FLR does.
func (q quant) at(c cell) float64 {
	if q.Values == nil {
		return math.NaN()
	}
	return q.At(c.age, c.year, c.unit, 0, 0, min(c.iteration, q.Dim[iterationAxis]-1))
}

func (q quant) units() string { return strings.TrimSpace(rdat.Text(q.source.Attr("units"))) }

func (q quant) dimension(axis int) string {
	if names := q.source.Attr("dimnames").Names(); axis < len(names) {
		return names[axis]
	}
	return ""
}

// quant reads a slot, and refuses seasons and areas.
func (r *reader) quant(slot string) quant {
	v := r.Attr(slot)
	array, err := v.Shaped(slices.Repeat([]int{-1}, axes)...)
	const remedy = "In R, make the stock annual and of one area with FLCore's simplify"
	switch {
	case err != nil:
	case len(array.Values) == 0:
		err = v.Errorf("is empty")
	case array.Dim[seasonAxis] > 1:
		err = v.Errorf("has %d seasons, and a plan's year has none. %s", array.Dim[seasonAxis], remedy)
	case array.Dim[areaAxis] > 1:
		err = v.Errorf("has %d areas, and a plan has no movement between areas. %s", array.Dim[areaAxis], remedy)
	}
	if err != nil {
		r.Fail(err)
		return quant{source: v}
	}
	return quant{array, v}
}

// like reads a slot that must have the same labels as another quant along some axes.
func (r *reader) like(model quant, slot string, along ...int) quant {
	q := r.quant(slot)
	for _, axis := range along {
		if r.Err() == nil && (q.Dim[axis] != model.Dim[axis] || axis != unitAxis && !sameLabels(q, model, axis)) {
			r.Fail(q.source.Errorf("does not have the %s of %s", [...]string{"ages", "years", "units"}[axis],
				text.Printable(model.source.Path())))
		}
	}
	if r.Err() != nil {
		return quant{source: q.source}
	}
	return q
}

func sameLabels(a, b quant, axis int) bool { return slices.Equal(a.Labels[axis], b.Labels[axis]) }

// span reads labels that count up by one.
func (r *reader) span(q quant, axis int, noun string) (span assessed.Span) {
	if r.Err() != nil {
		return span
	}
	for i, label := range q.Labels[axis] {
		n, err := strconv.ParseInt(strings.TrimSuffix(label, "+"), 10, 32)
		if i == 0 {
			span.First = int(n)
		}
		if err != nil || int(n) != span.First+i {
			r.Fail(q.source.Errorf("has %s among its %s, which must be whole numbers that rise by one",
				text.Quote(label), noun))
		}
	}
	if q.Labels[axis] == nil {
		r.Fail(q.source.Errorf("has no labels for its %s", noun))
	}
	span.Last = span.First + q.Dim[axis] - 1
	return span
}

func known(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func positive(x float64) bool { return known(x) && x > 0 }

// quantile leaves out missing values. It is NaN if all are missing.
func quantile(xs []float64, p float64) float64 {
	xs = slices.DeleteFunc(slices.Clone(xs), math.IsNaN)
	if len(xs) == 0 {
		return math.NaN()
	}
	return stat.Quantile(xs, p)
}

func median(xs []float64) float64 { return quantile(xs, 0.5) }

// build gives the values for 0 to n-1.
func build[T any](n int, value func(int) T) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = value(i)
	}
	return values
}

func sum(xs []float64) (total float64) {
	for _, x := range xs {
		total += x
	}
	return total
}

func mean(xs []float64) float64 { return sum(xs) / float64(len(xs)) }
