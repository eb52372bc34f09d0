package eval

import (
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/value"
)

// A Part is a piece of a template: the author's own text, or a value put into it.
type Part struct {
	Value   Value
	Literal bool
}

// Parts evaluates a template piece by piece, through its if and for directives, so that the values in it can be
// formatted or escaped. Anything but a template is one literal part.
func (e *Expression) Parts(c *Context) ([]Part, error) {
	own := e.context(c)
	parts := own.parts(nil, e.syntax, e.scope, true)
	known, _ := own.inspect(ListFrom(parts, func(p Part) Value { return p.Value }), e.Range())
	own.log.Deferred = !known
	for i := range parts {
		parts[i].Value = value.SetsAsLists(parts[i].Value)
	}
	c.log.MergeWarnings(own.log)
	return parts, own.log.Err()
}

// parts appends the parts of a template. literal says whether an expression that is not a template counts as the
// author's own text.
func (c *Context) parts(parts []Part, syntax hclsyntax.Expression, in *scope, literal bool) []Part {
	switch e := syntax.(type) {
	case *hclsyntax.TemplateWrapExpr:
		return c.interpolated(parts, e.Wrapped, in)
	case *hclsyntax.TemplateExpr:
		for _, piece := range e.Parts {
			if _, own := piece.(*hclsyntax.LiteralValueExpr); own {
				parts = append(parts, Part{c.evaluate(piece, in), true})
			} else {
				parts = c.interpolated(parts, piece, in)
			}
		}
		return parts
	case *hclsyntax.ConditionalExpr:
		holds, ok := expect(c, c.evaluate(e.Condition, in), condition, e.Condition.Range(), "Invalid condition")
		if !ok {
			c.rehearseBranches(in, e.TrueResult, e.FalseResult)
			return append(parts, Part{Value: Unknown{}})
		} else if holds {
			return c.parts(parts, e.TrueResult, in, literal)
		}
		return c.parts(parts, e.FalseResult, in, literal)
	case *hclsyntax.TemplateJoinExpr:
		if loop, ok := e.Tuple.(*hclsyntax.ForExpr); ok {
			return c.repeatedParts(parts, loop, in)
		}
	}
	return append(parts, Part{c.evaluate(syntax, in), literal})
}

// interpolated appends the parts of a ${ } or of a directive. Quoted text inside ${ } is a value, not the author's own
// text.
func (c *Context) interpolated(parts []Part, syntax hclsyntax.Expression, in *scope) []Part {
	if _, quoted := syntax.(*hclsyntax.TemplateExpr); quoted {
		return append(parts, Part{Value: c.evaluate(syntax, in)})
	}
	return c.parts(parts, syntax, in, false)
}

// repeatedParts appends the parts of each iteration of a for directive.
func (c *Context) repeatedParts(parts []Part, e *hclsyntax.ForExpr, in *scope) []Part {
	all, _, known := c.elements(c.evaluate(e.CollExpr, in), e.CollExpr.Range())
	for key, item := range all {
		known = c.Spend(1, e.Range())
		if !known {
			break
		}
		iteration := in.withLoopVariables(e, key, item)
		parts = c.parts(parts, e.ValExpr, iteration, false)
	}
	if !known {
		return append(parts, Part{Value: Unknown{}})
	}
	return parts
}
