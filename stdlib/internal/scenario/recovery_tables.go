package scenario

import (
	"fmt"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// recoveryTerms are the columns for what a recovery year depends on, besides the target's SSB.
var recoveryTerms = []string{"Probability needed", "Timing", "Counted from"}

func recoveryTermCells(r Recovery) []document.Cell {
	needed := r.Target.Probability
	return []document.Cell{
		document.Shown(needed, words.Percent(needed)), document.Text(r.Timing), document.Whole(r.FirstCounted),
	}
}

const doubtfulYearNote = "*\u00a0So close a call that another seed could move the year."

// yearCell shows the year of recovery, with a star if another seed could move it, and any objections to it.
func (c *composer) yearCell(r Recovery) document.Cell {
	a := c.arrival(r)
	cell := document.Whole(a.Year)
	if !a.Reached {
		cell = document.Absent(fmt.Sprint("not by ", a.LastYear))
		cell.Tone = document.Bad
	}
	if a.Doubtful {
		cell.Aside = "*"
	}
	if objections := c.objections(r); objections != "" {
		cell.Aside += "(" + objections + ")"
		cell.Tone = document.Caution
	}
	return cell
}

// arrivalCells gives the year and the years taken, and notes under the table what a star means.
func (c *composer) arrivalCells(t *document.Table, r Recovery) (year, years document.Cell) {
	a := c.arrival(r)
	year = c.yearCell(r)
	if a.Reached {
		years = document.Whole(a.Years)
	}
	if a.Doubtful {
		t.Note = doubtfulYearNote
	}
	return year, years
}

func (c *composer) recoveryTable(subjects []page.Subject) []document.Table {
	return c.recoveriesOf(c.scenarios(subjects))
}

func (c *composer) recoveriesOf(scenarios []scenario) []document.Table {
	t := document.Table{Name: "recovery", Title: "Recovery against each target",
		Columns: []string{"Scenario", "Target", "Recovery year", "Years", c.WithSSBUnit("Target SSB")}}
	t.Columns = append(t.Columns, recoveryTerms...)
	for _, s := range scenarios {
		for _, r := range s.recoveries {
			goal := page.LevelCell(r.Value.Target.Level)
			year, years := c.arrivalCells(&t, r.Value)
			row := []document.Cell{document.Text(s.Name), document.Text(r.Name), year, years, goal}
			t.Rows = append(t.Rows, append(row, recoveryTermCells(r.Value)...))
		}
	}
	return c.showWithTerms(t, recoveryTerms[1:]...) // the probability is part of the target, and always shown
}

// tminTable replaces the headlines of many tmin blocks.
func (c *composer) tminTable(subjects []page.Subject) []document.Table {
	t := document.Table{Name: "tmin", Title: "Tmin: the least time to rebuild, with no fishing",
		Columns: []string{"Case", "Tmin (years)", "Recovery year", c.WithSSBUnit("Target"),
			c.WithSSBUnit("Long-run SSB")}}
	t.Columns = append(t.Columns, recoveryTerms...)
	for _, tmin := range page.WithValues[HasRecovery](subjects) {
		r := tmin.Value.ForReport()
		year, years := c.arrivalCells(&t, r)
		longRun, _ := c.Get(tmin.Block, "long_run_ssb").(eval.Number)
		level := document.Number(longRun.X)
		level.Aside = words.If(eval.MeasureOf(longRun).Remark == "", "", "still changing")
		row := []document.Cell{document.Text(tmin.Name), years, year, page.LevelCell(r.Target.Level), level}
		t.Rows = append(t.Rows, append(row, recoveryTermCells(r)...))
	}
	return c.showWithTerms(t, recoveryTerms...)
}
