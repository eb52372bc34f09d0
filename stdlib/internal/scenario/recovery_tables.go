package scenario

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// recoveryTerms are the columns for what a recovery year depends on, besides the target's SSB.
func (c *composer) recoveryTerms() []string {
	return []string{c.Say("Probability needed"), c.Say("Timing"), c.Say("Counted from")}
}

func (c *composer) recoveryTermCells(r Recovery) []document.Cell {
	needed := r.Target.Probability
	timing := c.Say("in")
	if r.Timing == "by" {
		timing = c.Say("by")
	}
	return []document.Cell{
		document.Shown(needed, c.Numerals.StatedPercent(needed)),
		document.Text(timing), document.Whole(r.FirstCounted),
	}
}

func (c *composer) doubtfulYearNote() string {
	return "*\u00a0" + c.Say("So close a call that another seed could move the year.")
}

// yearCell shows the year of recovery, with a star if another seed could move it, and any objections to it.
func (c *composer) yearCell(r Recovery) document.Cell {
	a := c.arrival(r)
	cell := document.Whole(a.Year)
	if !a.Reached {
		cell = document.Absent(c.Say("not by %d", a.LastYear))
		cell.Tone = document.Bad
	}
	if a.Doubtful {
		cell.Aside = "*"
	}
	if objections := c.objections(r); objections != "" {
		cell.Aside += "(" + c.Rephrase(objections) + ")"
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
		t.Note = c.doubtfulYearNote()
	}
	return year, years
}

func (c *composer) recoveryTable(subjects []page.Subject) []document.Table {
	return c.recoveriesOf(c.scenarios(subjects))
}

func (c *composer) recoveriesOf(scenarios []scenario) []document.Table {
	t := document.Table{Name: "recovery", Title: c.Say("Recovery against each target"),
		Columns: []string{c.Say("Scenario"), c.Say("Target"), c.Say("Recovery year"), c.Say("Years"),
			c.WithSSBUnit(c.Say("Target SSB"))}}
	t.Columns = append(t.Columns, c.recoveryTerms()...)
	for _, s := range scenarios {
		for _, r := range s.recoveries {
			goal := c.LevelCell(r.Value.Target.Level)
			year, years := c.arrivalCells(&t, r.Value)
			row := []document.Cell{document.Text(s.Name), document.Text(c.Own(r.Name)), year, years, goal}
			t.Rows = append(t.Rows, append(row, c.recoveryTermCells(r.Value)...))
		}
	}
	return c.showWithTerms(t, c.recoveryTerms()[1:]...) // the probability is part of the target, and always shown
}

// tminTable replaces the headlines of many tmin blocks.
func (c *composer) tminTable(subjects []page.Subject) []document.Table {
	t := document.Table{Name: "tmin", Title: c.Say("Tmin: the least time to rebuild, with no fishing"),
		Columns: []string{c.Say("Case"), c.Say("Tmin (years)"), c.Say("Recovery year"), c.WithSSBUnit(c.Say("Target")),
			c.WithSSBUnit(c.Say("Long-run SSB"))}}
	t.Columns = append(t.Columns, c.recoveryTerms()...)
	for _, tmin := range page.WithValues[HasRecovery](subjects) {
		r := tmin.Value.ForReport()
		year, years := c.arrivalCells(&t, r)
		longRun, _ := c.Get(tmin.Block, "long_run_ssb").(eval.Number)
		level := c.Number(longRun.X)
		level.Aside = words.If(eval.MeasureOf(longRun).Remark == "", "", c.Say("still changing"))
		row := []document.Cell{document.Text(c.Own(tmin.Name)), years, year, c.LevelCell(r.Target.Level), level}
		t.Rows = append(t.Rows, append(row, c.recoveryTermCells(r)...))
	}
	return c.showWithTerms(t, c.recoveryTerms()...)
}
