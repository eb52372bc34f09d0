package stdlib

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/document"
)

// scenarioTable sets scenarios against recovery year, risk, catch and checks.
func (p *composer) scenarioTable(subjects []subject) []document.Table {
	scenarios := p.scenarios(subjects)
	t := document.Table{Name: "scenarios", Title: "Scenarios",
		Columns: []string{"Scenario", "Recovery year", "Risk", p.inBiomass("Average catch"), "Checks", p.inBiomass("Target"), p.inBiomass("Final SSB"), "Final year"}}
	doubtful, checks := false, p.checksByProjection()
	for _, s := range scenarios {
		var year, risk, level document.Cell
		if len(s.recoveries) > 0 {
			first := s.recoveries[0].value
			year, level = yearCell(p.arrival(first)), document.Number(first.target.ssb)
			doubtful = doubtful || year.Aside != ""
		}
		if threshold, _ := s.threshold(); threshold > 0 {
			risk = chanceCell(p.risk(s))
		}
		t.Rows = append(t.Rows, []document.Cell{document.Text(s.name), year, risk, document.Number(p.averageCatch(s)), checks.verdict(s.block),
			level, document.Number(p.lastSSB(s)), document.Whole(s.sim.model.Until)})
	}
	t.Note = p.riskNote(scenarios) + "Average catch is the mean over the projection's years. It and spawning stock biomass (SSB) are medians of the simulated futures."
	if doubtful {
		t.Note += " " + doubtfulYearNote
	}
	tables := p.show(t)
	for i := range tables {
		if year, same := takeIfSame(&tables[i], "Final year"); same {
			tables[i].Columns[len(tables[i].Columns)-1] = p.inBiomass("SSB in " + year.Text)
		}
		if level, same := takeIfSame(&tables[i], p.inBiomass("Target")); same {
			tables[i].Note = "The target is " + p.amount(level.Value) + ". " + tables[i].Note
		}
	}
	return tables
}

// takeIfSame removes a column that says the same in every row, and gives what it said.
func takeIfSame(t *document.Table, column string) (document.Cell, bool) {
	i := slices.Index(t.Columns, column)
	if i < 0 || slices.ContainsFunc(t.Rows, func(row []document.Cell) bool { return row[i] != t.Rows[0][i] }) {
		return document.Cell{}, false
	}
	cell := t.Rows[0][i]
	t.Columns = slices.Delete(t.Columns, i, i+1)
	for r, row := range t.Rows {
		t.Rows[r] = slices.Delete(row, i, i+1)
	}
	return cell, true
}

const doubtfulYearNote = "*\u00a0So close a call that another seed could move the year."

func yearCell(a arrival) document.Cell {
	cell := document.Whole(a.firstYear + a.years)
	if !a.reached() {
		cell = document.Absent(fmt.Sprint("not by ", a.lastYear))
		cell.Tone = document.Bad
	}
	if a.doubt() != "" {
		cell.Aside = "*"
	}
	return cell
}

// arrivalCells gives the year and the years taken, and notes under the table what a star means.
func arrivalCells(t *document.Table, a arrival) (year, years document.Cell) {
	if year = yearCell(a); a.reached() {
		years = document.Whole(a.years)
	}
	if year.Aside != "" {
		t.Note = doubtfulYearNote
	}
	return year, years
}

// riskLabel says what the scenarios' risk is the chance of, or is empty if none has one.
func (p *composer) riskLabel(scenarios []scenario) string {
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
	name := alike(against, pick(level == "", "limit (or the target, where there is no limit)", "level"))
	return "SSB in " + alike(when, "the final year") + " is below the " + name + level
}

func (p *composer) riskNote(scenarios []scenario) string {
	note := ""
	if slices.ContainsFunc(scenarios, func(s scenario) bool { return len(s.recoveries) > 0 }) {
		note = "The recovery year is the first in which the target is met with its probability. "
	}
	if label := p.riskLabel(scenarios); label != "" {
		note += "Risk is the chance that " + label + ", ± its Monte Carlo error. "
	}
	return note
}

