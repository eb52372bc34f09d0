package eval

import (
	"context"
	"slices"
	"sync"
)

// A Variation repeats part of a finished run under changed settings, such as on each half of the trajectories to
// measure Monte Carlo error. Each repetition is a variant: a copy of the run in which only the Stale nodes are
// evaluated again. T is the Go type of the settings.
type Variation[T any] struct {
	Name   string                         // must differ between variations, since slow work is shared under it
	Count  int                            // the number of variants
	Adjust func(settings T, number int) T // gives the settings of one variant, numbered from 0

	Stale        []*Node     // evaluated again, and [Unknown] if they fail
	Kept         []*Instance // instances of stale nodes that are not evaluated again
	WithFindings []*Node     // the stale nodes whose findings are computed
}

// Of makes the variants. It rehearses them all before it finishes any, so that a simulation which they share learns
// what each will ask of it.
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
	next.options.Progress = nil
	next.kept, next.parts = map[string]*Instance{}, &sync.Map{}
	for _, instance := range v.Kept {
		next.kept[instance.Address] = instance
	}
	settings := *r.valueOf(r.plan.settings).(*Instance)
	settings.native = v.Adjust(settings.native.(T), number)
	settings.state().Digest = settings.state().Digest.Derive(v.Name, Num(number))
	next.states[r.plan.settings.index].value = &settings
	tasks := next.tasks(v.Stale)
	for _, t := range tasks {
		next.states[t.slot] = state{}
	}
	withFindings := make([]bool, len(r.plan.Nodes))
	for _, node := range v.WithFindings {
		withFindings[node.index] = true
	}
	tasks = slices.DeleteFunc(tasks, func(t task) bool { return t.isFindings() && !withFindings[t.node.index] })
	next.pass(ctx, tasks, true)
	return next, tasks
}

// Inherited is [Shared], except that in a variant it gives the value that the block had in the original run.
func Inherited[T any](b *Body, name string, create func() T) T {
	inputs := b.instance.state().Digest
	if original := b.Context().run.original; original != nil {
		for _, instance := range withParts(original.valueOf(b.instance.Node)) {
			if instance.Address == b.instance.Address {
				inputs = instance.state().Digest
			}
		}
	}
	return sharedUnder(inputs, b, name, create)
}
