package describe

import (
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// mostRows is the length of the longest small table. The plan's data files hold what is longer.
const mostRows = 60

// A Detail is the part of a small table that shows one value.
type Detail struct {
	rows    labels
	columns []detailColumn
}

type detailColumn struct {
	name  string // empty for the value itself
	cells []document.Cell
}

// labels name the rows of a detail.
type labels struct {
	axis
	names []string
}

// An axis is what the rows of a detail stand for. Its title takes the name of the block.
type axis struct{ heading, title phrase.English }

var (
	byAge      = axis{"Age", "Inputs by age: %s"}
	byYear     = axis{"Year", "Inputs by year: %s"}
	byName     = axis{"Name", "Inputs by name: %s"}
	byPosition = axis{"Place in the list", "Inputs in the order given: %s"}
)

func ages(all []int) labels {
	rows := labels{axis: byAge}
	for _, age := range all {
		rows.names = append(rows.names, strconv.Itoa(age))
	}
	return rows
}

func positions(count int) labels { return labels{byPosition, ages(values.Seq(1, count)).names} }

// labelsFrom takes whole keys for ages if all are small enough, and for years if none is.
func labelsFrom(keys []string) labels {
	mayBeAge := func(key string) bool {
		n, _ := values.WholeKey(key)
		return n <= attr.MaxAge
	}
	switch {
	case every(keys, mayBeAge):
		return labels{byAge, keys}
	case slices.ContainsFunc(keys, mayBeAge):
		return labels{byName, keys}
	}
	return labels{byYear, keys}
}

// labelsOf gives the ages or years of a list that was read from a table, and else its positions.
func labelsOf(list eval.List) labels {
	if rows, _, _, _ := display.Grid(list); rows != nil {
		return labelsFrom(rows)
	}
	return positions(len(list))
}

func (w writer) numberDetail(rows labels, numbers []float64) *Detail {
	if len(numbers) > mostRows {
		return nil
	}
	return &Detail{rows, []detailColumn{{"", w.column(numbers)}}}
}

func (w writer) spreadDetail(rows labels, all []spread) *Detail {
	if len(all) > mostRows {
		return nil
	}
	var medians []float64
	var cvs []document.Cell
	for _, s := range all {
		medians = append(medians, s.median)
		cvs = append(cvs, document.Shown(s.cv, w.numerals.Fixed(s.cv, 2)))
	}
	return &Detail{rows, []detailColumn{{w.Say("median"), w.column(medians)}, {w.Say("CV"), cvs}}}
}

func (w writer) column(numbers []float64) (cells []document.Cell) {
	format := display.FormatFor(eval.ListFrom(numbers, func(x float64) eval.Value { return eval.Num(x) })).In(w.format)
	for _, x := range numbers {
		cells = append(cells, document.Shown(x, format.Value(eval.Num(x))))
	}
	return cells
}

// sideBySide joins the details of a few named values, such as those of two sexes. It keeps those that have the same
// rows as the first.
func (w writer) sideBySide(names []string, members eval.List) (joined *Detail) {
	if len(members) > mostListed {
		return nil
	}
	for i, member := range members {
		own := w.describe(member).Detail
		if own == nil || joined != nil && !joined.SameRows(own) {
			continue
		}
		if joined == nil {
			joined = &Detail{rows: own.rows}
		}
		for _, c := range own.columns {
			joined.columns = append(joined.columns, detailColumn{qualified(names[i], c.name), c.cells})
		}
	}
	return joined
}

func qualified(name, part string) string {
	if part == "" {
		return name
	}
	return name + ", " + part
}

// AtAges names the rows of a detail by a list of ages, if they have only positions and are as many. d may be nil.
func (d *Detail) AtAges(list eval.Value) *Detail {
	items, _ := list.(eval.List)
	numbers, _ := numbersIn(items)
	if d == nil || d.rows.axis != byPosition || len(numbers) != len(d.rows.names) {
		return d
	}
	return &Detail{ages(values.Seq(int(numbers[0]), int(numbers[0])+len(numbers)-1)), d.columns}
}

// SameRows reports whether two details can stand in one table.
func (d *Detail) SameRows(other *Detail) bool {
	return d.rows.axis == other.rows.axis && slices.Equal(d.rows.names, other.rows.names)
}

// EmptyTable starts a table that has the detail's rows.
func (d *Detail) EmptyTable(book phrase.Book, block string) document.Table {
	t := document.Table{Title: book.Say(d.rows.title, block), Columns: []string{book.Say(d.rows.heading)}}
	for _, name := range d.rows.names {
		t.Rows = append(t.Rows, []document.Cell{page.KeyCell(name)})
	}
	return t
}

// AddTo adds the detail's columns to a table that has its rows, under the name of the input.
func (d *Detail) AddTo(t *document.Table, input string) {
	for _, c := range d.columns {
		t.Columns = append(t.Columns, qualified(input, c.name))
		for r, cell := range c.cells {
			t.Rows[r] = append(t.Rows[r], cell)
		}
	}
}
