package page

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/outdir"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// WithPlainColumns renames a table's columns for R and Python: in lower case, with underscores between words.
func WithPlainColumns(t document.Table) document.Table {
	var names outdir.Names
	t.Columns = slices.Clone(t.Columns)
	for i, column := range t.Columns {
		t.Columns[i] = strings.ReplaceAll(names.For(column), "-", "_")
	}
	return t
}

// TidyValue gives a row for each single value within a value, with a column for each level of keys above it.
func TidyValue(name string, v eval.Value) document.Table {
	type leaf struct {
		keys  []string
		value eval.Value
	}
	var leaves []leaf
	depth := 0
	var descend func(keys []string, v eval.Value)
	descend = func(keys []string, v eval.Value) {
		switch v := v.(type) {
		case eval.Map:
			for _, key := range values.NaturalKeys(v) {
				descend(append(slices.Clip(keys), key), v[key])
			}
		case eval.List:
			for i, item := range v {
				descend(append(slices.Clip(keys), strconv.Itoa(i)), item)
			}
		default:
			leaves = append(leaves, leaf{keys, v})
			depth = max(depth, len(keys))
		}
	}
	descend(nil, v)
	t := document.Table{Name: name}
	for level := range depth {
		t.Columns = append(t.Columns, fmt.Sprint("key_", level+1))
	}
	t.Columns = append(t.Columns, "value", "unit", "monte_carlo_error", "remark")
	for _, l := range leaves {
		row := make([]document.Cell, len(t.Columns))
		measure := eval.MeasureOf(l.value)
		for i, key := range l.keys {
			row[i] = KeyCell(key)
		}
		row[depth] = ValueCell(l.value)
		row[depth+1] = document.Text(measure.Unit)
		row[depth+3] = document.Text(measure.Remark)
		if measure.Error > 0 {
			row[depth+2] = document.Number(measure.Error)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// KeyCell makes a cell of a map's key, which is a number in data files if it is a year or an age.
func KeyCell(key string) document.Cell {
	if n, ok := values.WholeKey(key); ok && len(key) < 10 {
		return document.Whole(n)
	}
	return document.Text(key)
}

// ValueCell makes a cell of a single value, for data files.
func ValueCell(v eval.Value) document.Cell {
	switch v := v.(type) {
	case eval.Number:
		return document.Number(v.X)
	case eval.Text:
		return document.Text(v.S)
	case eval.Null:
		return document.Cell{}
	}
	return document.Text(eval.Format(v))
}
