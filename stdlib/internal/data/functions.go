package data

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/stdlib/internal/data/table"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

func Functions() []eval.Function {
	data := eval.Arg("table", ColumnsType)
	return []eval.Function{
		eval.Func4("subset", "The rows of a table in which a column lies between low and high, both included, "+
			"or equals low if there is no high. The column may be text.",
			data, eval.Arg("column", eval.Printed), eval.Arg("low", boundType),
			eval.OptionalArg("high", boundType, nil), subset),
		eval.Func3("by_year", "From a table by year and age (wide, transposed or long), one list at age for each of "+
			"the years, youngest first. A long table with several quantities needs the column.",
			data, eval.Arg("years", eval.ListOf(eval.Whole)), eval.OptionalArg("column", eval.Printed, ""), byYear),
		eval.Func1("start_of_year_weight",
			"Weights on 1 January from mid-year weights at age, by Rivard's (1982) rule: the geometric mean of an "+
				"age and the one before. The first age mirrors the second's about its own mid-year weight.",
			eval.Arg("weights", eval.AnyList), startOfYearWeight),
	}
}

// ColumnsType takes a table, a map of lists of one length, or one column of a table on its own.
var ColumnsType = eval.Type[eval.Map]{Name: "a table", Decode: func(c *eval.Context, v eval.Value) (eval.Map, error) {
	if list, ok := v.(eval.List); ok && len(list) > 0 && CellOf(list[0]) != nil {
		return eval.Map{table.Fold(CellOf(list[0]).Header): list}, nil
	}
	columns, err := eval.AnyMap.Decode(c, v)
	if _, isBlock := v.(*eval.Instance); err != nil && isBlock {
		return nil, err
	} else if len(columns) == 0 {
		return nil, eval.Mismatch("a table", v)
	}
	names := columns.Keys()
	first, _ := columns[names[0]].(eval.List)
	for _, name := range names {
		if list, ok := columns[name].(eval.List); !ok || len(list) != len(first) || len(list) == 0 {
			return nil, fmt.Errorf("expected a table, whose columns are lists of one length, but %s is %s",
				text.Quote(name), eval.Describe(columns[name]))
		}
	}
	return columns, nil
}}

var boundType = eval.Type[eval.Value]{Name: eval.Printed.Name,
	Decode: func(c *eval.Context, v eval.Value) (eval.Value, error) {
		_, err := eval.Printed.Decode(c, v)
		return v, err
	}}

func columnOf(columns eval.Map, name string) (eval.List, error) {
	column, ok := columns.Lookup(name)
	if !ok {
		return nil, fmt.Errorf("the table has no column %s. %s", text.Quote(name), dsl.Suggest(name, columns.Keys()))
	}
	return column.(eval.List), nil
}

func subset(c *eval.Context, columns eval.Map, name string, low, high eval.Value) (eval.Value, error) {
	if high == nil {
		high = low
	}
	keep := func(v eval.Value) (bool, error) {
		above, err := compareToBound(c, v, low)
		below, again := compareToBound(c, v, high)
		return above >= 0 && below <= 0, cmp.Or(err, again)
	}
	column, err := columnOf(columns, name)
	if err != nil {
		if kept, ok := subsetAcross(columns, name, keep); ok {
			return kept, nil
		}
		return nil, err
	}
	var rows []int
	for i, v := range column {
		if ok, err := keep(v); err != nil {
			return nil, fmt.Errorf("cannot compare %s with its bounds: %w", text.Quote(name), err)
		} else if ok {
			rows = append(rows, i)
		}
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("no row has %s from %s to %s. The column starts with %s and ends with %s",
			text.Quote(name), eval.Format(low), eval.Format(high), eval.Format(column[0]),
			eval.Describe(column[len(column)-1]))
	}
	kept := make(eval.Map, len(columns))
	for name, values := range columns {
		kept[name] = eval.ListFrom(rows, func(i int) eval.Value { return values.(eval.List)[i] })
	}
	return kept, nil
}

func compareToBound(c *eval.Context, v, bound eval.Value) (int, error) {
	_, isNumber := v.(eval.Number)
	if _, numericBound := bound.(eval.Number); isNumber || numericBound {
		x, err := eval.AnyNumber.Decode(c, v)
		y, again := eval.AnyNumber.Decode(c, bound)
		return cmp.Compare(x, y), cmp.Or(err, again)
	}
	s, err := eval.Printed.Decode(c, v)
	limit, _ := eval.Printed.Decode(c, bound)
	return strings.Compare(s, limit), err
}

// subsetAcross picks columns where the ages or years run along the header, so that a plan need not
// know which way round its table was saved.
func subsetAcross(columns eval.Map, name string, keep func(eval.Value) (bool, error)) (kept eval.Map, found bool) {
	kept = eval.Map{}
	for key, values := range columns {
		var along Label
		if first := CellOf(values.(eval.List)[0]); first != nil && strings.EqualFold(name, "age") {
			along = first.Age
		} else if first != nil && strings.EqualFold(name, "year") {
			along = first.Year
		}
		if ok, err := keep(eval.Num(along.Value)); !along.Known || ok && err == nil {
			kept[key], found = values, found || along.Known
		}
	}
	return kept, found
}

func byYear(c *eval.Context, columns eval.Map, years []int, name string) (eval.Value, error) {
	if name != "" {
		column, err := columnOf(columns, name)
		if err != nil {
			return nil, err
		}
		columns = eval.Map{name: column}
	}
	grid, err := NewYearByAge(c, columns)
	if err != nil {
		return nil, err
	}
	if err := eval.CheckSize(float64(len(years)) * float64(len(grid.Ages))); err != nil {
		return nil, err
	}
	rows := make(eval.List, len(years))
	for i, year := range years {
		if rows[i], err = grid.Row(year); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

// startOfYearWeight gives √(w[a] · w[a−1]), and at the first age w² over the second's result.
func startOfYearWeight(c *eval.Context, list eval.List) (eval.Value, error) {
	w, err := values.ByPosition(eval.Positive).Decode(c, list)
	if err != nil {
		return nil, err
	} else if len(w) < 2 {
		return nil, errors.New("it needs the weights of at least two ages")
	}
	start := make(eval.List, len(w))
	for a := 1; a < len(w); a++ {
		younger, older := CellOf(list[a-1]), CellOf(list[a])
		if younger != nil && older != nil && older.Age.Known && younger.Age.Known &&
			older.Age.Value != younger.Age.Value+1 {
			return nil, fmt.Errorf("the ages must rise by one, but age %d follows age %d (%s)", older.Age.Value,
				younger.Age.Value, older.Origin())
		}
		start[a] = eval.Number{X: math.Sqrt(w[a] * w[a-1]), Note: AgeNote(eval.NoteOf(list[a]))}
	}
	start[0] = eval.Number{X: w[0] * w[0] / math.Sqrt(w[0]*w[1]), Note: AgeNote(eval.NoteOf(list[0]))}
	return start, nil
}
