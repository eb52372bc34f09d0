package forecast

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// mainTables gives the table of scenarios, and that of the recoveries of those which have several targets.
func (p *scenarioComposer) mainTables() []document.Table {
	projections := p.All("projection")
	tables := p.scenarioTable(projections)
	several := slices.DeleteFunc(p.scenarios(projections), func(s scenario) bool { return len(s.recoveries) < 2 })
	return append(tables, p.recoveriesOf(several)...)
}

// scenarioTable sets scenarios against recovery year, risk, catch and checks.
func (p *scenarioComposer) scenarioTable(subjects []page.Subject) []document.Table {
	scenarios := p.scenarios(subjects)
	target := p.WithBiomassUnit("Target")
	finalSSB := p.WithBiomassUnit("Final SSB")
	riskLevel := p.WithBiomassUnit("Risk limit")
	t := document.Table{Name: "scenarios", Title: "Scenarios", Columns: slices.Concat(
		[]string{"Scenario", "Recovery year", "Risk", p.WithBiomassUnit("Average catch"), "Checks", target, finalSSB},
		[]string{"Final year", riskLevel, "First year"}, recoveryTerms)}
	doubtful := false
	for _, s := range scenarios {
		var year, risk, goal, limit document.Cell
		terms := make([]document.Cell, len(recoveryTerms))
		if len(s.recoveries) > 0 {
			first := s.recoveries[0].Value
			year = p.yearCell(first)
			goal = document.Number(first.target.SSB)
			terms = recoveryTermCells(first)
			doubtful = doubtful || p.arrival(first).doubt() != ""
		}
		if threshold, _ := s.threshold(); threshold > 0 {
			risk = page.ProbabilityCell(p.risk(s))
			limit = document.Number(threshold)
		}
		t.Rows = append(t.Rows, append([]document.Cell{
			document.Text(s.Name), year, risk, document.Number(p.averageCatch(s)), verdict(p.checks[s.Block.Address]),
			goal, document.Number(p.lastSSB(s)), document.Whole(s.sim.Model.Until),
			limit, document.Whole(s.sim.Model.Stock.Year),
		}, terms...))
	}
	t.Note = p.riskNote(scenarios) + "Average catch is the mean over the projection's years. " +
		"It and spawning stock biomass (SSB) are medians of the simulated futures."
	if doubtful {
		t.Note += " " + doubtfulYearNote
	}
	tables := p.ShowTable(t)
	for i := range tables {
		shown := &tables[i]
		page.DropShared(shown, append([]string{riskLevel, "First year"}, recoveryTerms...)...)
		page.MoveAfter(shown, riskLevel, "Risk")
		page.MoveAfter(shown, "First year", finalSSB)
		if year, same := page.TakeIfSame(shown, "Final year"); same {
			shown.Columns[slices.Index(shown.Columns, finalSSB)] = p.WithBiomassUnit("SSB in " + year.Text)
		}
		if level, same := page.TakeIfSame(shown, target); same {
			shown.Note = "The target is " + p.FormatBiomass(level.Value) + ". " + shown.Note
		}
	}
	return tables
}

// recoveryTerms head what a recovery year depends on besides the target's SSB.
var recoveryTerms = []string{"Probability needed", "Timing", "Counted from"}

func recoveryTermCells(r recovery) []document.Cell {
	needed := r.target.Probability
	return []document.Cell{
		document.Shown(needed, words.Percent(needed)), document.Text(r.timing()), document.Whole(r.firstCounted()),
	}
}

const doubtfulYearNote = "*\u00a0So close a call that another seed could move the year."

func (p *scenarioComposer) yearCell(r recovery) document.Cell {
	a := p.arrival(r)
	cell := document.Whole(a.firstYear + a.years)
	if !a.reached() {
		cell = document.Absent(fmt.Sprint("not by ", a.lastYear))
		cell.Tone = document.Bad
	}
	if a.doubt() != "" {
		cell.Aside = "*"
	}
	if marks := p.marks(r); marks != "" {
		cell.Aside += "(" + marks + ")"
		cell.Tone = document.Caution
	}
	return cell
}

// arrivalCells gives the year and the years taken, and notes under the table what a star means.
func (p *scenarioComposer) arrivalCells(t *document.Table, r recovery) (year, years document.Cell) {
	a := p.arrival(r)
	year = p.yearCell(r)
	if a.reached() {
		years = document.Whole(a.years)
	}
	if a.doubt() != "" {
		t.Note = doubtfulYearNote
	}
	return year, years
}

// riskLabel says what the scenarios' risk is the chance of, or is empty if none has one.
func (p *scenarioComposer) riskLabel(scenarios []scenario) string {
	var against, levels, when []string
	for _, s := range scenarios {
		if threshold, name := s.threshold(); threshold > 0 {
			against = append(against, name)
			levels = append(levels, " of "+p.FormatBiomass(threshold))
			when = append(when, fmt.Sprint(s.sim.Model.Until))
		}
	}
	if against == nil {
		return ""
	}
	alike := func(words []string, otherwise string) string {
		if len(slices.Compact(words)) > 1 {
			return otherwise
		}
		return words[0]
	}
	level := alike(levels, "")
	name := "the scenario's own limit"
	if level != "" {
		name = "the " + alike(against, "level") + level
	} else if slices.Contains(against, "target") {
		name += " (or its target, where it has no limit)"
	}
	return "SSB in " + alike(when, "the scenario's final year") + " is below " + name
}

func (p *scenarioComposer) riskNote(scenarios []scenario) string {
	note := ""
	if slices.ContainsFunc(scenarios, func(s scenario) bool { return len(s.recoveries) > 0 }) {
		note = "The recovery year is the first in which the target is met with its probability. "
	}
	if label := p.riskLabel(scenarios); label != "" {
		note += "Risk is the chance that " + label + ", ± its Monte Carlo error. "
	}
	return note
}

func (p *scenarioComposer) recoveryTable(subjects []page.Subject) []document.Table {
	return p.recoveriesOf(p.scenarios(subjects))
}

func (p *scenarioComposer) recoveriesOf(scenarios []scenario) []document.Table {
	t := document.Table{Name: "recovery", Title: "Recovery against each target",
		Columns: []string{"Scenario", "Target", "Recovery year", "Years", p.WithBiomassUnit("Target SSB")}}
	t.Columns = append(t.Columns, recoveryTerms...)
	for _, s := range scenarios {
		for _, r := range s.recoveries {
			goal := r.Value.target
			year, years := p.arrivalCells(&t, r.Value)
			row := []document.Cell{document.Text(s.Name), document.Text(r.Name), year, years, document.Number(goal.SSB)}
			t.Rows = append(t.Rows, append(row, recoveryTermCells(r.Value)...))
		}
	}
	return p.ShowWithTerms(t, recoveryTerms[1:]...) // the probability is part of the target, and always shown
}
