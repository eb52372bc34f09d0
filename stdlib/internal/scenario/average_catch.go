package scenario

import (
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// averageCatch is the median, over the trajectories, of their mean catch in some years.
func (c *composer) averageCatch(s scenario, years simulation.Span) float64 {
	q := simulation.Question{
		Key: "average catch", Series: []project.Series{{Measure: project.Catch}}, Years: years,
	}
	catch, err := simulation.Ask(c.Context, s.sim, q, func(catch [][][]float64) float64 {
		totals := make([]float64, len(catch[0][0]))
		for _, year := range catch[0] {
			for i, x := range year {
				totals[i] += x
			}
		}
		return stat.Median(totals) / float64(len(catch[0]))
	})
	c.AddError(err)
	return catch
}

// decidedYears are those whose catch the scenario decides: all but its fixed first years.
func (s scenario) decidedYears() simulation.Span {
	years := s.sim.AllYears()
	years.First = min(max(years.First, s.fixedBefore), years.Last)
	return years
}

func (s scenario) hasFixedYears() bool { return s.decidedYears() != s.sim.AllYears() }

// sharedDecidedYears gives the decided years of the first scenario, and reports whether all have the same.
func sharedDecidedYears(scenarios []scenario) (years simulation.Span, shared bool) {
	years = scenarios[0].decidedYears()
	return years, !slices.ContainsFunc(scenarios, func(s scenario) bool { return s.decidedYears() != years })
}

// averageCatchLabel adds the years, if any are left out, and the unit to the name of the scenarios' average catch.
func (c *composer) averageCatchLabel(name string, scenarios []scenario) string {
	if !slices.ContainsFunc(scenarios, scenario.hasFixedYears) {
		return c.WithBiomassUnit(name)
	}
	years, shared := sharedDecidedYears(scenarios)
	if !shared {
		return c.WithBiomassUnit(c.Say("%s, after any fixed years", name))
	}
	return c.WithBiomassUnit(c.Say("%s, %d to %d", name, years.First, years.Last))
}

func (c *composer) decidedFromTerm(s scenario) string {
	return c.Say("catch from %d", s.decidedYears().First)
}

func (c *composer) averageCatchNote(scenarios []scenario) string {
	if slices.ContainsFunc(scenarios, scenario.hasFixedYears) {
		return c.Say("Average catch is the mean over the years after those with a fixed catch or F.")
	}
	return c.Say("Average catch is the mean over the projection's years.")
}

// catchColumn is the place of the average catch in the table of scenarios.
const catchColumn = 3

// showWithDecidedCatch is [page.Composer.ShowTable] for the table of scenarios, which has the average catch of all
// years. The data files keep that, and gain that of the decided years. The page has only the latter, since readers take
// it for the scenario's own catch.
func (c *composer) showWithDecidedCatch(t document.Table, scenarios []scenario) []document.Table {
	if len(scenarios) == 0 {
		return nil
	}
	from := c.Say("Averaged from")
	data := t
	data.Columns = slices.Concat(t.Columns, []string{c.WithBiomassUnit(c.Say("Average catch after fixed years")), from})
	data.Rows = nil
	for i, s := range scenarios {
		catch := c.Number(c.averageCatch(s, s.decidedYears()))
		first := document.Whole(s.decidedYears().First)
		data.Rows = append(data.Rows, slices.Concat(t.Rows[i], []document.Cell{catch, first}))
		t.Rows[i] = slices.Replace(t.Rows[i], catchColumn, catchColumn+1, catch, first)
	}
	c.AddDataTable(page.WithPlainColumns(data))
	t.Columns = slices.Insert(t.Columns, catchColumn+1, from)
	if _, shared := sharedDecidedYears(scenarios); shared || !slices.ContainsFunc(scenarios, scenario.hasFixedYears) {
		t.Columns[catchColumn] = c.averageCatchLabel(c.Say("Average catch"), scenarios)
		takeColumn(&t, catchColumn+1)
	}
	return []document.Table{page.WithoutEmptyColumns(t)}
}
