package simulation

import (
	"fmt"
	"math/bits"
	"slices"
	"sync"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
)

// halfCount is one less than a power of two, so that any two halves have half their trajectories in common.
const halfCount = 15

// rooms hold the halves' copies, which would cost nearly as much to allocate as to fill.
var rooms = sync.Pool{New: func() any { return new([]float64) }}

// halfOf picks trajectories by a Walsh function, numbered from 1. These are orthogonal, so the halves' means stray from
// the whole's independently. A trajectory's side does not depend on how many there are, which keeps two plans paired.
func halfOf(number int, byYear [][]float64, room *[]float64) [][]float64 {
	picked := make([]int, 0, len(byYear[0])/2+halfCount)
	for i := range byYear[0] {
		if bits.OnesCount(uint(number&i))%2 == 0 {
			picked = append(picked, i)
		}
	}
	half := make([][]float64, len(byYear))
	*room = slices.Grow((*room)[:0], len(byYear)*len(picked))
	for y, all := range byYear {
		row := (*room)[y*len(picked) : (y+1)*len(picked)]
		for k, i := range picked {
			row[k] = all[i]
		}
		half[y] = row
	}
	return half
}

// sharedOrHalf gives a block's simulation. In one of a run's [Halves], that answers from half of the original's
// trajectories.
func sharedOrHalf(b *eval.Body, name string, create func() *Simulation) *Simulation {
	if SettingsOf(b.Context()).half == 0 {
		return eval.Shared(b, name, create)
	}
	whole := eval.Inherited(b, name, create)
	if whole.Model.Trajectories(whole.Sampling) == 1 {
		return whole
	}
	return eval.Shared(b, name+" half", func() *Simulation {
		half := newSimulation(whole.Model, whole.Sampling, whole.workspace, whole.at)
		half.whole = whole
		return half
	})
}

// awaitWhole puts all that a half has not answered to the whole, as one question, so that one run serves every half.
func (s *Simulation) awaitWhole(c *eval.Context, ready func() bool) error {
	return s.whole.await(c, func() bool {
		if ready() {
			return true
		}
		s.whole.questions[fmt.Sprintf("half %p", s)] = s.asOneQuestion(SettingsOf(c).half)
		return false
	})
}

func (s *Simulation) asOneQuestion(number int) *question {
	questions, due, wants := s.open()
	series := make([]project.Series, len(wants))
	for i, want := range wants {
		series[i] = want.Series
	}
	return &question{series: series, reduce: func(whole [][][]float64) any {
		values := map[project.Series][][]float64{}
		for i, which := range series {
			room := rooms.Get().(*[]float64)
			defer rooms.Put(room)
			values[which] = halfOf(number, whole[i][len(whole[i])-len(wants[i].Years):], room)
		}
		for _, q := range questions {
			if !s.isAnswered(q) { // by a run that was under way when this was asked
				s.answer(q, values)
			}
		}
		for _, job := range due {
			for y, year := range values[job.which] {
				job.do(y, year)
			}
			s.mu.Lock()
			s.summaries[job.which].keep(job)
			s.mu.Unlock()
		}
		return nil
	}}
}

func (s *Simulation) isAnswered(q *question) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return q.answered
}
