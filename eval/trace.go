package eval

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// BlocksRead gives, for one attribute of each reader, the instances of a kind that its value was computed from, in
// order of address. It follows locals, other blocks, loops and indexes, and only the branches that were taken. It
// does not look behind a block of that kind, nor into an [Unevaluated] attribute, whose block may evaluate it under
// other values than the run's. It is for an [Overview] block.
func (c *Context) BlocksRead(kind, attribute string, readers []*Instance) [][]*Instance {
	t := &tracer{
		kind: kind, downstream: map[*Node]bool{}, bound: map[*scope]*trail{},
		locals: map[*Node]*trail{}, results: map[*Instance]*trail{}, attributes: map[attributeOf]*trail{},
		forEach: map[*Node]tracedMap{},
	}
	isOfKind := func(i *Instance) bool { return i.Kind.Name == kind }
	for _, node := range c.run.plan.Nodes {
		hasPart := node.Kind.Role == Step && slices.ContainsFunc(withParts(c.run.valueOf(node)), isOfKind)
		t.downstream[node] = node.Kind.Name == kind || hasPart ||
			slices.ContainsFunc(node.Links, func(link Link) bool { return t.downstream[link.To] })
	}
	// Whatever is evaluated here has been evaluated before, so it needs no slow work and its log can be dropped.
	quiet := &Context{Context: c.Context, run: c.run, rehearsing: true, steps: &atomic.Int64{}}
	read := make([][]*Instance, len(readers))
	for i, reader := range readers {
		read[i] = t.attribute(quiet, reader, attribute).blocks()
		slices.SortFunc(read[i], func(a, b *Instance) int { return cmp.Compare(a.Address, b.Address) })
	}
	return read
}

// A tracer finds the trails of a finished run's values. It is apart from the interpreter so that ordinary evaluation,
// which a search repeats many times, does no work for trails.
type tracer struct {
	kind       string
	downstream map[*Node]bool // those of the kind, and all that refer to them, however indirectly
	bound      map[*scope]*trail

	// Each of these is traced once.
	locals     map[*Node]*trail
	results    map[*Instance]*trail
	attributes map[attributeOf]*trail
	forEach    map[*Node]tracedMap
}

type attributeOf struct {
	block *Instance
	name  string
}

type tracedMap struct {
	values Map
	trail  *trail
}

func cached[K comparable, V any](known map[K]V, key K, find func() V) V {
	v, ok := known[key]
	if !ok {
		v = find()
		known[key] = v
	}
	return v
}

// forNode gives a context in which names are those of a node.
func (c *Context) forNode(node *Node) *Context {
	own := c.fork()
	own.node = node
	return own
}

func (t *tracer) bind(in *scope, name string, v Value, from *trail) *scope {
	in = in.with(name, v)
	t.bound[in] = from
	return in
}

// node traces the value of a local. A block has no trail until something is read from it.
func (t *tracer) node(c *Context, node *Node) *trail {
	if node == nil || node.Expr == nil || !t.downstream[node] {
		return nil
	}
	return cached(t.locals, node, func() *trail { return t.expression(c.forNode(node), node.Expr, nil) })
}

// attribute traces a name that is read from a block.
func (t *tracer) attribute(c *Context, i *Instance, name string) *trail {
	if !t.downstream[i.Node] {
		return nil
	}
	// A block that makes parts says which of them each member of a result is computed from.
	if owner, ok := Native[interface{ PartsBehind(result string) Map }](i); ok {
		return t.resultsIn(c, owner.PartsBehind(name)).decidedBy(t.result(c, i))
	}
	written := i.Node.Block.Body.Attributes[name]
	isResult := slices.ContainsFunc(i.Kind.Results, func(r Result) bool { return r.Name == name })
	if written == nil || isResult || i.Kind.openResults != nil || i.Kind.Name == t.kind {
		return t.result(c, i)
	}
	return cached(t.attributes, attributeOf{i, name}, func() *trail {
		c := c.forNode(i.Node)
		return t.expression(c, written.Expr, t.eachScope(c, i))
	})
}

// result traces any result of a block, which may depend on all the block's inputs.
func (t *tracer) result(c *Context, i *Instance) *trail {
	if !t.downstream[i.Node] {
		return nil
	}
	return cached(t.results, i, func() *trail {
		if i.Kind.Name == t.kind {
			return &trail{block: i}
		}
		c := c.forNode(i.Node)
		written := t.body(c, &i.Kind.Shape, i.Node.Block.Body, t.eachScope(c, i))
		return fromAll(written, t.resultsIn(c, i.Body.Inputs()))
	})
}

// resultsIn traces the results of every block in a value.
func (t *tracer) resultsIn(c *Context, v Value) *trail {
	var found []*trail
	switch v := value.ListIfSet(v).(type) {
	case *Instance:
		return t.result(c, v)
	case List:
		for _, item := range v {
			found = append(found, t.resultsIn(c, item))
		}
	case Map:
		byKey := &trail{parts: map[string]*trail{}}
		for key, item := range v {
			byKey.parts[key] = t.resultsIn(c, item)
		}
		return byKey
	}
	return fromAll(found...)
}

// eachScope gives the scope of an instance's body, in which each is bound.
func (t *tracer) eachScope(c *Context, i *Instance) *scope {
	if i.Key == nil {
		return nil
	}
	all := cached(t.forEach, i.Node, func() tracedMap {
		values, _, _ := c.forEach()
		if _, names := value.AsList(c.evaluate(i.Node.forEach(), nil)); names {
			return tracedMap{values: values} // each.value is then only a name, with no trail
		}
		return tracedMap{values, t.contents(c, i.Node.forEach(), nil)}
	})
	key := Str(*i.Key)
	return t.bindPair(nil, "each", key, all.values[*i.Key], all.trail.part(key))
}

// bindPair binds a name, such as each, to a map of key and value. Only the value has a trail.
func (t *tracer) bindPair(in *scope, name string, key, v Value, from *trail) *scope {
	return t.bind(in, name, Map{"key": key, "value": v}, &trail{parts: map[string]*trail{"key": nil, "value": from}})
}

func (t *tracer) body(c *Context, shape *Shape, body *hclsyntax.Body, in *scope) *trail {
	var found []*trail
	for _, f := range shape.fields {
		if attribute := body.Attributes[f.Name]; attribute != nil && f.decode != nil && f.Name != "description" {
			found = append(found, t.expression(c, attribute.Expr, in))
		}
	}
	for _, block := range body.Blocks {
		dynamic, isDynamic := dsl.AsDynamic(block)
		for _, nested := range shape.nested {
			if nested.Name == block.Type {
				found = append(found, t.body(c, nested, block.Body, in))
			} else if isDynamic && nested.Name == dynamic.Type {
				found = append(found, t.dynamic(c, nested, dynamic, in))
			}
		}
	}
	return fromAll(found...)
}

func (t *tracer) dynamic(c *Context, shape *Shape, d dsl.Dynamic, in *scope) *trail {
	found := []*trail{t.contents(c, d.ForEach, in)}
	all, _, _ := c.elements(c.evaluate(d.ForEach, in), d.ForEach.Range())
	for key, v := range all {
		found = append(found, t.body(c, shape, d.Content.Body, t.bindPair(in, d.Iterator, key, v, nil)))
	}
	return fromAll(found...)
}
