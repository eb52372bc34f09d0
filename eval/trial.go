package eval

import (
	"context"
	"slices"

	"github.com/stockplan/stockplan/internal/sharing"
)

// runTrial gives a run of some nodes as they would be if one had another value. Only the nodes that depend on that one
// are evaluated again. It reads only the given nodes' states, so other nodes may still be running.
func (r *Run) runTrial(ctx context.Context, nodes []*Node, changed *Node, v Value) *Run {
	next := &Run{plan: r.plan, options: r.options, nodes: nodes, states: make([]state, len(r.states)), trial: true}
	next.options.NoFindings, next.parts = true, r.parts
	for _, t := range next.tasks(nodes) {
		next.states[t.slot] = r.states[t.slot]
	}
	next.states[changed.index] = state{value: v}
	stale := slices.DeleteFunc(r.plan.downstream(changed)[1:], func(n *Node) bool {
		return next.states[n.index].value == nil
	})
	if sharing.IsOff(ctx) {
		// Variables stay, since an enclosing search may have changed one.
		stale = slices.DeleteFunc(slices.Clone(nodes), func(n *Node) bool { return n.Kind == changed.Kind })
	}
	tasks := next.tasks(stale)
	next.pass(ctx, tasks, true)
	if !next.Diagnostics().HasErrors() {
		next.finish(ctx, tasks)
	}
	return next
}

// InTrial reports whether this evaluation is part of an [Expression.EvaluateWith], and so probably one of many similar
// ones.
func (c *Context) InTrial() bool { return c.run.trial && !sharing.IsOff(c) }
