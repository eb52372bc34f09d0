package dsl

import (
	"bytes"
	"errors"
	"strconv"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// The limits on the size of files.
const (
	MaxFileBytes = 1 << 20  // of a plan, whether in one file or several
	maxDataBytes = 64 << 20 // of a data file
)

const (
	maxNesting      = 100   // brackets, blocks and templates inside one another
	maxOperators    = 2000  // in one expression: each adds a level to its tree
	maxTextPieces   = 10000 // lines and $ or % signs in one text, which HCL joins in quadratic time
	maxNumberLength = 100   // characters
)

// checkNesting refuses tokens whose syntax tree would be too deep, or whose text has too many pieces.
func checkNesting(tokens hclsyntax.Tokens) hcl.Diagnostics {
	type level struct {
		closer    hclsyntax.TokenType
		inherited int // operators counted when the level opened
		pieces    int // of text, if the level is a template
	}
	open := []level{{closer: hclsyntax.TokenNil}}
	operators := 0
	for _, token := range tokens {
		if deepensTree(token.Type) {
			operators++
		}
		innermost := open[len(open)-1]
		closer := closerOf(token.Type)
		switch {
		case closer != hclsyntax.TokenNil:
			open = append(open, level{closer: closer, inherited: operators})
		case token.Type == innermost.closer:
			open = open[:len(open)-1]
			operators = innermost.inherited
		case token.Type == hclsyntax.TokenComma, token.Type == hclsyntax.TokenEqual:
			operators = innermost.inherited
		case token.Type == hclsyntax.TokenStringLit, token.Type == hclsyntax.TokenQuotedLit:
			open[len(open)-1].pieces++
			if innermost.pieces >= maxTextPieces {
				return oneError(token.Range, "Text too long",
					"The limit on one text is %d lines and $ or %% signs. Split it.", maxTextPieces)
			}
		}
		if len(open) > 1+maxNesting {
			return oneError(token.Range, "Nested too deeply",
				"The limit on nesting is %d levels of brackets, blocks and templates. "+
					"Look for a bracket that is never closed, or name the inner parts in a locals block.", maxNesting)
		}
		if operators > maxOperators {
			return oneError(token.Range, "Expression too long",
				"The limit on operators is %d in one expression. Name its parts in a locals block, "+
					"or use a function such as sum.", maxOperators)
		}
	}
	return nil
}

func closerOf(opener hclsyntax.TokenType) hclsyntax.TokenType {
	switch opener {
	case hclsyntax.TokenOBrace:
		return hclsyntax.TokenCBrace
	case hclsyntax.TokenOBrack:
		return hclsyntax.TokenCBrack
	case hclsyntax.TokenOParen:
		return hclsyntax.TokenCParen
	case hclsyntax.TokenOQuote:
		return hclsyntax.TokenCQuote
	case hclsyntax.TokenOHeredoc:
		return hclsyntax.TokenCHeredoc
	case hclsyntax.TokenTemplateInterp, hclsyntax.TokenTemplateControl:
		return hclsyntax.TokenTemplateSeqEnd
	}
	return hclsyntax.TokenNil
}

// deepensTree tells whether a token is an operator, which adds a level to the syntax tree.
func deepensTree(t hclsyntax.TokenType) bool {
	switch t {
	case hclsyntax.TokenPlus, hclsyntax.TokenMinus, hclsyntax.TokenStar, hclsyntax.TokenSlash, hclsyntax.TokenPercent,
		hclsyntax.TokenEqualOp, hclsyntax.TokenNotEqual, hclsyntax.TokenLessThan, hclsyntax.TokenLessThanEq,
		hclsyntax.TokenGreaterThan, hclsyntax.TokenGreaterThanEq, hclsyntax.TokenAnd, hclsyntax.TokenOr,
		hclsyntax.TokenBang, hclsyntax.TokenQuestion, hclsyntax.TokenOBrack, hclsyntax.TokenDot,
		hclsyntax.TokenTemplateControl:
		return true
	}
	return false
}

// checkNumbers refuses literals that a float64 cannot hold, and those with a leading zero,
// which are the tail of a number that a comma has split.
func checkNumbers(tokens hclsyntax.Tokens) (diags hcl.Diagnostics) {
	for i, token := range tokens {
		if token.Type != hclsyntax.TokenNumberLit {
			continue
		}
		digits := token.Bytes
		switch {
		case len(digits) > maxNumberLength:
			diags = append(diags, errorAt(token.Range, "Number too long",
				"The limit on the length of a number is %d characters.", maxNumberLength))
		case outOfRange(digits):
			diags = append(diags, errorAt(token.Range, "Number out of range",
				"The limit on the size of a number is about 1e308, and the smallest above zero is about 1e-323."))
		case len(digits) > 1 && digits[0] == '0' && isDigit(digits[1]):
			diags = append(diags, leadingZero(cursor{tokens, i}))
		}
		if len(diags) > maxDiagnostics {
			break
		}
	}
	return diags
}

func outOfRange(literal []byte) bool {
	x, err := strconv.ParseFloat(string(literal), 64)
	if err != nil {
		return errors.Is(err, strconv.ErrRange)
	}
	mantissa, _, _ := bytes.Cut(bytes.ToLower(literal), []byte("e"))
	return x == 0 && bytes.ContainsAny(mantissa, "123456789")
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }
