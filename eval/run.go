package eval

import (
	"context"
	"slices"
	"sync"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
	"github.com/stockplan/stockplan/internal/input/text"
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
	// Data gives, by a node's address, another source than the plan's from which the node reads its files.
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
	states   []state
	kept     map[string]*Instance // in a variant, the instances taken unchanged from the original, by address
	original *Run                 // in a variant, the run that it was made from
	parts    *sync.Map            // those built, by address and inputs, for trials that leave them unchanged
	trial    bool                 // made by runTrial
}

// A state is the outcome of one task.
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
	r.parts = &sync.Map{}
	if options.Nodes != nil {
		r.nodes = p.Upstream(options.Nodes...)
	}
	tasks := r.tasks(r.nodes)
	r.pass(ctx, tasks, true)
	if p.settings != nil && r.states[p.settings.index].pending {
		r.states[p.settings.index].diags = hcl.Diagnostics{problem.Error(p.settings.Range, "Settings depend on results",
			"The %s block cannot use a result that has to be computed under it. Give it plain values.",
			p.settings.Kind.Name)}
	}
	if !options.Rehearse && !r.Diagnostics().HasErrors() {
		r.finish(ctx, tasks)
	}
	return r, r.Diagnostics()
}

// Finish does the slow work that the values of some nodes wait for, in a run that stopped after its rehearsal.
func (r *Run) Finish(ctx context.Context, nodes []*Node) {
	r.finish(ctx, slices.DeleteFunc(r.tasks(r.plan.Upstream(nodes...)), task.isFindings))
}

// Rehearse rehearses again whatever still waits for slow work, which may know more after [Run.Finish].
func (r *Run) Rehearse(ctx context.Context) {
	r.pass(ctx, slices.DeleteFunc(r.tasks(r.nodes), r.isDone), true)
}

// Plan gives the plan that was run.
func (r *Run) Plan() *Plan { return r.plan }

// Value gives a node's value, or nil if the run left it out.
func (r *Run) Value(node *Node) Value { return value.SetsAsLists(r.valueOf(node)) }

func (r *Run) findingsSlot(node *Node) int { return len(r.plan.Nodes) + node.index }

func (r *Run) valueOf(node *Node) Value { return r.states[node.index].value }

// Instances lists the instances of one kind, or of all if kind is empty: by the language's order of kinds, then by
// name.
func (r *Run) Instances(kind string) (instances []*Instance) {
	for _, node := range r.byKind(r.nodes, kind) {
		instances = append(instances, instancesIn(r.valueOf(node))...)
	}
	return instances
}

// Instances is [Run.Instances] for an [Overview] block, or for findings under [Kind.FindingsSee].
// In a rehearsal some may not be built yet: see [Native].
func (c *Context) Instances(kind string) (instances []*Instance) {
	seen := c.node.dependencies
	if c.task != nil {
		seen = c.task.waitsFor
	}
	for _, node := range c.run.byKind(seen, kind) {
		instances = append(instances, instancesIn(c.run.valueOf(node))...)
	}
	return instances
}

// Complete reports whether all the blocks that an [Overview] block sees are built.
func (c *Context) Complete() bool {
	return !slices.ContainsFunc(c.node.dependencies, func(n *Node) bool {
		return n.Kind.Role != Plain && !Known(c.run.valueOf(n))
	})
}

// Findings lists the blocks' findings, in the order of [Run.Instances].
func (r *Run) Findings() (rows []Row) {
	for _, node := range r.byKind(r.nodes, "") {
		rows = append(rows, r.states[r.findingsSlot(node)].findings...)
	}
	return rows
}

// byKind picks the blocks of one kind, or of all if kind is empty, and orders them by kind and then by name.
func (r *Run) byKind(nodes []*Node, kind string) (ordered []*Node) {
	for _, k := range r.plan.language.Kinds {
		if k.Role != Plain && (kind == "" || kind == k.Name) {
			own := filter(nodes, func(n *Node) bool { return n.Kind == k })
			slices.SortFunc(own, func(a, b *Node) int { return text.CompareNatural(a.Label, b.Label) })
			ordered = append(ordered, slices.Compact(own)...)
		}
	}
	return ordered
}

// Diagnostics gives the plan's mistakes and warnings, each once.
func (r *Run) Diagnostics() hcl.Diagnostics {
	all := &problem.Log{Diags: slices.Clone(r.plan.diags)}
	for _, s := range r.states {
		all.Merge(&problem.Log{Diags: s.diags})
	}
	return all.Diags
}
