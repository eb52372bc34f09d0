package dsl

import (
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// This file recognises the syntax of R, YAML and spreadsheets, and says what to write in its place.

// attributeTypo finds wrong ways to set a value: "a: 1", "a == 1", "a = =1", "a =" and "a = 1 t".
func attributeTypo(c cursor) *hcl.Diagnostic {
	named := c.is(-1, hclsyntax.TokenIdent) && c.startsLine(-1)
	switch {
	case named && c.is(0, hclsyntax.TokenColon, hclsyntax.TokenEqualOp) && !c.inList():
		return errorAt(c.span(0, 0), "Equals sign needed",
			"Set an attribute with one equals sign: %s = ...", c.text(-1))
	case named && c.is(0, hclsyntax.TokenEqual) && c.is(1, hclsyntax.TokenEqual):
		return errorAt(c.span(1, 1), "Second equals sign",
			"A formula needs no equals sign of its own. Remove this one.")
	case named && c.is(0, hclsyntax.TokenEqual) &&
		c.is(1, hclsyntax.TokenNewline, hclsyntax.TokenComment, hclsyntax.TokenEOF):
		return errorAt(c.span(-1, 0), "Missing value",
			"The value of %s must start on this line, after the equals sign.", c.text(-1))
	case c.is(-2, hclsyntax.TokenEqual) && c.isNumber(-1) && c.is(0, hclsyntax.TokenIdent) &&
		!c.is(1, hclsyntax.TokenEqual):
		return errorAt(c.span(0, 0), "Word after a number",
			"A number stands alone, with no unit or suffix. Write %s; a remark can follow a #.", c.text(-1))
	}
	return nil
}

// callTypo finds R's f(name = value) and if (a) b else c.
func callTypo(c cursor) *hcl.Diagnostic {
	assignsName := c.is(0, hclsyntax.TokenEqual) && c.is(-1, hclsyntax.TokenIdent)
	startsArgument := c.is(-2, hclsyntax.TokenOParen, hclsyntax.TokenComma) ||
		c.startsLine(-1) && c.is(-3, hclsyntax.TokenOParen, hclsyntax.TokenComma)
	switch {
	case assignsName && startsArgument && c.opener().Type == hclsyntax.TokenOParen:
		return errorAt(c.span(-1, 0), "Named argument", "Arguments go by position, without names. "+
			"Where a function takes a map, as distributions do, put braces around it: ({ %s = ... }).", c.text(-1))
	case c.is(0, hclsyntax.TokenCParen) && !c.is(1, hclsyntax.TokenNewline):
		if open := c.opener(); open.Type == hclsyntax.TokenOParen {
			at := slices.IndexFunc(c.tokens, func(t hclsyntax.Token) bool { return t.Range == open.Range })
			if call := (cursor{c.tokens, at}); call.text(-1) == "if" && call.is(-2, hclsyntax.TokenEqual) {
				return errorAt(call.span(-1, -1), "No if and else", "Write condition ? value_if_true : value_if_false.")
			}
		}
	}
	return nil
}

// unclosedTypo finds a list or a call that is still open where the next attribute starts, or its block ends.
func unclosedTypo(c cursor) *hcl.Diagnostic {
	endsBlock := c.is(0, hclsyntax.TokenCBrace)
	startsAttribute := c.is(0, hclsyntax.TokenIdent) && c.is(1, hclsyntax.TokenEqual)
	if !c.startsLine(0) || !endsBlock && !startsAttribute {
		return nil
	}
	open := c.opener()
	closer, ok := map[hclsyntax.TokenType]string{hclsyntax.TokenOBrack: "]", hclsyntax.TokenOParen: ")"}[open.Type]
	if !ok {
		return nil
	}
	return errorAt(open.Range, "Unclosed bracket", "This %s is still open on line %d. Close it with %s.", open.Bytes,
		c.at(0).Range.Start.Line, closer)
}

// rOperatorTypo finds R's operators: 1:4, a <- 1, a$b, a & b and a | b.
func rOperatorTypo(c cursor) *hcl.Diagnostic {
	switch {
	case c.is(0, hclsyntax.TokenColon) && c.isNumber(-1) && c.isNumber(1) && c.touches(0) && c.touches(1):
		return errorAt(c.span(-1, 1), "No range operator",
			"Write seq(%s, %s), which includes both ends.", c.text(-1), c.text(1))
	case c.is(0, hclsyntax.TokenLessThan) && c.is(1, hclsyntax.TokenMinus) && c.touches(1) &&
		c.is(-1, hclsyntax.TokenIdent):
		return errorAt(c.span(0, 1), "No arrow operator", "Set an attribute with an equals sign: %s = ...", c.text(-1))
	case c.text(0) == "$" && c.is(-1, hclsyntax.TokenIdent) && c.is(1, hclsyntax.TokenIdent):
		return errorAt(c.span(0, 0), "No dollar operator", "Pick a column or an attribute with a dot: %s.%s.",
			c.text(-1), c.text(1))
	case c.is(0, hclsyntax.TokenBitwiseAnd, hclsyntax.TokenBitwiseOr):
		return errorAt(c.span(0, 0), "Incomplete operator", "Write %s%[1]s.", c.text(0))
	}
	return nil
}
