package data

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A YearByAge is the cells of a table that have both labels, however the table is laid out.
type YearByAge struct {
	File  string
	Ages  []int
	Years map[int][]eval.Value
}

func NewYearByAge(c *eval.Context, columns eval.Map) (*YearByAge, error) {
	grid := &YearByAge{File: "the table", Years: map[int][]eval.Value{}}
	ages := map[int]bool{}
	for _, name := range columns.Keys() {
		for _, v := range columns[name].(eval.List) {
			at := CellOf(v)
			if at == nil || at.Heading != nil && !at.Heading.numeric {
				continue
			}
			grid.File = at.File
			if at.Age.Known && at.Year.Known && !at.IsKey() {
				grid.Years[at.Year.Value] = append(grid.Years[at.Year.Value], v)
				ages[at.Age.Value] = true
			}
		}
	}
	grid.Ages = slices.Sorted(maps.Keys(ages))
	if len(ages) == 0 {
		return nil,
			fmt.Errorf(
				`%s is not by year and age: its columns are %s. It needs a column "year" and one for each age (8, 8+, age8), or a column "age" and one for each year, or both "year" and "age"`,
				grid.File, text.List(columns.Keys()))
	}
	warnOfLeftOut(c, columns)
	return grid, nil
}

// warnOfLeftOut names the first few columns that may be ages or years, but were not read as such.
func warnOfLeftOut(c *eval.Context, columns eval.Map) {
	const most = 3
	warned := 0
	for _, name := range columns.Keys() {
		at := CellOf(columns[name].(eval.List)[0])
		if at != nil && at.Heading != nil && at.Heading.LeftOut != nil && warned < most {
			c.Warn(at.Heading.source, at.Heading.LeftOut.Summary, "%s", at.Heading.leftOut)
			warned++
		}
	}
}

func (g *YearByAge) Row(year int) (eval.List, error) {
	if g.Years[year] == nil {
		known := slices.Sorted(maps.Keys(g.Years))
		return nil, fmt.Errorf("%s has no year %d. It has %d years, from %d to %d", g.File, year, len(known), known[0],
			known[len(known)-1])
	}
	row := make(eval.List, len(g.Ages))
	for _, v := range g.Years[year] {
		at := CellOf(v)
		i, _ := slices.BinarySearch(g.Ages, at.Age.Value)
		switch first := CellOf(row[i]); {
		case first == nil:
			row[i] = v
		case first.Header != at.Header:
			return nil, fmt.Errorf("%s has several quantities by year and age. Name one as the third argument, "+
				"such as %s or %s", g.File, text.Quote(first.Header), text.Quote(at.Header))
		default:
			return nil, fmt.Errorf("%s has age %d in %d twice, in rows %d and %d. "+
				"Remove one, or pick the rows first with subset", g.File, at.Age.Value, year, first.row, at.row)
		}
	}
	for i, age := range g.Ages {
		if row[i] == nil {
			lacking := "no row for age " + strconv.Itoa(age) + " in " + strconv.Itoa(year)
			row[i] = eval.Null{Note: &Cell{
				File: g.File + ", which has " + lacking, Header: CellOf(g.Years[year][0]).Header, Age: Label{age, true},
				Year: Label{year, true},
			}}
		}
	}
	return row, nil
}
