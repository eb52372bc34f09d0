package simulation

import (
	"reflect"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/work"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// piece gives the simulation as a piece of work: answering all the questions that are open when it is done.
func (s *Simulation) piece() work.Piece {
	attempt := func(c *eval.Context) error { return s.attempt(c, nil) }
	return work.Piece{
		Key: s.agenda.key, Block: s.owner, Seconds: Seconds(s.Model, s.trajectories()),
		Do: func(c *eval.Context) error { return work.Await(c, attempt) }, Attempt: attempt,
	}
}

// BeforePiece is [work.Prepare] for the simulation.
func (s *Simulation) BeforePiece(c *eval.Context, block *eval.Instance, ask func(*eval.Context)) {
	work.Prepare(c, s.agenda.key, block, ask)
}

// Seconds estimates the time that one core takes to simulate some trajectories of a model. The rates are round figures
// from the benchmarks, and only need to rank the pieces of a plan.
func Seconds(m *project.Model, trajectories int) float64 {
	const (
		perYear      = 30e-9 // of a trajectory: its draws and its statistics
		perAge       = 1e-9  // of a trajectory-year, for each fleet
		quotaFactor  = 4     // the rounds of the solver
		perAssessed  = 2e-6  // of a fit in the loop, for each age and year
		assessedPast = 30    // years
	)
	fishing := perAge * float64(m.Stock.Ages*max(len(m.Stock.Groups), 1)*(1+len(m.Fleets)))
	if m.HasQuotas() {
		fishing *= quotaFactor
	}
	seconds := float64((perYear + fishing) * float64(m.Years()))
	if m.Management.Assessment != nil {
		seconds += float64(perAssessed * float64(len(m.DecisionYears())*m.Stock.Ages*(assessedPast+m.Years()/2)))
	}
	return seconds * float64(trajectories)
}

// recall answers the open questions whose answers are stored.
func (s *Simulation) recall(stored *work.Results) {
	if stored == nil {
		return
	}
	found := answers{}
	for _, e := range s.agenda.openUpTo(s.Model.Until) {
		for _, id := range []entryID{e.id, e.wider} {
			answer := reflect.New(e.answerType())
			if stored.Get(string(id[:]), answer) {
				found[id] = answer.Elem().Interface()
				break
			}
		}
	}
	s.agenda.record(found)
}

// keep stores the answers that a run has just found.
func keep(stored *work.Results, entries []*answering) {
	if stored == nil {
		return
	}
	pointers := map[string]reflect.Value{}
	for _, e := range entries {
		answer := reflect.New(e.answerType())
		if e.answer != nil {
			answer.Elem().Set(reflect.ValueOf(e.answer))
		}
		pointers[string(e.id[:])] = answer
	}
	stored.Save(pointers)
}

func (e *entry) answerType() reflect.Type {
	if e.reducesTo != nil {
		return e.reducesTo
	}
	return reflect.TypeFor[[]series.Estimate]()
}
