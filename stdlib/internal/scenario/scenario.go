package scenario

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// A scenario is a simulation with the targets and the limit that the plan sets for it.
type scenario struct {
	page.Subject
	sim        *simulation.Simulation
	recoveries []page.Named[Recovery] // each under its target's name, the highest target first
	limit      simulation.Level       // zero if it has none
}

// A composer makes the parts of a report that are about scenarios.
type composer struct {
	*page.Composer
	scenarioOf map[string]*scenario       // by the address of a projection, a tmin or a recovery
	checks     map[string][]scenarioCheck // by the address of a projection
}

// composerOf gives a report's composer of scenarios, which is made once.
func composerOf(report *page.Composer) *composer {
	return page.OncePerReport(report, func(report *page.Composer) *composer {
		c := &composer{Composer: report}
		c.findScenarios()
		c.checks = c.findChecks()
		return c
	})
}

// findScenarios joins each projection to its performance and recovery blocks. Each tmin and each recovery is also a
// scenario by itself, so that a figure can be of it alone.
func (c *composer) findScenarios() {
	c.scenarioOf = map[string]*scenario{}
	projectionOf := func(block *eval.Instance) *scenario {
		return c.scenarioOf[page.ReferredTo(block, "projection").Address]
	}
	for _, projection := range page.WithValues[Projection](c.All("projection")) {
		sim := projection.Value.Simulation()
		c.scenarioOf[projection.Block.Address] = &scenario{Subject: projection.Subject, sim: sim}
	}
	for _, performance := range page.WithValues[Performance](c.All("performance")) {
		if s := projectionOf(performance.Block); s != nil {
			s.limit = cmp.Or(s.limit, performance.Value.Limit())
		}
	}
	targetNames := map[string]string{}
	for _, target := range c.All("target") {
		targetNames[target.Block.Address] = target.Name
	}
	for _, tmin := range page.WithValues[HasRecovery](c.All("tmin")) {
		c.scenarioOf[tmin.Block.Address] = scenarioOfRecovery(tmin, targetNames)
	}
	for _, recovery := range page.WithValues[HasRecovery](c.All("recovery")) {
		alone := scenarioOfRecovery(recovery, targetNames)
		c.scenarioOf[recovery.Block.Address] = alone
		if s := projectionOf(recovery.Block); s != nil {
			s.limit = cmp.Or(s.limit, alone.limit)
			s.recoveries = append(s.recoveries, alone.recoveries...)
			slices.SortStableFunc(s.recoveries, func(a, b page.Named[Recovery]) int {
				return cmp.Compare(b.Value.Target.Level.SSB, a.Value.Target.Level.SSB)
			})
		}
	}
}

// scenarioOfRecovery makes a scenario of one tmin or recovery block. targetNames is by the address of a target.
func scenarioOfRecovery(block page.Named[HasRecovery], targetNames map[string]string) *scenario {
	r := block.Value.ForReport()
	target := page.ReferredTo(block.Block, "target")
	named := page.Named[Recovery]{
		Subject: page.Subject{Name: targetNames[target.Address], Block: block.Block}, Value: r,
	}
	return &scenario{block.Subject, r.Simulation, []page.Named[Recovery]{named}, r.Target.Limit}
}

// sortByImportance orders the projection blocks: those that a check reads, then those with a target, then the others.
func (c *composer) sortByImportance() {
	weight := map[*eval.Node]int{}
	for _, s := range c.scenarios(c.All("projection")) {
		own := 0
		if len(c.checks[s.Block.Address]) > 0 {
			own += 2
		}
		if len(s.recoveries) > 0 {
			own++
		}
		weight[s.Block.Node] = max(weight[s.Block.Node], own)
	}
	c.Sort("projection", func(a, b *eval.Instance) int { return weight[b.Node] - weight[a.Node] })
}

// scenarios gives the scenarios of those subjects that have one, under the subjects' names.
func (c *composer) scenarios(subjects []page.Subject) (scenarios []scenario) {
	for _, each := range subjects {
		if s := c.scenarioOf[each.Block.Address]; s != nil {
			scenarios = append(scenarios, scenario{each, s.sim, s.recoveries, cmp.Or(s.limit, c.Limit)})
		}
	}
	return scenarios
}

// threshold is the SSB that the scenario's risk is measured against: its limit, or else its target. It is zero if it
// has neither.
func (s scenario) threshold() (level simulation.Level, name string) {
	if s.limit.SSB == 0 && len(s.recoveries) > 0 {
		return s.recoveries[0].Value.Target.Level, "target"
	}
	return s.limit, "limit"
}

func (s scenario) series(measure project.Measure) series.Series {
	return s.sim.Series(project.Series{Measure: measure}, "")
}
