package functions

import (
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode/utf8"

	"github.com/stockplan/stockplan/eval"
)

// instructionsPerStep is how many of a regular expression's instructions are tried on a character for one step of work.
const instructionsPerStep = 8

// regexCost is the cost of a function with a regular expression at this position among its arguments. It counts the
// compiled instructions, since a{1000} is short to write and long to run.
func regexCost(pattern int) func([]eval.Value) float64 {
	return func(args []eval.Value) float64 {
		text, _ := args[pattern].(eval.Text)
		if len(text.S) > 1000 {
			return 1000 * float64(len(text.S))
		}
		return stepsPerCharacter(text.S) * (160 + formattedLength(args[1-pattern]))
	}
}

func stepsPerCharacter(pattern string) float64 {
	parsed, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return 0
	}
	program, _ := syntax.Compile(parsed.Simplify())
	return float64(len(program.Inst)) / instructionsPerStep
}

// rereadingCost is what finding every match adds to [regexCost]. A search can read far beyond its match, as that for
// a.*b|a does in aaaa, and the next one reads the same text again. This cost is found by searching, so regexCost must
// be spent first.
func rereadingCost(pattern int) func([]eval.Value) float64 {
	return func(args []eval.Value) float64 {
		const short = 100 // characters, which cost little even if each search reads them all
		written, _ := args[pattern].(eval.Text)
		text, _ := args[1-pattern].(eval.Text)
		if len(text.S) <= short {
			return 0
		}
		each := stepsPerCharacter(written.S)
		return each * charactersReadAgain(written.S, text.S, eval.DefaultSteps/each)
	}
}

// charactersReadAgain finds the matches, and counts the characters that the searches read beyond them. Once these pass
// enough it stops, and takes the worst case for the rest of the text.
func charactersReadAgain(pattern, text string, enough float64) (count float64) {
	search, err := regexp.Compile(pattern)
	if err != nil {
		return 0
	}
	// A later search starts one character early, since ^ and \b depend on that character.
	later, err := regexp.Compile(`(?s:.)(?:` + pattern + `)`)
	if err != nil { // an open \Q has taken the last parenthesis as text
		later, err = regexp.Compile(`(?s:.)(?:` + pattern + `\E)`)
	}
	const lookAhead = 3 // the characters beyond its match that any search reads
	for start := 0; start < len(text); search = later {
		if count > enough || err != nil {
			rest := float64(len(text) - start)
			return count + float64(rest*rest/2)
		}
		unread := strings.NewReader(text[start:])
		match := search.FindReaderIndex(unread)
		if match == nil {
			break
		}
		end := start + match[1]
		count += float64(max(0, len(text)-unread.Len()-end-lookAhead))
		_, width := utf8.DecodeLastRuneInString(text[:end])
		if search == later && end-width == start {
			width = 0 // after an empty match, the search moves on
		}
		start = end - width
	}
	return count
}
