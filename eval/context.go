package eval

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval/internal/problem"
)

// A Context holds the state of the evaluation of one node. It is for one goroutine at a time.
type Context struct {
	context.Context
	run          *Run
	node         *Node
	task         *task // nil outside a pass
	block        *Instance
	rehearsing   bool
	boundsErrors bool // see Expression.WithErrorBounds
	steps        *atomic.Int64
	log          *problem.Log
	memoryNeeds  *sync.Map // those of the whole pass: see Reserve
	calling      hcl.Range // the call of the function that is being applied
}

// Rehearsing reports whether slow work must be skipped, by returning [ErrDeferred].
func (c *Context) Rehearsing() bool { return c.rehearsing }

// Warn records a warning. Do so in Build or Findings, not in a [Later], whose work may be shared.
// A function gives an empty range, which stands for its call.
func (c *Context) Warn(at hcl.Range, summary, format string, args ...any) {
	c.log.Add(problem.Warning(cmp.Or(at, c.calling), summary, format, args...))
}

// Progress says how far some slow work has come. Any goroutine may call it.
func (c *Context) Progress(label string, done, total int) {
	if report := c.run.options.Progress; report != nil {
		report(label, done, total)
	}
}

// Settings returns the Go value of the language's settings block, unless that has failed.
func Settings[T any](c *Context) (settings T, ok bool) {
	if c.node.settings == nil {
		return settings, false
	}
	instance, _ := c.run.states[c.node.settings.index].value.(*Instance)
	return Native[T](instance)
}

// Declared lists the plan's blocks of a kind as they are written, whether or not the present node waits for them.
func (c *Context) Declared(kind string) []*Node {
	return slices.DeleteFunc(slices.Clone(c.run.plan.byPrefix[kind]), func(n *Node) bool { return n.Block == nil })
}

// fork returns a context with a log of its own, for another goroutine or for an evaluation whose errors may be dropped.
func (c *Context) fork() *Context {
	forked := *c
	forked.log = &problem.Log{}
	return &forked
}