func (p *composer) tminTable(subjects []subject) []document.Table {
	t := document.Table{Name: "tmin", Title: "Tmin: the least time to rebuild, with no fishing",
		Columns: []string{"Case", "Tmin (years)", "Recovery year", p.inBiomass("Target"), p.inBiomass("Long-run SSB")}}
	for _, each := range built[tmin](subjects) {
		a := p.arrival(each.value.recovery)
		year, years := arrivalCells(&t, a)
		longRun, _ := p.get(each.block, "long_run_ssb").(eval.Number)
		level := document.Number(longRun.X)
		level.Aside = pick(eval.MeasureOf(longRun).Remark == "", "", "still changing")
		t.Rows = append(t.Rows, []document.Cell{document.Text(each.name), years, year, document.Number(each.value.target.ssb), level})
	}
	return p.show(t)
}

func (p *composer) recoveryTable(subjects []subject) []document.Table {
	return p.recoveriesOf(p.scenarios(subjects))
}

func (p *composer) recoveriesOf(scenarios []scenario) []document.Table {
	t := document.Table{Name: "recovery", Title: "Recovery against each target",
		Columns: []string{"Scenario", "Target", "Recovery year", "Years", p.inBiomass("Target SSB"), "Probability needed"}}
	for _, s := range scenarios {
		for _, r := range s.recoveries {
			a, goal := p.arrival(r.value), r.value.target
			year, years := arrivalCells(&t, a)
			t.Rows = append(t.Rows, []document.Cell{document.Text(s.name), document.Text(r.name), year, years,
				document.Number(goal.ssb), document.Shown(goal.probability, percent(goal.probability))})
		}
	}
	return p.show(t)
}

// scenarioChecks are, for each projection block, the checks that depend on it.
type scenarioChecks map[*eval.Node][]scenarioCheck

type scenarioCheck struct {
	named[Check]
	only  *string // the key of the one instance that it is about, if it is
	alone bool    // it is about one scenario
}

// checksByProjection takes a check to be about one instance of a for_each if the two have the same key.
func (p *composer) checksByProjection() scenarioChecks {
	keys := map[*eval.Node]map[string]bool{}
	for _, block := range p.blocks["projection"] {
		if keys[block.Node] == nil {
			keys[block.Node] = map[string]bool{}
		}
		if block.Key != nil {
			keys[block.Node][*block.Key] = true
		}
	}
	checks := scenarioChecks{}
	for _, check := range built[Check](p.all("check")) {
		nodes := projectionsBehind(check.block.Node, map[*eval.Node]bool{})
		for _, node := range nodes {
			own := scenarioCheck{named: check, alone: len(nodes) == 1 && len(keys[node]) < 2}
			if key := check.block.Key; key != nil && keys[node][*key] {
				own.only, own.alone = key, true
			}
			checks[node] = append(checks[node], own)
		}
	}
	return checks
}

func projectionsBehind(node *eval.Node, seen map[*eval.Node]bool) (found []*eval.Node) {
	if node.Kind.Name == "projection" {
		return []*eval.Node{node}
	}
	for _, link := range node.Links {
		if !seen[link.To] {
			seen[link.To] = true
			found = append(found, projectionsBehind(link.To, seen)...)
		}
	}
	return found
}

// verdict does not blame a scenario for a check that it shares with others.
func (checks scenarioChecks) verdict(block *eval.Instance) (cell document.Cell) {
	for _, check := range checks[block.Node] {
		switch {
		case check.only != nil && *check.only != *block.Key:
		case !check.value.Passed && check.alone:
			return document.Cell{Text: "failed", Aside: check.block.Node.Label, Tone: document.Bad}
		case !check.value.Passed:
			cell = document.Cell{Text: "a joint check failed", Tone: document.Caution}
		case cell.Text == "":
			cell = document.Cell{Text: "passed", Tone: document.Good}
		}
	}
	return cell
}
