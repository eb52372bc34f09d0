package page

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// ShowTable adds a table to the data files, and gives it for the page without its empty columns. It gives nothing for a
// table without rows.
func (c *Composer) ShowTable(t document.Table) []document.Table {
	if len(t.Rows) == 0 {
		return nil
	}
	c.AddDataTable(WithPlainColumns(t))
	return []document.Table{WithoutEmptyColumns(t)}
}

// AddDataTable adds a table to the data files, unless they have it already.
func (c *Composer) AddDataTable(t document.Table) {
	same := func(old document.Table) bool { return old.Name == t.Name && fmt.Sprint(old.Rows) == fmt.Sprint(t.Rows) }
	if !slices.ContainsFunc(c.dataTables, same) {
		c.dataTables = append(c.dataTables, t)
	}
}

// WithoutEmptyColumns gives a copy of a table without the columns that have no text in any row.
func WithoutEmptyColumns(t document.Table) document.Table {
	kept := t
	kept.Columns = nil
	kept.Rows = make([][]document.Cell, len(t.Rows))
	for i, column := range t.Columns {
		if slices.ContainsFunc(t.Rows, func(row []document.Cell) bool { return row[i].Text != "" }) {
			kept.Columns = append(kept.Columns, column)
			for r, row := range t.Rows {
				kept.Rows[r] = append(kept.Rows[r], row[i])
			}
		}
	}
	return kept
}

// ValueTables lays a value out as the terminal does, and adds it to the data files.
func (c *Composer) ValueTables(title string, v eval.Value) []document.Table {
	c.AddDataTable(TidyValue(title, v))
	return c.LaidOut(title, v)
}

// LaidOut lays a value out as the terminal does.
func (c *Composer) LaidOut(title string, v eval.Value) (tables []document.Table) {
	c.NoteChances(v)
	for _, section := range display.SectionsIn(c.Numerals, c.Own(title), c.withRemarksSaid(v)) {
		tables = append(tables, c.sectionTable(section))
	}
	return tables
}

// OwnTables is implemented by the Go value of a block whose findings do not fit in one row.
type OwnTables interface {
	Tables(*Composer, Subject) []document.Table
}

// FindingTables gives the tables that a run prints of some blocks, one for each kind.
func (c *Composer) FindingTables(subjects []Subject) (tables []document.Table) {
	var rows []eval.Row
	var names []string
	for _, s := range subjects {
		if block, ok := eval.Native[OwnTables](s.Block); ok {
			tables = append(tables, block.Tables(c, s)...)
			continue
		}
		findings, err := s.Block.Findings(c.Context)
		if c.Succeeded(err) && len(findings) > 0 {
			rows = append(rows, eval.Row{Block: s.Block, Findings: findings})
			names = append(names, s.Name)
		}
	}
	rows = WithTerms(rows)
	byAddress := display.FindingsByAddress(rows)
	c.NoteChances(byAddress)
	next := 0 // the sections hold the rows in their order
	for _, section := range display.FindingSectionsIn(c.Numerals, c.findingsSaid(rows)) {
		t := c.sectionTable(section)
		if !c.Rewords() {
			for i, column := range t.Columns {
				t.Columns[i] = words.AsHeading(column)
			}
		}
		byName := eval.Map{}
		for _, row := range t.Rows {
			row[0].Text = c.Own(names[next])
			byName[names[next]] = byAddress[rows[next].Block.Address]
			next++
		}
		t.Title = c.Heading(section.Name) + strings.TrimPrefix(t.Title, section.Name) // with any unit
		tables = append(tables, t)
		c.AddDataTable(TidyValue(section.Name+" findings", byName))
	}
	return tables
}

// findingsSaid gives findings under their headings, and with their remarks, in the report's language.
func (c *Composer) findingsSaid(rows []eval.Row) []eval.Row {
	if !c.Rewords() {
		return rows
	}
	said := make([]eval.Row, len(rows))
	for i, row := range rows {
		said[i].Block = row.Block
		for _, f := range row.Findings {
			said[i].Findings = append(said[i].Findings,
				eval.Finding{Name: c.Heading(f.Name), Value: c.withRemarksSaid(f.Value)})
		}
	}
	return said
}

// sectionTable converts what the terminal prints to a table of a document.
func (c *Composer) sectionTable(s display.Section) document.Table {
	if s.Table == nil {
		if s.Line == "none" {
			s.Line = c.Say("none")
		}
		return document.Table{Title: s.Name, Columns: []string{""}, Rows: [][]document.Cell{{document.Text(s.Line)}}}
	}
	t := document.Table{Title: s.Name, Columns: slices.Clone(s.Table.Head)}
	if t.Columns == nil {
		t.Columns = make([]string, len(s.Table.Right))
	}
	if s.Table.Unit == eval.Probability {
		t.Note = c.Say("Probabilities, ± their Monte Carlo errors.")
	} else if s.Table.Unit != "" {
		t.Title += " (" + s.Table.Unit + ")"
	}
	hasRemarks := slices.ContainsFunc(s.Table.Remarks, func(remark string) bool { return remark != "" })
	if hasRemarks {
		t.Columns = append(t.Columns, c.Say("Remark"))
	}
	for r, row := range s.Table.Rows {
		var cells []document.Cell
		for i, shown := range row {
			cells = append(cells, c.printedCell(shown, s.Table.Right[i]))
		}
		if hasRemarks {
			cells = append(cells, document.Text(s.Table.Remarks[r]))
		}
		t.Rows = append(t.Rows, cells)
	}
	return t
}

// DataTables gives the tables that have been added to the data files.
func (c *Composer) DataTables() []document.Table { return slices.Clip(c.dataTables) }

// printedCell converts a cell that the terminal prints. It writes true and false as yes and no, and sets an error
// apart.
func (c *Composer) printedCell(text string, numeric bool) document.Cell {
	cell := document.Cell{Text: text, Numeric: numeric}
	value, margin, hasMargin := strings.Cut(text, " ± ")
	switch {
	case !numeric:
	case text == "true", text == "false":
		cell.Text = c.YesOrNo(text == "true")
	case text == "none":
		cell.Text = c.Say("none")
	case hasMargin:
		cell.Text = value
		cell.Aside = "± " + margin
	}
	return cell
}
