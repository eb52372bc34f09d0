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

// ShowTable notes a table for the data files, and gives it without its empty columns. It gives nothing for one without
// rows.
func (p *Composer) ShowTable(t document.Table) []document.Table {
	if len(t.Rows) == 0 {
		return nil
	}
	p.AddDataTable(WithPlainColumns(t))
	return []document.Table{WithoutEmptyColumns(t)}
}

// AddDataTable keeps a tidy table for the data files, once however often it is shown.
func (p *Composer) AddDataTable(t document.Table) {
	same := func(old document.Table) bool { return old.Name == t.Name && fmt.Sprint(old.Rows) == fmt.Sprint(t.Rows) }
	if !slices.ContainsFunc(p.tidy, same) {
		p.tidy = append(p.tidy, t)
	}
}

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

// ValueTables lays a value out as the terminal does.
func (p *Composer) ValueTables(title string, v eval.Value) (tables []document.Table) {
	p.AddDataTable(TidyValue(title, v))
	for _, section := range display.Sections(title, v) {
		tables = append(tables, sectionTable(section))
	}
	return tables
}

// FindingTables gives the tables that a run prints of some blocks, one for each kind.
func (p *Composer) FindingTables(subjects []Subject) (tables []document.Table) {
	var rows []eval.Row
	var names []string
	for _, s := range subjects {
		if findings, err := s.Block.Findings(p.Context); p.Succeeded(err) && len(findings) > 0 {
			rows = append(rows, eval.Row{Block: s.Block, Findings: findings})
			names = append(names, s.Name)
		}
	}
	rows = WithTerms(rows)
	for _, section := range display.FindingSections(rows) {
		t := sectionTable(section)
		for i, column := range t.Columns {
			t.Columns[i] = words.AsHeading(column)
		}
		own := eval.Map{}
		for _, row := range t.Rows {
			own[names[0]] = display.FindingsByAddress(rows[:1])[rows[0].Block.Address]
			row[0].Text, rows, names = names[0], rows[1:], names[1:]
		}
		t.Title = words.AsHeading(t.Title)
		tables = append(tables, t)
		p.AddDataTable(TidyValue(section.Name+" findings", own))
	}
	return tables
}

func sectionTable(s display.Section) document.Table {
	if s.Table == nil {
		return document.Table{Title: s.Name, Columns: []string{""}, Rows: [][]document.Cell{{document.Text(s.Line)}}}
	}
	t := document.Table{Title: s.Name, Columns: slices.Clone(s.Table.Head)}
	if t.Columns == nil {
		t.Columns = make([]string, len(s.Table.Right))
	}
	if s.Table.Unit == eval.Probability {
		t.Note = "Probabilities, ± their Monte Carlo errors."
	} else if s.Table.Unit != "" {
		t.Title += " (" + s.Table.Unit + ")"
	}
	remarked := slices.ContainsFunc(s.Table.Remarks, func(remark string) bool { return remark != "" })
	if remarked {
		t.Columns = append(t.Columns, "Remark")
	}
	for r, row := range s.Table.Rows {
		var cells []document.Cell
		for i, shown := range row {
			cell := document.Cell{Text: shown, Numeric: s.Table.Right[i]}
			if word, ok := map[string]string{"true": "yes", "false": "no"}[shown]; ok && cell.Numeric {
				cell.Text = word
			} else if value, err, found := strings.Cut(shown, " ± "); found && cell.Numeric {
				cell.Text, cell.Aside = value, "± "+err
			}
			cells = append(cells, cell)
		}
		if remarked {
			cells = append(cells, document.Text(s.Table.Remarks[r]))
		}
		t.Rows = append(t.Rows, cells)
	}
	return t
}
