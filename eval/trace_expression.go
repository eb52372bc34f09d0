package eval

import (
	"strconv"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/value"
)

// expression traces an expression, taking the path that [Context.evaluate] took.
func (t *tracer) expression(c *Context, expr hclsyntax.Expression, in *scope) *trail {
	switch e := expr.(type) {
	case nil, *hclsyntax.LiteralValueExpr:
		return nil
	case *hclsyntax.ParenthesesExpr:
		return t.expression(c, e.Expression, in)
	case *hclsyntax.TemplateWrapExpr:
		return t.expression(c, e.Wrapped, in)
	case *hclsyntax.ScopeTraversalExpr:
		return t.reference(c, e.Traversal, in)
	case *hclsyntax.AnonSymbolExpr:
		return t.reference(c, hcl.Traversal{hcl.TraverseRoot{Name: splatItem}}, in)
	case *hclsyntax.RelativeTraversalExpr:
		return t.traverse(c, c.evaluate(e.Source, in), t.expression(c, e.Source, in), e.Traversal)
	case *hclsyntax.IndexExpr:
		part := t.index(c, c.evaluate(e.Collection, in), t.expression(c, e.Collection, in), c.evaluate(e.Key, in))
		return part.decidedBy(t.expression(c, e.Key, in))
	case *hclsyntax.TupleConsExpr:
		list := &trail{parts: map[string]*trail{}}
		for i, item := range e.Exprs {
			list.parts[strconv.Itoa(i)] = t.expression(c, item, in)
		}
		return list
	case *hclsyntax.ObjectConsExpr:
		object := &trail{parts: map[string]*trail{}}
		for _, item := range e.Items {
			object.parts[partName(c.evaluate(item.KeyExpr, in))] = t.expression(c, item.ValueExpr, in)
			object = object.decidedBy(t.expression(c, item.KeyExpr, in))
		}
		return object
	case *hclsyntax.ObjectConsKeyExpr:
		if hcl.ExprAsKeyword(e.Wrapped) != "" && !e.ForceNonLiteral {
			return nil
		}
		return t.expression(c, e.Wrapped, in)
	case *hclsyntax.UnaryOpExpr:
		return t.all(c, in, e.Val)
	case *hclsyntax.BinaryOpExpr:
		logical := e.Op == hclsyntax.OpLogicalAnd || e.Op == hclsyntax.OpLogicalOr
		if logical && conditionIs(c.evaluate(e.LHS, in), e.Op == hclsyntax.OpLogicalOr) {
			return t.all(c, in, e.LHS)
		}
		return t.all(c, in, e.LHS, e.RHS)
	case *hclsyntax.ConditionalExpr:
		test := c.evaluate(e.Condition, in)
		if operandOf(test) != nil {
			return t.all(c, in, e.Condition, e.TrueResult, e.FalseResult)
		}
		taken := e.FalseResult
		if conditionIs(test, true) {
			taken = e.TrueResult
		}
		return t.expression(c, taken, in).decidedBy(t.expression(c, e.Condition, in))
	case *hclsyntax.FunctionCallExpr:
		return t.call(c, e, in)
	case *hclsyntax.ForExpr:
		return t.loop(c, e, in)
	case *hclsyntax.SplatExpr:
		return t.splat(c, e, in)
	case *hclsyntax.TemplateExpr:
		return t.all(c, in, e.Parts...)
	case *hclsyntax.TemplateJoinExpr:
		return t.all(c, in, e.Tuple)
	}
	// A form with no case of its own is taken to depend on all that it refers to.
	var found []*trail
	for _, name := range hclsyntax.Variables(expr) {
		found = append(found, t.reference(c, name, in))
	}
	return fromAll(found...)
}

// all traces a value that is computed from the whole of some expressions.
func (t *tracer) all(c *Context, in *scope, exprs ...hclsyntax.Expression) *trail {
	found := make([]*trail, len(exprs))
	for i, expr := range exprs {
		found[i] = t.expression(c, expr, in)
	}
	return fromAll(found...)
}

