package table

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// A key is what identifies a row.
type key string

const (
	ageKey    key = "age"
	yearKey   key = "year"
	cohortKey key = "year class"
)

// The words of a header, as bare leaves them. Those that may stand beside "age" or "year" are listed, and not those
// that may not, since a quantity taken for a key would reorder the rows.
const (
	ageWord   = `(?:ages?|edad|edades|idades?|alders?|alters?|leeftijds?|(?:winter)?rings?|wr)`
	yearWord  = `(?:year|yr|annees?|an|anos?|anio|jahr|aar|jaar)`
	groupWord = `(?:groupe?s?|grupos?|gruppe|groep|grp?|gp|classe?s?|clases?|klasse|category|categorie|categoria|bin)`
	linkWord  = `(?:of|the|de|del|du|des|d|la|l|in|en)`
	fishWord  = `(?:fish|poissons?|pez|peces)`
	timeUnit  = `(?:years?|yrs?|y|ans?|annees?|anos?|jahren?|wr|(?:winter)?rings?|ringers?)`
	yearKind  = `(?:calendar|fishing|fishery|catch|survey|model|data|assessment|projection|civile?|peche|pesca|pesquero|calendario)`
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

// keyNamed reads "Groupe d'âge" and "fishing_year", but not "mean age", "%age", or the corner "Year/Age".
func keyNamed(header string) key {
	if len(header) > 40 {
		return ""
	}
	if unit := strings.IndexAny(header, "(["); unit >= 0 { // Age (years)
		header = header[:unit]
	}
	if header == "" || strings.ContainsAny(header, `/\|%0123456789`) {
		return ""
	}
	switch name := bare(header); {
	case isAgeHeader(name):
		return ageKey
	case isYearHeader(name):
		return yearKey
	case isCohortHeader(name):
		return cohortKey
	}
	return ""
}

// nameKeys notes the key that each header names. Of "fishing year" and "year", it is the plainer.
func nameKeys(columns []Column) {
	fewest := map[key]int{}
	for i := range columns {
		c := &columns[i]
		c.key = keyNamed(c.Name)
		if fewest[c.key] == 0 || len(wordsOf(c.Name)) < fewest[c.key] {
			fewest[c.key] = len(wordsOf(c.Name))
		}
	}
	for i := range columns {
		if c := &columns[i]; len(wordsOf(c.Name)) > fewest[c.key] {
			c.key = ""
		}
	}
}

// wordsOf gives the words of a header, up to any unit in brackets.
func wordsOf(header string) []string {
	header, _, _ = strings.Cut(header, "(")
	words := strings.FieldsFunc(header, func(r rune) bool { return !unicode.IsLetter(r) })
	for i, word := range words {
		words[i] = bare(word)
	}
	return words
}

func mentionsAge(header string) bool { return slices.ContainsFunc(wordsOf(header), isAgeWord) }

// isRelativeWeight tells Wr, a percentage near 100, from wr, the winter rings of a herring.
func isRelativeWeight(name string, cells []cell) bool {
	return bare(name) == "wr" && slices.ContainsFunc(cells, func(c cell) bool { return c.number > 40 })
}
