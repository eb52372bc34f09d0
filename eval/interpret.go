package eval

import (
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// A scope is a chain of the names that loops and for_each bind.
type scope struct {
	name  string
	value Value
	outer *scope
}

func (s *scope) with(name string, v Value) *scope { return &scope{name, v, s} }

// withLoopVariables binds the names of a loop for one iteration.
func (s *scope) withLoopVariables(loop *hclsyntax.ForExpr, key, item Value) *scope {
	s = s.with(loop.ValVar, item)
	if loop.KeyVar != "" {
		s = s.with(loop.KeyVar, key)
	}
	return s
}

func (s *scope) lookup(name string) (Value, bool) {
	for ; s != nil; s = s.outer {
		if s.name == name {
			return s.value, true
		}
	}
	return nil, false
}

// splatItem is the name under which a splat binds each element. It is not an identifier, so no plan can use it.
const splatItem = "*"

// evaluate interprets an expression. A mistake is logged and gives [Unknown].
func (c *Context) evaluate(expr hclsyntax.Expression, in *scope) Value {
	if !c.Spend(1, expr.Range()) {
		return Unknown{}
	}
	switch e := expr.(type) {
	case *hclsyntax.LiteralValueExpr:
		return value.FromCty(e.Val)
	case *hclsyntax.ParenthesesExpr:
		return c.evaluate(e.Expression, in)
	case *hclsyntax.ScopeTraversalExpr:
		return c.reference(e.Traversal, in)
	case *hclsyntax.RelativeTraversalExpr:
		return c.traverse(c.evaluate(e.Source, in), e.Traversal)
	case *hclsyntax.IndexExpr:
		collection := c.evaluate(e.Collection, in)
		key := c.evaluate(e.Key, in)
		return value.InheritRemark(c.index(collection, key, e.BracketRange), key)
	case *hclsyntax.TupleConsExpr:
		return ListFrom(e.Exprs, func(item hclsyntax.Expression) Value { return c.evaluate(item, in) })
	case *hclsyntax.ObjectConsExpr:
		return c.object(e, in)
	case *hclsyntax.ObjectConsKeyExpr:
		if name := hcl.ExprAsKeyword(e.Wrapped); name != "" && !e.ForceNonLiteral {
			return Str(name)
		}
		return c.evaluate(e.Wrapped, in)
	case *hclsyntax.UnaryOpExpr:
		return c.unary(e, in)
	case *hclsyntax.BinaryOpExpr:
		return c.binary(e, in)
	case *hclsyntax.ConditionalExpr:
		return c.conditional(e, in)
	case *hclsyntax.FunctionCallExpr:
		return c.call(e, in)
	case *hclsyntax.ForExpr:
		return c.loop(e, in)
	case *hclsyntax.SplatExpr:
		return c.splat(e, in)
	case *hclsyntax.AnonSymbolExpr:
		item, _ := in.lookup(splatItem)
		return item
	case *hclsyntax.TemplateWrapExpr:
		return c.evaluate(e.Wrapped, in)
	case *hclsyntax.TemplateExpr:
		parts := ListFrom(e.Parts, func(part hclsyntax.Expression) Value { return c.evaluate(part, in) })
		return c.joinText(parts, e.Range())
	case *hclsyntax.TemplateJoinExpr:
		if parts, ok := expect(c, c.evaluate(e.Tuple, in), AnyList, e.Range(), "Invalid value in text"); ok {
			return c.joinText(parts, e.Range())
		}
		return Unknown{}
	}
	c.log.Add(problem.UncatchableError(expr.Range(), "Unsupported expression",
		"stockplan cannot evaluate this form of expression (%T). Write it in another way.", expr))
	return Unknown{}
}

// evaluateTentatively evaluates an expression whose value may not be needed. It returns the diagnostics, and logs only
// those that are [uncatchable], and whether slow work was skipped.
func (c *Context) evaluateTentatively(expr hclsyntax.Expression, in *scope) (Value, hcl.Diagnostics) {
	own := c.fork()
	v := own.evaluate(expr, in)
	c.log.Deferred = c.log.Deferred || own.log.Deferred
	for _, diag := range own.log.Diags {
		if diag.Extra == (problem.Uncatchable{}) {
			c.log.Add(diag)
		}
	}
	return v, own.log.Diags
}

// expect converts a value, logging a mistake unless the value is unknown.
func expect[T any](c *Context, v Value, t Type[T], at hcl.Range, summary string) (result T, ok bool) {
	if value.IsUnknown(v) {
		return result, false
	}
	result, err := t.Decode(c, v)
	c.record(err, at, summary)
	return result, err == nil
}

func (c *Context) conditional(e *hclsyntax.ConditionalExpr, in *scope) Value {
	test := c.evaluate(e.Condition, in)
	if operandOf(test) != nil {
		if v := c.operate("?", e.Range(), test, c.evaluate(e.TrueResult, in), c.evaluate(e.FalseResult, in)); v != nil {
			return v
		}
	}
	holds, ok := expect(c, test, condition, e.Condition.Range(), "Invalid condition")
	switch {
	case !ok:
		c.rehearseBranches(in, e.TrueResult, e.FalseResult)
		return Unknown{}
	case holds:
		return c.evaluate(e.TrueResult, in)
	}
	return c.evaluate(e.FalseResult, in)
}

// rehearseBranches evaluates, in a rehearsal, the branches of a condition that is not known yet. So their mistakes are
// found early, and a simulation learns what either branch would ask of it.
func (c *Context) rehearseBranches(in *scope, branches ...hclsyntax.Expression) {
	for _, branch := range branches {
		if c.rehearsing && branch != nil {
			c.evaluateTentatively(branch, in)
		}
	}
}

func (c *Context) object(e *hclsyntax.ObjectConsExpr, in *scope) Value {
	object := Map{}
	known := c.Spend(stepsPerMap, e.Range())
	for _, item := range e.Items {
		key, ok := expect(c, c.evaluate(item.KeyExpr, in), Printed, item.KeyExpr.Range(), "Invalid key")
		v := c.evaluate(item.ValueExpr, in)
		if _, repeated := object[key]; ok && repeated {
			c.fail(item.KeyExpr.Range(), "Repeated key", "The key %q is given twice. Remove or rename one.", key)
			ok = false
		}
		known = known && ok
		if ok {
			object[key] = v
		}
	}
	if !known {
		return Unknown{}
	}
	return object
}

func (c *Context) joinText(parts List, at hcl.Range) Value {
	var text strings.Builder
	for _, part := range parts {
		s, ok := expect(c, part, Printed, at, "Invalid value in text")
		if !ok || !c.Spend(len(s)/value.BytesPerElement, at) {
			return Unknown{}
		}
		text.WriteString(s)
	}
	return Str(text.String())
}
