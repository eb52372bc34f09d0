package ss3

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/importer/ss3/internal/annual"
	"github.com/stockplan/stockplan/internal/list"
)

// number writes x to six digits, as SS3 does.
func number(x float64) string { return write.Number(rounded(x)) }

func rounded(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 6, 64), 64)
	return x
}

// addTable adds a table of plain words and numbers, whose first row is its header.
func (d *draft) addTable(name, description string, rows [][]string) {
	lines := list.Map(rows, func(row []string) string { return strings.Join(row, ",") + "\n" })
	d.cells += len(rows) * len(rows[0])
	d.Table(name, description, name+".csv", []byte(strings.Join(lines, "")), `decimal = "."`)
}

// A column is a quantity at age. It has a grid for each year of the forecast, or one for all.
type column struct {
	name   string
	byYear []annual.Grid
}

func columnOf[T any](name string, years []T, grid func(T) annual.Grid) column {
	return column{name, list.Map(years, grid)}
}

func (c column) isZero() bool {
	return !slices.ContainsFunc(c.byYear, func(grid annual.Grid) bool {
		return slices.ContainsFunc(grid, func(atAge []float64) bool { return slices.Max(atAge) > 0 })
	})
}

// changesIn reports whether a year has other values than the year before.
func (c column) changesIn(t int) bool {
	return !slices.EqualFunc(c.byYear[t], c.byYear[t-1], func(now, before []float64) bool {
		return slices.EqualFunc(now, before, func(x, y float64) bool { return x == y || rounded(x) == rounded(y) })
	})
}

// changes lists the first year, and those in which any of the columns changes. They are counted from 0.
func changes(columns []column) []int {
	years := []int{0}
	for t := 1; t < len(columns[0].byYear); t++ {
		if slices.ContainsFunc(columns, func(c column) bool { return c.changesIn(t) }) {
			years = append(years, t)
		}
	}
	return years
}

// A layout says which labels the rows of a table at age have, besides the age.
type layout struct{ byGroup, byYear bool }

func (d *draft) layoutOf(columns ...[]column) layout {
	varies := slices.ContainsFunc(columns, func(some []column) bool { return len(changes(some)) > 1 })
	return layout{byGroup: len(d.Groups) > 1, byYear: varies}
}

func (l layout) labels(group, year, age string) []string {
	labels := []string{write.When(l.byGroup, group), write.When(l.byYear, year), age}
	return slices.DeleteFunc(labels, func(label string) bool { return label == "" })
}

// rowsAtAge gives the header and the rows of some columns.
func (d *draft) rowsAtAge(l layout, columns []column) [][]string {
	names := list.Map(columns, func(c column) string { return c.name })
	rows := [][]string{append(l.labels("group", "year", "age"), names...)}
	years := changes(columns)
	for g, group := range d.Groups {
		for _, t := range years {
			for age := range d.Ages {
				row := l.labels(group, strconv.Itoa(d.firstYear()+t), strconv.Itoa(age))
				for _, c := range columns {
					row = append(row, number(c.byYear[t][g][age]))
				}
				rows = append(rows, row)
			}
		}
	}
	return rows
}

// split is the expression that divides a table into its groups' rows, if it has groups.
func (l layout) split(table string) string {
	if !l.byGroup {
		return table
	}
	return `{ for group in keys(local.groups) : group => subset(` + table + `, "group", group) }`
}

// read is the expression for a column of a table that has been split.
func (l layout) read(table, name string) string {
	if l.byGroup {
		own := layout{byYear: l.byYear}.read("rows", name)
		return "by_group({ for group, rows in " + table + " : group => " + own + " })"
	}
	if l.byYear {
		return "{ for year in distinct(" + table + ".year) : year => subset(" + table + `, "year", year).` + name + " }"
	}
	return table + "." + name
}

// addAtAge adds a table of columns, and gives the attribute that reads each of them, by name.
func (d *draft) addAtAge(name, description string, columns ...column) map[string]string {
	l := d.layoutOf(columns)
	d.addTable(name, description, d.rowsAtAge(l, columns))
	table := "table." + name
	if l.byGroup {
		d.Add(write.Block("locals", "", write.Set(name, l.split(table))))
		table = "local." + name
	}
	attributes := map[string]string{}
	for _, c := range columns {
		attributes[c.name] = write.Set(c.name, l.read(table, c.name))
	}
	return attributes
}
