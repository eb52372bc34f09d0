package eval

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// An Expression is an attribute that its block evaluates for itself, perhaps many times.
type Expression struct {
	syntax hclsyntax.Expression
	run    *Run
	owner  *Instance
	scope  *interp.Scope

	boundsErrors bool // see WithErrorBounds
}

// Unevaluated is the type of a field that is kept as an [Expression]. Its references still count in the graph.
func Unevaluated(name string) Type[*Expression] { return Type[*Expression]{Name: name} }

// With gives the same expression with a value for one of the names of [Field.Binding]. If the plan has given that name
// to the iterator of a dynamic block, the plan's meaning stays.
func (e *Expression) With(name string, v Value) *Expression {
	bound := *e
	if e.scope.Find(name) == nil {
		bound.scope = e.scope.With(name, v)
	}
	return &bound
}

// Range gives the expression's place.
func (e *Expression) Range() hcl.Range { return e.syntax.Range() }

// Text gives the expression as written.
func (e *Expression) Text() string { return e.run.plan.Source.Text(e.Range()) }

// Syntax gives the expression as it was parsed.
func (e *Expression) Syntax() hclsyntax.Expression { return e.syntax }

// Part gives a part of the expression's syntax as an expression of its own. A loop's names are unknown in it.
func (e *Expression) Part(syntax hclsyntax.Expression) *Expression {
	return &Expression{syntax, e.run, e.owner, e.scope, e.boundsErrors}
}

// Node gives the node that the expression names, or nil if it is anything but such a name.
func (e *Expression) Node() *Node {
	t, diags := hcl.AbsTraversalForExpr(e.syntax)
	if label, ok := interp.LabelOf(t); ok && !diags.HasErrors() && len(t) == 2 {
		return e.owner.Node.referenced[value.MemberAddress(t.RootName(), label)]
	}
	return nil
}

// DependsOn reports whether a change of the node can change the expression.
func (e *Expression) DependsOn(node *Node) bool { return slices.Contains(e.upstream(), node) }

// upstream lists the nodes that the expression depends on, through each.value too.
func (e *Expression) upstream() []*Node {
	plan := e.run.plan
	node, _ := plan.nodeForExpression(e.syntax)
	if e.usesEach() {
		each, _ := plan.nodeForExpression(e.owner.Node.forEach())
		node.dependencies = append(node.dependencies, each.dependencies...)
	}
	return plan.Upstream(node.dependencies...)
}

func (e *Expression) usesEach() bool {
	return e.owner.Key != nil && slices.ContainsFunc(hclsyntax.Variables(e.syntax), func(t hcl.Traversal) bool {
		return t.RootName() == "each"
	})
}

// Evaluate gives the expression's value. In a rehearsal it may hold unknowns, and then comes with [ErrDeferred].
func (e *Expression) Evaluate(c *Context) (Value, error) {
	own := e.context(c)
	v := own.evaluate(e.syntax, e.scope)
	known, _ := own.inspect(v, e.Range())
	own.log.Deferred = !known
	c.log.MergeWarnings(own.log)
	return value.SetsAsLists(v), own.log.Err()
}

// context gives a context in which names are resolved as in the expression's own block, whichever block asks for its
// value.
func (e *Expression) context(c *Context) *Context {
	return &Context{
		Context: c.Context, run: e.run, node: e.owner.Node, rehearsing: c.rehearsing, steps: c.steps,
		log: &problem.Log{}, boundsErrors: e.boundsErrors, memoryNeeds: c.memoryNeeds,
	}
}

// EvaluateWith gives the value that the expression would have if one node had another value. Only the nodes between
// the two are evaluated again, and the run itself is untouched. It is slow work: call it in a [Later].
func (e *Expression) EvaluateWith(c *Context, changed *Node, v Value) (Value, error) {
	return e.evaluateWith(c, changed, v, func(*Context, *interp.Scope) {})
}

// CompareWith is EvaluateWith for a condition. If that is one of <, <=, > and >= between two numbers, it also gives
// their difference, which is otherwise NaN.
func (e *Expression) CompareWith(c *Context, changed *Node, v Value) (result Value, margin float64, err error) {
	margin = math.NaN()
	orderings := []*hclsyntax.Operation{
		hclsyntax.OpLessThan, hclsyntax.OpLessThanOrEqual, hclsyntax.OpGreaterThan, hclsyntax.OpGreaterThanOrEqual,
	}
	result, err = e.evaluateWith(c, changed, v, func(c *Context, in *interp.Scope) {
		if comparison, ok := e.syntax.(*hclsyntax.BinaryOpExpr); ok && slices.Contains(orderings, comparison.Op) {
			left, isLeft := c.evaluate(comparison.LHS, in).(Number)
			right, isRight := c.evaluate(comparison.RHS, in).(Number)
			if isLeft && isRight {
				margin = left.X - right.X
			}
		}
	})
	return result, margin, err
}

// evaluateWith is [Expression.EvaluateWith]. If the expression has a known value, it also calls then in the same trial.
func (e *Expression) evaluateWith(
	c *Context, changed *Node, v Value, then func(*Context, *interp.Scope),
) (Value, error) {
	trial := e.run.runTrial(c, e.upstream(), changed, v)
	if diags := trial.Diagnostics(); diags.HasErrors() {
		return Unknown{}, errors.Join(diags.Errs()...)
	}
	var result Value
	log := trial.rehearseThenRun(c, e.owner.Node, func(c *Context) {
		in := e.scope
		if e.usesEach() {
			each, _, _ := c.forEach()
			in = bindEach(*e.owner.Key, Null{})
			if item, ok := each[*e.owner.Key]; ok {
				in = bindEach(*e.owner.Key, item)
			}
		}
		result = c.evaluate(e.syntax, in)
		if known, ok := c.inspect(result, e.Range()); known && ok {
			then(c, in)
		}
	})
	return value.SetsAsLists(result), cmp.Or(c.Err(), log.Err())
}

// Check reports the mistakes that the expression makes whatever its inputs, such as a misspelt result.
func (e *Expression) Check(c *Context) error {
	_, diags := e.outline(c)
	return errors.Join(diags.Errs()...)
}

// Outline gives as much of the expression's value as can be had without slow work or error.
func (e *Expression) Outline(c *Context) Value {
	v, _ := e.outline(c)
	return value.SetsAsLists(v)
}

func (e *Expression) outline(c *Context) (Value, hcl.Diagnostics) {
	own := e.context(c)
	own.rehearsing = true
	v, _ := own.interpreter().EvaluateTentatively(e.syntax, e.scope)
	return v, own.log.Diags
}

// WithErrorBounds gives the same expression, in which a number that is computed from numbers with Monte Carlo errors
// gets an error too. That is the sum of the changes that each one's error would make. To first order it is an upper
// bound, however they are correlated.
func (e *Expression) WithErrorBounds() *Expression {
	bounded := *e
	bounded.boundsErrors = true
	return &bounded
}
