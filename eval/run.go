package eval

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/internal/text"
)

// Options adjust a run. The zero value runs the whole plan.
type Options struct {
	Variables Map // values in place of the variables' defaults
	Settings  Map // values in place of the settings block's attributes
	// Nodes, if not nil, limits the run to these and what they depend on.
	Nodes []*Node
	// Rehearse stops after the first rehearsal, having done no slow work.
	Rehearse bool
	// NoFindings leaves out the blocks' findings, and the slow work that only they need.
	NoFindings bool
	Limits     Limits
	// Data, by address, makes nodes read their files through another source than the plan's.
	Data map[string]*dsl.Source
	// Memo, if not nil, shares slow work with other runs.
	Memo *Memo
	// Progress, if not nil, is told of slow work, from any goroutine.
	Progress func(label string, done, total int)
}

// A Run holds the values of a plan's nodes.
type Run struct {
	plan    *Plan
	options Options
	nodes   []*Node
	// states has two slots for each node: its value at its index, and its findings len(plan.Nodes) further on.
	states []state
	kept   map[string]*Instance // by address, those that a [Variant] takes from its run
	trial  bool                 // it serves one evaluation with a changed value
}

type state struct {
	value    Value
	findings []Row
	diags    hcl.Diagnostics
	pending  bool // something in it, or upstream, waits for slow work
}

// A Row is one block's findings.
type Row struct {
	Block    *Instance
	Findings []Finding
}

