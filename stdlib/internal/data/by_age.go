package data

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
)

// A YearByAge holds the cells of a table that have both a year and an age, however the table is laid out.
type YearByAge struct {
	File  string
	Ages  []int                // in rising order
	Years map[int][]eval.Value // in no order; see Row
}

// NewYearByAge gathers those cells from the columns of a table, and fails if there are none.
func NewYearByAge(c *eval.Context, columns eval.Map) (*YearByAge, error) {
	grid := &YearByAge{File: "the table", Years: map[int][]eval.Value{}}
	ages := map[int]bool{}
	for _, name := range columns.Keys() {
		for _, v := range columns[name].(eval.List) {
			cell := CellOf(v)
			if cell == nil || cell.Heading != nil && !cell.Heading.numeric {
				continue
			}
			if h := cell.Heading; h != nil && h.fault != nil && (h.Age.Known || h.Year.Known) {
				return nil, h.fault
			}
			grid.File = cell.File
			if cell.Age.Known && cell.Year.Known && !cell.IsKey() {
				grid.Years[cell.Year.Value] = append(grid.Years[cell.Year.Value], v)
				ages[cell.Age.Value] = true
			}
		}
	}
	grid.Ages = slices.Sorted(maps.Keys(ages))
	if len(ages) == 0 {
		if err := datedLabels(columns); err != nil {
			return nil, err
		}
		return nil, fmt.Errorf("%s is not by year and age: its columns are %s. "+
			`It needs a column "year" and one for each age (8, 8+, age8), or a column "age" and one for each year, `+
			`or both "year" and "age"`, grid.File, text.List(columns.Keys()))
	}
	warnOfLeftOut(c, columns)
	return grid, nil
}

// datedLabels names dates as the cause, if a workbook has them in place of its years or ages.
func datedLabels(columns eval.Map) error {
	for _, name := range columns.Keys() {
		for _, v := range columns[name].(eval.List) {
			if cell := CellOf(v); cell != nil && cell.Heading != nil {
				if p := cell.Heading.Table.DatedLabels(); p != nil {
					return fmt.Errorf("%s is not by year and age, since its column %s holds dates. "+
						"Write whole numbers there, with the format of a number", cell.File, p.Column)
				}
				break
			}
		}
	}
	return nil
}

// warnOfLeftOut names the first few columns that may be ages or years, but were not read as such.
func warnOfLeftOut(c *eval.Context, columns eval.Map) {
	const most = 3
	warned := 0
	for _, name := range columns.Keys() {
		cell := CellOf(columns[name].(eval.List)[0])
		if cell != nil && cell.Heading != nil && cell.Heading.LeftOut != nil && warned < most {
			c.Warn(cell.Heading.source, cell.Heading.LeftOut.Summary, "%s", cell.Heading.leftOut)
			warned++
		}
	}
}

// Row gives a year's values, youngest first. An age that the year lacks is a null that says so.
func (g *YearByAge) Row(year int) (eval.List, error) {
	if g.Years[year] == nil {
		known := slices.Sorted(maps.Keys(g.Years))
		return nil, fmt.Errorf("%s has no year %d. It has %d years, from %d to %d",
			g.File, year, len(known), known[0], known[len(known)-1])
	}
	row := make(eval.List, len(g.Ages))
	for _, v := range g.Years[year] {
		cell := CellOf(v)
		i, _ := slices.BinarySearch(g.Ages, cell.Age.Value)
		switch first := CellOf(row[i]); {
		case first == nil:
			row[i] = v
		case first.Header != cell.Header:
			return nil, fmt.Errorf("%s has several quantities by year and age. Name one as the third argument, "+
				"such as %s or %s", g.File, text.Quote(first.Header), text.Quote(cell.Header))
		default:
			return nil, fmt.Errorf("%s has age %d in %d twice, in rows %d and %d. "+
				"Remove one, or pick the rows first with subset", g.File, cell.Age.Value, year, first.row, cell.row)
		}
	}
	for i, age := range g.Ages {
		if row[i] == nil {
			lacking := "no row for age " + strconv.Itoa(age) + " in " + strconv.Itoa(year)
			row[i] = eval.Null{Note: &Cell{
				File: g.File + ", which has " + lacking, Header: CellOf(g.Years[year][0]).Header,
				Age: Label{age, true}, Year: Label{year, true},
			}}
		}
	}
	return row, nil
}

func byYear(c *eval.Context, columns eval.Map, chosen chosenYears, name string) (eval.Value, error) {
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
	years := chosen.years
	if err := eval.CheckSize(float64(len(years)) * float64(len(grid.Ages))); err != nil {
		return nil, err
	}
	rows := make(eval.List, len(years))
	for i, year := range years {
		if rows[i], err = grid.Row(year); err != nil {
			return nil, err
		}
	}
	if chosen.single {
		return rows[0], nil
	}
	return rows, nil
}

// chosenYears are a list of years, or a single one.
type chosenYears struct {
	years  []int
	single bool
}

var chosenYearsType = eval.Type[chosenYears]{
	Name: eval.OneOrMore(eval.Whole).Name,
	Decode: func(c *eval.Context, v eval.Value) (chosenYears, error) {
		years, err := eval.OneOrMore(eval.Whole).Decode(c, v)
		_, isList := v.(eval.List)
		return chosenYears{years, !isList}, err
	},
}
