package procedure

import (
	"maps"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A program is a procedure as the engine runs it.
type program struct {
	setsF     bool
	decisions map[int]*term // by year
}

// SetsF implements [project.Procedure].
func (p program) SetsF() bool { return p.setsF }

// Decider implements [project.Procedure].
func (p program) Decider(seen *project.Seen) func(decision *vec.Lanes, year int) {
	l := &linker{seen: seen, constants: map[float64]*vec.Lanes{}, lasting: map[*term]*vec.Lanes{}}
	years := slices.Sorted(maps.Keys(p.decisions))
	var routines []routine // by year from the first decision
	for _, year := range years {
		routines = append(routines, make([]routine, year-years[0]-len(routines))...)
		routines = append(routines, l.link(p.decisions[year]))
	}
	return func(decision *vec.Lanes, year int) {
		r := &routines[year-years[0]]
		for _, call := range r.calls {
			call.kernel(call.dst, call.args)
		}
		*decision = *r.result
	}
}

// A routine computes one decision, in a block of trajectories.
type routine struct {
	calls  []call // each after those that make its arguments
	result *vec.Lanes
}

// A call is a kernel with the memory that it reads and writes.
type call struct {
	kernel kernel
	dst    *vec.Lanes
	args   []*vec.Lanes
}

// A linker gives terms their memory on one thread. The routines run one at a time, so they share it. They must be
// linked in the order in which they run, since a lasting term is computed only by the first that needs it.
type linker struct {
	seen      *project.Seen
	constants map[float64]*vec.Lanes
	lasting   map[*term]*vec.Lanes
	scratch   []*vec.Lanes
}

// link leaves out every step that the decision does not need.
func (l *linker) link(decision *term) (r routine) {
	placed := map[*term]*vec.Lanes{}
	var place func(t *term) *vec.Lanes
	place = func(t *term) *vec.Lanes {
		switch {
		case placed[t] != nil:
		case t.isConstant():
			placed[t] = l.constant(t.constant)
		case t.source != nil:
			placed[t] = t.source(l.seen)
		case l.lasting[t] != nil:
			placed[t] = l.lasting[t]
		default:
			args := make([]*vec.Lanes, len(t.args))
			for i, arg := range t.args {
				args[i] = place(arg)
			}
			placed[t] = l.memoryFor(t, len(r.calls))
			r.calls = append(r.calls, call{t.kernel, placed[t], args})
		}
		return placed[t]
	}
	r.result = place(decision)
	return r
}

// memoryFor gives the place for the result of a routine's n-th call.
func (l *linker) memoryFor(t *term, n int) *vec.Lanes {
	if t.isLasting {
		l.lasting[t] = new(vec.Lanes)
		return l.lasting[t]
	}
	for len(l.scratch) <= n {
		l.scratch = append(l.scratch, new(vec.Lanes))
	}
	return l.scratch[n]
}

func (l *linker) constant(x float64) *vec.Lanes {
	lanes := l.constants[x]
	if lanes == nil {
		lanes = new(vec.Lanes)
		lanes.Fill(x)
		l.constants[x] = lanes
	}
	return lanes
}
