package stdlib

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/document"
	"github.com/stockplan/stockplan/internal/outdir"
)

// tidyTables gives the report's tables with one observation a row, and then the numbers behind its main figures.
func (p *composer) tidyTables() []document.Table {
	byYear := document.Table{Name: "projections", Columns: []string{"scenario", "series", "year", "q05", "q25", "median", "q75", "q95"}}
	chances := document.Table{Name: "recovery_by_year", Columns: []string{"scenario", "target", "year", "probability", "monte_carlo_error", "first_reached"}}
	for _, s := range p.scenarios(p.all("projection")) {
		for _, quantity := range projectedQuantities() {
			f := p.fan(s.series(quantity.measure))
			for y, year := range f.years {
				byYear.Rows = append(byYear.Rows, tidyRow([]string{s.name, quantity.name}, year, f.low[y], f.lower[y], f.median[y], f.upper[y], f.high[y]))
			}
		}
		for _, r := range s.recoveries {
			all := p.progress(r.value)
			for y, chance := range r.value.shares(all) {
				chances.Rows = append(chances.Rows, tidyRow([]string{s.name, r.name}, float64(s.sim.model.Stock.Year+y), chance, share(chance, all.Trajectories).err, all.FirstIn[y]))
			}
		}
	}
	return slices.DeleteFunc(append(p.shown, byYear, chances), func(t document.Table) bool { return len(t.Rows) == 0 })
}

func tidyRow(names []string, values ...float64) (row []document.Cell) {
	for _, name := range names {
		row = append(row, document.Text(name))
	}
	for _, x := range values {
		row = append(row, document.Shown(x, ""))
	}
	return row
}

// withPlainColumns renames a table's columns as R and Python like them.
func withPlainColumns(t document.Table) document.Table {
	var names outdir.Names
	t.Columns = slices.Clone(t.Columns)
	for i, column := range t.Columns {
		t.Columns[i] = strings.ReplaceAll(names.For(column), "-", "_")
	}
	return t
}

// tidyValue gives a row for each single value within a value, with a column for each level of keys above it.
func tidyValue(name string, v eval.Value) document.Table {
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
			for _, key := range naturalKeys(v) {
				descend(append(slices.Clip(keys), key), v[key])
			}
		case eval.List:
			for i, item := range v {
				descend(append(slices.Clip(keys), strconv.Itoa(i)), item)
			}
		default:
			leaves, depth = append(leaves, leaf{keys, v}), max(depth, len(keys))
		}
	}
	descend(nil, v)
	t := document.Table{Name: name}
	for level := range depth {
		t.Columns = append(t.Columns, fmt.Sprint("key_", level+1))
	}
	t.Columns = append(t.Columns, "value", "unit", "monte_carlo_error", "remark")
	for _, l := range leaves {
		row, measure := make([]document.Cell, len(t.Columns)), eval.MeasureOf(l.value)
		for i, key := range l.keys {
			row[i] = document.Text(key)
			if n, ok := wholeKey(key); ok && len(key) < 10 {
				row[i] = document.Whole(n)
			}
		}
		row[depth], row[depth+1], row[depth+3] = valueCell(l.value), document.Text(measure.Unit), document.Text(measure.Remark)
		if measure.Error > 0 {
			row[depth+2] = document.Number(measure.Error)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func valueCell(v eval.Value) document.Cell {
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
