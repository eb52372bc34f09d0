package scenario

import (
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
	target := c.WithSSBUnit(c.Say("Target"))
	finalSSB := c.WithSSBUnit(c.Say("Final SSB"))
	riskLevel := c.WithSSBUnit(c.Say("Risk limit"))
	t := document.Table{Name: "scenarios", Title: c.Say("Scenarios"), Columns: slices.Concat(
		[]string{c.Say("Scenario"), c.Say("Recovery year"), c.Say("Risk"), c.WithBiomassUnit(c.Say("Average catch")),
			c.Say("Checks"), target, finalSSB},
		[]string{c.Say("Final year"), riskLevel, c.Say("First year")}, c.recoveryTerms())}
	doubtful := false
	for _, s := range scenarios {
		var year, risk, goal, limit document.Cell
		levels := []float64{s.limit.SSB}
		terms := make([]document.Cell, len(c.recoveryTerms()))
		if len(s.recoveries) > 0 {
			first := s.recoveries[0].Value
			year = c.yearCell(first)
			goal = c.LevelCell(first.Target.Level)
			levels = append(levels, first.Target.Level.SSB)
			terms = c.recoveryTermCells(first)
			doubtful = doubtful || c.arrival(first).Doubtful
		}
		if threshold, _ := s.threshold(); threshold.SSB > 0 {
			risk = c.ProbabilityCell(c.risk(s))
			limit = c.LevelCell(threshold)
		}
		t.Rows = append(t.Rows, append([]document.Cell{
			c.nameCell(s), year, risk, c.Number(c.averageCatch(s, s.sim.AllYears())),
			c.checksCell(c.checks[s.Block.Address]),
			goal, c.NumberAgainst(c.lastSSB(s), levels...), document.Whole(s.sim.Model.Until),
			limit, document.Whole(s.sim.Model.Stock.Year),
		}, terms...))
	}
	t.Note = c.riskNote(scenarios) + c.averageCatchNote(scenarios) + " " +
		c.SayOfSSB("It and spawning stock biomass (SSB) are medians of the simulated futures.",
			"It and spawning output (SSB) are medians of the simulated futures.")
	if doubtful {
		t.Note += " " + c.doubtfulYearNote()
	}
	t.Note = c.withSpreadCaveat(t.Note, withRisk(scenarios))
	tables := c.showWithDecidedCatch(t, scenarios)
	for i := range tables {
		shown := &tables[i] // what all rows share moves into a heading or the note
		dropUniformColumns(shown, append([]string{riskLevel, c.Say("First year")}, c.recoveryTerms()...)...)
		moveAfter(shown, riskLevel, c.Say("Risk"))
		moveAfter(shown, c.Say("First year"), finalSSB)
		if year, same := takeIfUniform(shown, c.Say("Final year")); same && slices.Contains(shown.Columns, finalSSB) {
			shown.Columns[slices.Index(shown.Columns, finalSSB)] = c.WithSSBUnit(c.Say("SSB in %d", int(year.Value)))
		}
		if level, same := takeIfUniform(shown, target); same {
			goal := strings.TrimSpace(c.FormatSSB(level.Value) + " " + level.Aside)
			shown.Note = c.Say("The SSB to reach is %s.", goal) + " " + shown.Note
		}
	}
	return tables
}
