package lsp

import (
	"slices"

	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// A name that the plan binds itself, in a loop or a dynamic block, hides a kind of block that has the same name.

// loopNames lists the variables of the loops that are still open at the end of a statement's tokens. naming is true if
// the tokens end where a loop names a variable.
func loopNames(line hclsyntax.Tokens) (names []string, naming bool) {
	type bracket struct {
		names          []string
		naming, inBody bool
	}
	var open []bracket
	var types []hclsyntax.TokenType
	for _, token := range line {
		types = track(types, token.Type)
		if len(types) != len(open) || len(open) == 0 {
			open = append(open, bracket{})[:len(types)]
			continue
		}
		last := &open[len(open)-1]
		switch word := string(token.Bytes); {
		case token.Type == hclsyntax.TokenColon:
			last.inBody = true
		case token.Type != hclsyntax.TokenIdent:
		case word == "for" || word == "in":
			last.naming = word == "for"
		case last.naming:
			last.names = append(last.names, word)
		}
	}
	for _, b := range open {
		naming = b.naming
		if b.inBody {
			names = append(names, b.names...)
		}
	}
	return names, naming
}

// iteratorIn gives the name that a statement gives to a dynamic block's iterator, or "".
func iteratorIn(line hclsyntax.Tokens) string {
	if len(line) == 3 && assigns(line) && string(line[0].Bytes) == "iterator" {
		return string(line[2].Bytes)
	}
	return ""
}

// root is the first name of the reference at the cursor.
func (c cursor) root() string { return append(slices.Clip(c.steps), c.word)[0] }

// isOwnName reports whether the reference at the cursor starts with a name that the plan binds.
func (c cursor) isOwnName() bool { return !c.statement && slices.Contains(c.bound, c.root()) }
