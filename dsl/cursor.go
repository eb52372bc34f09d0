package dsl

import (
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/internal/input/text"
)

// A cursor is a position in a list of tokens. The offsets that its methods take count tokens from that position.
type cursor struct {
	tokens hclsyntax.Tokens
	index  int
}

// at gives the token at an offset from the cursor, or one of type TokenNil beyond either end.
func (c cursor) at(offset int) hclsyntax.Token {
	if i := c.index + offset; 0 <= i && i < len(c.tokens) {
		return c.tokens[i]
	}
	return hclsyntax.Token{Type: hclsyntax.TokenNil}
}

func (c cursor) moved(offset int) cursor { return cursor{c.tokens, c.index + offset} }

func (c cursor) is(offset int, types ...hclsyntax.TokenType) bool {
	return slices.Contains(types, c.at(offset).Type)
}

// text gives a token as written, cut short enough for a message.
func (c cursor) text(offset int) string { return text.Clip(string(c.at(offset).Bytes), 60) }

// touches tells whether a token follows the one before it with no space between.
func (c cursor) touches(offset int) bool {
	return c.at(offset-1).Range.End.Byte == c.at(offset).Range.Start.Byte
}

func (c cursor) span(from, to int) hcl.Range {
	return hcl.RangeBetween(c.at(from).Range, c.at(to).Range)
}

func (c cursor) isNumber(offset int) bool { return c.is(offset, hclsyntax.TokenNumberLit) }

func (c cursor) endsOperand(offset int) bool {
	return c.is(offset, hclsyntax.TokenNumberLit, hclsyntax.TokenIdent, hclsyntax.TokenCParen, hclsyntax.TokenCBrack)
}

func (c cursor) startsOperand(offset int) bool {
	return c.is(offset, hclsyntax.TokenNumberLit, hclsyntax.TokenIdent, hclsyntax.TokenOParen, hclsyntax.TokenMinus)
}

// startsLine tells whether a token is the first of its line.
func (c cursor) startsLine(offset int) bool {
	return c.is(offset-1, hclsyntax.TokenNewline, hclsyntax.TokenComment, hclsyntax.TokenNil)
}

// opener gives the innermost bracket that is open at the cursor, or a token of type TokenNil.
func (c cursor) opener() hclsyntax.Token {
	depth := 0
	for _, token := range slices.Backward(c.tokens[:c.index]) {
		switch token.Type {
		case hclsyntax.TokenCBrack, hclsyntax.TokenCParen, hclsyntax.TokenCBrace:
			depth++
		case hclsyntax.TokenOBrack, hclsyntax.TokenOParen, hclsyntax.TokenOBrace:
			depth--
			if depth < 0 {
				return token
			}
		}
	}
	return hclsyntax.Token{Type: hclsyntax.TokenNil}
}
