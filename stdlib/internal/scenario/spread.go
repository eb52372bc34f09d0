package scenario

import (
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// This file warns the reader of a chance whose model leaves out one of the two main sources of uncertainty.

// WithSpreadCaveat adds to the note of a table that shows chances of some projections. It says whether their numbers at
// age are exact, or their recruitment is.
func WithSpreadCaveat(report *page.Composer, note string, projections []page.Subject) string {
	c := composerOf(report)
	return c.withSpreadCaveat(note, c.scenarios(projections))
}

func (c *composer) withSpreadCaveat(note string, scenarios []scenario) string {
	caveat := c.spreadCaveat(scenarios)
	c.caveats[caveat] = true
	if note == "" || caveat == "" {
		return note + caveat
	}
	return note + " " + caveat
}

// otherSpreadCaveats is for the chances in outputs, findings and the analyst's own content. It is not known which
// scenarios those are of, so it covers all of them, unless the same caveat stands beside a table or a figure.
func (c *composer) otherSpreadCaveats() []document.Block {
	caveat := c.spreadCaveat(c.scenarios(c.All("projection", "tmin")))
	if !c.ShowsChances() || caveat == "" || c.caveats[caveat] {
		return nil
	}
	return []document.Block{document.Notice{Tone: document.Caution, Text: caveat}}
}

// spreadCaveat is empty if every scenario draws both its numbers at age and its recruits. It names the stocks or the
// recruitments only where the scenarios differ in this.
func (c *composer) spreadCaveat(scenarios []scenario) (caveat string) {
	exactNumbers := func(m *project.Model) bool { return !m.Stock.Numbers.Shape().ByTrajectory }
	stocks, all := c.partsWhere(scenarios, exactNumbers, func(s scenario) *eval.Instance { return s.stock })
	if all {
		caveat = c.Say("The starting numbers at age are taken as exact.") + " "
	} else if stocks != nil {
		caveat = c.Say("The starting numbers at age of some scenarios are taken as exact (%s).", c.List(stocks)) + " "
	}
	exactRecruits := func(m *project.Model) bool { return !m.Recruitment.Random() }
	models, all := c.partsWhere(scenarios, exactRecruits, func(s scenario) *eval.Instance { return s.recruitment })
	if all {
		caveat += c.Say("Recruitment has no random variation.") + " "
	} else if models != nil {
		caveat += c.Say("The recruitment of some scenarios has no random variation (%s).", c.List(models)) + " "
	}
	if caveat == "" {
		return ""
	}
	return caveat + c.Say("So the simulated futures vary too little, and a small risk is understated.")
}

// partsWhere names one part of each scenario whose model meets a condition, and reports whether all the models do.
func (c *composer) partsWhere(
	scenarios []scenario, holds func(*project.Model) bool, part func(scenario) *eval.Instance,
) (names []string, all bool) {
	count := 0
	for _, s := range scenarios {
		if !holds(s.sim.Model) {
			continue
		}
		count++
		name := s.Name
		if block := part(s); block != nil {
			name = c.Own(page.FullName(block))
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names, count > 0 && count == len(scenarios)
}
