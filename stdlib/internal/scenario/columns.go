package scenario

import (
	"slices"

	"github.com/stockplan/stockplan/internal/render/document"
)

// showWithTerms is [page.Composer.ShowTable] for a table with columns that readers need only where the rows differ. The
// data files keep all the columns.
func (c *composer) showWithTerms(t document.Table, terms ...string) []document.Table {
	tables := c.ShowTable(t)
	for i := range tables {
		dropUniformColumns(&tables[i], terms...)
	}
	return tables
}

// dropUniformColumns removes each of the columns whose cells are all the same or empty.
func dropUniformColumns(t *document.Table, columns ...string) {
	for _, column := range columns {
		i := slices.Index(t.Columns, column)
		if i < 0 {
			continue
		}
		cells := map[document.Cell]bool{}
		for _, row := range t.Rows {
			cells[row[i]] = true
		}
		delete(cells, document.Cell{})
		if len(cells) < 2 {
			takeColumn(t, i)
		}
	}
}

// takeIfUniform removes a column whose cells are all the same, and gives that cell.
func takeIfUniform(t *document.Table, column string) (document.Cell, bool) {
	i := slices.Index(t.Columns, column)
	if i < 0 || slices.ContainsFunc(t.Rows, func(row []document.Cell) bool { return row[i] != t.Rows[0][i] }) {
		return document.Cell{}, false
	}
	return takeColumn(t, i)[0], true
}

// moveAfter puts a column, if the table has it, beside the one that it explains.
func moveAfter(t *document.Table, column, explained string) {
	from := slices.Index(t.Columns, column)
	if from < 0 {
		return
	}
	cells := takeColumn(t, from)
	to := slices.Index(t.Columns, explained) + 1
	t.Columns = slices.Insert(t.Columns, to, column)
	for r, row := range t.Rows {
		t.Rows[r] = slices.Insert(row, to, cells[r])
	}
}

func takeColumn(t *document.Table, i int) (cells []document.Cell) {
	t.Columns = slices.Delete(t.Columns, i, i+1)
	for r, row := range t.Rows {
		cells = append(cells, row[i])
		t.Rows[r] = slices.Delete(row, i, i+1)
	}
	return cells
}