// contents traces an expression whose members are read, as by a loop. The members of a block are its results.
func (t *tracer) contents(c *Context, expr hclsyntax.Expression, in *scope) *trail {
	from := t.expression(c, expr, in)
	if block, ok := c.evaluate(expr, in).(*Instance); ok {
		return fromAll(from, t.result(c, block))
	}
	return from
}

func (t *tracer) reference(c *Context, name hcl.Traversal, in *scope) *trail {
	root := name.RootName()
	for s := in; s != nil; s = s.outer {
		if s.name == root {
			return t.traverse(c, s.value, t.bound[s], name[1:])
		}
	}
	if node := c.node.referenced[root]; node != nil {
		return t.traverse(c, c.run.valueOf(node), t.node(c, node), name[1:])
	}
	if label, ok := labelOf(name); ok {
		if node := c.node.referenced[value.MemberAddress(root, label)]; node != nil {
			return t.traverse(c, c.run.valueOf(node), t.node(c, node), name[2:])
		}
		return nil
	}
	kind := &trail{parts: map[string]*trail{}}
	for _, node := range c.run.plan.byPrefix[root] {
		kind.parts[node.Label] = t.node(c, node)
	}
	return t.traverse(c, c.reference(name[:1], in), kind, name[1:])
}

func (t *tracer) traverse(c *Context, v Value, from *trail, steps hcl.Traversal) *trail {
	for _, step := range steps {
		from = t.index(c, v, from, keyOfStep(step))
		v = c.index(v, keyOfStep(step), step.SourceRange())
	}
	return from
}

func (t *tracer) index(c *Context, v Value, from *trail, key Value) *trail {
	if block, ok := v.(*Instance); ok {
		return t.attribute(c, block, partName(key)).decidedBy(from)
	}
	return from.part(key)
}

func (t *tracer) loop(c *Context, e *hclsyntax.ForExpr, in *scope) *trail {
	collection := c.evaluate(e.CollExpr, in)
	source := t.contents(c, e.CollExpr, in)
	made := &trail{keysFrom: []*trail{source.shape()}, parts: map[string]*trail{}}
	_, isList := value.AsList(collection)
	all, _, _ := c.elements(collection, e.CollExpr.Range())
	position := 0
	for key, item := range all {
		from := source.part(key)
		if isList {
			from = source.part(Num(position)) // the key of a set's element is not its position
		}
		position++
		iteration := t.bind(in, e.ValVar, item, from)
		if e.KeyVar != "" {
			iteration = iteration.with(e.KeyVar, key)
		}
		t.iteration(c, e, iteration, made)
	}
	if e.KeyExpr == nil || e.Group {
		// An element's position depends on which others were kept.
		return made.decidedBy(fromAll(made.keysFrom...))
	}
	return made
}

// iteration adds one iteration of a loop to the trail of what the loop makes.
func (t *tracer) iteration(c *Context, e *hclsyntax.ForExpr, in *scope, made *trail) {
	kept := t.expression(c, e.CondExpr, in)
	made.keysFrom = append(made.keysFrom, kept)
	if e.CondExpr != nil && !conditionIs(c.evaluate(e.CondExpr, in), true) {
		return
	}
	name := strconv.Itoa(len(made.parts))
	named := t.expression(c, e.KeyExpr, in)
	if e.KeyExpr != nil {
		name = partName(c.evaluate(e.KeyExpr, in))
		made.keysFrom = append(made.keysFrom, named)
	}
	part := t.expression(c, e.ValExpr, in).decidedBy(kept, named)
	if e.Group {
		part = fromAll(made.parts[name], part)
	}
	made.parts[name] = part
}

func (t *tracer) splat(c *Context, e *hclsyntax.SplatExpr, in *scope) *trail {
	v := c.evaluate(e.Source, in)
	source := t.expression(c, e.Source, in)
	list, isList := value.AsList(v)
	if !isList {
		list = List{v}
		source = &trail{parts: map[string]*trail{"0": source}}
	}
	made := &trail{parts: map[string]*trail{}}
	for i, item := range list {
		made.parts[strconv.Itoa(i)] = t.expression(c, e.Each, t.bind(in, splatItem, item, source.part(Num(i))))
	}
	return made.decidedBy(source.shape())
}
