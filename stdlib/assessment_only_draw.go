package stdlib

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
)

// An onlyDraw is the note on each number of a result that could differ from draw to draw, but does not, as after an
// XSA. Such a result is a plain number, list or map. The note lets a statistic take the whole of it as one draw, and
// so give the shape that it gives under a method with uncertainty.
type onlyDraw struct {
	place, count int  // the number's position in the result, and how many the result has
	byYear       bool // the result is a map by year, not a list at age
	// assessed is set on the first of an assessment's next_numbers.
	assessed *handOver
}

// Origin implements [eval.Note].
func (onlyDraw) Origin() string { return "" }

// onlyDrawValue makes a number of one value, and a list at age of several.
func onlyDrawValue(row []float64) eval.Value {
	list := make(eval.List, len(row))
	for i, x := range row {
		list[i] = eval.Number{X: x, Note: onlyDraw{place: i, count: len(row)}}
	}
	if len(list) == 1 {
		return list[0]
	}
	return list
}

// onlyDrawIn recognises a number or a whole list that onlyDrawValue made. A part of the list, or the list in another
// order, is a list like any other.
func onlyDrawIn(v eval.Value) (row []float64, ok bool) {
	list, isList := v.(eval.List)
	if !isList {
		_, ok = eval.NoteOf(v).(onlyDraw)
		number, _ := v.(eval.Number)
		return []float64{number.X}, ok
	}
	for i, item := range list {
		note, marked := eval.NoteOf(item).(onlyDraw)
		if !marked || note.byYear || note.place != i || note.count != len(list) {
			return nil, false
		}
		row = append(row, item.(eval.Number).X)
	}
	return row, len(row) > 1
}

// drawsIn gives the draws of a result by age, or in one column if it has no ages, however many draws there are.
func drawsIn(v eval.Value) (columns [][]float64, ok bool) {
	if row, ok := onlyDrawIn(v); ok {
		return slices.Collect(slices.Chunk(row, 1)), true
	}
	return valuesByTrajectory(v)
}

// drawsByYearIn recognises a map by year of draws, such as the whole of an assessment's past_ssb.
func drawsByYearIn(m eval.Map) (years []int, draws [][]float64, ok bool) {
	for i, key := range naturalKeys(m) {
		note, marked := eval.NoteOf(m[key]).(onlyDraw)
		inPlace := !marked || note.byYear && note.place == i && note.count == len(m)
		year, isYear := wholeKey(key)
		columns, _ := drawsIn(m[key])
		if !inPlace || !isYear || len(columns) != 1 {
			return nil, nil, false
		}
		years, draws = append(years, year), append(draws, columns[0])
	}
	return years, draws, len(years) > 0
}
