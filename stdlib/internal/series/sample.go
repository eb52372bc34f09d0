package series

import (
	"fmt"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A sample is what a statistic is taken of: a series, a list, or the columns of a list of lists.
type sample struct {
	series  *Series
	columns [][]float64
	// firstRow is nil for a plain list. Otherwise each column's result keeps the age of this row's cell.
	firstRow eval.List
	drawn    bool // the columns are draws, of which there may be just one
}

var sampleType = eval.Type[sample]{Name: "a list of numbers, a list of such lists, or a series", Decode: decodeSample}

func decodeSample(c *eval.Context, v eval.Value) (sample, error) {
	if s, err := Type.Decode(c, v); err == nil {
		return sample{series: &s}, nil
	}
	byAge, isDrawn := quantity.DrawsIn(v)
	if len(byAge) > 1 {
		return sample{columns: byAge, firstRow: make(eval.List, len(byAge)), drawn: true}, nil
	}
	if isDrawn {
		return sampleOfDraws(nil, byAge), nil
	}
	list, _ := v.(eval.List)
	if members, isMap := v.(eval.Map); isMap {
		if years, draws, ok := quantity.DrawsByYearIn(members); ok {
			return sampleOfDraws(years, draws), nil
		}
		list = values.InKeyOrder(members)
	}
	if len(list) == 0 {
		return sample{}, eval.Mismatch("a list with something in it, or a series", v)
	}
	firstRow, nested := list[0].(eval.List)
	if !nested {
		numbers, err := eval.ListOf(eval.AnyNumber).Decode(c, list)
		return sample{columns: [][]float64{numbers}}, err
	}
	rows, err := eval.ListOf(eval.ListOf(eval.AnyNumber)).Decode(c, list)
	if err != nil {
		return sample{}, err
	}
	columns := make([][]float64, len(firstRow))
	for i, row := range rows {
		if len(row) != len(firstRow) || len(row) == 0 {
			return sample{}, fmt.Errorf("list %d has %d values, and the first has %d. "+
				"They must be of one length, and not empty", i+1, len(row), len(firstRow))
		}
		for j, x := range row {
			columns[j] = append(columns[j], x)
		}
	}
	return sample{columns: columns, firstRow: firstRow}, nil
}

// sampleOfDraws is a series with the given draws in each year. Without years, it is a series of one year.
func sampleOfDraws(years []int, draws [][]float64) sample {
	source := Stored(func(*eval.Context) ([][]float64, error) { return draws, nil })
	return sample{series: &Series{Years: years, Source: source}}
}

// summarise applies a statistic, which name identifies, and gives the result in the shape that suits the sample.
func (s sample) summarise(c *eval.Context, name string, statistic func([]float64) Estimate) (eval.Value, error) {
	if s.series != nil {
		estimates, err := s.series.Source.Yearly(c, name, statistic)
		return s.series.ByYear(estimates, s.series.Unit), err
	}
	if s.firstRow == nil {
		return eval.Num(statistic(s.columns[0]).Value), nil
	}
	results := make(eval.List, len(s.columns))
	for j, column := range s.columns {
		result := eval.Number{X: statistic(column).Value, Note: data.AgeNote(eval.NoteOf(s.firstRow[j]))}
		results[j] = eval.KeepKey(result, s.firstRow[j])
	}
	return results, nil
}

func (s sample) quantile(c *eval.Context, p float64) (eval.Value, error) {
	if s.series == nil {
		return s.summarise(c, "", func(x []float64) Estimate { return Estimate{Value: stat.Quantile(x, p)} })
	}
	found, err := s.series.Source.Quantiles(c, []float64{p})
	if err != nil {
		return s.series.ByYear(nil, ""), err
	}
	return s.series.ByYear(found[0], s.series.Unit), nil
}
