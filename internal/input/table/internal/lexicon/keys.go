// Package lexicon knows the words of tables in several languages: ages, years, totals, units and remarks.
package lexicon

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Trim drops spaces and invisible marks, such as a BOM, from the ends of a cell.
func Trim(s string) string {
	return strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || r > '~' && unicode.Is(unicode.Cf, r) })
}

// A Key is what identifies a row.
type Key string

const (
	AgeKey    Key = "age"
	YearKey   Key = "year"
	CohortKey Key = "year class"
)

// The words of a header, as Bare leaves them. Those that may stand beside "age" or "year" are listed, and not those
// that may not, since a quantity taken for a key would reorder the rows.
const (
	ageWord   = `(?:ages?|edad|edades|idades?|alders?|alters?|leeftijds?|(?:winter)?rings?|wr)`
	yearWord  = `(?:year|yr|annees?|an|anos?|anio|jahr|aar|jaar)`
	groupWord = `(?:groupe?s?|grupos?|gruppe|groep|grp?|gp|classe?s?|clases?|klasse|category|categorie|categoria|bin)`
	linkWord  = `(?:of|the|de|del|du|des|d|la|l|in|en)`
	fishWord  = `(?:fish|poissons?|pez|peces)`
	timeUnit  = `(?:years?|yrs?|y|ans?|annees?|anos?|jahren?|wr|(?:winter)?rings?|ringers?)`
	yearKind  = `(?:calendar|fishing|fishery|catch|survey|model|data|assessment|projection|` +
		`civile?|peche|pesca|pesquero|calendario)`
)

var (
	isAgeHeader = whole(anyOf(groupWord, linkWord, fishWord) + ageWord +
		anyOf(groupWord, linkWord, fishWord, timeUnit))
	isYearHeader   = whole(`(?:` + yearKind + `|fish)?` + yearWord + `(?:` + anyOf(linkWord) + yearKind + `)?`)
	isCohortHeader = whole(
		`cohorte?s?|yc|(?:year|yr)class|(?:birth|brood|cohort)(?:year|yr)|classeannuelle|claseanual|jahrgang`)
	isAgeWord = whole(ageWord)
)

// whole tests whether all of a text matches a pattern, which is compiled on first use to keep start-up short.
func whole(pattern string) func(string) bool {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)$`) })
	return func(text string) bool { return compiled().MatchString(text) }
}

// anyOf matches any number of some words, in any order.
func anyOf(words ...string) string { return `(?:` + strings.Join(words, "|") + `)*` }

// KeyNamed reads "Groupe d'âge" and "fishing_year", but not "mean age", "%age", or the corner "Year/Age".
func KeyNamed(header string) Key {
	if len(header) > 40 {
		return ""
	}
	if unit := strings.IndexAny(header, "(["); unit >= 0 { // Age (years)
		header = header[:unit]
	}
	if header == "" || strings.ContainsAny(header, `/\|%0123456789`) {
		return ""
	}
	switch name := Bare(header); {
	case isAgeHeader(name):
		return AgeKey
	case isYearHeader(name):
		return YearKey
	case isCohortHeader(name):
		return CohortKey
	}
	return ""
}

// WordsOf gives the words of a header, up to any unit in brackets.
func WordsOf(header string) []string {
	header, _, _ = strings.Cut(header, "(")
	words := strings.FieldsFunc(header, func(r rune) bool { return !unicode.IsLetter(r) })
	for i, word := range words {
		words[i] = Bare(word)
	}
	return words
}

func MentionsAge(header string) bool { return slices.ContainsFunc(WordsOf(header), isAgeWord) }

// Fold gives the name of a column from its header: trimmed, in lower case, with single spaces.
func Fold(header string) string {
	return norm.NFC.String(strings.ToLower(strings.Join(strings.Fields(Trim(header)), " ")))
}

// Bare reduces a name to its letters and digits, without accents, and its plus signs.
func Bare(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '+' {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFD.String(name))
}
