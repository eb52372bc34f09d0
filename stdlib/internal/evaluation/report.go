package evaluation

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/scenario"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

func offer() page.Offer {
	rankings := func(report *page.Composer) []document.Block {
		return page.AsBlocks(rankingTables(report, report.All("evaluation")))
	}
	return page.Offer{
		Lead:    decisions,
		Figures: scenario.ComparisonFigures(),
		Tables: []page.TableKind{
			{
				Name: "decision", Of: []string{"evaluation"}, Needs: "an evaluation block with an objective",
				Make: (*page.Composer).FindingTables, Lead: verdicts,
			},
			{
				Name: "ranking", Of: []string{"evaluation"}, Make: rankingTables,
				Needs: "an evaluation with two options or more, and an objective that depends on the seed",
			},
		},
		OwnFigures: map[page.Section]func(*page.Composer) []document.Block{page.SeedSection: rankings},
		Results:    tablesByModel,
	}
}

// decisions gives each evaluation's verdict, and then its tables.
func decisions(report *page.Composer) (blocks []document.Block) {
	for _, s := range report.All("evaluation") {
		one := []page.Subject{s}
		blocks = slices.Concat(blocks, verdicts(report, one), page.AsBlocks(report.FindingTables(one)))
	}
	return blocks
}

// Tables implements [page.OwnTables]. It gives the decision table, and adds every figure in it to the data files.
func (e *evaluation) Tables(report *page.Composer, s page.Subject) (tables []document.Table) {
	byCell, err := e.score(report.Context)
	if !report.Succeeded(err) || len(e.objectives) == 0 {
		return nil
	}
	panels, formats := e.panels(byCell, report.Wording, report.Numerals)
	columns := e.columns(report, panels, formats)
	for i, p := range panels {
		t := e.tableOf(report, p, columns)
		t.Title = report.TitleFor(report.Say("Decision table"), s)
		if len(e.models) > 1 {
			t.Title = report.Say("%s: %s", t.Title, p.caption)
		}
		t.Name = report.TitleFor("decision", s)
		if i > 0 {
			t.Name += " robustness model " + p.model
		}
		t.Note = joined(e.shadingNote(report, t), joined(e.legend(report.Book, panels[i:i+1])...), t.Note)
		if slices.ContainsFunc(columns, column.isChance) {
			t.Note = scenario.WithSpreadCaveat(report, t.Note, e.runsBehind(p))
		}
		report.AddDataTable(e.plain(t))
		tables = append(tables, t)
	}
	report.AddDataTable(e.tidy(report.TitleFor("decision cells", s), byCell))
	return tables
}

// runsBehind gives the projections whose figures a panel holds.
func (e *evaluation) runsBehind(p panel) (runs []page.Subject) {
	for _, model := range e.Models() {
		if model.Name == p.model || p.model == "" && model.IsReference {
			runs = append(runs, model.Runs...)
		}
	}
	return runs
}

// tablesByModel gives each reference model's own table, where the decision table has only their mean.
func tablesByModel(report *page.Composer) []document.Block {
	var tables []document.Table
	for _, s := range page.WithValues[*evaluation](report.All("evaluation")) {
		e := s.Value
		byCell, err := e.score(report.Context)
		if !report.Succeeded(err) || len(e.objectives) == 0 || len(e.underReferenceModels(byCell, 0, 0)) == 1 {
			continue
		}
		_, formats := e.panels(byCell, report.Wording, report.Numerals)
		var panels []panel
		for _, model := range e.models {
			if model.value.IsReference {
				panels = append(panels, e.panelOfModel(model.name, byCell, formats))
			}
		}
		columns := e.columns(report, panels, formats)
		for _, p := range panels {
			t := e.tableOf(report, p, columns)
			t.Title = report.TitleFor(report.Say("Model %s", report.Own(p.model)), s.Subject)
			tables = append(tables, t)
		}
	}
	return page.FoldedTables(report.Say("Decision table, model by model"), "", tables)
}

// tableOf gives a row for each option. Remarks would make the cells too wide, so they are numbered, and go in the note.
func (e *evaluation) tableOf(report *page.Composer, p panel, columns []column) document.Table {
	var remarks []string
	t := document.Table{Columns: []string{report.Say("Option")}, Grid: true}
	if varied := e.varied(); varied != "" {
		t.Columns[0] = report.Say("Option (%s)", report.Own(varied))
	}
	for _, c := range columns {
		t.Columns = append(t.Columns, c.head())
	}
	if e.hasThresholds() {
		t.Columns = append(t.Columns, words.If(p.model == "", report.Say("Passes"), report.Say("Meets all")))
	}
	for _, r := range p.rows {
		cells := []document.Cell{document.Text(report.Own(r.option))}
		for i, entry := range r.entries {
			cell := columns[i].cell(entry)
			if remark := report.RemarkOn(entry.value); remark != "" {
				if !slices.Contains(remarks, remark) {
					remarks = append(remarks, remark)
					t.Note = joined(t.Note, report.Say("Note %d: %s.", len(remarks), remark))
				}
				cell.Aside = joined(cell.Aside, report.Say("(note %d)", slices.Index(remarks, remark)+1))
			}
			cells = append(cells, cell)
		}
		if e.hasThresholds() {
			cells = append(cells, verdictCell(report.Book, r.passes))
		}
		t.Rows = append(t.Rows, cells)
	}
	return t
}

func numberCell(v eval.Value, shown string) document.Cell {
	if number, ok := v.(eval.Number); ok {
		return document.Shown(number.X, shown)
	}
	return document.Absent(shown)
}

func verdictCell(book phrase.Book, passes bool) document.Cell {
	if passes {
		return document.Cell{Text: book.Say("yes"), Tone: document.Good}
	}
	return document.Cell{Text: book.Say("no"), Tone: document.Bad}
}

// plain gives a panel's table for the data files, with the objectives' names in place of their titles.
func (e *evaluation) plain(t document.Table) document.Table {
	t.Columns = slices.Clone(t.Columns)
	t.Columns[0] = "option"
	for i, o := range e.objectives {
		t.Columns[i+1] = o.name
	}
	return page.WithPlainColumns(t)
}

// tidy gives a row for each objective in each cell, and for each mean.
func (e *evaluation) tidy(name string, byCell [][]eval.Value) document.Table {
	t := document.Table{Name: name, Columns: []string{
		"option", "model", "role", "plausibility", "objective", "value", "monte_carlo_error",
		"meets_threshold", "remark",
	}}
	add := func(option, model, role string, plausibility document.Cell, o objective, v eval.Value) {
		var meets document.Cell
		if o.hasThreshold() {
			meets = verdictCell(phrase.Book{}, o.isMetBy(v))
		}
		var standardError document.Cell
		measure := eval.MeasureOf(v)
		if measure.Error > 0 || measure.Unit == eval.Probability {
			standardError = document.Number(measure.Error)
		}
		t.Rows = append(t.Rows, []document.Cell{
			document.Text(option), document.Text(model), document.Text(role), plausibility, document.Text(o.name),
			numberCell(v, display.Scalar(v)), standardError, meets, document.Text(measure.Remark),
		})
	}
	for k, cell := range e.cells {
		role := words.If(cell.model.value.IsReference, "reference", "robustness")
		plausibility := document.Number(cell.model.value.Plausibility)
		for i, o := range e.objectives {
			add(cell.option.name, cell.model.name, role, plausibility, o, byCell[k][i])
		}
	}
	for k, option := range e.options {
		for i, o := range e.objectives {
			add(option.name, "", "mean", document.Cell{}, o, mean(e.underReferenceModels(byCell, k, i)))
		}
	}
	return t
}
