package dsl

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// checkCharacters reports characters that are invisible or look like others, as pasted text often has. It reports
// the first on each line. Comments and quoted text may hold any character.
func checkCharacters(tokens hclsyntax.Tokens) (diags hcl.Diagnostics) {
	reportedLine := 0
	for i, token := range tokens {
		line := token.Range.Start.Line
		if line == reportedLine || len(diags) > maxDiagnostics {
			continue
		}
		if token.Type == hclsyntax.TokenQuotedNewline {
			break // a quote is left open, so later tokens confuse text and code
		}
		if diag := characterError(cursor{tokens, i}); diag != nil {
			diags = append(diags, diag)
			reportedLine = line
		}
	}
	return diags
}

func characterError(c cursor) *hcl.Diagnostic {
	token := c.at(0)
	switch {
	case token.Type == hclsyntax.TokenIdent, token.Type == hclsyntax.TokenQuotedLit && c.isLabel():
		if i := bytes.IndexFunc(token.Bytes, isInvisible); i >= 0 {
			r, _ := utf8.DecodeRune(token.Bytes[i:])
			return errorAt(token.Range, "Invisible character in a name",
				"This name holds %s. Delete it, or type the name again.", describeRune(r))
		}
	case token.Type == hclsyntax.TokenInvalid, token.Type == hclsyntax.TokenBadUTF8:
		r, _ := utf8.DecodeRune(token.Bytes)
		switch {
		case strings.ContainsRune("“”„‟‘’‚«»″", r):
			return errorAt(token.Range, "Curly quotes",
				`This is a curly quote (%U), as word processors write them. `+
					`Put text between straight quotes: "like this".`, r)
		case r > unicode.MaxASCII && unicode.IsSpace(r) && c.is(-1, hclsyntax.TokenNumberLit) &&
			c.is(1, hclsyntax.TokenNumberLit):
			return errorAt(token.Range, "Invalid character", "This is %s, and numbers take no separators. Write %s%s.",
				describeRune(r), c.text(-1), c.text(1))
		case r > unicode.MaxASCII || unicode.IsControl(r):
			return errorAt(token.Range, "Invalid character", "This is %s. %s", describeRune(r), remedyFor(r))
		}
	}
	return nil
}

// isLabel tells whether the text at the cursor is a label of a block: name "one" "two" {.
func (c cursor) isLabel() bool {
	before := -2 // the block's type, unless another label stands between
	if c.is(before, hclsyntax.TokenCQuote) {
		before -= 3
	}
	return c.startsLine(before) && c.is(before, hclsyntax.TokenIdent) &&
		c.is(2, hclsyntax.TokenOBrace, hclsyntax.TokenOQuote)
}

func isInvisible(r rune) bool {
	return r != ' ' && (unicode.IsSpace(r) || unicode.IsControl(r) ||
		unicode.In(r, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point))
}

func describeRune(r rune) string {
	name := "the character " + string(r)
	switch {
	case r == '\u00a0', r == '\u202f', r == '\u2007':
		name = "a non-breaking space"
	case r == '\u200b':
		name = "a zero-width space"
	case r == '\u200c', r == '\u200d', r == '\u2060':
		name = "a zero-width joiner"
	case r == '\ufeff':
		name = "a byte-order mark"
	case r == '−':
		name = "a typographic minus sign"
	case r == '–':
		name = "an en dash"
	case unicode.Is(unicode.Pd, r):
		name = "a dash"
	case unicode.IsControl(r):
		name = "a control character"
	case unicode.IsSpace(r):
		name = "a special space"
	case isInvisible(r):
		name = "an invisible character"
	}
	return fmt.Sprintf("%s (%U)", name, r)
}

func remedyFor(r rune) string {
	plain := map[rune]string{'−': "-", '×': "*", '·': "*", '÷': "/", '≤': "<=", '≥': ">=", '≠': "!=", '…': "..."}[r]
	switch {
	case plain != "":
		return "Write " + plain + " instead."
	case unicode.Is(unicode.Pd, r):
		return "Write - instead."
	case unicode.IsSpace(r):
		return "Type an ordinary space instead."
	case isInvisible(r):
		return "Delete it."
	}
	return "It can stand only in quoted text or in a comment."
}
