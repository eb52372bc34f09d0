package simulation

import (
	"bytes"
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/internal/work"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// An agenda holds the questions asked of one model, on all its trajectories or on any half of them, and their answers.
type agenda struct {
	key    work.Key   // tells its model from every other, in a store and in the keys of formulas
	random bool       // its model has something random in it
	years  Span       // all its model's
	turn   sync.Mutex // held while the model runs, since one run at a time is enough
	// first is the first simulation with this agenda outside the steps of searches. The halves of a run take its model.
	first atomic.Pointer[Simulation]

	// mu guards the fields below. It is never held during a run, so a rehearsal need not wait for one.
	mu      sync.Mutex
	open    map[entryID]*entry // the questions with no answer yet
	answers answers
}

// answers are by question. A *formula.Fault takes the place of one if a derivation has no value in some trajectory.
type answers map[entryID]any

func newAgenda(key work.Key, model *project.Model) *agenda {
	return &agenda{key: key, random: model.Random(), years: Span{model.Stock.Year, model.Until}}
}

// add opens a question, unless it is open or answered already, and gives it back.
func (a *agenda) add(e *entry) *entry {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.addLocked(e)
	return e
}

func (a *agenda) addLocked(e *entry) {
	if known := a.open[e.id]; a.hasAnswer(e) || known != nil && !known.tentative {
		return
	}
	if a.open == nil {
		a.open = map[entryID]*entry{}
	}
	a.open[e.id] = e
}

func (a *agenda) hasAnswer(e *entry) bool {
	_, own := a.answers[e.id]
	return own || a.answers[e.wider] != nil
}

// answerTo gives a question's answer, if it has one.
func (a *agenda) answerTo(e *entry) (answer any, found bool) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if allYears, ok := a.answers[e.wider].([]series.Estimate); ok {
		return cutTo(e.years, allYears, a.years.First), true
	}
	answer, found = a.answers[e.id]
	return answer, found
}

// widenIfLate asks the open yearly questions for all years too, if the model must run again for them. A search that
// asks for one year after another then does not run it once for each.
func (a *agenda) widenIfLate() {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, e := range slices.Collect(maps.Values(a.open)) {
		if len(a.answers) > 0 && e.wider != (entryID{}) && e.half == allTrajectories {
			wide := *e
			wide.id, wide.years, wide.wider = e.wider, a.years, entryID{}
			a.addLocked(&wide)
		}
	}
}

// lastYearNeeded is the year up to which the model must run for its open questions, if it must run at all.
func (a *agenda) lastYearNeeded() (year int, needsRun bool) {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, e := range a.open {
		if !e.tentative {
			year, needsRun = max(year, e.lastYear()), true
		}
	}
	return year, needsRun
}

// openUpTo lists the open questions that a run up to a year can answer, in an order that is the same in every run.
func (a *agenda) openUpTo(year int) (entries []*entry) {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, e := range a.open {
		if e.lastYear() <= year {
			entries = append(entries, e)
		}
	}
	slices.SortFunc(entries, func(e, f *entry) int { return bytes.Compare(e.id[:], f.id[:]) })
	return entries
}

// record keeps some answers, and drops the questions that they close.
func (a *agenda) record(found answers) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.answers == nil {
		a.answers = answers{}
	}
	maps.Copy(a.answers, found)
	maps.DeleteFunc(a.open, func(_ entryID, e *entry) bool { return a.hasAnswer(e) })
	if len(a.open) == 0 {
		a.open = nil // an empty map keeps its room
	}
}
