package forecast

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// A scenario is a simulation with all that the plan holds it against.
type scenario struct {
	page.Subject
	sim        *simulation.Simulation
	recoveries []page.Named[recovery] // each under its target's name, the highest target first
	limit      float64                // 0 if it has none
}

// A scenarioComposer makes the parts of a report that are about scenarios.
type scenarioComposer struct {
	*page.Composer
	scenarioOf map[string]*scenario       // by the address of a projection, a tmin or a recovery
	checks     map[string][]scenarioCheck // by the address of a projection
}

// withScenarios gives a report's scenarioComposer, which is made once.
func withScenarios(report *page.Composer) *scenarioComposer {
	return page.OncePerReport(report, func(report *page.Composer) *scenarioComposer {
		p := &scenarioComposer{Composer: report}
		p.findScenarios()
		p.checks = p.findChecks()
		return p
	})
}

// findScenarios joins each projection to its recovery and performance blocks. A tmin is a scenario by itself.
func (p *scenarioComposer) findScenarios() {
	p.scenarioOf = map[string]*scenario{}
	for _, each := range page.WithValues[*projection](p.All("projection")) {
		p.scenarioOf[each.Block.Address] = &scenario{Subject: each.Subject, sim: each.Value.sim}
	}
	for _, each := range page.WithValues[performance](p.All("performance")) {
		if s := p.scenarioOf[page.ReferredTo(each.Block, "projection").Address]; s != nil {
			s.limit = cmp.Or(s.limit, each.Value.limit)
		}
	}
	targetNames := map[string]string{}
	for _, t := range p.All("target") {
		targetNames[t.Block.Address] = t.Name
	}
	alone := func(each page.Subject, r recovery) *scenario {
		own := page.Named[recovery]{
			Subject: page.Subject{Name: targetNames[page.ReferredTo(each.Block, "target").Address], Block: each.Block},
			Value:   r,
		}
		p.scenarioOf[each.Block.Address] = &scenario{each, r.sim, []page.Named[recovery]{own}, r.target.Limit}
		return p.scenarioOf[each.Block.Address]
	}
	for _, each := range page.WithValues[tmin](p.All("tmin")) {
		alone(each.Subject, each.Value.recovery)
	}
	for _, each := range page.WithValues[recovery](p.All("recovery")) {
		own := alone(each.Subject, each.Value)
		if s := p.scenarioOf[page.ReferredTo(each.Block, "projection").Address]; s != nil {
			s.recoveries = append(s.recoveries, own.recoveries...)
			s.limit = cmp.Or(s.limit, own.limit)
			slices.SortStableFunc(s.recoveries, func(a, b page.Named[recovery]) int {
				return cmp.Compare(b.Value.target.SSB, a.Value.target.SSB)
			})
		}
	}
}

// putAdviceFirst orders the projection blocks: those that are checked, then those with a target, then side studies.
func (p *scenarioComposer) putAdviceFirst() {
	weight := map[*eval.Node]int{}
	for _, s := range p.scenarios(p.All("projection")) {
		weight[s.Block.Node] = max(weight[s.Block.Node],
			2*min(len(p.checks[s.Block.Address]), 1)+min(len(s.recoveries), 1))
	}
	p.Sort("projection", func(a, b *eval.Instance) int { return weight[b.Node] - weight[a.Node] })
}

func (p *scenarioComposer) scenarios(subjects []page.Subject) (scenarios []scenario) {
	for _, each := range subjects {
		if s := p.scenarioOf[each.Block.Address]; s != nil {
			scenarios = append(scenarios, scenario{each, s.sim, s.recoveries, cmp.Or(s.limit, p.Limit)})
		}
	}
	return scenarios
}

func (p *scenarioComposer) arrival(r recovery) arrival {
	a, err := r.arrival(p.Context)
	p.AddError(err)
	return a
}

// marks says in a few words what speaks against a recovery's year, or is empty.
func (p *scenarioComposer) marks(r recovery) string {
	objections, err := r.objections(p.Context, p.arrival(r))
	p.AddError(err)
	return marks(objections)
}

func (p *scenarioComposer) progress(r recovery) project.Recovery {
	all, err := r.measure(p.Context, r.sim.AllYears())
	p.AddError(err)
	return all
}

// threshold is the SSB that the scenario's risk is measured against: its limit, or else its target. It is 0 if it has
// neither.
func (s scenario) threshold() (ssb float64, name string) {
	if s.limit == 0 && len(s.recoveries) > 0 {
		return s.recoveries[0].Value.target.SSB, "target"
	}
	return s.limit, "limit"
}

// risk is the chance that SSB in the last year is below the threshold. A rebuilding stock starts below it, so the
// usual measures over all years would be 1 in every scenario.
func (p *scenarioComposer) risk(s scenario) series.Estimate {
	threshold, _ := s.threshold()
	q := simulation.Question{
		Key: fmt.Sprint("below ", threshold), Series: []project.Series{{Measure: project.SSB}}, Years: s.sim.LastYear(),
	}
	risk, err := simulation.Ask(p.Context, s.sim, q, func(ssb [][][]float64) series.Estimate {
		last := ssb[0][0]
		return series.Share(stat.ShareBelow(last, threshold), len(last))
	})
	p.AddError(err)
	return risk
}

// averageCatch is the median, over the trajectories, of their mean catch a year.
func (p *scenarioComposer) averageCatch(s scenario) float64 {
	q := simulation.Question{
		Key: "average catch", Series: []project.Series{{Measure: project.Catch}}, Years: s.sim.AllYears(),
	}
	catch, err := simulation.Ask(p.Context, s.sim, q, func(catch [][][]float64) float64 {
		totals := make([]float64, len(catch[0][0]))
		for _, year := range catch[0] {
			for i, x := range year {
				totals[i] += x
			}
		}
		return stat.Median(totals) / float64(len(catch[0]))
	})
	p.AddError(err)
	return catch
}

func (p *scenarioComposer) lastSSB(s scenario) float64 {
	v, err := s.sim.LastMedian(p.Context, project.SSB)
	p.AddError(err)
	median, _ := v.(eval.Number)
	return median.X
}

func (s scenario) series(measure project.Measure) series.Series {
	return s.sim.Series(project.Series{Measure: measure}, "")
}

// firstTrajectories gives a few trajectories, each by year. Being the first, they are not picked for their looks.
func (p *scenarioComposer) firstTrajectories(s scenario, measure project.Measure) [][]float64 {
	const few = 3
	q := simulation.Question{
		Key: fmt.Sprint("first trajectories ", measure), Series: []project.Series{{Measure: measure}},
		Years: s.sim.AllYears(),
	}
	paths, err := simulation.Ask(p.Context, s.sim, q, func(values [][][]float64) [][]float64 {
		paths := make([][]float64, min(few, len(values[0][0])))
		for _, year := range values[0] {
			for i := range paths {
				paths[i] = append(paths[i], year[i])
			}
		}
		return paths
	})
	p.AddError(err)
	return paths
}
