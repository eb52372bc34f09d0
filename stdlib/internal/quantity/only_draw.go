package quantity

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// An OnlyDraw is the note on each number of a result that has one draw under this method (such as XSA) and many under
// another. Such a result is a plain number, list or map. The note makes a statistic treat all of it as one draw, so
// that the statistic has the same shape under every method.
type OnlyDraw struct {
	Place, Count int  // the number's position in the result, and how many the result has
	ByYear       bool // the result is a map by year, not a list at age
	// handOver is set on the first of an assessment's next_numbers.
	handOver *HandOver
}

// Origin implements [eval.Note].
func (OnlyDraw) Origin() string { return "" }

// OnlyDrawValue marks values as a single draw. It gives a number for one value, and a list at age for several.
func OnlyDrawValue(row []float64) eval.Value {
	list := make(eval.List, len(row))
	for i, x := range row {
		list[i] = eval.Number{X: x, Note: OnlyDraw{Place: i, Count: len(row)}}
	}
	if len(list) == 1 {
		return list[0]
	}
	return list
}

// onlyDrawIn recognises a number or a whole list that [OnlyDrawValue] made. A part of the list, or the list in another
// order, is a list like any other.
func onlyDrawIn(v eval.Value) (row []float64, ok bool) {
	list, isList := v.(eval.List)
	if !isList {
		_, ok = eval.NoteOf(v).(OnlyDraw)
		number, _ := v.(eval.Number)
		return []float64{number.X}, ok
	}
	for i, item := range list {
		note, marked := eval.NoteOf(item).(OnlyDraw)
		if !marked || note.ByYear || note.Place != i || note.Count != len(list) {
			return nil, false
		}
		row = append(row, item.(eval.Number).X)
	}
	return row, len(row) > 1
}

// DrawsIn gives the draws of a result by age, or in one column if it has no ages, however many draws there are.
func DrawsIn(v eval.Value) (columns [][]float64, ok bool) {
	if row, ok := onlyDrawIn(v); ok {
		return slices.Collect(slices.Chunk(row, 1)), true
	}
	q, _ := In(v)
	return dist.Tabulate(q.Quantity)
}

// DrawsByYearIn recognises a map by year of draws, such as the whole of an assessment's past_ssb.
func DrawsByYearIn(m eval.Map) (years []int, draws [][]float64, ok bool) {
	for i, key := range values.NaturalKeys(m) {
		note, marked := eval.NoteOf(m[key]).(OnlyDraw)
		inPlace := !marked || note.ByYear && note.Place == i && note.Count == len(m)
		year, isYear := values.WholeKey(key)
		columns, _ := DrawsIn(m[key])
		if !inPlace || !isYear || len(columns) != 1 {
			return nil, nil, false
		}
		years = append(years, year)
		draws = append(draws, columns[0])
	}
	return years, draws, len(years) > 0
}
