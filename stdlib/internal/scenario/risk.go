package scenario

import (
	"slices"

	"github.com/stockplan/stockplan/internal/render/phrase"
)

// riskLabel labels an axis of the scenarios' risk.
func (c *composer) riskLabel(scenarios []scenario) string {
	return c.Say("Chance that %s", c.riskEvent(scenarios))
}

// riskEvent is a whole clause that says what the scenarios' risk is the chance of. It is empty if none has a risk.
func (c *composer) riskEvent(scenarios []scenario) string {
	var levels []string
	var years []int
	var anyLimit, anyTarget bool
	for _, s := range scenarios {
		if threshold, isLimit := s.threshold(); threshold.SSB > 0 {
			levels = append(levels, c.FormatLevel(threshold))
			years = append(years, s.sim.Model.Until)
			anyLimit = anyLimit || isLimit
			anyTarget = anyTarget || !isLimit
		}
	}
	if levels == nil {
		return ""
	}
	ssb := c.Say("SSB in %d", years[0])
	if len(slices.Compact(years)) > 1 {
		ssb = c.Say("SSB in the scenario's final year")
	}
	differ := len(slices.Compact(levels)) > 1
	ssb = phrase.Uncapitalised(ssb)
	switch {
	case differ && anyTarget:
		return c.Say("%s is below the scenario's own limit (or its recovery level, where it has no limit)", ssb)
	case differ:
		return c.Say("%s is below the scenario's own limit", ssb)
	case anyLimit && anyTarget:
		return c.Say("%s is below the level of %s", ssb, levels[0])
	case anyTarget:
		return c.Say("%s is below the recovery level of %s", ssb, levels[0])
	}
	return c.Say("%s is below the limit of %s", ssb, levels[0])
}

func (c *composer) riskNote(scenarios []scenario) string {
	note := ""
	if slices.ContainsFunc(scenarios, func(s scenario) bool { return len(s.recoveries) > 0 }) {
		note = c.Say("The recovery year is the first in which SSB is high enough, with the probability needed.") + " "
	}
	if event := c.riskEvent(scenarios); event != "" {
		note += c.Say("Risk is the chance that %s, ± its Monte Carlo error.", event) + " "
	}
	return note
}
