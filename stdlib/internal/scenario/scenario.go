package scenario

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/reference"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// A scenario is a simulation with the targets and the limit that the plan sets for it.
type scenario struct {
	page.Subject
	sim                *simulation.Simulation
	stock, recruitment *eval.Instance
	fixedBefore        int                    // the year after its fixed first years
	recoveries         []page.Named[Recovery] // each under its target's name, the highest target first
	limit              simulation.Level       // zero if it has none
}

// newScenario starts the scenario of a block that names a stock and a recruitment.
func newScenario(of page.Subject, fixedBefore int) *scenario {
	return &scenario{
		Subject: of, fixedBefore: fixedBefore,
		stock: page.ReferredTo(of.Block, "stock"), recruitment: page.ReferredTo(of.Block, "recruitment"),
	}
}

// A composer makes the parts of a report that are about scenarios.
type composer struct {
	*page.Composer
	scenarioOf   map[string]*scenario       // by the address of a projection, a tmin or a recovery
	checks       map[string][]scenarioCheck // by the address of a projection
	pasts        map[history]page.Fan
	onlySearched map[*eval.Node]bool
	caveats      map[string]bool // those on spread that the report has given so far
}

// composerOf gives a report's composer of scenarios, which is made once.
func composerOf(report *page.Composer) *composer {
	return page.OncePerReport(report, func(report *page.Composer) *composer {
		c := &composer{Composer: report, pasts: map[history]page.Fan{}, caveats: map[string]bool{}}
		c.findScenarios()
		c.checks = c.findChecks()
		c.onlySearched = c.findOnlySearched()
		return c
	})
}

// findScenarios joins each projection to its performance and recovery blocks, and to the target of its evaluation. Each
// tmin and each recovery is also a scenario by itself, so that a figure can be of it alone.
func (c *composer) findScenarios() {
	c.scenarioOf = map[string]*scenario{}
	projectionOf := func(block *eval.Instance) *scenario {
		return c.scenarioOf[page.ReferredTo(block, "projection").Address]
	}
	for _, projection := range page.WithValues[Projection](c.All("projection")) {
		s := newScenario(projection.Subject, projection.Value.FixedBefore())
		s.sim = projection.Value.Simulation()
		c.scenarioOf[projection.Block.Address] = s
	}
	for _, performance := range page.WithValues[Performance](c.All("performance")) {
		if s := projectionOf(performance.Block); s != nil {
			s.limit = cmp.Or(s.limit, performance.Value.Limit())
		}
	}
	for _, tmin := range page.WithValues[HasRecovery](c.All("tmin")) {
		alone := newScenario(tmin.Subject, tmin.Value.ForReport().FixedBefore)
		c.holdTo(alone, tmin.Value.ForReport(), page.ReferredTo(tmin.Block, "target"), tmin.Block)
		c.scenarioOf[tmin.Block.Address] = alone
	}
	for _, recovery := range page.WithValues[HasRecovery](c.All("recovery")) {
		target := page.ReferredTo(recovery.Block, "target")
		alone := &scenario{Subject: recovery.Subject, fixedBefore: recovery.Value.ForReport().FixedBefore}
		c.holdTo(alone, recovery.Value.ForReport(), target, recovery.Block)
		c.scenarioOf[recovery.Block.Address] = alone
		if s := projectionOf(recovery.Block); s != nil {
			alone.stock = s.stock
			alone.recruitment = s.recruitment
			c.holdTo(s, recovery.Value.ForReport(), target, recovery.Block)
		}
	}
	for _, evaluation := range page.WithValues[Comparison](c.All("evaluation")) {
		c.holdCellsToTarget(evaluation)
	}
	for _, s := range c.scenarios(c.All("projection", "tmin")) {
		own := c.scenarioOf[s.Block.Address]
		own.limit = cmp.Or(own.limit, c.modelLevel(s.Block, "limit"))
	}
}

// holdCellsToTarget gives an evaluation's target to its cells. If it names none and the plan has only one, that goes to
// each cell that has no recovery block.
func (c *composer) holdCellsToTarget(evaluation page.Named[Comparison]) {
	block := page.ReferredTo(evaluation.Block, "target")
	isNamed := block != nil
	if all := c.All("target"); !isNamed && len(all) == 1 {
		block = all[0].Block
	}
	if block == nil {
		return
	}
	target, isBuilt := eval.Native[reference.Target](block)
	for _, run := range evaluation.Block.Parts() {
		r, ok := evaluation.Value.RecoveryOf(run, target)
		if s := c.scenarioOf[run.Address]; isBuilt && ok && (isNamed || s.recoveries == nil) {
			c.holdTo(s, r, block, evaluation.Block)
		}
	}
}

// holdTo gives a scenario a target, unless it has that on the same terms already. block is where the plan asks for it.
func (c *composer) holdTo(s *scenario, r Recovery, target, block *eval.Instance) {
	r.TargetTitle = c.TitleOf(target)
	named := page.Named[Recovery]{Subject: page.Subject{Block: block}, Value: r}
	for _, each := range c.All("target") {
		if each.Block.Address == target.Address {
			named.Name = each.Name
		}
	}
	isSame := func(old page.Named[Recovery]) bool {
		return old.Name == named.Name && old.Value.Timing == r.Timing && old.Value.FirstCounted == r.FirstCounted
	}
	if slices.ContainsFunc(s.recoveries, isSame) {
		return
	}
	s.sim = r.Simulation
	s.limit = cmp.Or(s.limit, r.Target.Limit)
	s.recoveries = append(s.recoveries, named)
	slices.SortStableFunc(s.recoveries, func(a, b page.Named[Recovery]) int {
		return cmp.Compare(b.Value.Target.Level.SSB, a.Value.Target.Level.SSB)
	})
}

// modelLevel gives a reference point from the values of a block's operating model, or zero. Those values are free in
// form, so one that is not a level above 0 is no mistake.
func (c *composer) modelLevel(block *eval.Instance, name string) simulation.Level {
	model := page.ReferredTo(block, "operating_model")
	if model == nil {
		return simulation.Level{}
	}
	values, _ := model.Body.Inputs()["values"].(eval.Map)
	if values[name] == nil {
		return simulation.Level{}
	}
	level, err := simulation.LevelType(quantity.AboveZero).Decode(c.Context, values[name])
	if err != nil {
		return simulation.Level{}
	}
	return level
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
			named := *s
			named.Subject = page.Subject{Name: c.Own(each.Name), Block: each.Block}
			named.limit = cmp.Or(s.limit, c.Limit)
			scenarios = append(scenarios, named)
		}
	}
	return scenarios
}

// threshold is the SSB that the scenario's risk is measured against: its limit, or else its target. It is zero if it
// has neither.
func (s scenario) threshold() (level simulation.Level, isLimit bool) {
	if s.limit.SSB == 0 && len(s.recoveries) > 0 {
		return s.recoveries[0].Value.Target.Level, false
	}
	return s.limit, true
}

// withRisk keeps the scenarios that have a threshold.
func withRisk(scenarios []scenario) []scenario {
	return slices.DeleteFunc(slices.Clone(scenarios), func(s scenario) bool {
		threshold, _ := s.threshold()
		return threshold.SSB == 0
	})
}

func (s scenario) series(measure project.Measure) series.Series {
	return s.sim.Series(project.Series{Measure: measure}, "")
}
