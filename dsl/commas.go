package dsl

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// Inside a list, 71,970 and 0,2 are valid HCL for two numbers each. This file tells them from
// lists that are merely written without spaces.

// splitsNumber tells whether the cursor is on a comma that touches a whole number on its left and
// a number on its right.
func (c cursor) splitsNumber() bool {
	return c.is(0, hclsyntax.TokenComma) && c.isNumber(-1) && c.isNumber(1) && c.touches(0) && c.touches(1) &&
		!strings.ContainsAny(c.text(-1), ".eE")
}

// inList tells whether the innermost bracket around the cursor is that of a list or a call.
func (c cursor) inList() bool {
	depth := 0
	for _, token := range slices.Backward(c.tokens[:c.index]) {
		switch token.Type {
		case hclsyntax.TokenCBrack, hclsyntax.TokenCParen, hclsyntax.TokenCBrace:
			depth++
		case hclsyntax.TokenOBrack, hclsyntax.TokenOParen, hclsyntax.TokenOBrace:
			depth--
			if depth < 0 {
				return token.Type != hclsyntax.TokenOBrace
			}
		case hclsyntax.TokenEqual:
			if depth == 0 {
				return false
			}
		}
	}
	return false
}

// isGroup tells whether two numbers could be the thousands and the units of one.
func isGroup(left, right string) bool {
	units, _, _ := strings.Cut(right, ".")
	return len(left) <= 3 && left != "0" && !strings.Contains(left, ".") && len(units) == 3
}

// commaInNumber spells the number that the comma at the cursor was probably meant to be part of.
func (c cursor) commaInNumber(severity hcl.DiagnosticSeverity, preface string) *hcl.Diagnostic {
	left := c.text(-1)
	right := c.text(1)
	last := 1
	meant := left + "." + right
	if isGroup(left, right) {
		for last < 9 && (cursor{c.tokens, c.index + last + 1}).splitsNumber() && isGroup(c.text(last), c.text(last+2)) {
			last += 2
			right += c.text(last)
		}
		if last == 1 && !strings.Contains(right, ".") {
			meant = left + right + " (or " + meant + ", if the comma is a decimal mark)"
		} else {
			meant = left + right
		}
	}
	diag := problem(c.span(-1, last), "Comma in a number",
		"%sNumbers take a decimal point and no separators. Write %s.", preface, meant)
	diag.Severity = severity
	return diag
}

func leadingZero(c cursor) *hcl.Diagnostic {
	before := cursor{c.tokens, c.index - 1}
	if before.splitsNumber() {
		for range 4 { // back to the first comma of 1,234,000
			earlier := (cursor{c.tokens, before.index - 2})
			if earlier.splitsNumber() && isGroup(earlier.text(-1), earlier.text(1)) {
				before = earlier
			}
		}
		return before.commaInNumber(hcl.DiagError, "")
	}
	if slip := pointSlip(before); slip != nil {
		return slip
	}
	if c.isNumber(-1) {
		return separatorSlip(c)
	}
	return problem(c.span(0, 0), "Leading zero",
		"A number does not start with a zero. If %s is the end of a longer number, join the two parts.", c.text(0))
}

// doubtfulCommas gives the indices of the commas that may be inside a number: those before a
// group of three digits, and those without a space in a list whose other commas have one.
func doubtfulCommas(tokens hclsyntax.Tokens) (doubtful []int) {
	for i := 0; i < len(tokens); i++ {
		if !(cursor{tokens, i}).splitsNumber() {
			continue
		}
		// A run is numbers joined by commas alone. One with a long number or a decimal point in
		// its midst shows that its author uses neither kind of comma.
		var groups []int
		first, plain := cursor{tokens, i}, false
		for c := first; c.is(0, hclsyntax.TokenComma) && c.isNumber(1) && c.touches(1); c.index += 2 {
			i = c.index
			plain = plain || len(c.text(-1)) > 3 || strings.Contains(c.text(-1), ".")
			if isGroup(c.text(-1), c.text(1)) {
				groups = append(groups, i)
			}
		}
		spaced := func(comma int) bool { return first.is(comma, hclsyntax.TokenComma) && !first.touches(comma+1) }
		switch {
		case i == first.index && first.isPair():
		case len(groups) > 0 && !plain:
			doubtful = append(doubtful, groups[0])
		case i == first.index && (spaced(-2) || spaced(2)) && !strings.Contains(first.text(1), ".") &&
			len(first.text(-1)) <= 3:
			doubtful = append(doubtful, i)
		}
	}
	return doubtful
}

// isPair tells whether the comma at the cursor is the only one where two numbers are due, as in seq(1,100).
func (c cursor) isPair() bool {
	if c.is(-2, hclsyntax.TokenOParen) && c.is(2, hclsyntax.TokenCParen) {
		return slices.Contains([]string{"seq", "pow", "log"}, c.text(-3))
	}
	return c.is(-2, hclsyntax.TokenOBrack) && c.is(2, hclsyntax.TokenCBrack) &&
		slices.Contains([]string{"between", "clip", "truncate"}, c.text(-4))
}

func warnOfCommas(tokens hclsyntax.Tokens) (diags hcl.Diagnostics) {
	line := 0
	for _, i := range doubtfulCommas(tokens) {
		if at := tokens[i].Range.Start.Line; at != line && len(diags) < maxDiagnostics {
			line = at
			diags = append(diags, cursor{tokens, i}.commaInNumber(hcl.DiagWarning,
				"This is read as separate numbers; if that is meant, put a space after each comma. "+
					"Or is it one number? "))
		}
	}
	return diags
}
