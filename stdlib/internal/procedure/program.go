package procedure

import (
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
	l := &linker{seen: seen, constants: map[float64]*vec.Lanes{}}
	routines := map[int]routine{}
	for year, decision := range p.decisions {
		routines[year] = l.link(decision)
	}
	return func(decision *vec.Lanes, year int) {
		r := routines[year]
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

// A linker gives terms their memory on one thread. The routines run one at a time, so they share it.
type linker struct {
	seen      *project.Seen
	constants map[float64]*vec.Lanes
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
		default:
			args := make([]*vec.Lanes, len(t.args))
			for i, arg := range t.args {
				args[i] = place(arg)
			}
			if len(r.calls) == len(l.scratch) {
				l.scratch = append(l.scratch, new(vec.Lanes))
			}
			placed[t] = l.scratch[len(r.calls)]
			r.calls = append(r.calls, call{t.kernel, placed[t], args})
		}
		return placed[t]
	}
	r.result = place(decision)
	return r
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
