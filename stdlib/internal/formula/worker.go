package formula

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Worker runs a program on one block of trajectories after another. It serves one thread.
type Worker struct {
	steps    []step
	program  *Program
	samplers []dist.Sampler // by step; nil for one that does not draw
	values   []vec.Lanes    // by step
	count    int            // of the trajectories in the last block
}

// NewWorker makes a worker whose distributions draw with a seed.
func (p *Program) NewWorker(seed uint64) *Worker {
	steps := p.steps()
	w := &Worker{
		program: p, steps: steps, samplers: make([]dist.Sampler, len(steps)), values: make([]vec.Lanes, len(steps)),
	}
	sites := levelSites(seed, p.Distributions(), p.Levels)
	for i, s := range steps {
		w.values[i].Fill(s.constant)
		switch {
		case s.isRandom():
			w.samplers[i] = s.drawn.Sampler(sites[0])
			sites = sites[1:]
		case s.drawn != nil:
			w.samplers[i] = s.drawn.Sampler(dist.LevelSite(seed))
		}
	}
	return w
}

// Run computes count trajectories from number first, which must lie in one block of vec.Width. read gives the values
// of one of the program's cells: one for each of these trajectories, or one for all. The fault, if any, is that of the
// first trajectory that lacks a value.
func (w *Worker) Run(first, count int, read func(cell int) []float64) *Fault {
	w.count = count
	for i := range w.steps {
		s := &w.steps[i]
		switch {
		case s.op == Choose:
			vec.Choose(&w.values[i], &w.values[s.args[0]], &w.values[s.args[1]], &w.values[s.args[2]])
		case s.op != nil:
			s.op.Run(&w.values[i], &w.values[s.args[0]], &w.values[s.args[len(s.args)-1]])
		case s.drawn != nil:
			drawn, _ := w.samplers[i].At(first-first%vec.Width, 0)
			copy(w.of(i), drawn[0][first%vec.Width:])
		case s.cell > 0:
			values := read(s.cell - 1)
			if copy(w.of(i), values) < count {
				w.values[i].Fill(values[0])
			}
		}
	}
	var fault *Fault
	for _, result := range w.program.results {
		if lane := bits.TrailingZeros32(vec.NotFinite(&w.values[result])); lane < count {
			fault = fault.OrEarlier(&Fault{trajectory: first + lane, cause: w.cause(result, lane)})
		}
	}
	return fault
}

// Result gives the last block's values in one of the program's years, counted from 0. They are good until the next run.
func (w *Worker) Result(position int) []float64 { return w.of(w.program.results[position]) }

// Results gives [Worker.Result] for each of the program's years.
func (w *Worker) Results() [][]float64 {
	results := make([][]float64, len(w.program.results))
	for position := range results {
		results[position] = w.Result(position)
	}
	return results
}

func (w *Worker) of(step int) []float64 { return w.values[step][:w.count] }

func isMissing(x float64) bool { return !portmath.Finite(x) }

// cause follows a missing value back to the step at which it arose, and says what went wrong there.
func (w *Worker) cause(number, lane int) string {
	s := w.steps[number]
	if s.op == nil {
		return "a distribution draws a number that is too large. Check its spread"
	}
	args := s.args
	if s.op == Choose && w.values[args[0]][lane] == 0 {
		args = args[2:]
	}
	for _, arg := range args {
		if isMissing(w.values[arg][lane]) {
			return w.cause(arg, lane)
		}
	}
	reason := ""
	if s.op.fault != nil {
		reason = s.op.fault(w.values[args[0]][lane], w.values[args[len(args)-1]][lane])
	}
	reason = cmp.Or(reason, fmt.Sprintf("is beyond %.2g, the largest number. Check the units of its terms",
		math.MaxFloat64))
	if s.year == noYear {
		return s.text + " " + reason
	}
	return fmt.Sprintf("in %d, %s %s", s.year, s.text, reason)
}

// A Fault says that a formula has no value in some trajectory, as after a division by 0.
type Fault struct {
	trajectory int // from 0
	cause      string
}

func (f *Fault) Error() string { return fmt.Sprintf("in trajectory %d, %s", f.trajectory+1, f.cause) }

// OrEarlier gives the fault of the earlier trajectory, so that the message does not depend on threads. Either may be
// nil.
func (f *Fault) OrEarlier(other *Fault) *Fault {
	if f == nil || other != nil && other.trajectory < f.trajectory {
		return other
	}
	return f
}
