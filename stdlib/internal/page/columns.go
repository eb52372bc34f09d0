package page

import (
	"slices"

	"github.com/stockplan/stockplan/internal/render/document"
)

// ShowWithTerms is show for a table with columns that readers need only where the rows differ. Data files keep them
// all.
func (p *Composer) ShowWithTerms(t document.Table, terms ...string) []document.Table {
	tables := p.ShowTable(t)
	for i := range tables {
		DropShared(&tables[i], terms...)
	}
	return tables
}

// DropShared removes each of the columns that says the same in every row to which it applies.
func DropShared(t *document.Table, columns ...string) {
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

// TakeIfSame removes a column that says the same in every row, and gives what it said.
func TakeIfSame(t *document.Table, column string) (document.Cell, bool) {
	i := slices.Index(t.Columns, column)
	if i < 0 || slices.ContainsFunc(t.Rows, func(row []document.Cell) bool { return row[i] != t.Rows[0][i] }) {
		return document.Cell{}, false
	}
	return takeColumn(t, i)[0], true
}

// MoveAfter puts a column, if the table has it, beside the one that it explains.
func MoveAfter(t *document.Table, column, explained string) {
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
