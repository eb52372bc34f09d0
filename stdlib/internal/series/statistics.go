package series

import (
	"errors"
	"fmt"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

const ofWhat = " Of a list it is a number; of a list of lists, a list; of a series, a map by year. " +
	"Of an assessment's result or a bootstrap, it is taken over the draws, at each age."

func StatisticFunctions() []eval.Function {
	x := eval.Arg("x", sampleType)
	return []eval.Function{
		eval.Func1("mean", "The arithmetic mean."+ofWhat, x, func(c *eval.Context, s sample) (eval.Value, error) {
			return s.summarise(c, "mean", func(x []float64) Estimate { return newEstimate(stat.MeanWithError(x)) })
		}),
		eval.Func1("sd", "The standard deviation, with divisor n − 1."+ofWhat, x,
			func(c *eval.Context, s sample) (eval.Value, error) {
				if s.series == nil && !s.drawn && len(s.columns[0]) < 2 {
					return nil, errors.New("a standard deviation needs at least two values")
				}
				return s.summarise(c, "sd", func(x []float64) Estimate { return newEstimate(stat.SDWithError(x)) })
			}),
		eval.Func1("median", "The median."+ofWhat, x, func(c *eval.Context, s sample) (eval.Value, error) {
			return s.quantile(c, 0.5)
		}),
		eval.Func2("quantile", "The p quantile, as R's default (type 7)."+ofWhat+" A list of p gives a list of these.",
			x, eval.Arg("p", eval.Type[eval.Value]{
				Name: eval.OneOrMore(eval.Share).Name, Decode: eval.Anything.Decode,
			}), quantile).
			Costing(func(args []eval.Value) float64 {
				return float64(eval.Size(args[0])+20) * float64(eval.Size(args[1])) / 8
			}),
	}
}

func quantile(c *eval.Context, s sample, levels eval.Value) (eval.Value, error) {
	ps, err := eval.OneOrMore(eval.Share).Decode(c, levels)
	if err != nil {
		return nil, err
	}
	if s.series != nil {
		const elementsPerYear = 4 // a map by year takes that much more memory than a list
		if err := eval.CheckSize(elementsPerYear * float64(len(ps)) * float64(len(s.series.Years))); err != nil {
			return nil, err
		}
		if _, err := s.series.Source.Quantiles(c, ps); err != nil && !errors.Is(err, eval.ErrDeferred) {
			return nil, err
		}
	}
	values := make(eval.List, len(ps))
	errs := make([]error, len(ps))
	for i, p := range ps {
		values[i], errs[i] = s.quantile(c, p)
	}
	if _, isList := levels.(eval.List); !isList {
		return values[0], errs[0]
	}
	return values, errors.Join(errs...)
}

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
	if each, ok := quantity.DrawsIn(v); len(each) > 1 {
		return sample{columns: each, firstRow: make(eval.List, len(each)), drawn: true}, nil
	} else if ok {
		return sampleOfDraws(nil, each), nil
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
