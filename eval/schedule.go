package eval

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
)

// A task computes a node's value, or its findings.
type task struct {
	node     *Node
	slot     int     // in Run.states
	waitsFor []*Node // the nodes whose values it reads
}

func (t task) isFindings() bool { return t.slot != t.node.index }

func (r *Run) tasks(nodes []*Node) (tasks []task) {
	for _, node := range nodes {
		tasks = append(tasks, task{node, node.index, node.dependencies})
		if node.Kind.findings != nil && !r.options.NoFindings {
			waitsFor := []*Node{node}
			if other := node.Kind.FindingsSee; other != "" {
				waitsFor = append(waitsFor, r.byKind(r.nodes, other)...)
			}
			tasks = append(tasks, task{node, r.findingsSlot(node), waitsFor})
		}
	}
	return tasks
}

// finish makes passes until no task is pending.
func (r *Run) finish(ctx context.Context, tasks []task) {
	for ctx.Err() == nil {
		tasks = slices.DeleteFunc(tasks, r.isDone)
		if len(tasks) == 0 {
			return
		}
		r.pass(ctx, tasks, false)
	}
}

func (r *Run) isDone(t task) bool { return !r.states[t.slot].pending }

// pass runs each task once, concurrently, after those that it waits for. The first pass only rehearses. In a later
// pass, a task whose inputs are already final does its slow work, and the others rehearse again.
func (r *Run) pass(ctx context.Context, tasks []task, first bool) {
	steps := &atomic.Int64{}
	needs := &sync.Map{}
	defer needs.Clear() // the blocks keep their contexts
	done := make(map[int]chan struct{}, len(tasks))
	contexts := make([]*Context, len(tasks))
	for i, t := range tasks {
		done[t.slot] = make(chan struct{})
		contexts[i] = &Context{
			Context: ctx, run: r, node: t.node, task: &tasks[i], rehearsing: first || r.hasPendingInput(t),
			steps: steps, log: &problem.Log{}, memoryNeeds: needs,
		}
	}
	var all sync.WaitGroup
	for i, t := range tasks {
		all.Go(func() {
			defer close(done[t.slot])
			for _, earlier := range t.waitsFor {
				if wait, ok := done[earlier.index]; ok {
					<-wait
				}
			}
			r.states[t.slot] = contexts[i].runTask(t)
		})
	}
	all.Wait()
	if diag := r.checkLargestNeed(needs); diag != nil {
		r.states[tasks[0].slot].diags = append(r.states[tasks[0].slot].diags, diag)
	}
}

func (r *Run) hasPendingInput(t task) bool {
	return slices.ContainsFunc(t.waitsFor, func(n *Node) bool { return r.states[n.index].pending })
}

func (c *Context) runTask(t task) state {
	s := state{value: Unknown{}}
	err := parallel.Guard(func() error {
		switch {
		case t.isFindings():
			s.findings = c.computeFindings()
		case t.node.Block != nil:
			s.value = c.evaluateBlock()
		default:
			v := c.evaluate(t.node.Expr, nil)
			if _, ok := c.inspect(v, t.node.Expr.Range()); ok {
				s.value = v
			}
		}
		return nil
	})
	c.record(err, t.node.Range, "Internal error")
	s.diags = c.log.Diags
	s.pending = c.rehearsing && (c.log.Deferred || c.run.hasPendingInput(t))
	return s
}

// computeFindings computes the findings of a block's instances concurrently.
func (c *Context) computeFindings() []Row {
	instances := instancesIn(c.run.valueOf(c.node))
	rows := make([]Row, len(instances))
	keys := make([]string, len(instances))
	logs := make([]*problem.Log, len(instances))
	for k, i := range instances {
		logs[k] = &problem.Log{}
		if i.Key != nil {
			keys[k] = *i.Key
		}
	}
	err := parallel.For(c, len(instances), func(k int) error {
		own := c.fork()
		rows[k] = Row{instances[k], own.findingsOf(instances[k])}
		logs[k] = own.log
		return nil
	})
	c.record(err, c.node.Range, "Internal error")
	c.log.MergeInstances(keys, logs)
	return slices.DeleteFunc(rows, func(row Row) bool { return len(row.Findings) == 0 })
}
