package simulation

import (
	"reflect"
	"slices"
	"sync"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/work"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// A Question says what is to be read from a simulation.
type Question struct {
	// Key identifies the question, together with Years. It must cover the series and all else that the answer
	// depends on, since questions with the same key and years share one answer.
	Key    string
	Series []project.Series
	Years  Span
}

// Ask answers a question by reducing its values to something small. The values are by series, by year from the first
// of the question's, and by trajectory; reduce must neither change nor keep them. A model with nothing random has one
// trajectory. In a rehearsal, a question that has no answer yet gives [eval.ErrDeferred].
func Ask[T any](c *eval.Context, s *Simulation, q Question, reduce func([][][]float64) T) (T, error) {
	return answerOf[T](c, s, &entry{
		Question: q, half: s.half, reducesTo: reflect.TypeFor[T](),
		reduce: func(values [][][]float64) any { return reduce(values) },
	})
}

func answerOf[T any](c *eval.Context, s *Simulation, e *entry) (answer T, err error) {
	asked := s.agenda.add(e)
	if err := s.await(c, asked); err != nil {
		return answer, err
	}
	answer, _ = asked.answer.(T) // a nil in an interface is no T
	return answer, nil
}

// An entry is a question on an agenda, with the way to answer it and, after a run, its answer.
type entry struct {
	Question
	half int
	// derivation, if set, is what the question reads, in place of Series. Years are then its positions.
	derivation *derivation
	// digest, if set, is what the question reads of its Series.
	digest *digest

	// A question with a reduce function reads all its years together. Any other is a yearly question: it takes a
	// statistic, or else the quantile p, of one series in each year. Its answer is a []series.Estimate.
	reduce    func([][][]float64) any
	reducesTo reflect.Type // nil for a []series.Estimate
	statistic func([]float64) series.Estimate
	p         float64

	// A tentative question is answered by a run that reaches its years, but does not make a run longer.
	tentative bool
	answered  bool
	answer    any // written by the run, and to be read only once answered is set
	// fault takes the place of the answer if the derivation has no value in some trajectory.
	fault *formula.Fault
}

// columns lists what the question reads.
func (e *entry) columns() (columns []column) {
	if e.derivation != nil {
		return []column{{formula: e.derivation.Key}}
	}
	if e.digest != nil {
		return []column{e.digest.column()}
	}
	for _, which := range e.Series {
		columns = append(columns, column{which: which})
	}
	return columns
}

// rows spans what the question reads of its columns.
func (e *entry) rows() Span {
	if e.digest != nil {
		return e.digest.rows()
	}
	return e.Years
}

// lastYear is the year up to which the model must run for the question.
func (e *entry) lastYear() int {
	if e.derivation != nil {
		return e.derivation.lastYear
	}
	return e.Years.Last
}

// An entryID is the same for entries that can share an answer.
type entryID struct {
	key   string
	years Span
	half  int
}

func (e *entry) id() entryID { return entryID{e.Key, e.Years, e.half} }

// An agenda holds the questions asked of one model, on all its trajectories or on any half of them.
type agenda struct {
	key    work.Key      // tells its model from every other, in a store and in the keys of formulas
	random bool          // its model has something random in it
	turn   chan struct{} // full while the model runs, since one run at a time is enough

	// mu guards the fields below, and the entries' tentative and answered. It is never held during a run, so a
	// rehearsal need not wait for one.
	mu      sync.Mutex
	entries map[entryID]*entry
	open    []*entry // those with no answer yet
	hasRun  bool
	stored  *work.Results // as they were when they were last looked up
}

func newAgenda(key work.Key, model *project.Model) *agenda {
	return &agenda{
		key: key, random: model.Random(),
		turn: make(chan struct{}, 1), entries: map[entryID]*entry{},
	}
}

// add registers a question, or gives the entry that the same question already has.
func (a *agenda) add(e *entry) *entry {
	a.mu.Lock()
	defer a.mu.Unlock()
	if known := a.entries[e.id()]; known != nil {
		known.tentative = known.tentative && e.tentative
		return known
	}
	a.entries[e.id()] = e
	a.open = append(a.open, e)
	return e
}

// needsRerun reports whether a question is new to a model that has already run, and its answer is not stored.
func (a *agenda) needsRerun(e *entry) bool {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.hasRun && a.entries[e.id()] == nil && !a.stored.Has(e.id().String())
}

func (a *agenda) isAnswered(e *entry) bool {
	a.mu.Lock()
	defer a.mu.Unlock()
	return e.answered
}

// needsRun reports whether any question that is not tentative is open.
func (a *agenda) needsRun() bool {
	a.mu.Lock()
	defer a.mu.Unlock()
	return slices.ContainsFunc(a.open, func(e *entry) bool { return !e.tentative })
}

// lastYearNeeded is the year up to which the model must run for its open questions.
func (a *agenda) lastYearNeeded() (year int) {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, e := range a.open {
		if !e.tentative {
			year = max(year, e.lastYear())
		}
	}
	return year
}

// openUpTo lists the open questions that a run up to a year can answer.
func (a *agenda) openUpTo(year int) []*entry {
	a.mu.Lock()
	defer a.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(a.open), func(e *entry) bool { return e.lastYear() > year })
}

// markAnswered closes the questions whose answers a run has written.
func (a *agenda) markAnswered(entries []*entry) {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, e := range entries {
		e.answered = true
		e.reduce, e.statistic = nil, nil // frees what they hold
	}
	a.open = slices.DeleteFunc(a.open, func(e *entry) bool { return e.answered })
	a.hasRun = true
}

// lookUp reads the store again, since another process may have added to it.
func (a *agenda) lookUp(c *eval.Context) *work.Results {
	stored := work.Load(c, a.key)
	a.mu.Lock()
	defer a.mu.Unlock()
	a.stored = stored
	return stored
}
