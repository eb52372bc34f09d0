package stdlib

import (
	"fmt"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
)

func (p *scenarioComposer) tminFact(s subject) document.Facts {
	t, ok := eval.Native[tmin](s.block)
	if !ok {
		return nil
	}
	a := p.arrival(t.recovery)
	fact := document.Fact{Label: p.titled("Tmin", s), Value: countOf(a.years, "year"), Note: fmt.Sprint("With no fishing, the target is reached in ", a.firstYear+a.years)}
	if t.closedFrom > a.firstYear {
		fact.Note = fmt.Sprintf("From %d. With no fishing from %d, the target is reached in %d", a.firstYear, t.closedFrom, a.firstYear+a.years)
	}
	if longRun := p.get(s.block, "long_run_ssb"); !a.reached() {
		level, _ := longRun.(eval.Number)
		fact.Value, fact.Tone, fact.Note = "Not reached", document.Bad, "With no fishing, SSB ends near "+p.amount(level.X)
	}
	if marks := p.marks(t.recovery); marks != "" {
		fact.Note += " (" + marks + ")"
		fact.Tone = document.Caution
	}
	if caveat := a.caveat(); caveat != "" {
		fact.Note += "; " + caveat
	}
	return document.Facts{fact}
}

func (p *scenarioComposer) tminTable(subjects []subject) []document.Table {
	t := document.Table{Name: "tmin", Title: "Tmin: the least time to rebuild, with no fishing",
		Columns: []string{"Case", "Tmin (years)", "Recovery year", p.inBiomass("Target"), p.inBiomass("Long-run SSB")}}
	t.Columns = append(t.Columns, recoveryTerms...)
	for _, each := range built[tmin](subjects) {
		year, years := p.arrivalCells(&t, each.value.recovery)
		longRun, _ := p.get(each.block, "long_run_ssb").(eval.Number)
		level := document.Number(longRun.X)
		level.Aside = pick(eval.MeasureOf(longRun).Remark == "", "", "still changing")
		row := []document.Cell{document.Text(each.name), years, year, document.Number(each.value.target.ssb), level}
		t.Rows = append(t.Rows, append(row, recoveryTermCells(each.value.recovery)...))
	}
	return p.showWithTerms(t, recoveryTerms...)
}
