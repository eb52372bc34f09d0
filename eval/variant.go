package eval

import (
	"context"
	"slices"

	"github.com/hashicorp/hcl/v2"
)

// Variant gives a finished run as it would be if the Go value of its settings were adjusted, and only some nodes took
// notice. The others keep their values, as do the kept instances. The name must tell this adjustment from others, since slow work is shared
// under it. Of the stale nodes, those that fail are [Unknown], and only those in withFindings have findings.
func Variant[T any](ctx context.Context, r *Run, name string, adjust func(T) T, stale, withFindings []*Node, kept []*Instance) *Run {
	next := &Run{plan: r.plan, options: r.options, nodes: r.nodes, states: slices.Clone(r.states)}
	next.options.Progress, next.kept = nil, map[string]*Instance{}
	for _, instance := range kept {
		next.kept[instance.Address] = instance
	}
	settings := *r.Value(r.plan.settings).(*Instance)
	settings.native, settings.print = adjust(settings.native.(T)), settings.print.derive(name)
	next.states[r.plan.settings.index].value = &settings
	tasks := next.tasks(stale)
	for _, t := range tasks {
		next.states[t.slot] = state{}
	}
	tasks = slices.DeleteFunc(tasks, func(t task) bool { return t.slot != t.node.index && !slices.Contains(withFindings, t.node) })
	next.pass(ctx, tasks, true)
	next.finish(ctx, tasks)
	return next
}

// With gives the run as it would be if one node had another value. Only what depends on that node is evaluated again.
func (r *Run) With(ctx context.Context, changed *Node, v Value) (*Run, hcl.Diagnostics) {
	next := r.branch(ctx, r.nodes, changed, v, false)
	return next, next.Diagnostics()
}

// branch is With for some of the nodes. It reads only their states, so others may still be running.
func (r *Run) branch(ctx context.Context, nodes []*Node, changed *Node, v Value, trial bool) *Run {
	next := &Run{plan: r.plan, options: r.options, nodes: nodes, states: make([]state, len(r.states))}
	next.options.NoFindings, next.trial = trial || r.options.NoFindings, trial
	for _, t := range next.tasks(nodes) {
		next.states[t.slot] = r.states[t.slot]
	}
	next.states[changed.index] = state{value: v}
	stale := slices.DeleteFunc(r.plan.Downstream(changed)[1:], func(n *Node) bool { return next.states[n.index].value == nil })
	tasks := next.tasks(stale)
	next.pass(ctx, tasks, true)
	if !next.Diagnostics().HasErrors() {
		next.finish(ctx, tasks)
	}
	return next
}
