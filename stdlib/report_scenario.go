package stdlib

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
)

// A scenario is a simulation with all that the plan holds it against.
type scenario struct {
	subject
	sim        *simulation
	recoveries []named[recovery] // each under its target's name, the highest target first
	limit      float64           // 0 if it has none
}

// A scenarioComposer makes the parts of a report that are about scenarios.
type scenarioComposer struct {
	*composer
	scenarioOf map[string]*scenario       // by the address of a projection, a tmin or a recovery
	checks     map[string][]scenarioCheck // by the address of a projection
}

// withScenarios gives a report's scenarioComposer, which is made once.
func withScenarios(report *composer) *scenarioComposer {
	return keep(report, func(report *composer) *scenarioComposer {
		p := &scenarioComposer{composer: report}
		p.findScenarios()
		p.checks = p.findChecks()
		return p
	})
}

// findScenarios joins each projection to its recovery and performance blocks. A tmin is a scenario by itself.
func (p *scenarioComposer) findScenarios() {
	p.scenarioOf = map[string]*scenario{}
	for _, each := range built[*projection](p.all("projection")) {
		p.scenarioOf[each.block.Address] = &scenario{subject: each.subject, sim: each.value.sim}
	}
	for _, each := range built[performance](p.all("performance")) {
		if s := p.scenarioOf[linked(each.block, "projection").Address]; s != nil {
			s.limit = cmp.Or(s.limit, each.value.limit)
		}
	}
	targetNames := map[string]string{}
	for _, t := range p.all("target") {
		targetNames[t.block.Address] = t.name
	}
	alone := func(each subject, r recovery) *scenario {
		own := named[recovery]{subject{targetNames[linked(each.block, "target").Address], each.block}, r}
		p.scenarioOf[each.block.Address] = &scenario{each, r.sim, []named[recovery]{own}, r.target.limit}
		return p.scenarioOf[each.block.Address]
	}
	for _, each := range built[tmin](p.all("tmin")) {
		alone(each.subject, each.value.recovery)
	}
	for _, each := range built[recovery](p.all("recovery")) {
		own := alone(each.subject, each.value)
		if s := p.scenarioOf[linked(each.block, "projection").Address]; s != nil {
			s.recoveries, s.limit = append(s.recoveries, own.recoveries...), cmp.Or(s.limit, own.limit)
			slices.SortStableFunc(s.recoveries, func(a, b named[recovery]) int { return cmp.Compare(b.value.target.ssb, a.value.target.ssb) })
		}
	}
}

// putAdviceFirst orders the projection blocks: those that are checked, then those with a target, then side studies.
func (p *scenarioComposer) putAdviceFirst() {
	weight := map[*eval.Node]int{}
	for _, s := range p.scenarios(p.all("projection")) {
		weight[s.block.Node] = max(weight[s.block.Node], 2*min(len(p.checks[s.block.Address]), 1)+min(len(s.recoveries), 1))
	}
	p.sort("projection", func(a, b *eval.Instance) int { return weight[b.Node] - weight[a.Node] })
}

func (p *scenarioComposer) scenarios(subjects []subject) (scenarios []scenario) {
	for _, each := range subjects {
		if s := p.scenarioOf[each.block.Address]; s != nil {
			scenarios = append(scenarios, scenario{each, s.sim, s.recoveries, cmp.Or(s.limit, p.limit)})
		}
	}
	return scenarios
}

func (p *scenarioComposer) arrival(r recovery) arrival {
	a, err := r.arrival(p.c)
	p.ok(err)
	return a
}

// marks says in a few words what speaks against a recovery's year, or is empty.
func (p *scenarioComposer) marks(r recovery) string {
	objections, err := r.objections(p.c, p.arrival(r))
	p.ok(err)
	return marks(objections)
}

func (p *scenarioComposer) progress(r recovery) project.Recovery {
	all, err := r.measure(p.c, r.sim)
	p.ok(err)
	return all
}

// threshold is the SSB that the scenario's risk is measured against: its limit, or else its target. It is 0 if it has neither.
func (s scenario) threshold() (ssb float64, name string) {
	if s.limit == 0 && len(s.recoveries) > 0 {
		return s.recoveries[0].value.target.ssb, "target"
	}
	return s.limit, "limit"
}

// risk is the chance that SSB in the last year is below the threshold. A rebuilding stock starts below it, so the
// usual measures over all years would be 1 in every scenario.
func (p *scenarioComposer) risk(s scenario) estimate {
	threshold, _ := s.threshold()
	risk, err := ask(p.c, s.sim, fmt.Sprint("last below ", threshold), []project.Series{{Measure: project.SSB}}, func(ssb [][][]float64) estimate {
		last := ssb[0][len(ssb[0])-1]
		return share(stat.ShareBelow(last, threshold), len(last))
	})
	p.ok(err)
	return risk
}

// averageCatch is the median, over the trajectories, of their mean catch a year.
func (p *scenarioComposer) averageCatch(s scenario) float64 {
	catch, err := ask(p.c, s.sim, "average catch", []project.Series{{Measure: project.Catch}}, func(catch [][][]float64) float64 {
		totals := make([]float64, len(catch[0][0]))
		for _, year := range catch[0] {
			for i, x := range year {
				totals[i] += x
			}
		}
		return stat.Median(totals) / float64(len(catch[0]))
	})
	p.ok(err)
	return catch
}

func (p *scenarioComposer) lastSSB(s scenario) float64 {
	v, err := s.sim.lastMedian(p.c, project.SSB)
	p.ok(err)
	median, _ := v.(eval.Number)
	return median.X
}

func (s scenario) series(measure project.Measure) series {
	return s.sim.series(project.Series{Measure: measure}, "")
}

// firstTrajectories gives a few trajectories, each by year. Being the first, they are not picked for their looks.
func (p *scenarioComposer) firstTrajectories(s scenario, measure project.Measure) [][]float64 {
	const few = 3
	paths, err := ask(p.c, s.sim, fmt.Sprint("first trajectories ", measure), []project.Series{{Measure: measure}}, func(values [][][]float64) [][]float64 {
		paths := make([][]float64, min(few, len(values[0][0])))
		for _, year := range values[0] {
			for i := range paths {
				paths[i] = append(paths[i], year[i])
			}
		}
		return paths
	})
	p.ok(err)
	return paths
}
