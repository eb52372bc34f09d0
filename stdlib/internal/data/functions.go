package data

import (
	"errors"
	"fmt"
	"math"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/table"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// Functions declares the functions that pick from a table or prepare its values.
func Functions() []eval.Function {
	tableArg := eval.Arg("table", ColumnsType)
	return []eval.Function{
		eval.Func4("subset",
			"The rows of a table whose value in `column` is from `low` to `high`, both included. "+
				"Without `high`, the rows whose value equals `low`. The column may hold text.",
			eval.Arg("table", rowsType), eval.Arg("column", eval.Printed),
			eval.Arg("low", boundType), eval.OptionalArg("high", boundType, nil),
			subset),
		eval.Func3("by_year",
			"For each of the years, a list of a table's values at age, youngest first. "+
				"For a single year that is not in a list, it gives that year's values alone. The table may have a "+
				"column for each age, a column for each year, or a row for each year and age. "+
				"In the last case, if it holds several quantities, name one as `column`.",
			tableArg, eval.Arg("years", chosenYearsType), eval.OptionalArg("column", eval.Printed, ""),
			byYear),
		eval.Func1("start_of_year_weight",
			"Weights on 1 January from mid-year weights at age, by Rivard's (1982) rule: the geometric mean of the "+
				"weights of an age and of the age before. For the first age, it is the square of its mid-year weight "+
				"divided by the result for the second age.",
			eval.Arg("weights", eval.AnyList), startOfYearWeight),
	}
}

// ColumnsType takes a table, a map of lists of one length, or one column of a table on its own.
var ColumnsType = eval.Type[eval.Map]{Name: "a table", Decode: decodeColumns}

// decodeColumns counts the cells as work, since nearly all who take a table go through them all.
func decodeColumns(c *eval.Context, v eval.Value) (eval.Map, error) {
	return countedColumns(c, v, func(columns, rows int) int { return columns * rows / cellsPerStep })
}

// rowsType is [ColumnsType] for a function that reads one column, and then picks rows.
var rowsType = eval.Type[eval.Map]{Name: ColumnsType.Name, Decode: decodeRows}

func decodeRows(c *eval.Context, v eval.Value) (eval.Map, error) {
	return countedColumns(c, v, func(columns, rows int) int { return columns + rows/cellsPerStep })
}

// cellsPerStep is how many cells a function or a block goes through for one step of work.
const cellsPerStep = 2

func countedColumns(c *eval.Context, v eval.Value, steps func(columns, rows int) int) (eval.Map, error) {
	columns, rows, err := asColumns(c, v)
	if err == nil && !c.Spend(steps(len(columns), rows), hcl.Range{}) {
		return nil, eval.ErrDeferred // the limit has been reported
	}
	return columns, err
}

func asColumns(c *eval.Context, v eval.Value) (columns eval.Map, rows int, err error) {
	if list, ok := v.(eval.List); ok && len(list) > 0 && CellOf(list[0]) != nil {
		return eval.Map{table.Fold(CellOf(list[0]).Header): list}, len(list), nil
	}
	columns, err = eval.AnyMap.Decode(c, v)
	_, isBlock := v.(*eval.Instance)
	if err != nil && isBlock {
		return nil, 0, err
	}
	if len(columns) == 0 {
		return nil, 0, eval.Mismatch("a table", v)
	}
	names := columns.Keys()
	first, _ := columns[names[0]].(eval.List)
	for _, name := range names {
		if list, ok := columns[name].(eval.List); !ok || len(list) != len(first) || len(list) == 0 {
			return nil, 0, fmt.Errorf("expected a table, whose columns are lists of one length, but %s is %s",
				text.Quote(name), eval.Describe(columns[name]))
		}
	}
	return columns, len(first), nil
}

func columnOf(columns eval.Map, name string) (eval.List, error) {
	column, ok := columns.Lookup(name)
	if !ok {
		return nil, fmt.Errorf("the table has no column %s. %s", text.Quote(name), dsl.Suggest(name, columns.Keys()))
	}
	return column.(eval.List), nil
}

// startOfYearWeight gives √(w[a] · w[a−1]), and at the first age w[0]² / √(w[0] · w[1]).
func startOfYearWeight(c *eval.Context, list eval.List) (eval.Value, error) {
	w, err := values.ByPosition(eval.Positive).Decode(c, list)
	if err != nil {
		return nil, err
	}
	if len(w) < 2 {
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
