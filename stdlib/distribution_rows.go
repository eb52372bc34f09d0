package stdlib

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
)

// drawnRows are the rows that resample and draws pick from, or those of a covariance matrix.
type drawnRows struct {
	values   [][]float64
	labelled quantity // holds only the ages of the rows' values
}

func (r drawnRows) distribution(q dist.Quantity, err error) (eval.Value, error) {
	return asValue(madeFrom(q, err, r.labelled))
}

const rowsName = "a list of numbers, a list of lists at age, or a table with a column for each age"

var (
	rowsType = eval.Type[drawnRows]{Name: rowsName, Decode: func(c *eval.Context, v eval.Value) (drawnRows, error) {
		return decodeRows(c, v, false)
	}}
	matrixType = eval.Type[drawnRows]{Name: "a square list of lists, or a table", Decode: func(c *eval.Context, v eval.Value) (drawnRows, error) {
		return decodeRows(c, v, true)
	}}
)

func decodeRows(c *eval.Context, v eval.Value, square bool) (r drawnRows, err error) {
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
	if !hasAges(rows[0]) {
		numbers, err := eval.ListOf(eval.AnyNumber).Decode(c, rows)
		return drawnRows{values: dist.Column(numbers)}, err
	}
	for i, row := range rows {
		values, err := byPosition(eval.AnyNumber).Decode(c, row)
		if err != nil {
			return r, fmt.Errorf("in row %d: %w", i+1, err)
		}
		r.values = append(r.values, values)
		r.labelled.noteAges(ageLabelsOf(row.(eval.List)))
	}
	return r, nil
}

// A namedColumn is a column of a table, with the cell of its first value if it has one.
type namedColumn struct {
	name   string
	values eval.List
	first  cell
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
		column := namedColumn{name, values, *cmp.Or(cellOf(values[0]), &cell{})}
		last := cmp.Or(cellOf(values[len(values)-1]), &cell{})
		if column.first.age != last.age && !square {
			return nil, errors.New("this table has a row for each age, but each row must be one draw, with a column for each age. " +
				"Give its columns as a list: [table.x.first, table.x.second, …]")
		}
		if column.first.isKey() {
			continue
		}
		if columns = append(columns, column); column.first.age.known && column.first.age == last.age {
			atAge = append(atAge, column)
		}
	}
	if len(atAge) > 0 {
		columns = atAge
	}
	if len(columns) == 0 {
		return nil, eval.Mismatch(rowsName, table)
	}
	slices.SortFunc(columns, func(a, b namedColumn) int {
		return cmp.Or(cmp.Compare(a.first.age.value, b.first.age.value), cmp.Compare(a.first.position, b.first.position), text.CompareNatural(a.name, b.name))
	})
	if square && len(columns) == len(columns[0].values)+1 || len(atAge) == 0 && len(columns) > 1 && countsRows(columns[0].values) {
		columns = columns[1:] // it labels the rows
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
			return nil, fmt.Errorf("column %q has %d values, but %q has %d", column.name, len(column.values), columns[0].name, len(rows))
		}
	}
	for i := range rows {
		rows[i] = eval.ListFrom(columns, func(column namedColumn) eval.Value { return column.values[i] })
	}
	return rows, nil
}
