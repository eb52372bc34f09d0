package interp

import (
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// Evaluate interprets an expression. A mistake is logged and gives [value.Unknown].
func (ip *Interpreter) Evaluate(expr hclsyntax.Expression, in *Scope) value.Value {
	return ip.evaluateFor(expr, nil, in)
}

// evaluateFor is Evaluate for a value from which only the key next will be read, unless that is nil.
func (ip *Interpreter) evaluateFor(expr hclsyntax.Expression, next value.Value, in *Scope) value.Value {
	if !ip.Spend(1, expr.Range()) {
		return value.Unknown{}
	}
	switch e := expr.(type) {
	case *hclsyntax.LiteralValueExpr:
		return value.FromCty(e.Val)
	case *hclsyntax.ParenthesesExpr:
		return ip.Evaluate(e.Expression, in)
	case *hclsyntax.ScopeTraversalExpr:
		return ip.reference(e.Traversal, next, in)
	case *hclsyntax.RelativeTraversalExpr:
		return ip.traverse(ip.Evaluate(e.Source, in), e.Traversal, next)
	case *hclsyntax.IndexExpr:
		return ip.computedIndex(e, in)
	case *hclsyntax.TupleConsExpr:
		return value.ListFrom(e.Exprs, func(item hclsyntax.Expression) value.Value { return ip.Evaluate(item, in) })
	case *hclsyntax.ObjectConsExpr:
		return ip.object(e, in)
	case *hclsyntax.ObjectConsKeyExpr:
		if name := hcl.ExprAsKeyword(e.Wrapped); name != "" && !e.ForceNonLiteral {
			return value.Str(name)
		}
		return ip.Evaluate(e.Wrapped, in)
	case *hclsyntax.UnaryOpExpr:
		return ip.unary(e, in)
	case *hclsyntax.BinaryOpExpr:
		return ip.binary(e, in)
	case *hclsyntax.ConditionalExpr:
		return ip.conditional(e, in)
	case *hclsyntax.FunctionCallExpr:
		return ip.call(e, in)
	case *hclsyntax.ForExpr:
		return ip.loop(e, in)
	case *hclsyntax.SplatExpr:
		return ip.splat(e, in)
	case *hclsyntax.AnonSymbolExpr:
		return in.Find(SplatItem).Value
	case *hclsyntax.TemplateWrapExpr:
		return ip.Evaluate(e.Wrapped, in)
	case *hclsyntax.TemplateExpr:
		parts := value.ListFrom(e.Parts, func(part hclsyntax.Expression) value.Value { return ip.Evaluate(part, in) })
		return ip.joinText(parts, e.Range())
	case *hclsyntax.TemplateJoinExpr:
		if parts, ok := expect(ip, ip.Evaluate(e.Tuple, in), value.ToList, e.Range(), "Invalid value in text"); ok {
			return ip.joinText(parts, e.Range())
		}
		return value.Unknown{}
	}
	ip.Log.Add(problem.UncatchableError(expr.Range(), "Unsupported expression",
		"stockplan cannot evaluate this form of expression (%T). Write it in another way.", expr))
	return value.Unknown{}
}

// EvaluateTentatively evaluates an expression whose value may not be needed. It returns the diagnostics, and logs only
// those that are [problem.Uncatchable], and whether slow work was skipped.
func (ip *Interpreter) EvaluateTentatively(expr hclsyntax.Expression, in *Scope) (value.Value, hcl.Diagnostics) {
	own := ip.Host.Fork()
	v := own.Evaluate(expr, in)
	ip.Log.Deferred = ip.Log.Deferred || own.Log.Deferred
	for _, diag := range own.Log.Diags {
		if diag.Extra == (problem.Uncatchable{}) {
			ip.Log.Add(diag)
		}
	}
	return v, own.Log.Diags
}

// condition evaluates the test of a loop or a directive. ok is false if that is unknown or invalid.
func (ip *Interpreter) condition(test hclsyntax.Expression, in *Scope) (holds, ok bool) {
	return expect(ip, ip.Evaluate(test, in), value.ToCondition, test.Range(), "Invalid condition")
}

func (ip *Interpreter) conditional(e *hclsyntax.ConditionalExpr, in *Scope) value.Value {
	test := ip.Evaluate(e.Condition, in)
	if ip.Host.IsOperand(test) {
		ifTrue := ip.Evaluate(e.TrueResult, in)
		ifFalse := ip.Evaluate(e.FalseResult, in)
		if v := ip.operate("?", e.Range(), test, ifTrue, ifFalse); v != nil {
			return v
		}
	}
	holds, ok := expect(ip, test, value.ToCondition, e.Condition.Range(), "Invalid condition")
	switch {
	case !ok:
		ip.rehearseBranches(in, e.TrueResult, e.FalseResult)
		return value.Unknown{}
	case holds:
		return ip.Evaluate(e.TrueResult, in)
	}
	return ip.Evaluate(e.FalseResult, in)
}

// rehearseBranches evaluates, in a rehearsal, the branches of a condition that is not known yet. So their mistakes are
// found early, and a simulation learns what either branch would ask of it.
func (ip *Interpreter) rehearseBranches(in *Scope, branches ...hclsyntax.Expression) {
	for _, branch := range branches {
		if ip.Rehearsing && branch != nil {
			ip.EvaluateTentatively(branch, in)
		}
	}
}

func (ip *Interpreter) object(e *hclsyntax.ObjectConsExpr, in *Scope) value.Value {
	object := value.Map{}
	known := ip.Spend(stepsPerMap, e.Range())
	for _, item := range e.Items {
		key, ok := expect(ip, ip.Evaluate(item.KeyExpr, in), value.ToPrinted, item.KeyExpr.Range(), "Invalid key")
		v := ip.Evaluate(item.ValueExpr, in)
		if _, repeated := object[key]; ok && repeated {
			ip.Fail(item.KeyExpr.Range(), "Repeated key", "The key %q is given twice. Remove or rename one.", key)
			ok = false
		}
		known = known && ok
		if ok {
			object[key] = v
		}
	}
	if !known {
		return value.Unknown{}
	}
	return object
}

func (ip *Interpreter) joinText(parts value.List, at hcl.Range) value.Value {
	var text strings.Builder
	for _, part := range parts {
		s, ok := expect(ip, part, value.ToPrinted, at, "Invalid value in text")
		if !ok || !ip.Spend(len(s)/value.BytesPerElement, at) {
			return value.Unknown{}
		}
		text.WriteString(s)
	}
	return value.Str(text.String())
}
