package table

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// isUsualName matches the words that often head a column of numbers.
var isUsualName = whole(
	`\pL|values?|valeurs?|valor(?:es)?|rec|recruit(?:s|ment)?|recrues|recrutement|reclutas|reclutamiento|spawners|` +
		`numbers?|nombres?|effectifs?|numeros?|abundance|index|catch(?:es)?|captures?|capturas?|landings|yield|tac|` +
		`weights?|wt|poids|peso|length|mat|maturity|maturite|madurez|sel|selectivity|mortality`)

func (c cell) hasUsualName() bool {
	return c.kind == word &&
		slices.ContainsFunc(strings.FieldsFunc(c.text, func(r rune) bool { return strings.ContainsRune(" _()", r) }),
			func(w string) bool {
				return !strings.ContainsAny(w, "./") && (isUsualName(bare(w)) || isQuantityWord(bare(w)))
			})
}

// isStrayRow tells, of a record as fit to be the header as an earlier one, whether it is rather a row with words for
// its numbers.
func (l *layout) isStrayRow(r record, earlier int) bool {
	inNumbers := func(test func(cell) bool) bool {
		for j, c := range r.cells {
			if c.kind == word && l.isNumeric(j) && test(c) {
				return true
			}
		}
		return false
	}
	switch {
	case l.isComment(r), l.isKeyed(r), isRun(r.cells), inNumbers(cell.hasUsualName):
		return false
	case inNumbers(cell.isPlaceholder), l.width == 1 && inNumbers(cell.startsAsNumber) && !inNumbers(cell.isLabel):
		return true
	}
	return !l.isTitle(earlier, r)
}

// isTitle tells whether a record is set out as a title is, and not as the header of a later one.
func (l *layout) isTitle(i int, later record) bool {
	r := l.records[i]
	initial, _ := utf8.DecodeRuneInString(r.first().text)
	switch {
	case l.records[i+1].line > r.line+1, len(r.cells) < len(later.cells), strings.HasSuffix(r.first().text, ":"):
		return true
	case l.width == 1 && strings.Contains(r.first().text, " "):
		return true
	case l.width == 1, l.delimiter == blanks: // any title may have as many cells as the table
		return unicode.IsUpper(initial) && r.count(cell.hasUsualName) < len(r.cells)
	}
	return r.at(1).spaced && !later.at(1).spaced
}
