package scenario

import (
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// A projectedQuantity is a series that can be drawn by year.
type projectedQuantity struct {
	name    string
	title   phrase.English
	measure project.Measure
}

// projectedQuantities are those that a report of everything draws, SSB first.
func projectedQuantities() []projectedQuantity {
	return []projectedQuantity{
		{"ssb", "SSB", project.SSB}, {"catch", "Catch", project.Catch},
		{"f", "Fishing mortality", project.F}, {"recruits", "Recruitment", project.Recruits},
	}
}

func (c *composer) title(q projectedQuantity) string {
	if q.measure == project.SSB {
		return c.SayOfSSB("Spawning stock biomass", "Spawning output")
	}
	return c.Say(q.title)
}

func (c *composer) axis(q projectedQuantity) figure.Axis {
	switch q.measure {
	case project.SSB:
		return c.SSBAxis()
	case project.F:
		return c.FishingAxis()
	case project.Recruits:
		return c.RecruitsAxis()
	}
	return figure.Amount(c.WithBiomassUnit(c.Say(q.title)))
}

// fans gives each scenario a panel, on a shared scale.
func (c *composer) fans(q projectedQuantity, of []page.Subject) []document.Figure {
	var panels []figure.Panel
	caption := ""
	for _, s := range c.scenarios(of) {
		f := c.FanOf(s.series(q.measure))
		var singles []figure.Mark
		for _, path := range c.firstTrajectories(s, q.measure) {
			singles = append(singles, figure.Line{
				Label: c.Say("Single trajectories"), X: f.Years, Y: path,
				Style: figure.Style{Colour: figure.Grey}, Weight: figure.Faint,
			})
		}
		panel := figure.Panel{Title: s.Name, Marks: f.Marks(c.Composer, singles...)}
		if len(panel.Marks) > 1 {
			caption = c.Say("In each year, 90% of the simulated futures lie within the pale band and half within the " +
				"darker. The thin lines are three of them: the stock will follow a path like those, not the median.")
		}
		past := c.pastOf(history{s.stock, q.measure})
		panel.Marks = slices.Concat(c.pastMarks(past), bridge(past, f), panel.Marks)
		if q.measure == project.SSB {
			c.addLimitAndTargets(&panel, s)
		}
		panels = append(panels, panel)
	}
	return c.FiguresOf(q.name, c.title(q), c.Years(), c.axis(q), caption, panels)
}

// addLimitAndTargets marks a scenario's limit and targets, and the year in which it reaches the highest.
func (c *composer) addLimitAndTargets(panel *figure.Panel, s scenario) {
	panel.Marks = append(panel.Marks, c.limitAndTargetLines(s, figure.Vermilion, figure.Green)...)
	if len(s.recoveries) == 0 {
		return
	}
	a := c.arrival(s.recoveries[0].Value)
	panel.Note = c.arrivalNote(a)
	if a.Reached {
		panel.Marks = append(panel.Marks, c.recoveryYearLine(a))
	}
}

func (c *composer) limitAndTargetLines(s scenario, limit, target figure.Colour) (marks []figure.Mark) {
	for i, r := range s.recoveries {
		style := figure.Style{Colour: target, Dash: figure.Dashed}
		if i > 0 {
			style.Dash = figure.Dotted
		}
		marks = append(marks, c.LevelLine(r.Value.TargetTitle, r.Value.Target.Level, style))
	}
	atLimit := func(r page.Named[Recovery]) bool { return r.Value.Target.Level.SameAs(s.limit) }
	if s.limit.SSB > 0 && !slices.ContainsFunc(s.recoveries, atLimit) {
		marks = append(marks, c.LimitLine(s.limit, limit))
	}
	return marks
}

func (c *composer) arrivalNote(a Arrival) string {
	if !a.Reached {
		return c.Say("Not recovered by %d", a.LastYear)
	}
	return c.Say("Recovers in %d", a.Year)
}

func (c *composer) recoveryYearLine(a Arrival) figure.Mark {
	return figure.Upright{
		Label: c.Say("Recovery year"), X: float64(a.Year),
		Style: figure.Style{Colour: figure.Ink, Dash: figure.Dotted},
	}
}

// overlay draws the scenarios' medians in one panel, with their ranges if there are few enough to see through.
func (c *composer) overlay(q projectedQuantity, of []page.Subject) []document.Figure {
	const mostBands = 3
	var pasts, bands, lines, goals []figure.Mark
	drawn := map[*eval.Instance]bool{} // the stocks whose past is drawn
	scenarios := c.scenarios(of)
	caption := c.Say("Each line is a scenario's median.")
	labels := labelsWith(scenarios)
	if q.measure == project.SSB {
		labels = labelsWith(scenarios, c.targetTerm)
	}
	for i, s := range scenarios {
		f := c.FanOf(s.series(q.measure))
		past := c.pastOf(history{s.stock, q.measure})
		if !drawn[s.stock] {
			pasts = append(pasts, c.pastMarks(past)...)
			drawn[s.stock] = true
		}
		pasts = append(pasts, bridge(past, f)...)
		lines = append(lines, figure.Line{Label: labels[i], X: f.Years, Y: f.Median, Style: figure.Nth(i)})
		if len(scenarios) <= mostBands && !slices.Equal(f.Low, f.High) {
			bands = append(bands, figure.Band{X: f.Years, Low: f.Low, High: f.High, Colour: figure.Nth(i).Colour})
			caption = c.Say("Each line is a scenario's median, and its band holds 90% of the simulated futures.")
		}
		for _, line := range c.limitAndTargetLines(s, figure.Ink, figure.Ink) {
			if q.measure == project.SSB && !slices.Contains(goals, line) {
				goals = append(goals, line)
			}
		}
	}
	return c.FiguresOf(q.name+"-overlay", c.Say("%s, scenarios compared", c.title(q)), c.Years(), c.axis(q),
		caption, page.OnePanel(pasts, bands, lines, goals))
}
