package evaluation

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// Sections implements [display.OwnLayout].
func (e *evaluation) Sections(found eval.Row) (sections []display.Section) {
	s := e.final.Load()
	if s == nil || len(e.objectives) == 0 {
		return nil
	}
	panels, formats := e.panels(s.byCell, page.Wording{}, display.Terminal)
	for _, p := range panels {
		name := "evaluation " + found.Block.Name() + ": " + p.caption
		sections = append(sections, display.Section{Name: text.Printable(name), Table: e.printed(p, formats)})
	}
	var notes []string
	for _, o := range e.objectives {
		if o.title != "" {
			notes = append(notes, text.Printable(o.name+": "+o.title))
		}
	}
	sections[len(sections)-1].Notes = append(notes, e.legend(phrase.Book{}, panels)...)
	return sections
}

// printed gives a panel as text. The range of the models stands on a line of its own, under their mean.
func (e *evaluation) printed(p panel, formats []display.ColumnFormat) *display.Table {
	t := &display.Table{Head: []string{"option"}, Right: []bool{false}}
	for i, o := range e.objectives {
		t.Head = append(t.Head, text.Printable(o.heading(phrase.Book{}, o.name, formats[i])))
		t.Right = append(t.Right, true)
	}
	if e.hasThresholds() {
		t.Head = append(t.Head, p.verdict)
		t.Right = append(t.Right, true)
	}
	for _, r := range p.rows {
		figures := make([]string, len(t.Head))
		spreads := make([]string, len(t.Head))
		remarks := make([]string, len(t.Head))
		figures[0] = text.Printable(r.option)
		for i, entry := range r.entries {
			figures[i+1] = joined(entry.mark, entry.number, entry.margin)
			spreads[i+1] = inParentheses(entry.spread)
			remarks[i+1] = text.Printable(eval.MeasureOf(entry.value).Remark)
		}
		if e.hasThresholds() {
			figures[len(figures)-1] = words.If(r.passes, "yes", "NO")
		}
		t.AddRow(figures, remarks)
		if slices.Max(spreads) != "" {
			t.AddRow(spreads, nil)
		}
	}
	return t
}
