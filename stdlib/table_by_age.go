package stdlib

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A yearByAge is the cells of a table that have both labels, however the table is laid out.
type yearByAge struct {
	file  string
	ages  []int
	years map[int][]eval.Value
}

func newYearByAge(c *eval.Context, columns eval.Map) (*yearByAge, error) {
	grid, ages := &yearByAge{file: "the table", years: map[int][]eval.Value{}}, map[int]bool{}
	for _, name := range columns.Keys() {
		for _, v := range columns[name].(eval.List) {
			at := cellOf(v)
			if at == nil || at.heading != nil && !at.heading.numeric {
				continue
			}
			if grid.file = at.file; at.age.known && at.year.known && !at.isKey() {
				grid.years[at.year.value], ages[at.age.value] = append(grid.years[at.year.value], v), true
			}
		}
	}
	if grid.ages = slices.Sorted(maps.Keys(ages)); len(ages) == 0 {
		return nil, fmt.Errorf(`%s is not by year and age: its columns are %s. It needs a column "year" and one for each age (8, 8+, age8), or a column "age" and one for each year, or both "year" and "age"`,
			grid.file, text.List(columns.Keys()))
	}
	warnOfLeftOut(c, columns)
	return grid, nil
}

// warnOfLeftOut names the first few columns that may be ages or years, but were not read as such.
func warnOfLeftOut(c *eval.Context, columns eval.Map) {
	const most = 3
	warned := 0
	for _, name := range columns.Keys() {
		if at := cellOf(columns[name].(eval.List)[0]); at != nil && at.heading != nil && at.heading.LeftOut != nil && warned < most {
			c.Warn(at.heading.source, at.heading.LeftOut.Summary, "%s", at.heading.leftOut)
			warned++
		}
	}
}

func (g *yearByAge) row(year int) (eval.List, error) {
	if g.years[year] == nil {
		known := slices.Sorted(maps.Keys(g.years))
		return nil, fmt.Errorf("%s has no year %d. It has %d years, from %d to %d", g.file, year, len(known), known[0], known[len(known)-1])
	}
	row := make(eval.List, len(g.ages))
	for _, v := range g.years[year] {
		at := cellOf(v)
		i, _ := slices.BinarySearch(g.ages, at.age.value)
		switch first := cellOf(row[i]); {
		case first == nil:
			row[i] = v
		case first.column != at.column:
			return nil, fmt.Errorf("%s has several quantities by year and age. Name one as the third argument, such as %s or %s", g.file, text.Quote(first.column), text.Quote(at.column))
		default:
			return nil, fmt.Errorf("%s has age %d in %d twice, in rows %d and %d. Remove one, or pick the rows first with subset", g.file, at.age.value, year, first.row, at.row)
		}
	}
	for i, age := range g.ages {
		if row[i] == nil {
			lacking := "no row for age " + strconv.Itoa(age) + " in " + strconv.Itoa(year)
			row[i] = eval.Null{Note: &cell{file: g.file + ", which has " + lacking, column: cellOf(g.years[year][0]).column, age: label{age, true}, year: label{year, true}}}
		}
	}
	return row, nil
}
