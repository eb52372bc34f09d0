package review

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/render/document"
)

// Page gives the review as a document, with the figures of [Review.Overlay].
func (r *Review) Page() document.Document {
	verdict, tone := r.verdict()
	blocks := []document.Block{document.Notice{Text: verdict, Tone: tone}}
	for _, failure := range r.failures() {
		blocks = append(blocks, document.Paragraph(failure))
	}
	section := func(title string, content ...document.Block) {
		blocks = append(blocks, document.Section{Title: title, Blocks: content})
	}
	for _, side := range []*Side{r.Old, r.New} {
		if side.Broken() {
			section("Errors in "+side.label(), document.Verbatim(side.problems()))
		}
	}
	if len(r.edits) > 0 {
		section(changesHeading, r.changeGrid(r.edits))
	}
	if len(r.effects) > 0 {
		section(r.effectsTitle(), r.effectGrid(r.effects))
	}
	if len(r.figures) > 0 {
		section(r.headings().old+" and "+strings.ToLower(r.headings().new), r.figures...)
	}
	if len(r.bridge) > 0 {
		section(bridgeHeading, r.bridgeGrids()...)
	}
	if notes := r.footnotes(); len(notes) > 0 {
		blocks = append(blocks, document.Paragraph(strings.Join(notes, " ")))
	}
	return document.Document{Title: r.heading(), Subtitle: r.subtitle(), Blocks: blocks}
}

// headings are what a page calls the two sides.
type headings struct{ old, new string }

func (r *Review) headings() headings {
	return headings{cmp.Or(r.Old.Heading, "Old"), cmp.Or(r.New.Heading, "New")}
}

func (r *Review) bridgeGrids() []document.Block {
	steps := document.Table{Columns: []string{"Step", "Change"}}
	asIs := func(s string) string { return s }
	for i, s := range r.bridge {
		steps.Rows = append(steps.Rows,
			[]document.Cell{document.Text(strconv.Itoa(i + 1)), document.Text(r.stepName(s, asIs, asIs))})
	}
	blocks := []document.Block{steps}
	for _, s := range r.bridgeTables() {
		table := document.Table{Columns: append([]string{"Result"}, s.headings()[1:]...)}
		for _, row := range s.rows {
			cells := make([]document.Cell, len(row))
			for i, cell := range row {
				cells[i] = document.Text(cell)
			}
			table.Rows = append(table.Rows, cells)
		}
		blocks = append(blocks, table)
	}
	return append(blocks, document.Paragraph(r.stepsWithoutEffect()))
}

func (r *Review) changeGrid(edits []*plandiff.Edit) document.Block {
	table := document.Table{Columns: []string{"Input", r.headings().old, r.headings().new, "Where"}}
	for _, row := range r.changeRows(edits) {
		old := document.Text(row.old)
		new := document.Text(row.new)
		if row.action != plandiff.Changed {
			new.Aside = string(row.action)
		}
		table.Rows = append(table.Rows,
			[]document.Cell{{Text: row.address, Aside: row.cell}, old, new, document.Text(row.place)})
	}
	return table
}

func (r *Review) effectGrid(effects []effect) document.Block {
	// The change comes first, so that a phone shows it without scrolling.
	table := document.Table{Columns: []string{"Result", "Change", r.headings().old, r.headings().new}}
	for _, row := range r.effectRows(effects) {
		change, rest, _ := strings.Cut(row.change, " ")
		if change == "" {
			change = row.effect.brief()
		}
		aside := strings.Replace(strings.TrimSpace(rest+row.percent), "± ", "±\u00a0", 1)
		table.Rows = append(table.Rows, []document.Cell{
			{Text: row.address, Aside: row.note},
			{Text: change, Aside: aside, Tone: row.tone},
			{Text: row.old, Numeric: true},
			{Text: row.new, Numeric: true},
		})
	}
	return table
}
