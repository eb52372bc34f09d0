package simulation

import (
	"fmt"
	"sync/atomic"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
)

// await returns when a question has its answer, and runs the model if that is needed.
func (s *Simulation) await(c *eval.Context, e *entry) error {
	if s.agenda.isAnswered(e) {
		return nil
	}
	if err := c.Reserve(s.agenda, s.memoryNeed); err != nil {
		return err
	}
	if c.Rehearsing() {
		return eval.ErrDeferred
	}
	s.agenda.turn <- struct{}{}
	defer func() { <-s.agenda.turn }()
	if s.agenda.isAnswered(e) { // by the run that had the turn before
		return nil
	}
	lastYear := s.agenda.lastYearNeeded()
	err := s.run(c, lastYear)
	if err != nil && e.Years.Last < lastYear {
		// The model may have failed in a year that only other questions read.
		return s.run(c, e.Years.Last)
	}
	return err
}

// run simulates up to a year, and answers all the open questions that end by then.
func (s *Simulation) run(c *eval.Context, lastYear int) error {
	entries := s.agenda.openUpTo(lastYear)
	wants := wantsOf(entries)
	table, release, err := s.workspace.borrow(c, s.bytesFor(wants))
	if err != nil {
		return err
	}
	defer release()
	if err := s.Model.Collect(c, s.samplingIn(c), wants, table); err != nil {
		return err
	}
	collected := trajectories{}
	for i, want := range wants {
		collected[want.Series] = seriesValues{firstYear: want.Years[0], byYear: table.Values[i]}
	}
	tasks := tasksByHalf(entries, collected)
	err = parallel.For(c, len(tasks), func(i int) error {
		tasks[i]()
		return nil
	})
	if err != nil {
		return err
	}
	s.agenda.markAnswered(entries)
	return nil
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

// yearsRead gives, for each series that some questions read, the span that covers them all.
func yearsRead(entries []*entry) map[project.Series]Span {
	spans := map[project.Series]Span{}
	for _, e := range entries {
		for _, which := range e.Series {
			if others, ok := spans[which]; ok {
				spans[which] = others.cover(e.Years)
			} else {
				spans[which] = e.Years
			}
		}
	}
	return spans
}

// wantsOf lists what the engine must keep for some questions.
func wantsOf(entries []*entry) (wants []project.Want) {
	for which, years := range yearsRead(entries) {
		wants = append(wants, project.Want{Series: which, Years: years.list()})
	}
	return wants
}

// bytesFor is the memory that holds every trajectory of what is wanted.
func (s *Simulation) bytesFor(wants []project.Want) int64 {
	const bytesPerValue = 8
	years := 0
	for _, want := range wants {
		years += len(want.Years)
	}
	return bytesPerValue * int64(years) * int64(s.trajectories())
}

// memoryNeed estimates the memory of the next run.
func (s *Simulation) memoryNeed() eval.Need {
	wants := wantsOf(s.agenda.openUpTo(s.agenda.lastYearNeeded()))
	return eval.Need{
		Bytes: float64(s.bytesFor(wants)), At: s.block,
		Reason: fmt.Sprintf("It keeps %d series of up to %d years and %d trajectories. Use fewer of one of these.",
			len(wants), s.Model.Years(), s.trajectories()),
	}
}
