package eval

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/trace"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// BlocksRead gives, for one attribute of each reader, the instances of a kind that its value was computed from, in
// order of address. It follows locals, other blocks, loops and indexes, and only the branches that were taken. It
// does not look behind a block of that kind, nor into an [Unevaluated] attribute, whose block may evaluate it under
// other values than the run's. It is for an [Overview] block.
func (c *Context) BlocksRead(kind, attribute string, readers []*Instance) [][]*Instance {
	t := &planTracer{
		// Whatever is evaluated here has been evaluated before, so it needs no slow work and its log can be dropped.
		quiet: &Context{Context: c.Context, run: c.run, rehearsing: true, steps: &atomic.Int64{}},
		kind:  kind, downstream: map[*Node]bool{},
		locals: map[*Node]*trace.Trail{}, results: map[*Instance]*trace.Trail{},
		attributes: map[attributeOf]*trace.Trail{}, forEach: map[*Node]tracedMap{},
	}
	isOfKind := func(i *Instance) bool { return i.Kind.Name == kind }
	for _, node := range c.run.plan.Nodes {
		hasPart := node.Kind.Role == Step && slices.ContainsFunc(withParts(c.run.valueOf(node)), isOfKind)
		t.downstream[node] = node.Kind.Name == kind || hasPart ||
			slices.ContainsFunc(node.Links, func(link Link) bool { return t.downstream[link.To] })
	}
	read := make([][]*Instance, len(readers))
	for i, reader := range readers {
		for _, block := range t.Attribute(reader, attribute).Blocks() {
			read[i] = append(read[i], block.(*Instance))
		}
		slices.SortFunc(read[i], func(a, b *Instance) int { return cmp.Compare(a.Address, b.Address) })
	}
	return read
}

// A planTracer follows trails from node to node. Package trace follows them through expressions.
type planTracer struct {
	quiet      *Context
	kind       string
	downstream map[*Node]bool // those of the kind, and all that refer to them, however indirectly

	// Each of these is traced once.
	locals     map[*Node]*trace.Trail
	results    map[*Instance]*trace.Trail
	attributes map[attributeOf]*trace.Trail
	forEach    map[*Node]tracedMap
}

type attributeOf struct {
	block *Instance
	name  string
}

type tracedMap struct {
	values Map
	trail  *trace.Trail
}

func cached[K comparable, V any](known map[K]V, key K, find func() V) V {
	v, ok := known[key]
	if !ok {
		v = find()
		known[key] = v
	}
	return v
}

// local traces the value of a local. A block has no trail until something is read from it.
func (t *planTracer) local(node *Node) *trace.Trail {
	if node == nil || node.Expr == nil || !t.downstream[node] {
		return nil
	}
	return cached(t.locals, node, func() *trace.Trail { return t.enter(node).Expression(node.Expr, nil) })
}

// Attribute traces a name that is read from a block.
func (t *planTracer) Attribute(block Value, name string) *trace.Trail {
	i := block.(*Instance)
	if !t.downstream[i.Node] {
		return nil
	}
	// A block that makes parts says which of them each member of a result is computed from.
	if owner, ok := Native[interface{ PartsBehind(result string) Map }](i); ok {
		return t.resultsIn(owner.PartsBehind(name)).DecidedBy(t.Results(i))
	}
	written := i.Node.Block.Body.Attributes[name]
	isResult := slices.ContainsFunc(i.Kind.Results, func(r Result) bool { return r.Name == name })
	if written == nil || isResult || i.Kind.openResults != nil || i.Kind.Name == t.kind {
		return t.Results(i)
	}
	return cached(t.attributes, attributeOf{i, name}, func() *trace.Trail {
		n := t.enter(i.Node)
		return n.Expression(written.Expr, n.eachScope(i))
	})
}

