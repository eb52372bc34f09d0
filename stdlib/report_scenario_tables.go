package stdlib

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/internal/render/document"
)

// mainTables gives the table of scenarios, and that of the recoveries of those which have several targets.
func (p *scenarioComposer) mainTables() []document.Table {
	projections := p.all("projection")
	tables := p.scenarioTable(projections)
	several := slices.DeleteFunc(p.scenarios(projections), func(s scenario) bool { return len(s.recoveries) < 2 })
	return append(tables, p.recoveriesOf(several)...)
}

// scenarioTable sets scenarios against recovery year, risk, catch and checks.
func (p *scenarioComposer) scenarioTable(subjects []subject) []document.Table {
	scenarios := p.scenarios(subjects)
	target, finalSSB, riskLevel := p.inBiomass("Target"), p.inBiomass("Final SSB"), p.inBiomass("Risk limit")
	t := document.Table{Name: "scenarios", Title: "Scenarios", Columns: slices.Concat(
		[]string{"Scenario", "Recovery year", "Risk", p.inBiomass("Average catch"), "Checks", target, finalSSB},
		[]string{"Final year", riskLevel, "First year"}, recoveryTerms)}
	doubtful := false
	for _, s := range scenarios {
		var year, risk, goal, limit document.Cell
		terms := make([]document.Cell, len(recoveryTerms))
		if len(s.recoveries) > 0 {
			first := s.recoveries[0].value
			year, goal, terms = p.yearCell(first), document.Number(first.target.ssb), recoveryTermCells(first)
			doubtful = doubtful || p.arrival(first).doubt() != ""
		}
		if threshold, _ := s.threshold(); threshold > 0 {
			risk, limit = chanceCell(p.risk(s)), document.Number(threshold)
		}
		t.Rows = append(t.Rows, append([]document.Cell{
			document.Text(s.name), year, risk, document.Number(p.averageCatch(s)), verdict(p.checks[s.block.Address]),
			goal, document.Number(p.lastSSB(s)), document.Whole(s.sim.model.Until),
			limit, document.Whole(s.sim.model.Stock.Year),
		}, terms...))
	}
	t.Note = p.riskNote(scenarios) + "Average catch is the mean over the projection's years. " +
		"It and spawning stock biomass (SSB) are medians of the simulated futures."
	if doubtful {
		t.Note += " " + doubtfulYearNote
	}
	tables := p.show(t)
	for i := range tables {
		shown := &tables[i]
		dropShared(shown, append([]string{riskLevel, "First year"}, recoveryTerms...)...)
		moveAfter(shown, riskLevel, "Risk")
		moveAfter(shown, "First year", finalSSB)
		if year, same := takeIfSame(shown, "Final year"); same {
			shown.Columns[slices.Index(shown.Columns, finalSSB)] = p.inBiomass("SSB in " + year.Text)
		}
		if level, same := takeIfSame(shown, target); same {
			shown.Note = "The target is " + p.amount(level.Value) + ". " + shown.Note
		}
	}
	return tables
}

// recoveryTerms head what a recovery year depends on besides the target's SSB.
var recoveryTerms = []string{"Probability needed", "Timing", "Counted from"}

func recoveryTermCells(r recovery) []document.Cell {
	needed := r.target.probability
	return []document.Cell{
		document.Shown(needed, percent(needed)), document.Text(r.timing()), document.Whole(r.firstCounted()),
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
	if year = p.yearCell(r); a.reached() {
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
			against, levels, when = append(against, name), append(levels, " of "+p.amount(threshold)), append(when, fmt.Sprint(s.sim.model.Until))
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

func (p *scenarioComposer) recoveryTable(subjects []subject) []document.Table {
	return p.recoveriesOf(p.scenarios(subjects))
}

func (p *scenarioComposer) recoveriesOf(scenarios []scenario) []document.Table {
	t := document.Table{Name: "recovery", Title: "Recovery against each target",
		Columns: []string{"Scenario", "Target", "Recovery year", "Years", p.inBiomass("Target SSB")}}
	t.Columns = append(t.Columns, recoveryTerms...)
	for _, s := range scenarios {
		for _, r := range s.recoveries {
			goal := r.value.target
			year, years := p.arrivalCells(&t, r.value)
			row := []document.Cell{document.Text(s.name), document.Text(r.name), year, years, document.Number(goal.ssb)}
			t.Rows = append(t.Rows, append(row, recoveryTermCells(r.value)...))
		}
	}
	return p.showWithTerms(t, recoveryTerms[1:]...) // the probability is part of the target, and always shown
}
