package dsl

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// Inside a list, 71,970 and 0,2 are valid HCL for two numbers each. This file tells such a thousands
// separator or decimal comma from a list that is only written without spaces.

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

// areDigitGroups tells whether two numbers could be one with a thousands separator, as in 71,970.
func areDigitGroups(left, right string) bool {
	units, _, _ := strings.Cut(right, ".")
	return len(left) <= 3 && left != "0" && !strings.Contains(left, ".") && len(units) == 3
}

// splitsThousands tells whether the cursor is on a comma that could be a thousands separator.
func (c cursor) splitsThousands() bool {
	return c.splitsNumber() && areDigitGroups(c.text(-1), c.text(1))
}

// commaInNumber reports the comma at the cursor, and suggests the number that was probably meant.
func (c cursor) commaInNumber(severity hcl.DiagnosticSeverity, preface string) *hcl.Diagnostic {
	left := c.text(-1)
	right := c.text(1)
	last := 1
	meant := left + "." + right
	if areDigitGroups(left, right) {
		for last < 9 && c.moved(last+1).splitsThousands() { // at most five commas
			last += 2
			right += c.text(last)
		}
		if last == 1 && !strings.Contains(right, ".") {
			meant = left + right + " (or " + meant + ", if the comma is a decimal mark)"
		} else {
			meant = left + right
		}
	}
	diag := errorAt(c.span(-1, last), "Comma in a number",
		"%sNumbers take a decimal point and no separators. Write %s.", preface, meant)
	diag.Severity = severity
	return diag
}

// leadingZero explains a number such as 050, which is most often the end of 1,050 or 0,050.
func leadingZero(c cursor) *hcl.Diagnostic {
	before := c.moved(-1)
	if before.splitsNumber() {
		for range 4 { // back to the first comma of 1,234,000
			if earlier := before.moved(-2); earlier.splitsThousands() {
				before = earlier
			}
		}
		return before.commaInNumber(hcl.DiagError, "")
	}
	if typo := pointTypo(before); typo != nil {
		return typo
	}
	if c.isNumber(-1) {
		return separatorTypo(c)
	}
	return errorAt(c.span(0, 0), "Leading zero",
		"A number does not start with a zero. If %s is the end of a longer number, join the two parts.", c.text(0))
}

// doubtfulCommas gives the indices of the commas that may be inside a number: those before a
// group of three digits, and those without a space in a list whose other commas have one.
func doubtfulCommas(tokens hclsyntax.Tokens) (doubtful []int) {
	for i := 0; i < len(tokens); i++ {
		if !(cursor{tokens, i}).splitsNumber() {
			continue
		}
		// Walk over numbers joined by commas without spaces. If a number before a comma has over three digits or a
		// decimal point, the author uses neither thousands separators nor decimal commas.
		var groups []int
		first := cursor{tokens, i}
		onlySeparates := false
		for c := first; c.is(0, hclsyntax.TokenComma) && c.isNumber(1) && c.touches(1); c.index += 2 {
			i = c.index
			onlySeparates = onlySeparates || len(c.text(-1)) > 3 || strings.Contains(c.text(-1), ".")
			if areDigitGroups(c.text(-1), c.text(1)) {
				groups = append(groups, i)
			}
		}
		spaced := func(comma int) bool { return first.is(comma, hclsyntax.TokenComma) && !first.touches(comma+1) }
		isAlone := i == first.index
		couldBeDecimal := len(first.text(-1)) <= 3 && !strings.Contains(first.text(1), ".")
		switch {
		case isAlone && first.isPair():
		case len(groups) > 0 && !onlySeparates:
			doubtful = append(doubtful, groups[0])
		case isAlone && couldBeDecimal && (spaced(-2) || spaced(2)):
			doubtful = append(doubtful, i)
		}
	}
	return doubtful
}

// isPair tells whether the comma at the cursor stands where exactly two numbers are expected, as in seq(1,100).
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
