package table

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Fold gives the name of a column from its header: trimmed, in lower case, with single spaces.
func Fold(header string) string {
	return norm.NFC.String(strings.ToLower(strings.Join(strings.Fields(trim(header)), " ")))
}

// bare reduces a name to its letters and digits, without accents, and its plus signs.
func bare(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '+' {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFD.String(name))
}

// AnswersTo tells whether a plan may call a column by a name: its own in any case and with any
// punctuation, or the plain form of its age, its year or its key.
func (c *Column) AnswersTo(name string) bool {
	switch {
	case spelling(name) == spelling(c.Name):
		return true
	case c.Age.Known:
		age := strconv.Itoa(c.Age.Value)
		return name == age || c.Age.Plus && name == age+"+"
	case c.Year.Known:
		return name == strconv.Itoa(c.Year.Value)
	}
	return c.Key && key(Fold(name)) == c.key
}

// spelling is the same for "Mid-year weight", R's Mid.year.weight and mid_year_weight, but not for f0.1 and f01.
func spelling(name string) string {
	return strings.Join(strings.FieldsFunc(Fold(name), func(r rune) bool {
		return strings.ContainsRune(" ._-()", r)
	}), "_")
}
