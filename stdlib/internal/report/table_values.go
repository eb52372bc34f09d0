package report

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/list"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/answer"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// An ownTable is a value of the analyst's own, in rows and columns.
type ownTable struct {
	title, rowTitle string
	rows            []string // nil if the rows have no names
	columns         []column
}

// valueTables lays out the analyst's own value.
func (f tableFields) valueTables(composer *page.Composer, b *eval.Body) []document.Table {
	v, err := f.value.Of(b).Evaluate(composer.Context)
	err = errors.Join(err, eval.AllOrNone(b, f.value, f.title), f.value.Blame(b, answer.RefuseSeries(v)))
	if !composer.Succeeded(err) {
		return nil
	}
	v, err = eval.Expand(composer.Context, v)
	if !composer.Succeeded(err) {
		return nil
	}
	title := f.title.Of(b)
	order := keyOrderOf(f.value.Of(b), b.Instance().Node)
	hasColumnBlocks := len(f.column.shape.In(b)) > 0
	rows, keys, cells, isGrid := display.Grid(v)
	switch {
	case !isGrid && hasColumnBlocks && !isEmpty(v), isGrid && hasColumnBlocks && keys == nil && rows == nil:
		composer.AddError(f.value.Errorf(b, "This value has no columns for the column blocks to name. "+
			"Give a list or a map of rows, each a map with the same keys, as in [{ tac = 500, risk = 0.1 }]."))
		return nil
	case !isGrid, keys == nil && rows == nil:
		return composer.ValueTables(title, v)
	case keys == nil && !hasColumnBlocks:
		return namedValues(composer, title, f.rowTitle.Of(b), v, order)
	case keys == nil: // the map is one row
		keys = rows
		rows = nil
		cells = slices.Collect(slices.Chunk(cells[0], 1))
	}

	t := ownTable{title: title, rowTitle: f.rowTitle.Of(b), rows: rows}
	rowOrder := order.arrange(rows)
	if rows != nil {
		t.rows = list.Pick(rows, rowOrder)
	}
	for _, i := range order.arrange(keys) {
		if rows != nil {
			cells[i] = list.Pick(cells[i], rowOrder)
		}
		t.columns = append(t.columns, plainColumn(keys[i], cells[i]))
	}
	if hasColumnBlocks {
		t.columns = f.column.choose(composer, b, t.columns)
	}
	if t.columns == nil {
		return nil
	}
	composer.AddDataTable(t.forData())
	composer.AddDataTable(page.TidyValue(title+" long", v)) // this one has the errors and remarks too
	return []document.Table{t.forReaders(composer)}
}

// namedValues lays out a collection of single values, which may be of different quantities, with a row for each.
func namedValues(composer *page.Composer, title, rowTitle string, v eval.Value, order keyOrder) []document.Table {
	names, _, _, _ := display.Grid(v)
	places := order.arrange(names)
	data := page.TidyValue(title, v)
	data.Rows = list.Pick(data.Rows, places)
	composer.AddDataTable(data)
	tables := composer.LaidOut(title, v)
	if len(tables[0].Rows) == len(places) { // a short list takes one line
		tables[0].Rows = list.Pick(tables[0].Rows, places)
		tables[0].Columns[0] = composer.Own(rowTitle)
		for _, row := range tables[0].Rows {
			row[0].Text = composer.Own(row[0].Text)
		}
	}
	return tables
}

func isEmpty(v eval.Value) bool {
	members, _ := display.Members(v)
	return members != nil && len(members) == 0
}

func (t ownTable) forReaders(composer *page.Composer) document.Table {
	table := t.renamed(composer).layOut(composer.Own(t.rowTitle), func(c column) []document.Cell {
		return c.cells(composer)
	})
	hasMargin := func(cell document.Cell) bool { return strings.HasPrefix(cell.Aside, "±") }
	if slices.ContainsFunc(slices.Concat(table.Rows...), hasMargin) {
		table.Note = composer.Say("± gives a probability's Monte Carlo error.")
	}
	return table
}

// renamed gives the table with its title, rows and columns as the report calls them.
func (t ownTable) renamed(composer *page.Composer) ownTable {
	shown := ownTable{title: composer.Own(t.title)}
	for _, name := range t.rows {
		shown.rows = append(shown.rows, composer.Own(name))
	}
	for _, c := range t.columns {
		c.title = composer.Own(c.title)
		shown.columns = append(shown.columns, c)
	}
	return shown
}

func (t ownTable) forData() document.Table {
	return t.layOut(cmp.Or(t.rowTitle, "key"), column.dataCells)
}

func (t ownTable) layOut(rowTitle string, cellsOf func(column) []document.Cell) document.Table {
	table := document.Table{Title: t.title, Name: t.title, Rows: make([][]document.Cell, len(t.columns[0].values))}
	if t.rows != nil {
		table.Columns = []string{rowTitle}
	}
	for r, name := range t.rows {
		table.Rows[r] = []document.Cell{page.KeyCell(name)}
	}
	for _, c := range t.columns {
		table.Columns = append(table.Columns, c.heading())
		for r, cell := range cellsOf(c) {
			table.Rows[r] = append(table.Rows[r], cell)
		}
	}
	return table
}
