package dsl

import (
	"cmp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/internal/input/text"
)

// explainSyntax replaces each of the parser's errors by a message about the typo that caused it, if it knows one.
// Later errors are often only effects of the first, so it keeps them only for a known typo or a repeated attribute.
func explainSyntax(errs hcl.Diagnostics, tokens hclsyntax.Tokens) (diags hcl.Diagnostics) {
	errs = slices.DeleteFunc(errs, func(d *hcl.Diagnostic) bool { return d.Subject == nil })
	// An unclosed block is reported where it opens, but is more often the effect of a later error.
	unclosed := func(d *hcl.Diagnostic) int { return strings.Count(d.Summary, "Unclosed configuration block") }
	slices.SortStableFunc(errs, func(a, b *hcl.Diagnostic) int {
		return cmp.Or(cmp.Compare(unclosed(a), unclosed(b)), cmp.Compare(a.Subject.Start.Byte, b.Subject.Start.Byte))
	})
	line := 0
	const mostExplained = 500 // looking for a typo can take a pass over the file
	for _, err := range errs[:min(len(errs), mostExplained)] {
		if err.Subject.Start.Line == line || len(diags) > maxDiagnostics {
			continue
		}
		switch typo := typoNear(err, tokens); {
		case typo != nil:
			diags = append(diags, typo)
		case len(diags) == 0, err.Summary == "Attribute redefined":
			diags = append(diags, err)
		}
		line = err.Subject.Start.Line
		if err.Summary == "Invalid multi-line string" {
			break
		}
	}
	return diags
}

// typoFinders each give an error for one kind of typo at a cursor, or nil. The first that finds one wins.
var typoFinders = []func(cursor) *hcl.Diagnostic{
	stringTypo, separatorTypo, pointTypo, operatorTypo, rOperatorTypo, attributeTypo, callTypo, unclosedTypo,
}

// typoNear looks for a known typo among the tokens at and just before an error.
func typoNear(err *hcl.Diagnostic, tokens hclsyntax.Tokens) *hcl.Diagnostic {
	index := sort.Search(len(tokens)-1, func(i int) bool { return tokens[i].Range.End.Byte > err.Subject.Start.Byte })
	for _, offset := range []int{0, -1, -2, 1} {
		c := cursor{tokens, index + offset}
		if c.at(0).Range.Start.Line != err.Subject.Start.Line {
			continue
		}
		for _, find := range typoFinders {
			if typo := find(c); typo != nil {
				return typo
			}
		}
	}
	return nil
}

