package table

import (
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/internal/input/table/internal/lexicon"
)

// Fold gives the name of a column from its header.
func Fold(header string) string { return lexicon.Fold(header) }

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
	return c.Key && lexicon.Key(Fold(name)) == c.key
}

// spelling is the same for "Mid-year weight", R's Mid.year.weight and mid_year_weight, but not for f0.1 and f01.
func spelling(name string) string {
	return strings.Join(strings.FieldsFunc(Fold(name), func(r rune) bool {
		return strings.ContainsRune(" ._-()", r)
	}), "_")
}
