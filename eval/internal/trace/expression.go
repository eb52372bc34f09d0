package trace

import (
	"strconv"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// Expression traces an expression, taking the path that the interpreter took.
func (t *Tracer) Expression(expr hclsyntax.Expression, in *interp.Scope) *Trail {
	switch e := expr.(type) {
	case nil, *hclsyntax.LiteralValueExpr:
		return nil
	case *hclsyntax.ParenthesesExpr:
		return t.Expression(e.Expression, in)
	case *hclsyntax.TemplateWrapExpr:
		return t.Expression(e.Wrapped, in)
	case *hclsyntax.ScopeTraversalExpr:
		return t.reference(e.Traversal, in)
	case *hclsyntax.AnonSymbolExpr:
		return t.reference(hcl.Traversal{hcl.TraverseRoot{Name: interp.SplatItem}}, in)
	case *hclsyntax.RelativeTraversalExpr:
		return t.traverse(t.ip.Evaluate(e.Source, in), t.Expression(e.Source, in), e.Traversal)
	case *hclsyntax.IndexExpr:
		part := t.index(t.ip.Evaluate(e.Collection, in), t.Expression(e.Collection, in), t.ip.Evaluate(e.Key, in))
		return part.DecidedBy(t.Expression(e.Key, in))
	case *hclsyntax.TupleConsExpr:
		list := &Trail{parts: map[string]*Trail{}}
		for i, item := range e.Exprs {
			list.parts[strconv.Itoa(i)] = t.Expression(item, in)
		}
		return list
	case *hclsyntax.ObjectConsExpr:
		object := &Trail{parts: map[string]*Trail{}}
		for _, item := range e.Items {
			object.parts[partName(t.ip.Evaluate(item.KeyExpr, in))] = t.Expression(item.ValueExpr, in)
			object = object.DecidedBy(t.Expression(item.KeyExpr, in))
		}
		return object
	case *hclsyntax.ObjectConsKeyExpr:
		if hcl.ExprAsKeyword(e.Wrapped) != "" && !e.ForceNonLiteral {
			return nil
		}
		return t.Expression(e.Wrapped, in)
	case *hclsyntax.UnaryOpExpr:
		return t.all(in, e.Val)
	case *hclsyntax.BinaryOpExpr:
		logical := e.Op == hclsyntax.OpLogicalAnd || e.Op == hclsyntax.OpLogicalOr
		if logical && conditionIs(t.ip.Evaluate(e.LHS, in), e.Op == hclsyntax.OpLogicalOr) {
			return t.all(in, e.LHS)
		}
		return t.all(in, e.LHS, e.RHS)
	case *hclsyntax.ConditionalExpr:
		test := t.ip.Evaluate(e.Condition, in)
		if t.ip.Host.IsOperand(test) {
			return t.all(in, e.Condition, e.TrueResult, e.FalseResult)
		}
		taken := e.FalseResult
		if conditionIs(test, true) {
			taken = e.TrueResult
		}
		return t.Expression(taken, in).DecidedBy(t.Expression(e.Condition, in))
	case *hclsyntax.FunctionCallExpr:
		return t.call(e, in)
	case *hclsyntax.ForExpr:
		return t.loop(e, in)
	case *hclsyntax.SplatExpr:
		return t.splat(e, in)
	case *hclsyntax.TemplateExpr:
		return t.all(in, e.Parts...)
	case *hclsyntax.TemplateJoinExpr:
		return t.all(in, e.Tuple)
	}
	// A form with no case of its own is taken to depend on all that it refers to.
	var found []*Trail
	for _, name := range hclsyntax.Variables(expr) {
		found = append(found, t.reference(name, in))
	}
	return FromAll(found...)
}

// all traces a value that is computed from the whole of some expressions.
func (t *Tracer) all(in *interp.Scope, exprs ...hclsyntax.Expression) *Trail {
	found := make([]*Trail, len(exprs))
	for i, expr := range exprs {
		found[i] = t.Expression(expr, in)
	}
	return FromAll(found...)
}

// Contents traces an expression whose members are read, as by a loop. The members of a block are its results.
func (t *Tracer) Contents(expr hclsyntax.Expression, in *interp.Scope) *Trail {
	from := t.Expression(expr, in)
	if v := t.ip.Evaluate(expr, in); value.BlockOf(v) != nil {
		return FromAll(from, t.plan.Results(v))
	}
	return from
}

func (t *Tracer) reference(name hcl.Traversal, in *interp.Scope) *Trail {
	if binding := in.Find(name.RootName()); binding != nil {
		return t.traverse(binding.Value, t.bound[binding], name[1:])
	}
	v, steps := t.ip.Host.Resolve(name)
	return t.traverse(v, t.plan.Named(name), steps)
}

func (t *Tracer) traverse(v value.Value, from *Trail, steps hcl.Traversal) *Trail {
	for _, step := range steps {
		from = t.index(v, from, interp.KeyOfStep(step))
		v = t.ip.Index(v, interp.KeyOfStep(step), step.SourceRange())
	}
	return from
}

func (t *Tracer) index(v value.Value, from *Trail, key value.Value) *Trail {
	if value.BlockOf(v) != nil {
		return t.plan.Attribute(v, partName(key)).DecidedBy(from)
	}
	return from.Part(key)
}

func (t *Tracer) loop(e *hclsyntax.ForExpr, in *interp.Scope) *Trail {
	collection := t.ip.Evaluate(e.CollExpr, in)
	source := t.Contents(e.CollExpr, in)
	made := &Trail{keysFrom: []*Trail{source.shape()}, parts: map[string]*Trail{}}
	_, isList := value.AsList(collection)
	all, _, _ := t.ip.Elements(collection, e.CollExpr.Range())
	position := 0
	for key, item := range all {
		from := source.Part(key)
		if isList {
			from = source.Part(value.Num(position)) // the key of a set's element is not its position
		}
		position++
		iteration := t.bind(in, e.ValVar, item, from)
		if e.KeyVar != "" {
			iteration = iteration.With(e.KeyVar, key)
		}
		t.iteration(e, iteration, made)
	}
	if e.KeyExpr == nil || e.Group {
		// An element's position depends on which others were kept.
		return made.DecidedBy(FromAll(made.keysFrom...))
	}
	return made
}

// iteration adds one iteration of a loop to the trail of what the loop makes.
func (t *Tracer) iteration(e *hclsyntax.ForExpr, in *interp.Scope, made *Trail) {
	kept := t.Expression(e.CondExpr, in)
	made.keysFrom = append(made.keysFrom, kept)
	if e.CondExpr != nil && !conditionIs(t.ip.Evaluate(e.CondExpr, in), true) {
		return
	}
	name := strconv.Itoa(len(made.parts))
	named := t.Expression(e.KeyExpr, in)
	if e.KeyExpr != nil {
		name = partName(t.ip.Evaluate(e.KeyExpr, in))
		made.keysFrom = append(made.keysFrom, named)
	}
	part := t.Expression(e.ValExpr, in).DecidedBy(kept, named)
	if e.Group {
		part = FromAll(made.parts[name], part)
	}
	made.parts[name] = part
}

func (t *Tracer) splat(e *hclsyntax.SplatExpr, in *interp.Scope) *Trail {
	v := t.ip.Evaluate(e.Source, in)
	source := t.Expression(e.Source, in)
	list, isList := value.AsList(v)
	if !isList {
		list = value.List{v}
		source = &Trail{parts: map[string]*Trail{"0": source}}
	}
	made := &Trail{parts: map[string]*Trail{}}
	for i, item := range list {
		iteration := t.bind(in, interp.SplatItem, item, source.Part(value.Num(i)))
		made.parts[strconv.Itoa(i)] = t.Expression(e.Each, iteration)
	}
	return made.DecidedBy(source.shape())
}

// conditionIs reports whether v is a valid condition with the given answer.
func conditionIs(v value.Value, answer bool) bool {
	holds, err := value.ToCondition(v)
	return err == nil && holds == answer
}
