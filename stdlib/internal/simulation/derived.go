package simulation

import (
	"context"
	"fmt"
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// A derivation is a program whose cells are series of simulations. It goes on the agenda of one of them, its host.
// The others are run beside the host, on the same trajectories.
type derivation struct {
	*formula.Program
	host         *Simulation
	trajectories int // 1 if nothing in it is random
	lastYear     int // that it reads of the host
}

// Key implements [formula.Input].
func (s source) Key() string { return fmt.Sprintf("%v of simulation %x", s.which, s.sim.agenda.key) }

// Compute implements [series.Simulated]. The host is the first simulation with something random in it, since that is
// likely to be run for other questions anyway.
func (s source) Compute(c *eval.Context, p *formula.Program) series.Computed {
	c.Spend(len(p.Cells), hcl.Range{}) // for compiling it
	d := &derivation{Program: p, host: s.sim, trajectories: 1}
	random := slices.IndexFunc(p.Cells, func(cell formula.Cell) bool { return sourceIn(cell).sim.agenda.random })
	if random >= 0 {
		d.host = sourceIn(p.Cells[random]).sim
	}
	for _, cell := range p.Cells {
		if sourceIn(cell).sim.agenda == d.host.agenda {
			d.lastYear = max(d.lastYear, cell.Year)
		}
	}
	for _, sim := range simulationsIn(p) {
		p.Levels = append(p.Levels, sim.Model.DrawnLevels()...)
	}
	warnIfUnpaired(c, p)
	half := allTrajectories
	if (random >= 0 || p.Distributions() != nil) && d.host.Sampling.Count > 1 {
		d.trajectories = d.host.Sampling.Count
		half = SettingsOf(c).half
	}
	return derivedSource{d, half}
}

// warnIfUnpaired warns if a program draws from a distribution that one of its models also draws, on another stream.
// The plan then reads as if each trajectory met its own value, while the two are independent.
func warnIfUnpaired(c *eval.Context, p *formula.Program) {
	// A simulation may be shared by several blocks, so the warning points at the block or the call that reads it.
	var at hcl.Range
	if block := c.Block(); block != nil {
		at = block.Body.Range
	}
	for _, sim := range simulationsIn(p) {
		if sim.Model.DrawnLevels() != nil {
			warnOfMismatch(c, at, "A distribution that is combined with a series here", p.Mismatch())
		}
		for _, q := range p.Distributions() {
			if stream := sim.Model.DrawsApart(q); stream != "" {
				c.Warn(at, "Distribution drawn apart from the series",
					"A series here is combined with a distribution that its projection also uses for %q, but each "+
						"use has draws of its own. To give both the same value in a trajectory, add an option such "+
						"as stream = \"shared\" to the distribution. "+
						"For the unfished SSB of a steepness curve, use recruitment.NAME.b0.", stream)
			}
		}
	}
}

// simulationsIn lists the simulations that a program reads, each once.
func simulationsIn(p *formula.Program) (sims []*Simulation) {
	for _, cell := range p.Cells {
		sim := sourceIn(cell).sim
		if !slices.ContainsFunc(sims, func(other *Simulation) bool { return other.agenda == sim.agenda }) {
			sims = append(sims, sim)
		}
	}
	return sims
}

func sourceIn(cell formula.Cell) source { return cell.Input.(source) }

// positions spans the derivation's results, counted from 0. They take the place of years in its questions.
func (d *derivation) positions() Span { return Span{0, d.Results() - 1} }

// A derivedSource turns each statistic into a question about a derivation.
type derivedSource struct {
	*derivation
	half int
}

// register puts a question on the host's agenda.
func (s derivedSource) register(key string, e *entry) *entry {
	e.id = idOf(key+" of "+string(s.Key[:]), s.positions(), s.half)
	e.years = s.positions()
	e.derivation = s.derivation
	e.half = s.half
	return s.host.agenda.add(e)
}

func (s derivedSource) estimates(c *eval.Context, e *entry) ([]series.Estimate, error) {
	answer, err := s.host.await(c, e)
	if fault, isFault := answer.(*formula.Fault); isFault {
		return nil, fault
	}
	estimates, _ := answer.([]series.Estimate)
	return estimates, err
}

// Quantiles implements [series.Source].
func (s derivedSource) Quantiles(c *eval.Context, ps []float64) (found [][]series.Estimate, err error) {
	entries := make([]*entry, len(ps))
	for i, p := range ps {
		entries[i] = s.register(fmt.Sprint("quantile ", p), &entry{p: p})
	}
	found = make([][]series.Estimate, len(ps))
	for i, e := range entries {
		if found[i], err = s.estimates(c, e); err != nil {
			return nil, err
		}
	}
	return found, nil
}

// Yearly implements [series.Source].
func (s derivedSource) Yearly(
	c *eval.Context, key string, statistic func([]float64) series.Estimate,
) ([]series.Estimate, error) {
	return s.estimates(c, s.register("yearly "+key, &entry{statistic: statistic}))
}

// OverYears implements [series.Source].
func (s derivedSource) OverYears(
	c *eval.Context, key string, statistic series.YearsStatistic,
) ([]series.Estimate, error) {
	reduce := func(values [][][]float64) any { return statistic(values[0]) }
	return s.estimates(c, s.register("over years "+key, &entry{reduce: reduce}))
}

// Stream implements [series.Computed]. It simulates again, on the same draws.
func (s derivedSource) Stream(ctx context.Context, emit func(first int, block *formula.Worker) error) error {
	joint, err := newJointRun(ctx, s.host, s.host.Sampling, nil, []*derivation{s.derivation}, nil)
	if err != nil {
		return err
	}
	worker := joint.newWorker()
	for block := 0; block < joint.blocks() && ctx.Err() == nil; block++ {
		if err := worker.simulate(block); err != nil {
			return err
		}
		if fault := worker.derive(0); fault != nil {
			return fault
		}
		if err := emit(worker.first, worker.programs[0]); err != nil {
			return err
		}
	}
	return ctx.Err()
}
