// Package simulation runs a model once for all the questions that a plan asks of it. It also declares the plan block,
// whose seed and trajectories every simulation uses.
package simulation

import (
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A Simulation is a projection's model, with the questions asked of it. The rehearsal gathers the questions. The
// first to be asked in earnest runs the model once, answers them all, and lets the trajectories go. A question that
// comes later runs it again, on the same draws.
type Simulation struct {
	Model     *project.Model
	Sampling  project.Sampling
	workspace *workspace
	at        hcl.Range

	running   sync.Mutex
	mu        sync.Mutex // guards the maps, so that a rehearsal need not wait for a run
	questions map[string]*question
	summaries map[project.Series]*summaries
	short     *Simulation // the same, cut short
	whole     *Simulation // if this is a half of it
}

// A question reduces whole series, by series, year and trajectory, to something small.
type question struct {
	series   []project.Series
	lastYear bool // it reads only the last of the years, and the others may be left out
	reduce   func([][][]float64) any
	answer   any
	answered bool
}

// Of gives the simulation of a block's model, shared by all blocks with the same inputs. Call it in Build.
// The name tells it from the block's other simulations.
func Of(b *eval.Body, name string, model *project.Model) *Simulation {
	plan := SettingsOf(b.Context())
	return sharedOrHalf(b, name, func() *Simulation {
		return newSimulation(model, plan.Sampling, plan.workspace, b.Range)
	})
}

func newSimulation(model *project.Model, sampling project.Sampling, w *workspace, at hcl.Range) *Simulation {
	return &Simulation{
		Model: model, Sampling: sampling, workspace: w, at: at,
		questions: map[string]*question{}, summaries: map[project.Series]*summaries{},
	}
}

// through gives a simulation that goes at least as far as a year. Only the first year asked for gets a shorter one
// of its own, so that a condition on many years does not simulate once for each.
func (s *Simulation) through(year int) *Simulation {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.short == nil && year < s.Model.Until {
		model := *s.Model
		model.Until = year
		s.short = newSimulation(&model, s.Sampling, s.workspace, s.at)
	}
	if s.short != nil && year <= s.short.Model.Until {
		return s.short
	}
	return s
}

func (s *Simulation) Years() []int { return values.Seq(s.Model.Stock.Year, s.Model.Until) }

// Ask answers a question, which key identifies together with all that reduce depends on. The values that reduce sees
// are by series, year and trajectory; it must neither change nor keep them. A model with nothing random has one
// trajectory.
func Ask[T any](
	c *eval.Context, s *Simulation, key string, of []project.Series, reduce func([][][]float64) T,
) (T, error) {
	return put(c, s, key, question{series: of}, reduce)
}

// askOfLastYear is ask for one series in the last year alone.
func askOfLastYear[T any](
	c *eval.Context, s *Simulation, key string, of project.Series, reduce func([]float64) T,
) (T, error) {
	return put(c, s, key, question{series: []project.Series{of}, lastYear: true}, func(values [][][]float64) T {
		return reduce(values[0][len(values[0])-1])
	})
}

func put[T any](
	c *eval.Context, s *Simulation, key string, asked question, reduce func([][][]float64) T,
) (answer T, err error) {
	asked.reduce = func(values [][][]float64) any { return reduce(values) }
	s.mu.Lock()
	if s.questions[key] == nil {
		s.questions[key] = &asked
	}
	q := s.questions[key]
	s.mu.Unlock()
	if err := s.await(c, func() bool { return q.answered }); err != nil {
		return answer, err
	}
	return q.answer.(T), nil
}

// await runs the simulation unless ready, which is called under the lock, says that there is no need.
func (s *Simulation) await(c *eval.Context, ready func() bool) error {
	check := func() bool {
		s.mu.Lock()
		defer s.mu.Unlock()
		return ready()
	}
	if check() {
		return nil
	} else if s.whole != nil {
		return s.awaitWhole(c, check)
	} else if err := c.Reserve(s, s.need); err != nil {
		return err
	} else if c.Rehearsing() {
		return eval.ErrDeferred
	}
	s.running.Lock()
	defer s.running.Unlock()
	for !check() {
		if err := s.run(c); err != nil {
			return err
		}
	}
	return nil
}

// open lists what is not answered yet, and the series that it needs.
func (s *Simulation) open() (questions []*question, due []*summaryJob, wants []project.Want) {
	s.mu.Lock()
	defer s.mu.Unlock()
	whole := map[project.Series]bool{} // false where only the last year is needed
	for _, q := range s.questions {
		if !q.answered {
			questions = append(questions, q)
			for _, which := range q.series {
				whole[which] = whole[which] || !q.lastYear
			}
		}
	}
	for which, asked := range s.summaries {
		if job := asked.due(which, s.Model.Years()); job != nil {
			due, whole[which] = append(due, job), true
		}
	}
	for which, all := range whole {
		years := s.Years()
		if !all {
			years = years[len(years)-1:]
		}
		wants = append(wants, project.Want{Series: which, Years: years})
	}
	return questions, due, wants
}

func (s *Simulation) run(c *eval.Context) error {
	questions, due, wants := s.open()
	count := s.Model.Trajectories(s.Sampling)
	table, release, err := s.workspace.borrow(c, 8*int64(yearsIn(wants))*int64(count))
	if err != nil {
		return err
	}
	defer release()
	var done atomic.Int64
	sampling := s.Sampling
	sampling.Progress = func(more int) { c.Progress("simulating", int(done.Add(int64(more))), count) }
	if c.InTrial() {
		sampling.Kept = s.workspace.draws
	}
	if err := s.Model.Collect(c, sampling, wants, table); err != nil {
		return err
	}
	values := map[project.Series][][]float64{}
	for i, want := range wants {
		values[want.Series] = table.Values[i]
	}
	years := s.Model.Years()
	err = parallel.For(c, len(questions)+len(due)*years, func(i int) error {
		if row := i - len(questions); row >= 0 {
			job, y := due[row/years], row%years
			job.do(y, values[job.which][y])
		} else {
			s.answer(questions[i], values)
		}
		return nil
	})
	if err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, job := range due {
		s.summaries[job.which].keep(job)
	}
	return nil
}

func (s *Simulation) answer(q *question, values map[project.Series][][]float64) {
	own := make([][][]float64, len(q.series))
	for k, which := range q.series {
		own[k] = values[which]
	}
	answer := q.reduce(own)
	s.mu.Lock()
	defer s.mu.Unlock()
	q.answer, q.answered, q.reduce = answer, true, nil
}

// need estimates the memory of a simulation's next run, which holds every trajectory of what is asked of it.
func (s *Simulation) need() eval.Need {
	_, _, wants := s.open()
	years := s.Model.Years()
	count := s.Model.Trajectories(s.Sampling)
	return eval.Need{
		Bytes: 8 * float64(yearsIn(wants)) * float64(count), At: s.at,
		Reason: fmt.Sprintf("It keeps %d series of up to %d years and %d trajectories. Use fewer of one of these.",
			len(wants), years, count),
	}
}

func yearsIn(wants []project.Want) (years int) {
	for _, want := range wants {
		years += len(want.Years)
	}
	return years
}