// stringTypo finds wrong quotes, backslashes in a path, and a long text that starts wrongly.
func stringTypo(c cursor) *hcl.Diagnostic {
	literal := string(c.at(0).Bytes)
	switch {
	case c.is(0, hclsyntax.TokenQuotedLit) && hasLoneBackslash(literal, c.is(1, hclsyntax.TokenQuotedNewline)):
		path := strings.TrimSuffix(strings.NewReplacer(`\\`, "/", `\`, "/").Replace(literal), `"`)
		return errorAt(c.span(0, 0), "Backslash in text",
			`In quoted text a backslash starts an escape such as \n. Write a path with forward slashes, `+
				`which work on Windows too: "%s". For a backslash itself, write \\.`, text.Clip(path, 200))
	case c.is(0, hclsyntax.TokenApostrophe):
		return errorAt(c.span(0, 0), "Single quotes", `Text and names go between double quotes: "like this".`)
	case c.is(0, hclsyntax.TokenLessThan) && c.is(1, hclsyntax.TokenLessThan) && c.touches(1):
		return errorAt(c.span(0, 1), "Invalid start of a long text",
			"Write <<END or <<-END with nothing after it on the line, not even a space.")
	case c.is(0, hclsyntax.TokenQuotedLit) && c.is(1, hclsyntax.TokenQuotedNewline) &&
		strings.ContainsAny(literal, "“”»"):
		return errorAt(c.span(0, 0), "Curly quotes",
			`This text ends with a curly quote. Close it with a straight one: ".`)
	}
	return nil
}

// hasLoneBackslash tells whether a literal holds a backslash that starts no escape, or one that
// escapes the closing quote by accident.
func hasLoneBackslash(literal string, unclosed bool) bool {
	if unclosed && strings.HasSuffix(literal, `\"`) {
		return true
	}
	for literal != "" {
		_, _, rest, err := strconv.UnquoteChar(literal, '"')
		if err != nil || literal[0] == '\\' && !strings.Contains(`nrt"\uU`, literal[1:2]) {
			return true
		}
		literal = rest
	}
	return false
}

// separatorTypo finds separators in a number: "71,970", "0,2", "71 970" and "71_970".
func separatorTypo(c cursor) *hcl.Diagnostic {
	const summary = "Separator in a number"
	switch {
	case c.splitsNumber() && !c.inList():
		return c.commaInNumber(hcl.DiagError, "")
	case c.isNumber(-1) && c.is(0, hclsyntax.TokenIdent) && c.touches(0) &&
		strings.Trim(c.text(0), "_0123456789") == "":
		return errorAt(c.span(-1, 0), summary, "Numbers take no separators. Write %s%s.", c.text(-1),
			strings.ReplaceAll(c.text(0), "_", ""))
	case c.isNumber(-1) && c.isNumber(0) && areDigitGroups(c.text(-1), c.text(0)):
		joined := c.text(-1)
		last := -1
		for ; c.isNumber(last+1) && last < 5; last++ {
			joined += c.text(last + 1)
		}
		return errorAt(c.span(-1, last), summary,
			"Numbers take no separators. Write %s, or put commas between the items of a list.", joined)
	case c.isNumber(-1) && c.isNumber(0):
		return errorAt(c.span(-1, 0), "Missing comma", "A list has brackets, and commas between its items: [%s, %s].",
			c.text(-1), c.text(0))
	}
	return nil
}

// pointTypo finds misplaced points: ".5", "5.", "1..4" and "1.234.567".
func pointTypo(c cursor) *hcl.Diagnostic {
	const summary = "Incomplete number"
	from, to, isRange := strings.Cut(c.text(0), "..")
	switch point := c.is(0, hclsyntax.TokenDot); {
	case point && c.isNumber(1) && c.touches(1) && !(c.endsOperand(-1) && c.touches(0)):
		return errorAt(c.span(0, 1), summary, "A number starts with a digit. Write 0.%s.", c.text(1))
	case point && c.isNumber(-1) && c.touches(0) && !c.is(-2, hclsyntax.TokenDot):
		return errorAt(c.span(-1, 0), summary,
			"A decimal point needs a digit after it. Write %s or %[1]s.0.", c.text(-1))
	case c.isNumber(0) && isRange:
		return errorAt(c.span(0, 0), "No range operator", "Write seq(%s, %s), which includes both ends.", from, to)
	case c.isNumber(0) && strings.Count(c.text(0), ".") > 1 && !c.is(-1, hclsyntax.TokenDot):
		return errorAt(c.span(0, 0), "Separator in a number",
			"Numbers take no separators. Write %s.", strings.ReplaceAll(c.text(0), ".", ""))
	}
	return nil
}

// operatorTypo finds operators that HCL lacks or reads otherwise: "+1", "8+", "20%", "2**3", "2^3" and "a- 1".
func operatorTypo(c cursor) *hcl.Diagnostic {
	switch {
	case c.is(0, hclsyntax.TokenPlus) && !c.endsOperand(-1) && c.isNumber(1) && c.touches(1):
		return errorAt(c.span(0, 1), "Plus sign before a number",
			"A positive number takes no sign. Write %s.", c.text(1))
	case c.is(0, hclsyntax.TokenPlus) && c.isNumber(-1) && c.touches(0) &&
		c.is(1, hclsyntax.TokenCBrack, hclsyntax.TokenCParen):
		return errorAt(c.span(-1, 0), "Plus sign after a number",
			"Write %s. If the oldest age is a plus group, say so with plus_group = true.", c.text(-1))
	case c.is(0, hclsyntax.TokenPercent) && c.isNumber(-1) && !c.startsOperand(1):
		share, _ := strconv.ParseFloat(c.text(-1), 64)
		return errorAt(c.span(-1, 0), "Percent sign", "Shares are written as fractions. Write %.12g for %s%%.",
			share/100, c.text(-1))
	case c.is(0, hclsyntax.TokenBitwiseXor, hclsyntax.TokenStarStar):
		return c.power(0)
	case c.is(0, hclsyntax.TokenStar) && c.is(1, hclsyntax.TokenStar) && c.touches(1):
		return c.power(1)
	case c.is(0, hclsyntax.TokenIdent) && strings.HasSuffix(c.text(0), "-") && c.startsOperand(1):
		return errorAt(c.span(0, 1), "Minus sign in a name",
			"A minus sign that touches a name becomes part of it. Write %s - %s.",
			strings.TrimSuffix(c.text(0), "-"), c.text(1))
	}
	return nil
}

// power suggests pow() for a ^ or ** that runs from the cursor to the offset last.
func (c cursor) power(last int) *hcl.Diagnostic {
	base, exponent := "base", "exponent"
	plain := func(offset, beyond int) bool {
		return c.is(offset, hclsyntax.TokenNumberLit, hclsyntax.TokenIdent) &&
			!c.is(beyond, hclsyntax.TokenDot, hclsyntax.TokenOBrack)
	}
	if plain(-1, -2) && plain(last+1, last+2) && !c.is(last+2, hclsyntax.TokenOParen) {
		base, exponent = c.text(-1), c.text(last+1)
	}
	return errorAt(c.span(0, last), "No power operator", "Write pow(%s, %s).", base, exponent)
}
