package scenario

import (
	"slices"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// recoveryChances draws the probability of being at the target by year. A scenario keeps the colour that it has in an
// overlay.
func (c *composer) recoveryChances(of []page.Subject) []document.Figure {
	var lines, needed []figure.Mark
	var drawn []scenario
	scenarios := c.scenarios(of)
	labels := labelsWith(scenarios, c.targetTerm, c.neededTerm)
	for i, s := range scenarios {
		if len(s.recoveries) == 0 {
			continue
		}
		r := s.recoveries[0].Value
		drawn = append(drawn, s)
		label := labels[i]
		if r.Timing == "by" && !allByTheYear(scenarios) {
			label = c.Say("%s (in or before the year)", label)
		}
		years := page.AsFloats(s.sim.Years())
		lines = append(lines, figure.Line{Label: label, X: years, Y: c.progress(r).Probability, Style: figure.Nth(i)})
		level := figure.Level{
			Label: c.Say("Probability needed"), Y: r.Target.Probability,
			Style: figure.Style{Colour: figure.Ink, Dash: figure.Dashed},
		}
		if !slices.Contains(needed, figure.Mark(level)) {
			needed = append(needed, level)
		}
	}
	caption := c.Say("A scenario recovers in the year in which its line first reaches the probability needed.")
	return c.FiguresOf("recovery", c.Say("Probability of recovery"), c.Years(),
		figure.Axis{Label: c.recoveryAxis(scenarios), Format: figure.Chance},
		c.withSpreadCaveat(caption, drawn), page.OnePanel(lines, needed))
}

// recoveryAxis names the level that the scenarios are to reach, if they share one.
func (c *composer) recoveryAxis(scenarios []scenario) string {
	var levels []string
	for _, s := range scenarios {
		if len(s.recoveries) > 0 {
			r := s.recoveries[0].Value
			levels = append(levels, c.LevelLine(r.TargetTitle, r.Target.Level, figure.Style{}).Label)
		}
	}
	isShared := len(slices.Compact(levels)) == 1
	switch {
	case isShared && allByTheYear(scenarios):
		return c.Say("Chance that SSB has reached: %s", levels[0])
	case isShared:
		return c.Say("Chance that SSB is at or above: %s", levels[0])
	case allByTheYear(scenarios):
		return c.Say("Chance that SSB has reached the scenario's level")
	}
	return c.Say("Chance that SSB is at or above the scenario's level")
}

func allByTheYear(scenarios []scenario) bool {
	return !slices.ContainsFunc(scenarios, func(s scenario) bool {
		return len(s.recoveries) > 0 && s.recoveries[0].Value.Timing != "by"
	})
}

// recoveryTimes draws the distribution of the year in which a trajectory first reaches the target.
func (c *composer) recoveryTimes(of []page.Subject) []document.Figure {
	var panels []figure.Panel
	scenarios := c.scenarios(of)
	titles := labelsWith(scenarios, c.targetTerm)
	for i, s := range scenarios {
		if len(s.recoveries) == 0 {
			continue
		}
		r := s.recoveries[0].Value
		progress := c.progress(r)
		bars := figure.Bars{X: page.AsFloats(s.sim.Years()), Y: progress.FirstIn}
		panel := figure.Panel{Title: titles[i], Marks: []figure.Mark{bars}}
		never := 1 - float64(progress.Recovered)/float64(progress.Trajectories)
		panel.Note = c.Say("%s never recover", c.ProbabilityCell(series.Estimate{Value: never}).Text)
		if a := c.arrival(r); a.Reached {
			panel.Marks = append(panel.Marks, c.recoveryYearLine(a))
		}
		panels = append(panels, panel)
	}
	return c.FiguresOf("recovery-time", c.Say("Time to recover"), c.Years(),
		figure.Axis{Label: c.Say("Share of futures that first recover"), Format: figure.Percent, Zero: true},
		c.Say("A future that recovers may fall back again."), panels)
}

// catchAgainstRisk draws the trade-off between scenarios.
func (c *composer) catchAgainstRisk(of []page.Subject) []document.Figure {
	scenarios := withRisk(c.scenarios(of))
	if len(scenarios) == 0 {
		return nil
	}
	points := figure.Points{Names: labelsWith(scenarios, c.limitTerm, c.finalYearTerm, c.decidedFromTerm)}
	for _, s := range scenarios {
		points.X = append(points.X, c.risk(s).Value)
		points.Y = append(points.Y, c.averageCatch(s, s.decidedYears()))
	}
	caption := c.Say("Higher is more catch, and further left is safer. Where points crowd, some go unnamed.")
	return c.FiguresOf("catch-risk", c.Say("Catch against risk"),
		figure.Axis{Label: c.riskLabel(scenarios), Format: figure.Percent, Zero: true},
		figure.Amount(c.averageCatchLabel(c.Say("Average catch a year"), scenarios)),
		c.withSpreadCaveat(caption, scenarios), []figure.Panel{{Marks: []figure.Mark{points}}})
}
