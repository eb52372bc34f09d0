package forecast

import (
	"fmt"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

func (p *scenarioComposer) tminFact(s page.Subject) document.Facts {
	t, ok := eval.Native[tmin](s.Block)
	if !ok {
		return nil
	}
	a := p.arrival(t.recovery)
	fact := document.Fact{
		Label: p.TitleFor("Tmin", s), Value: words.CountOf(a.years, "year"),
		Note: fmt.Sprint("With no fishing, the target is reached in ", a.firstYear+a.years),
	}
	if t.closedFrom > a.firstYear {
		fact.Note = fmt.Sprintf("From %d. With no fishing from %d, the target is reached in %d", a.firstYear,
			t.closedFrom, a.firstYear+a.years)
	}
	if longRun := p.Get(s.Block, "long_run_ssb"); !a.reached() {
		level, _ := longRun.(eval.Number)
		fact.Value = "Not reached"
		fact.Tone = document.Bad
		fact.Note = "With no fishing, SSB ends near " + p.FormatBiomass(level.X)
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

func (p *scenarioComposer) tminTable(subjects []page.Subject) []document.Table {
	t := document.Table{Name: "tmin", Title: "Tmin: the least time to rebuild, with no fishing",
		Columns: []string{"Case", "Tmin (years)", "Recovery year", p.WithBiomassUnit("Target"),
			p.WithBiomassUnit("Long-run SSB")}}
	t.Columns = append(t.Columns, recoveryTerms...)
	for _, each := range page.WithValues[tmin](subjects) {
		year, years := p.arrivalCells(&t, each.Value.recovery)
		longRun, _ := p.Get(each.Block, "long_run_ssb").(eval.Number)
		level := document.Number(longRun.X)
		level.Aside = words.If(eval.MeasureOf(longRun).Remark == "", "", "still changing")
		row := []document.Cell{document.Text(each.Name), years, year, document.Number(each.Value.target.SSB), level}
		t.Rows = append(t.Rows, append(row, recoveryTermCells(each.Value.recovery)...))
	}
	return p.ShowWithTerms(t, recoveryTerms...)
}
