package interp

import (
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/dsl"
)

// spellArithmetic writes arithmetic on distributions. An output can hold this text, and so can a lock file, so it has
// parentheses only where it would otherwise have another value.
func spellArithmetic(left, symbol, right string) string {
	if symbol != "+" && symbol != "-" {
		left = encloseSum(left)
	}
	if symbol != "+" {
		right = encloseSum(right)
	}
	return left + " " + symbol + " " + right
}

// encloseSum puts parentheses around a sum or a difference, and around a clipped text that may be one.
func encloseSum(term string) string {
	if !strings.Contains(term, " + ") && !strings.Contains(term, " - ") {
		return term
	}
	syntax, _, diags := dsl.ParseExpression("", term)
	last, isOperation := syntax.(*hclsyntax.BinaryOpExpr)
	if diags.HasErrors() || isOperation && (last.Op == hclsyntax.OpAdd || last.Op == hclsyntax.OpSubtract) {
		return "(" + term + ")"
	}
	return term
}