// Run evaluates the plan. The diagnostics include those of [Compile]. Any mistake that a rehearsal can find stops the
// run before the slow work; so does cancelling the context, after which the run's values mean nothing.
func (p *Plan) Run(ctx context.Context, options Options) (*Run, hcl.Diagnostics) {
	if options.Memo == nil {
		options.Memo = &Memo{}
	}
	r := &Run{plan: p, options: options, nodes: p.Nodes, states: make([]state, 2*len(p.Nodes))}
	if options.Nodes != nil {
		r.nodes = p.Upstream(options.Nodes...)
	}
	tasks := r.tasks(r.nodes)
	r.pass(ctx, tasks, true)
	if p.settings != nil && r.states[p.settings.index].pending {
		r.states[p.settings.index].diags = hcl.Diagnostics{problem(p.settings.Range, "Settings depend on results",
			"The %s block cannot use a result that has to be computed under it. Give it plain values.", p.settings.Kind.Name)}
	}
	if !options.Rehearse && !r.Diagnostics().HasErrors() {
		r.finish(ctx, tasks)
	}
	return r, r.Diagnostics()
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

// Plan gives the plan that was run.
func (r *Run) Plan() *Plan { return r.plan }

// Value gives a node's value, or nil if the run left it out.
func (r *Run) Value(node *Node) Value { return r.states[node.index].value }

// Instances lists the instances of one kind, or of all if kind is empty: by the language's order of kinds, then by name.
func (r *Run) Instances(kind string) (instances []*Instance) {
	for _, node := range r.byKind(r.nodes, kind) {
		instances = append(instances, instancesIn(r.Value(node))...)
	}
	return instances
}

// Instances is [Run.Instances] for an [Overview] block. In a rehearsal some may not be built yet: see [Native].
func (c *Context) Instances(kind string) (instances []*Instance) {
	for _, node := range c.run.byKind(c.node.after, kind) {
		instances = append(instances, instancesIn(c.run.Value(node))...)
	}
	return instances
}

// Complete reports whether all the blocks that an [Overview] block sees are built.
func (c *Context) Complete() bool {
	return !slices.ContainsFunc(c.node.after, func(n *Node) bool { return n.Kind.Role != Plain && !Known(c.run.Value(n)) })
}

// Findings lists the blocks' findings, in the order of [Run.Instances].
func (r *Run) Findings() (rows []Row) {
	for _, node := range r.byKind(r.nodes, "") {
		rows = append(rows, r.states[len(r.plan.Nodes)+node.index].findings...)
	}
	return rows
}

func (r *Run) byKind(nodes []*Node, kind string) (ordered []*Node) {
	for _, k := range r.plan.language.Kinds {
		if k.Role != Plain && (kind == "" || kind == k.Name) {
			own := slices.DeleteFunc(slices.Clone(nodes), func(n *Node) bool { return n.Kind != k })
			slices.SortFunc(own, func(a, b *Node) int { return text.CompareNatural(a.Label, b.Label) })
			ordered = append(ordered, slices.Compact(own)...)
		}
	}
	return ordered
}

// Diagnostics gives the plan's mistakes and warnings, each once.
func (r *Run) Diagnostics() hcl.Diagnostics {
	all := &log{diags: slices.Clone(r.plan.diags)}
	for _, s := range r.states {
		all.merge(&log{diags: s.diags})
	}
	return all.diags
}

// Use calls f on the finished run, with a context in which it may ask blocks for their results. It is called
// twice: in a rehearsal, and then in earnest.
func (r *Run) Use(ctx context.Context, f func(*Context) error) hcl.Diagnostics {
	node := &Node{after: r.nodes, settings: r.plan.settings}
	return r.perform(ctx, node, func(c *Context) { c.record(f(c), hcl.Range{}, "Cannot finish") }).diags
}

// perform rehearses some work outside the graph, and does it in earnest unless the rehearsal fails.
func (r *Run) perform(ctx context.Context, node *Node, work func(*Context)) *log {
	c := &Context{Context: ctx, run: r, node: node, rehearsing: true, steps: &atomic.Int64{}, log: &log{}}
	if work(c); c.log.diags.HasErrors() {
		return c.log
	}
	c = &Context{Context: ctx, run: r, node: node, steps: &atomic.Int64{}, log: &log{}}
	work(c)
	return c.log
}

// Evaluate gives the value of an expression, running only what it needs. Blocks in the value are expanded
// as by [Expand].
func (p *Plan) Evaluate(ctx context.Context, expr hclsyntax.Expression, options Options) (Value, hcl.Diagnostics) {
	node, diags := p.adHoc(expr)
	if diags.HasErrors() {
		return Unknown{}, diags
	}
	options.Nodes, options.NoFindings = node.after, true
	r, diags := p.Run(ctx, options)
	if diags.HasErrors() {
		return Unknown{}, diags
	}
	var v Value
	diags = append(diags, r.perform(ctx, node, func(c *Context) {
		v = c.evaluate(expr, nil)
		if _, ok := c.inspect(v, expr.Range()); ok {
			var err error
			v, err = Expand(c, v)
			c.record(err, expr.Range(), "Invalid expression")
		}
	}).diags...)
	return v, diags
}

// adHoc makes a node, outside the graph, for an expression.
func (p *Plan) adHoc(expr hclsyntax.Expression) (*Node, hcl.Diagnostics) {
	node := &Node{Expr: expr, Range: expr.Range(), settings: p.settings, after: []*Node{}}
	diags := p.link(node)
	for _, link := range node.Links {
		node.after = append(node.after, link.To)
	}
	if p.settings != nil {
		node.after = append(node.after, p.settings)
	}
	return node, diags
}

// Expand replaces each block in a value by the map of its members. Blocks among those members are left as they are.
func Expand(c *Context, v Value) (Value, error) {
	var errs []error
	var expand func(Value) Value
	expand = func(v Value) Value {
		switch v := v.(type) {
		case *Instance:
			members, err := v.Members(c)
			errs = append(errs, err)
			return members
		case List:
			return ListFrom(v, expand)
		case Map:
			expanded := make(Map, len(v))
			for _, key := range v.Keys() {
				expanded[key] = expand(v[key])
			}
			return expanded
		}
		return v
	}
	v = expand(v)
	return v, errors.Join(errs...)
}
