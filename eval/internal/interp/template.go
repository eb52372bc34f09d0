package interp

import (
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/value"
)

// A Part is a piece of a template: the author's own text, or a value put into it.
type Part struct {
	Value   value.Value
	Literal bool
}

// Parts evaluates a template piece by piece, through its if and for directives. Anything else is one literal part.
func (ip *Interpreter) Parts(template hclsyntax.Expression, in *Scope) []Part {
	return ip.parts(nil, template, in, true)
}

// parts appends the parts of a template. literal says whether an expression that is not a template counts as the
// author's own text.
func (ip *Interpreter) parts(parts []Part, syntax hclsyntax.Expression, in *Scope, literal bool) []Part {
	switch e := syntax.(type) {
	case *hclsyntax.TemplateWrapExpr:
		return ip.interpolated(parts, e.Wrapped, in)
	case *hclsyntax.TemplateExpr:
		for _, piece := range e.Parts {
			if _, own := piece.(*hclsyntax.LiteralValueExpr); own {
				parts = append(parts, Part{ip.Evaluate(piece, in), true})
			} else {
				parts = ip.interpolated(parts, piece, in)
			}
		}
		return parts
	case *hclsyntax.ConditionalExpr:
		holds, ok := ip.condition(e.Condition, in)
		if !ok {
			ip.rehearseBranches(in, e.TrueResult, e.FalseResult)
			return append(parts, Part{Value: value.Unknown{}})
		} else if holds {
			return ip.parts(parts, e.TrueResult, in, literal)
		}
		return ip.parts(parts, e.FalseResult, in, literal)
	case *hclsyntax.TemplateJoinExpr:
		if loop, ok := e.Tuple.(*hclsyntax.ForExpr); ok {
			return ip.repeatedParts(parts, loop, in)
		}
	}
	return append(parts, Part{ip.Evaluate(syntax, in), literal})
}

// interpolated appends the parts of a ${ } or of a directive. Quoted text inside ${ } is a value, not the author's own
// text.
func (ip *Interpreter) interpolated(parts []Part, syntax hclsyntax.Expression, in *Scope) []Part {
	if _, quoted := syntax.(*hclsyntax.TemplateExpr); quoted {
		return append(parts, Part{Value: ip.Evaluate(syntax, in)})
	}
	return ip.parts(parts, syntax, in, false)
}

// repeatedParts appends the parts of each iteration of a for directive.
func (ip *Interpreter) repeatedParts(parts []Part, e *hclsyntax.ForExpr, in *Scope) []Part {
	all, _, known := ip.Elements(ip.Evaluate(e.CollExpr, in), e.CollExpr.Range())
	for key, item := range all {
		known = ip.Spend(1, e.Range())
		if !known {
			break
		}
		iteration := in.withLoopVariables(e, key, item)
		parts = ip.parts(parts, e.ValExpr, iteration, false)
	}
	if !known {
		return append(parts, Part{Value: value.Unknown{}})
	}
	return parts
}
