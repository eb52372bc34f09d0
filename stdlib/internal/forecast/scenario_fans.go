package forecast

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// A projectedQuantity is a series that can be drawn by year.
type projectedQuantity struct {
	name, title string
	measure     project.Measure
}

// projectedQuantities are those of every report, SSB first.
func projectedQuantities() []projectedQuantity {
	return []projectedQuantity{
		{"ssb", "Spawning stock biomass", project.SSB}, {"catch", "Catch", project.Catch},
		{"f", "Fishing mortality", project.F}, {"recruits", "Recruitment", project.Recruits},
	}
}

func axisOf(p *page.Composer, q projectedQuantity) figure.Axis {
	switch q.measure {
	case project.SSB:
		return p.SSBAxis()
	case project.F:
		return page.FishingAxis()
	case project.Recruits:
		return p.RecruitsAxis()
	}
	return figure.Amount(p.WithBiomassUnit(q.title))
}

// fans gives each scenario a panel, on a shared scale.
func (p *scenarioComposer) fans(q projectedQuantity, of []page.Subject) []document.Figure {
	var panels []figure.Panel
	caption := ""
	for _, s := range p.scenarios(of) {
		f := p.FanOf(s.series(q.measure))
		var singles []figure.Mark
		for _, path := range p.firstTrajectories(s, q.measure) {
			singles = append(singles,
				figure.Line{Label: "Single trajectories", X: f.Years, Y: path, Style: figure.Style{Colour: figure.Grey},
					Weight: figure.Faint})
		}
		panel := figure.Panel{Title: s.Name, Marks: f.Marks(singles...)}
		if len(panel.Marks) > 1 {
			caption = "In each year, 90% of the simulated futures lie within the pale band and half within the " +
				"darker. The thin lines are three of them: the stock will follow a path like those, not the median."
		}
		if q.measure == project.SSB {
			p.addGoals(&panel, s)
		}
		panels = append(panels, panel)
	}
	return page.FiguresOf(q.name, q.title, figure.Years(), axisOf(p.Composer, q), caption, panels)
}

// addGoals marks a scenario's limit and targets, and the year in which it reaches the highest.
func (p *scenarioComposer) addGoals(panel *figure.Panel, s scenario) {
	panel.Marks = append(panel.Marks, goalLines(s, figure.Vermilion, figure.Green)...)
	if len(s.recoveries) == 0 {
		return
	}
	a := p.arrival(s.recoveries[0].Value)
	panel.Note = arrivalNote(a)
	if a.reached() {
		panel.Marks = append(panel.Marks, recoveryYearLine(a))
	}
}

func goalLines(s scenario, limit, target figure.Colour) (marks []figure.Mark) {
	for i, r := range s.recoveries {
		line := figure.Level{
			Label: "Target", Y: r.Value.target.SSB, Style: figure.Style{Colour: target, Dash: figure.Dashed},
		}
		if i > 0 {
			line.Label, line.Dash = "Lower target", figure.Dotted
		}
		marks = append(marks, line)
	}
	if s.limit > 0 && !slices.ContainsFunc(s.recoveries, func(r page.Named[recovery]) bool {
		return r.Value.target.SSB == s.limit
	}) {
		marks = append(marks, page.LimitLine(s.limit, limit))
	}
	return marks
}

func arrivalNote(a arrival) string {
	if !a.reached() {
		return fmt.Sprint("Not recovered by ", a.lastYear)
	}
	return fmt.Sprint("Recovers in ", a.firstYear+a.years)
}

func recoveryYearLine(a arrival) figure.Mark {
	return figure.Upright{
		Label: "Recovery year", X: float64(a.firstYear + a.years),
		Style: figure.Style{Colour: figure.Ink, Dash: figure.Dotted},
	}
}

// overlay draws the scenarios' medians in one panel, with their ranges if there are few enough to see through.
func (p *scenarioComposer) overlay(q projectedQuantity, of []page.Subject) []document.Figure {
	const mostBands = 3
	var bands, lines, goals []figure.Mark
	scenarios := p.scenarios(of)
	caption := "Each line is a scenario's median."
	labels := labelsWith(scenarios)
	if q.measure == project.SSB {
		labels = labelsWith(scenarios, p.targetTerm)
	}
	for i, s := range scenarios {
		f := p.FanOf(s.series(q.measure))
		lines = append(lines, figure.Line{Label: labels[i], X: f.Years, Y: f.Median, Style: figure.Nth(i)})
		if len(scenarios) <= mostBands && !slices.Equal(f.Low, f.High) {
			bands = append(bands, figure.Band{X: f.Years, Low: f.Low, High: f.High, Colour: figure.Nth(i).Colour})
			caption = "Each line is a scenario's median, and its band holds 90% of the simulated futures."
		}
		for _, line := range goalLines(s, figure.Ink, figure.Ink) {
			if q.measure == project.SSB && !slices.Contains(goals, line) {
				goals = append(goals, line)
			}
		}
	}
	return page.FiguresOf(q.name+"-overlay", q.title+", scenarios compared", figure.Years(), axisOf(p.Composer, q),
		caption, page.OnePanel(bands, lines, goals))
}
