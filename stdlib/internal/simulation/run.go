package simulation

import (
	"cmp"
	"fmt"
	"runtime"
	"sync/atomic"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/work"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
)

// await gives the answer to a question on the agenda, and runs the model if that is needed.
func (s *Simulation) await(c *eval.Context, e *entry) (any, error) {
	answer, found := s.agenda.answerTo(e)
	if found {
		return answer, nil
	}
	if c.Rehearsing() {
		work.Expect(c, s.piece)
		return nil, cmp.Or(c.Reserve(s.agenda, s.memoryNeed), eval.ErrDeferred)
	}
	if err := work.Await(c, func(c *eval.Context) error { return s.attempt(c, e) }); err != nil {
		return nil, err
	}
	answer, _ = s.agenda.answerTo(e)
	return answer, nil
}

// attempt answers one question, or all the open ones if it is nil: from the store, or else by running the model.
func (s *Simulation) attempt(c *eval.Context, wanted *entry) error {
	s.agenda.turn.Lock()
	defer s.agenda.turn.Unlock()
	isDone := func() bool {
		if wanted == nil {
			_, needsRun := s.agenda.lastYearNeeded()
			return !needsRun
		}
		_, found := s.agenda.answerTo(wanted)
		return found
	}
	if isDone() { // by the run that had the turn before
		return nil
	}
	var stored *work.Results
	isStored := func() bool {
		stored = work.Load(c, s.agenda.key)
		s.recall(stored)
		return isDone()
	}
	return work.Claim(c, s.agenda.key, isStored, func() error {
		s.agenda.widenIfLate()
		if err := c.Reserve(s.agenda, s.memoryNeed); err != nil {
			return err
		}
		lastYear, _ := s.agenda.lastYearNeeded()
		err := s.run(c, lastYear, stored)
		if err != nil && wanted != nil && wanted.lastYear() < lastYear {
			// The model may have failed in a year that only other questions read.
			return s.run(c, wanted.lastYear(), stored)
		}
		return err
	})
}

// run simulates up to a year, and answers all the open questions that end by then.
func (s *Simulation) run(c *eval.Context, lastYear int, stored *work.Results) error {
	entries := s.agenda.openUpTo(lastYear)
	table, release, err := s.workspace.borrow(c, s.bytesFor(entries))
	if err != nil {
		return err
	}
	defer release()
	collected, faults, err := s.collect(c, entries, table)
	if err != nil {
		return err
	}
	found := answers{}
	var answerable []*answering
	for _, e := range entries {
		if e.derivation != nil && faults[e.derivation.Key] != nil {
			found[e.id] = faults[e.derivation.Key]
		} else {
			answerable = append(answerable, &answering{entry: e})
		}
	}
	tasks := tasksByHalf(answerable, collected)
	err = parallel.For(c, len(tasks), func(i int) error {
		tasks[i]()
		return nil
	})
	if err != nil {
		return err
	}
	for _, e := range answerable {
		found[e.id] = e.answer
	}
	keep(stored, answerable)
	s.agenda.record(found)
	return nil
}

// collect simulates, and keeps in a table what some questions read. It also gives the faults of their derivations.
func (s *Simulation) collect(
	c *eval.Context, entries []*entry, table *project.Table,
) (trajectories, map[formula.Key]*formula.Fault, error) {
	wants := wantsOf(entries)
	derivations := derivationsOf(entries)
	digests := digestsOf(entries)
	joint, err := newJointRun(c, s, s.samplingIn(c), wants, derivations, digests)
	if err != nil {
		return nil, nil, err
	}
	faults, err := joint.collect(c, table)
	if err != nil {
		return nil, nil, err
	}
	collected := trajectories{}
	for i, want := range wants {
		collected[column{which: want.Series}] = seriesValues{firstYear: want.Years[0], byYear: table.Values[i]}
	}
	for i, d := range digests {
		collected[d.column()] = seriesValues{byYear: table.Values[len(wants)+len(derivations)+i]}
	}
	faultOf := map[formula.Key]*formula.Fault{}
	for i, d := range derivations {
		collected[column{formula: d.Key}] = seriesValues{byYear: table.Values[len(wants)+i]}
		faultOf[d.Key] = faults[i]
	}
	return collected, faultOf, nil
}

// samplingIn gives the sampling of one run, which reports its progress. The steps of a search keep their draws.
func (s *Simulation) samplingIn(c *eval.Context) project.Sampling {
	var done atomic.Int64
	total := s.trajectories()
	sampling := s.Sampling
	sampling.Progress = func(more int) { c.Progress("simulating", int(done.Add(int64(more))), total) }
	if c.InTrial() {
		sampling.Kept = s.workspace.draws
	}
	return sampling
}

// yearsRead gives, for each column that some questions read, the span that covers them all.
func yearsRead(entries []*entry) map[column]Span {
	spans := map[column]Span{}
	for _, e := range entries {
		for _, which := range e.columns() {
			if others, ok := spans[which]; ok {
				spans[which] = others.cover(e.rows())
			} else {
				spans[which] = e.rows()
			}
		}
	}
	return spans
}

// wantsOf lists the model's own series that must be kept for some questions.
func wantsOf(entries []*entry) (wants []project.Want) {
	for read, years := range yearsRead(entries) {
		if read.isSeries() {
			wants = append(wants, project.Want{Series: read.which, Years: years.list()})
		}
	}
	return wants
}

// derivationsOf lists the derivations that some questions read, each once.
func derivationsOf(entries []*entry) (derivations []*derivation) {
	listed := map[formula.Key]bool{}
	for _, e := range entries {
		if d := e.derivation; d != nil && !listed[d.Key] {
			listed[d.Key] = true
			derivations = append(derivations, d)
		}
	}
	return derivations
}

// bytesFor is the memory that holds every trajectory of what some questions read, and the work on their derivations.
func (s *Simulation) bytesFor(entries []*entry) (bytes int64) {
	const bytesPerValue = 8
	count := s.trajectories()
	for _, d := range derivationsOf(entries) {
		count = max(count, d.trajectories)
		bytes += d.WorkerBytes() * int64(runtime.GOMAXPROCS(0))
	}
	for _, years := range yearsRead(entries) {
		bytes += bytesPerValue * int64(years.Last-years.First+1) * int64(count)
	}
	return bytes
}

// memoryNeed estimates the memory of the next run.
func (s *Simulation) memoryNeed() eval.Need {
	lastYear, _ := s.agenda.lastYearNeeded()
	entries := s.agenda.openUpTo(lastYear)
	return eval.Need{
		Bytes: float64(s.bytesFor(entries)), At: s.owner.Body.Range,
		Reason: fmt.Sprintf("It keeps %d series of up to %d years and %d trajectories. Use fewer of one of these.",
			len(yearsRead(entries)), s.Model.Years(), s.trajectories()),
	}
}
