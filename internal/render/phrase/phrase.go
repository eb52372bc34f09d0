// Package phrase says the phrases of a report in the report's language.
//
// A phrase is written in the code in English, as a constant of the type [English], and that is its key. fr.tsv and
// es.tsv give the translations. A test finds every such constant, and fails if a catalogue lacks one.
//
// A phrase is a whole sentence, heading or label, since other languages order and inflect their words differently.
// Its placeholders are %d for a year, and %s for a name or for a number that the report's format has written.
package phrase

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"

	"github.com/stockplan/stockplan/internal/render/numeral"
)

// English is a phrase as the code has it. A user's text is a string, and so cannot be translated by mistake.
type English string

// A Book holds the phrases of one report. The zero Book is in English.
type Book struct {
	code    string // empty for English
	phrases map[English]string
}

// Languages lists the codes that [In] takes.
func Languages() []string { return []string{"en", "fr", "es"} }

// In gives the book of one of the [Languages].
func In(code string) Book {
	if catalogues[code] == nil {
		return Book{}
	}
	return Book{code, catalogues[code]()}
}

// Code is the language's BCP 47 tag.
func (b Book) Code() string { return cmp.Or(b.code, "en") }

// Rewords reports whether the book says anything otherwise than the code does.
func (b Book) Rewords() bool { return b.phrases != nil }

// NumberFormat is how the language writes numbers.
func (b Book) NumberFormat() numeral.Format {
	if b.code == "" {
		return numeral.English
	}
	return numeral.DecimalComma
}

// Respell takes a number that is written as in English, and gives it the language's signs.
func (b Book) Respell(number string) string {
	format := b.NumberFormat()
	return strings.NewReplacer(".", format.Point, ",", format.Separator).Replace(number)
}

// Say gives a phrase in the book's language, with its placeholders filled. In a phrase that has none, % is just a sign.
func (b Book) Say(phrase English, args ...any) string {
	said := cmp.Or(b.phrases[phrase], string(phrase))
	if len(args) == 0 {
		return said
	}
	return fmt.Sprintf(said, args...)
}

// Plural says the form of a phrase that goes with a count, which fills its placeholder. In French, 0 is singular.
func (b Book) Plural(count int, one, other English) string {
	written := b.NumberFormat().Count(count)
	if plural.Cardinal.MatchPlural(language.Make(b.Code()), max(count, -count), 0, 0, 0, 0) == plural.One {
		return b.Say(one, written)
	}
	return b.Say(other, written)
}

// YesOrNo says a truth value.
func (b Book) YesOrNo(yes bool) string {
	if yes {
		return b.Say("yes")
	}
	return b.Say("no")
}

// Series parts some items by commas, or by semicolons where a comma could be taken for a decimal one.
func (b Book) Series(items []string) string { return strings.Join(items, b.separator(items)) }

// List writes "a, b and c".
func (b Book) List(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return b.Say("%s and %s", strings.Join(items[:last], b.separator(items)), items[last])
}

func (b Book) separator(items []string) string {
	hasComma := func(item string) bool { return strings.Contains(item, ",") }
	if b.NumberFormat().Point == "," && slices.ContainsFunc(items, hasComma) {
		return "; "
	}
	return ", "
}
