package quantity

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// DrawnRows are the rows that resample and draws pick from, or those of a covariance matrix.
type DrawnRows struct {
	Values   [][]float64
	Labelled Quantity // holds only the ages of the rows' values
}

func (r DrawnRows) distribution(q dist.Quantity, err error) (eval.Value, error) {
	return asValue(fromParts(q, err, r.Labelled))
}

const rowsName = "a list of numbers, a list of lists at age, or a table with a column for each age"

var (
	rowsType   = rowsTypeNamed(rowsName, false)
	matrixType = rowsTypeNamed("a square list of lists, or a table", true)
)

func rowsTypeNamed(name string, square bool) eval.Type[DrawnRows] {
	return eval.Type[DrawnRows]{Name: name, Decode: func(c *eval.Context, v eval.Value) (DrawnRows, error) {
		return DecodeRows(c, v, square)
	}}
}

// DecodeRows takes a list of numbers, a list of lists at age, or a table. If square is set, the table is a matrix with
// ages both across and down.
func DecodeRows(c *eval.Context, v eval.Value, square bool) (r DrawnRows, err error) {
	rows, isList := v.(eval.List)
	if !isList {
		table, err := eval.AnyMap.Decode(c, v)
		if err != nil {
			return r, eval.Mismatch(rowsName, v)
		}
		if rows, err = rowsAtAge(table, square); err != nil {
			return r, err
		}
	}
	if len(rows) == 0 {
		return r, eval.Mismatch("at least one value", rows)
	}
	if !HasAges(rows[0]) {
		numbers, err := eval.ListOf(eval.AnyNumber).Decode(c, rows)
		return DrawnRows{Values: dist.Column(numbers)}, err
	}
	for i, row := range rows {
		numbers, err := values.ByPosition(eval.AnyNumber).Decode(c, row)
		if err != nil {
			return r, fmt.Errorf("in row %d: %w", i+1, err)
		}
		r.Values = append(r.Values, numbers)
		r.Labelled.addAgeLabels(AgeLabelsOf(row.(eval.List)))
	}
	return r, nil
}

// A namedColumn is a column of a table, with the cell of its first value if it has one.
type namedColumn struct {
	name   string
	values eval.List
	first  data.Cell
}

// rowsAtAge turns a table's columns into rows. If some columns are headed by ages, the others (a replicate's number, a
// year) are left out.
func rowsAtAge(table eval.Map, square bool) (eval.List, error) {
	var columns, atAge []namedColumn
	for _, name := range table.Keys() {
		values, _ := table[name].(eval.List)
		if len(values) == 0 {
			continue
		}
		column := namedColumn{name, values, *cmp.Or(data.CellOf(values[0]), &data.Cell{})}
		last := cmp.Or(data.CellOf(values[len(values)-1]), &data.Cell{})
		if column.first.Age != last.Age && !square {
			return nil, errors.New("this table has a row for each age, but each row must be one draw, " +
				"with a column for each age. Give its columns as a list: [table.x.first, table.x.second, …]")
		}
		if column.first.IsKey() {
			continue
		}
		columns = append(columns, column)
		if column.first.Age.Known && column.first.Age == last.Age {
			atAge = append(atAge, column)
		}
	}
	// The matrix of a joint draw has other things than ages in it, so it keeps the order of its file.
	beyondAges := square && len(atAge) > 0 && len(atAge) < len(atAge[0].values)
	if len(atAge) > 0 && !beyondAges {
		columns = atAge
	}
	if len(columns) == 0 {
		return nil, eval.Mismatch(rowsName, table)
	}
	slices.SortFunc(columns, func(a, b namedColumn) int {
		if beyondAges {
			return cmp.Compare(a.first.Position, b.first.Position)
		}
		return cmp.Or(cmp.Compare(a.first.Age.Value, b.first.Age.Value),
			cmp.Compare(a.first.Position, b.first.Position), text.CompareNatural(a.name, b.name))
	})
	firstNamesRows := square && len(columns) == len(columns[0].values)+1
	firstCountsRows := len(atAge) == 0 && len(columns) > 1 && countsRows(columns[0].values)
	if firstNamesRows || firstCountsRows {
		columns = columns[1:]
	}
	return transpose(columns)
}

// countsRows recognises the row numbers that R and pandas write first.
func countsRows(values eval.List) bool {
	first, _ := values[0].(eval.Number)
	for i, v := range values {
		if !eval.Equal(v, eval.Num(first.X+float64(i))) {
			return false
		}
	}
	return len(values) > 2 && (first.X == 0 || first.X == 1)
}

func transpose(columns []namedColumn) (eval.List, error) {
	rows := make(eval.List, len(columns[0].values))
	for _, column := range columns {
		if len(column.values) != len(rows) {
			return nil, fmt.Errorf("column %q has %d values, but %q has %d",
				column.name, len(column.values), columns[0].name, len(rows))
		}
	}
	for i := range rows {
		rows[i] = eval.ListFrom(columns, func(column namedColumn) eval.Value { return column.values[i] })
	}
	return rows, nil
}
