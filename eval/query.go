package eval

import (
	"context"
	"sync/atomic"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/problem"
)

// This file evaluates what is not a node of the graph: a query on a finished run, or a value from the command line.

// Use calls f on the finished run, with a context in which it may ask blocks for their results. It calls f twice: first
// in a rehearsal, and then with slow work allowed.
func (r *Run) Use(ctx context.Context, f func(*Context) error) hcl.Diagnostics {
	node := &Node{dependencies: r.nodes, settings: r.plan.settings}
	return r.rehearseThenRun(ctx, node, func(c *Context) { c.record(f(c), hcl.Range{}, "Cannot finish") }).Diags
}

// rehearseThenRun rehearses some work outside the graph. Unless that fails, it does the work again with slow work
// allowed.
func (r *Run) rehearseThenRun(ctx context.Context, node *Node, work func(*Context)) *problem.Log {
	c := &Context{Context: ctx, run: r, node: node, rehearsing: true, steps: &atomic.Int64{}, log: &problem.Log{}}
	work(c)
	if c.log.Diags.HasErrors() {
		return c.log
	}
	c = &Context{Context: ctx, run: r, node: node, steps: &atomic.Int64{}, log: &problem.Log{}}
	work(c)
	return c.log
}

// Evaluate gives the value of an expression, running only what it needs. Blocks in the value are expanded
// as by [Expand].
func (p *Plan) Evaluate(ctx context.Context, expr hclsyntax.Expression, options Options) (Value, hcl.Diagnostics) {
	node, diags := p.nodeForExpression(expr)
	if diags.HasErrors() {
		return Unknown{}, diags
	}
	options.Nodes = node.dependencies
	options.NoFindings = true
	r, diags := p.Run(ctx, options)
	if diags.HasErrors() {
		return Unknown{}, diags
	}
	var v Value
	logged := r.rehearseThenRun(ctx, node, func(c *Context) {
		v = c.evaluate(expr, nil)
		if _, ok := c.inspect(v, expr.Range()); ok {
			var err error
			v, err = Expand(c, v)
			c.record(err, expr.Range(), "Invalid expression")
		}
	})
	return v, append(diags, logged.Diags...)
}

// nodeForExpression makes a node, outside the graph, for an expression.
func (p *Plan) nodeForExpression(expr hclsyntax.Expression) (*Node, hcl.Diagnostics) {
	node := &Node{Expr: expr, Range: expr.Range(), settings: p.settings}
	diags := p.link(node)
	node.dependencies = node.linked()
	if p.settings != nil {
		node.dependencies = append(node.dependencies, p.settings)
	}
	return node, diags
}

// constant evaluates an expression that may call functions but refers to nothing.
func (p *Plan) constant(syntax hclsyntax.Expression) (Value, hcl.Diagnostics) {
	if references := hclsyntax.Variables(syntax); len(references) > 0 {
		return Unknown{}, hcl.Diagnostics{problem.Error(references[0].SourceRange(), "Reference in a value",
			"A variable's value cannot refer to anything. If %s is text, put it in quotes.", references[0].RootName())}
	}
	node, diags := p.nodeForExpression(syntax)
	node.settings = nil
	c := &Context{
		Context: context.Background(), run: &Run{plan: p}, node: node, steps: &atomic.Int64{},
		log: &problem.Log{Diags: diags},
	}
	v := c.evaluate(syntax, nil)
	c.inspect(v, syntax.Range())
	return v, c.log.Diags
}