// Results traces any result of a block, which may depend on all the block's inputs.
func (t *planTracer) Results(block Value) *trace.Trail {
	i := block.(*Instance)
	if !t.downstream[i.Node] {
		return nil
	}
	return cached(t.results, i, func() *trace.Trail {
		if i.Kind.Name == t.kind {
			return trace.OfBlock(i)
		}
		n := t.enter(i.Node)
		written := n.body(&i.Kind.Shape, i.Node.Block.Body, n.eachScope(i))
		return trace.FromAll(written, t.resultsIn(i.Body.Inputs()))
	})
}

// resultsIn traces the results of every block in a value.
func (t *planTracer) resultsIn(v Value) *trace.Trail {
	var found []*trace.Trail
	switch v := value.ListIfSet(v).(type) {
	case *Instance:
		return t.Results(v)
	case List:
		for _, item := range v {
			found = append(found, t.resultsIn(item))
		}
	case Map:
		byKey := map[string]*trace.Trail{}
		for key, item := range v {
			byKey[key] = t.resultsIn(item)
		}
		return trace.OfParts(byKey)
	}
	return trace.FromAll(found...)
}

// A nodeTracer traces what is written in one node. It is the [trace.Plan] of its own Tracer.
type nodeTracer struct {
	*trace.Tracer
	*planTracer
	c *Context // in which names are those of the node
}

func (t *planTracer) enter(node *Node) *nodeTracer {
	n := &nodeTracer{planTracer: t, c: t.quiet.fork()}
	n.c.node = node
	n.Tracer = trace.New(n.c.interpreter(), n)
	return n
}

// Named traces the value that a reference starts with.
func (n *nodeTracer) Named(reference hcl.Traversal) *trace.Trail {
	target, _, namesKind := n.c.node.target(reference)
	if !namesKind {
		return n.local(target)
	}
	byLabel := map[string]*trace.Trail{}
	for _, node := range n.c.run.plan.byPrefix[reference.RootName()] {
		byLabel[node.Label] = n.local(node)
	}
	return trace.OfParts(byLabel)
}

// eachScope gives the scope of an instance's body, in which each is bound.
func (n *nodeTracer) eachScope(i *Instance) *interp.Scope {
	if i.Key == nil {
		return nil
	}
	all := cached(n.forEach, i.Node, func() tracedMap {
		values, _, _ := n.c.forEach()
		if _, names := value.AsList(n.c.evaluate(i.Node.forEach(), nil)); names {
			return tracedMap{values: values} // each.value is then only a name, with no trail
		}
		return tracedMap{values, n.Contents(i.Node.forEach(), nil)}
	})
	key := Str(*i.Key)
	return n.BindPair(nil, "each", key, all.values[*i.Key], all.trail.Part(key))
}

func (n *nodeTracer) body(shape *Shape, body *hclsyntax.Body, in *interp.Scope) *trace.Trail {
	var found []*trace.Trail
	for _, f := range shape.fields {
		if attribute := body.Attributes[f.Name]; attribute != nil && f.decode != nil && f.Name != "description" {
			found = append(found, n.Expression(attribute.Expr, in))
		}
	}
	for _, block := range body.Blocks {
		dynamic, isDynamic := dsl.AsDynamic(block)
		for _, nested := range shape.nested {
			if nested.Name == block.Type {
				found = append(found, n.body(nested, block.Body, in))
			} else if isDynamic && nested.Name == dynamic.Type {
				found = append(found, n.dynamic(nested, dynamic, in))
			}
		}
	}
	return trace.FromAll(found...)
}

func (n *nodeTracer) dynamic(shape *Shape, d dsl.Dynamic, in *interp.Scope) *trace.Trail {
	found := []*trace.Trail{n.Contents(d.ForEach, in)}
	all, _, _ := n.c.interpreter().Elements(n.c.evaluate(d.ForEach, in), d.ForEach.Range())
	for key, v := range all {
		found = append(found, n.body(shape, d.Content.Body, n.BindPair(in, d.Iterator, key, v, nil)))
	}
	return trace.FromAll(found...)
}
