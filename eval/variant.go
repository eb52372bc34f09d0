package eval

import (
	"context"
	"slices"
	"sync"

	"github.com/stockplan/stockplan/internal/sharing"
)

// A Variation asks for copies of a finished run, each as it would be if the Go value of its settings were adjusted,
// and only some nodes took notice.
type Variation[T any] struct {
	Name   string // tells it from other variations, since slow work is shared under it
	Count  int
	Adjust func(settings T, number int) T
	// Stale nodes are evaluated again, but for the Kept instances, and are [Unknown] if they fail.
	Stale        []*Node
	Kept         []*Instance
	WithFindings []*Node // the only stale nodes that have findings
}

// Of makes the variants. All are rehearsed before any is finished, so that slow work hears the questions of them all.
func (v Variation[T]) Of(ctx context.Context, r *Run) []*Run {
	variants := make([]*Run, v.Count)
	tasks := make([][]task, v.Count)
	for k := range variants {
		variants[k], tasks[k] = v.rehearse(ctx, r, k)
	}
	var all sync.WaitGroup
	for k, variant := range variants {
		all.Go(func() { variant.finish(ctx, tasks[k]) })
	}
	all.Wait()
	return variants
}

func (v Variation[T]) rehearse(ctx context.Context, r *Run, number int) (*Run, []task) {
	next := &Run{plan: r.plan, options: r.options, nodes: r.nodes, states: slices.Clone(r.states), original: r}
	next.options.Progress, next.kept = nil, map[string]*Instance{}
	for _, instance := range v.Kept {
		next.kept[instance.Address] = instance
	}
	settings := *r.valueOf(r.plan.settings).(*Instance)
	settings.native = v.Adjust(settings.native.(T), number)
	settings.fingerprint = settings.fingerprint.derive(v.Name, Num(number))
	next.states[r.plan.settings.index].value = &settings
	tasks := next.tasks(v.Stale)
	for _, t := range tasks {
		next.states[t.slot] = state{}
	}
	tasks = slices.DeleteFunc(tasks, func(t task) bool {
		return t.slot != t.node.index && !slices.Contains(v.WithFindings, t.node)
	})
	next.pass(ctx, tasks, true)
	return next, tasks
}

// Inherited is [Shared], except that in a variant it gives the value that the block had in the original run.
func Inherited[T any](b *Body, name string, create func() T) T {
	inputs := b.instance.fingerprint
	if original := b.Context().run.original; original != nil {
		for _, instance := range instancesIn(original.valueOf(b.instance.Node)) {
			if instance.Address == b.instance.Address {
				inputs = instance.fingerprint
			}
		}
	}
	return sharedUnder(inputs, b, name, create)
}

// runTrial gives some of the nodes as they would be if one had another value. Only what depends on that one is evaluated
// again. It reads only those nodes' states, so others may still be running.
func (r *Run) runTrial(ctx context.Context, nodes []*Node, changed *Node, v Value) *Run {
	next := &Run{plan: r.plan, options: r.options, nodes: nodes, states: make([]state, len(r.states)), trial: true}
	next.options.NoFindings = true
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
