package lsp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
)

// A cursor is a place in a file. It is worked out from the tokens before it, since a file that is being typed
// seldom parses.
type cursor struct {
	blocks []string // the types of the enclosing blocks, outermost first
	// statement is true where an attribute or a block may start, and false in an expression.
	statement bool
	// steps is the reference that leads to the word: projection, grid and low before ssb. A computed index is "".
	steps []string
	word  string // the name that ends at the cursor, perhaps empty
	prose bool   // in a comment, a text or a block's labels
	// bound are the names that loops and dynamic blocks have given a meaning here.
	bound []string
}

func cursorAt(text string, offset int) (c cursor) {
	if offset > dsl.MaxFileBytes {
		return cursor{prose: true}
	}
	tokens, _ := hclsyntax.LexConfig([]byte(text[:offset]), "", hcl.InitialPos)
	tokens = tokens[:len(tokens)-1] // the end of the file
	if n := len(tokens) - 1; n >= 0 && tokens[n].Type == hclsyntax.TokenIdent && tokens[n].Range.End.Byte == offset {
		c.word = string(tokens[n].Bytes)
		tokens = tokens[:n]
	}
	var line hclsyntax.Tokens      // of the statement so far
	var open []hclsyntax.TokenType // brackets and quotes within it
	iterators := []string{""}      // of the file, and then of each enclosing block; most are empty
	for _, token := range tokens {
		switch endsLine := strings.HasSuffix(string(token.Bytes), "\n"); {
		case token.Type == hclsyntax.TokenComment && !endsLine:
		case len(open) == 0 && endsLine:
			iterators[len(c.blocks)] = cmp.Or(iteratorIn(line), iterators[len(c.blocks)])
			line = nil
		case len(open) == 0 && token.Type == hclsyntax.TokenOBrace && len(line) > 0 && !assigns(line):
			c.blocks = append(c.blocks, blockType(line))
			iterators = append(iterators[:len(c.blocks)], "")
			line = nil
		case len(open) == 0 && token.Type == hclsyntax.TokenCBrace:
			c.blocks = c.blocks[:max(0, len(c.blocks)-1)]
			line = nil
		default:
			line = append(line, token)
			open = track(open, token.Type)
		}
	}
	inText := len(open) > 0 &&
		(open[len(open)-1] == hclsyntax.TokenOQuote || open[len(open)-1] == hclsyntax.TokenOHeredoc)
	inComment := len(tokens) > 0 && tokens[len(tokens)-1].Type == hclsyntax.TokenComment && c.word == "" &&
		!strings.HasSuffix(string(tokens[len(tokens)-1].Bytes), "\n")
	c.statement = len(line) == 0
	c.prose = inText || inComment || len(line) > 0 && !assigns(line)
	c.steps = stepsBefore(line)
	names, naming := loopNames(line)
	if naming || iteratorIn(append(line, hclsyntax.Token{Bytes: []byte(c.word)})) != "" {
		names = append(names, c.word)
	}
	// An iterator has its meaning in the block's content, and not in its for_each.
	c.bound = slices.DeleteFunc(append(names, iterators[:len(c.blocks)]...), func(name string) bool {
		return name == ""
	})
	return c
}

func assigns(line hclsyntax.Tokens) bool {
	return len(line) > 1 && line[1].Type == hclsyntax.TokenEqual
}

// blockType reads a block's first line. A dynamic block is given as "dynamic TYPE".
func blockType(line hclsyntax.Tokens) string {
	if string(line[0].Bytes) == "dynamic" && len(line) > 2 {
		return "dynamic " + string(line[2].Bytes)
	}
	return string(line[0].Bytes)
}

// track updates the stack of open brackets and quotes with one more token.
func track(open []hclsyntax.TokenType, token hclsyntax.TokenType) []hclsyntax.TokenType {
	switch token {
	case hclsyntax.TokenOBrace, hclsyntax.TokenOBrack, hclsyntax.TokenOParen, hclsyntax.TokenOQuote,
		hclsyntax.TokenOHeredoc, hclsyntax.TokenTemplateInterp, hclsyntax.TokenTemplateControl:
		return append(open, token)
	case hclsyntax.TokenCBrace, hclsyntax.TokenCBrack, hclsyntax.TokenCParen, hclsyntax.TokenCQuote,
		hclsyntax.TokenCHeredoc, hclsyntax.TokenTemplateSeqEnd:
		return open[:max(0, len(open)-1)]
	}
	return open
}

// stepsBefore reads backwards the reference that a line ends with, if it ends in a dot.
func stepsBefore(line hclsyntax.Tokens) (steps []string) {
	for n := len(line) - 1; n > 0 && line[n].Type == hclsyntax.TokenDot; n -= 2 {
		for n > 0 && line[n-1].Type == hclsyntax.TokenCBrack {
			end := n - 1
			for depth := 0; n > 0; {
				n--
				if line[n].Type == hclsyntax.TokenCBrack {
					depth++
				} else if line[n].Type == hclsyntax.TokenOBrack {
					depth--
					if depth == 0 {
						break
					}
				}
			}
			key := ""
			if end-n == 4 && line[n+2].Type == hclsyntax.TokenQuotedLit {
				key = string(line[n+2].Bytes)
			}
			steps = append(steps, key)
		}
		if n == 0 || line[n-1].Type != hclsyntax.TokenIdent {
			return []string{""} // what a call or a literal gives is not followed
		}
		steps = append(steps, string(line[n-1].Bytes))
	}
	slices.Reverse(steps)
	return steps
}

// schema gives the schema of the block that the cursor is in, or nil. At the top level, its nested blocks are the
// kinds.
func (c cursor) schema(language *eval.Language) *dsl.Schema {
	schema := &dsl.Schema{}
	for _, kind := range language.Kinds {
		schema.Blocks = append(schema.Blocks, &kind.Schema)
	}
	for _, name := range c.blocks {
		name, dynamic := strings.CutPrefix(name, "dynamic ")
		schema = schema.Block(name)
		if schema == nil {
			return nil
		} else if dynamic {
			schema = schema.Dynamic()
		}
	}
	return schema
}
