package survey

import (
	"maps"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A Column is a survey's values at one age.
type Column struct {
	Age    int
	ByYear eval.Value // a list or a map
}

// ColumnsByAge splits a table by year and age, or a map by age of values by year, youngest first. It gives nil for
// values that have no ages.
func ColumnsByAge(c *eval.Context, v eval.Value) (columns []Column, err error) {
	if _, isBlock := v.(*eval.Instance); isBlock {
		return columnsOfTable(c, v)
	}
	members, _ := v.(eval.Map)
	for _, key := range values.NaturalKeys(members) {
		if _, isList := members[key].(eval.List); !isList && !values.IsMap(members[key]) {
			return nil, nil
		}
		age, isAge := values.WholeKey(key)
		if !isAge {
			return columnsOfTable(c, v)
		}
		columns = append(columns, Column{age, members[key]})
	}
	return columns, nil
}

func columnsOfTable(c *eval.Context, v eval.Value) ([]Column, error) {
	table, err := data.ColumnsType.Decode(c, v)
	if err != nil {
		return nil, err
	}
	grid, err := data.NewYearByAge(c, table)
	if err != nil {
		return nil, err
	}
	columns := make([]Column, len(grid.Ages))
	for i, age := range grid.Ages {
		columns[i] = Column{age, eval.Map{}}
	}
	for _, year := range slices.Sorted(maps.Keys(grid.Years)) {
		row, err := grid.Row(year)
		if err != nil {
			return nil, err
		}
		for i, cell := range row {
			columns[i].ByYear.(eval.Map)[strconv.Itoa(year)] = cell
		}
	}
	return columns, nil
}
