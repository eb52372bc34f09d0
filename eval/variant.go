package eval

import (
	"context"
	"slices"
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
