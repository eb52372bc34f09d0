package eval

import (
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/problem"
)

// Try is the function that gives the first of its arguments that can be evaluated.
func Try() Function {
	return Function{
		Name:   "try",
		Doc:    "The first of the expressions that gives no error. A misspelt block or attribute is still an error.",
		Params: []Parameter{{Name: "expressions", Type: Anything.Name, rest: true}},
		applyUnevaluated: func(c *Context, call *hclsyntax.FunctionCallExpr, in *scope) Value {
			for i, expr := range call.Args {
				if i == len(call.Args)-1 {
					return c.evaluate(expr, in)
				}
				if v, diags := c.evaluateTentatively(expr, in); !diags.HasErrors() {
					c.log.Merge(&problem.Log{Diags: diags}) // its warnings
					return c.onceKnown(v, v, expr)
				}
			}
			return c.fail(call.Range(), "Wrong number of arguments", "Write try(expression, fallback).")
		},
	}
}

// Can is the function that tells whether its argument can be evaluated.
func Can() Function {
	return Function{
		Name: "can", Doc: "Whether an expression gives no error.",
		Params: []Parameter{{Name: "expression", Type: Anything.Name}},
		applyUnevaluated: func(c *Context, call *hclsyntax.FunctionCallExpr, in *scope) Value {
			if len(call.Args) != 1 {
				return c.fail(call.Range(), "Wrong number of arguments", "Write can(expression).")
			}
			v, diags := c.evaluateTentatively(call.Args[0], in)
			if diags.HasErrors() {
				return Bool(false)
			}
			return c.onceKnown(v, Bool(true), call.Args[0])
		},
	}
}

// onceKnown gives answer once v is wholly known, since until then its expression may yet fail.
func (c *Context) onceKnown(v, answer Value, expr hclsyntax.Expression) Value {
	if known, _ := c.inspect(v, expr.Range()); !known {
		return Unknown{}
	}
	return answer
}
