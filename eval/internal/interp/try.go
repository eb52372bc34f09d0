package interp

import (
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// Try is the function that gives the first of its arguments that can be evaluated.
func Try(ip *Interpreter, call *hclsyntax.FunctionCallExpr, in *Scope) value.Value {
	for i, expr := range call.Args {
		if i == len(call.Args)-1 {
			return ip.Evaluate(expr, in)
		}
		if v, diags := ip.EvaluateTentatively(expr, in); !diags.HasErrors() {
			ip.Log.Merge(&problem.Log{Diags: diags}) // its warnings
			return ip.onceKnown(v, v, expr)
		}
	}
	return ip.Fail(call.Range(), "Wrong number of arguments", "Write try(expression, fallback).")
}

// Can is the function that tells whether its argument can be evaluated.
func Can(ip *Interpreter, call *hclsyntax.FunctionCallExpr, in *Scope) value.Value {
	if len(call.Args) != 1 {
		return ip.Fail(call.Range(), "Wrong number of arguments", "Write can(expression).")
	}
	v, diags := ip.EvaluateTentatively(call.Args[0], in)
	if diags.HasErrors() {
		return value.Bool(false)
	}
	return ip.onceKnown(v, value.Bool(true), call.Args[0])
}

// onceKnown gives answer once v is wholly known, since until then its expression may yet fail.
func (ip *Interpreter) onceKnown(v, answer value.Value, expr hclsyntax.Expression) value.Value {
	if known, _ := ip.Inspect(v, expr.Range()); !known {
		return value.Unknown{}
	}
	return answer
}
