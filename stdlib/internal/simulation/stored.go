package simulation

import (
	"fmt"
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

// Seconds estimates the time that one core takes to simulate some trajectories of a model. The rates are round figures
// from the benchmarks, and only need to rank the pieces of a plan.
func Seconds(m *project.Model, trajectories int) float64 {
	const (
		perYear      = 30e-9 // of a trajectory: its draws and its statistics
		perAge       = 1e-9  // of a trajectory-year, for each fleet
		quotaFactor  = 4     // the rounds of the solver
		perAssessed  = 5e-6  // of a fit in the loop, for each age and year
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

func (id entryID) String() string { return fmt.Sprint(id.key, " in ", id.years, " of half ", id.half) }

// recall answers the open questions whose answers are stored.
func (s *Simulation) recall(stored *work.Results) {
	if stored == nil {
		return
	}
	var recalled []*entry
	for _, e := range s.agenda.openUpTo(s.Model.Until) {
		if s.recallOne(stored, e) {
			recalled = append(recalled, e)
		}
	}
	if recalled != nil {
		s.agenda.markAnswered(recalled)
	}
}

func (s *Simulation) recallOne(stored *work.Results, e *entry) bool {
	answer := reflect.New(e.answerType())
	if stored.Get(e.id().String(), answer) {
		e.answer = answer.Elem().Interface()
		return true
	}
	// The run that stored it may have been asked later, and so for all years.
	var all []series.Estimate
	wide := entryID{e.Key, s.AllYears(), e.half}
	if e.reduce != nil || e.derivation != nil || !stored.Get(wide.String(), reflect.ValueOf(&all)) {
		return false
	}
	e.answer = cutTo(e.Years, all, wide.years.First)
	return true
}

// keep stores the answers that a run has just found.
func keep(stored *work.Results, entries []*entry) {
	if stored == nil {
		return
	}
	answers := map[string]reflect.Value{}
	for _, e := range entries {
		answer := reflect.New(e.answerType())
		if e.answer != nil {
			answer.Elem().Set(reflect.ValueOf(e.answer))
		}
		answers[e.id().String()] = answer
	}
	stored.Save(answers)
}

func (e *entry) answerType() reflect.Type {
	if e.reducesTo != nil {
		return e.reducesTo
	}
	return reflect.TypeFor[[]series.Estimate]()
}
