package scenario

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// mainTables gives the table of scenarios, and that of the recoveries of those which have several targets.
func (c *composer) mainTables() []document.Table {
	projections := c.All("projection")
	tables := c.scenarioTable(projections)
	several := slices.DeleteFunc(c.scenarios(projections), func(s scenario) bool { return len(s.recoveries) < 2 })
	return append(tables, c.recoveriesOf(several)...)
}

// scenarioTable gives each scenario's recovery year, risk, catch and checks.
func (c *composer) scenarioTable(subjects []page.Subject) []document.Table {
	scenarios := c.scenarios(subjects)
	target := c.WithSSBUnit("Target")
	finalSSB := c.WithSSBUnit("Final SSB")
	riskLevel := c.WithSSBUnit("Risk limit")
	t := document.Table{Name: "scenarios", Title: "Scenarios", Columns: slices.Concat(
		[]string{"Scenario", "Recovery year", "Risk", c.WithBiomassUnit("Average catch"), "Checks", target, finalSSB},
		[]string{"Final year", riskLevel, "First year"}, recoveryTerms)}
	doubtful := false
	for _, s := range scenarios {
		var year, risk, goal, limit document.Cell
		terms := make([]document.Cell, len(recoveryTerms))
		if len(s.recoveries) > 0 {
			first := s.recoveries[0].Value
			year = c.yearCell(first)
			goal = page.LevelCell(first.Target.Level)
			terms = recoveryTermCells(first)
			doubtful = doubtful || c.arrival(first).Doubtful
		}
		if threshold, _ := s.threshold(); threshold.SSB > 0 {
			risk = page.ProbabilityCell(c.risk(s))
			limit = page.LevelCell(threshold)
		}
		t.Rows = append(t.Rows, append([]document.Cell{
			document.Text(s.Name), year, risk, document.Number(c.averageCatch(s)),
			checksCell(c.checks[s.Block.Address]),
			goal, document.Number(c.lastSSB(s)), document.Whole(s.sim.Model.Until),
			limit, document.Whole(s.sim.Model.Stock.Year),
		}, terms...))
	}
	t.Note = c.riskNote(scenarios) + "Average catch is the mean over the projection's years. " +
		"It and " + c.SSBName() + " (SSB) are medians of the simulated futures."
	if doubtful {
		t.Note += " " + doubtfulYearNote
	}
	tables := c.ShowTable(t)
	for i := range tables {
		shown := &tables[i] // what all rows share moves into a heading or the note
		dropUniformColumns(shown, append([]string{riskLevel, "First year"}, recoveryTerms...)...)
		moveAfter(shown, riskLevel, "Risk")
		moveAfter(shown, "First year", finalSSB)
		if year, same := takeIfUniform(shown, "Final year"); same {
			shown.Columns[slices.Index(shown.Columns, finalSSB)] = c.WithSSBUnit("SSB in " + year.Text)
		}
		if level, same := takeIfUniform(shown, target); same {
			goal := strings.TrimSpace(c.FormatSSB(level.Value) + " " + level.Aside)
			shown.Note = fmt.Sprintf("The SSB to reach is %s. %s", goal, shown.Note)
		}
	}
	return tables
}

// riskLabel says what the scenarios' risk is the chance of, or is empty if none has one.
func (c *composer) riskLabel(scenarios []scenario) string {
	var against, levels, when []string
	for _, s := range scenarios {
		if threshold, name := s.threshold(); threshold.SSB > 0 {
			against = append(against, name)
			levels = append(levels, " of "+c.FormatLevel(threshold))
			when = append(when, fmt.Sprint(s.sim.Model.Until))
		}
	}
	if against == nil {
		return ""
	}
	ifAllSame := func(words []string, otherwise string) string {
		if len(slices.Compact(words)) > 1 {
			return otherwise
		}
		return words[0]
	}
	level := ifAllSame(levels, "")
	name := "the scenario's own limit"
	if level != "" {
		name = "the " + ifAllSame(against, "level") + level
	} else if slices.Contains(against, "recovery level") {
		name += " (or its recovery level, where it has no limit)"
	}
	return "SSB in " + ifAllSame(when, "the scenario's final year") + " is below " + name
}

func (c *composer) riskNote(scenarios []scenario) string {
	note := ""
	if slices.ContainsFunc(scenarios, func(s scenario) bool { return len(s.recoveries) > 0 }) {
		note = "The recovery year is the first in which SSB is high enough, with the probability needed. "
	}
	if label := c.riskLabel(scenarios); label != "" {
		note += "Risk is the chance that " + label + ", ± its Monte Carlo error. "
	}
	return note
}
