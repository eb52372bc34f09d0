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

const (
	Digits        = "0123456789"
	FootnoteMarks = "*†‡§ ⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾ᵃᵇᶜᵈᵉ"
)

// A Key is what identifies a row.
type Key string

const (
	AgeKey    Key = "age"
	YearKey   Key = "year"
	CohortKey Key = "year class"
)

// The words of a key's header, as bare leaves them. Only listed words may stand beside "age" or "year", since a
// quantity taken for a key would reorder the rows.
const (
	ageWord   = `(?:ages?|edad|edades|idades?|alders?|alters?|leeftijds?|(?:winter)?rings?|wr)`
	yearWord  = `(?:year|yr|annees?|an|anos?|anio|jahr|aar|jaar)`
	groupWord = `(?:groupe?s?|grupos?|gruppe|groep|grp?|gp|classe?s?|clases?|klasse|categor(?:y|ie|ia)|bin)`
	linkWord  = `(?:of|the|de[ls]?|du|d|la|l|in|en)`
	ofAge     = groupWord + `|` + linkWord + `|fish|poissons?|pez|peces`
	timeUnit  = `(?:years?|yrs?|y|ans?|annees?|anos?|jahren?|wr|(?:winter)?rings?|ringers?)`
	yearKind  = `(?:calendar(?:io)?|fishing|fishery|catch|survey|model|data|assessment|projection|civile?|peche|` +
		`pesca|pesquero)`
)

var (
	Age            = whole(ageWord)
	isAgeHeader    = whole(`(?:` + ofAge + `)*` + ageWord + `(?:` + ofAge + `|` + timeUnit + `)*`)
	isYearHeader   = whole(`(?:` + yearKind + `|fish)?` + yearWord + `(?:` + linkWord + `*` + yearKind + `)?`)
	isCohortHeader = whole(`cohorte?s?|yc|(?:year|yr)class|(?:birth|brood|cohort)(?:year|yr)|classeannuelle|` +
		`claseanual|jahrgang`)
)

// These words only choose between readings and spare warnings. A number beside another word is still read or reported.
const (
	totalWord = `tot|totale?s?|totaux|(?:grand|sub|sous)total|sum|somme|suma`
	allWord   = `all|overall|combined|tous|todos`
	unitWord  = `(?:k?g|[km]?t|tonnes?|tons?|toneladas|gram(?:me|o)?s?|kilo(?:gram)?s?|lbs?|[cm]m|yrs?|years?|ans|` +
		`anos|proportion|fraction|percent|individu(?:al|o)?s)`
	// An extraWord heads a column beside ages or years, and is neither.
	extraWord = `min|max|fbar|ssb|tsb|biomass?[ea]?|sop|effort|esfuerzo|cv|sd|se|ess|neff|n?samples?|nsamp|` +
		`tows|hauls|sets|trips|id|iter|iteration|replicate|run|scenario|fleet|survey|gear|area|zone|sex|season|` +
		`quarter|month|start|end|timing`
	remarkWord = `not[ea]s?|comm?ent(?:aire|ario)?s?|remar(?:k|que)s?|observaciones|sources?|fuente`
	scaleWord  = `(?:x?1?(?:000)+s?|x?10[369]|thousands?|[mb]illions?|milliers|milliards|miles|millones)`
)

var (
	Total     = whole(totalWord)
	Summary   = whole(totalWord + `|mean|average|avg|moyenne|median?|promedio|geomean|gm|` + allWord)
	Statistic = whole(`(?:min|max)(?:imum|imo)?|median[ae]?|sd|cv|std|st\w*dev\w*|ecarttype|desviacion\w*`)
	All       = whole(allWord)
	Remark    = whole(remarkWord)
	Source    = whole(remarkWord + `|updated?|revised|last|date|accessed|extracted|version|mise|actualizado|fecha|` +
		`tabl(?:e|eau|a)|cuadro`)
	Aside = whole(`see|voir|ver|data|donnees|datos|values|provis\w+|prelimin\w+|estimated`)
	Unit  = whole(`|(?:in|en)?` + scaleWord + `(?:(?:of|de|d)?(?:` + unitWord + `|fish|poissons))?|` +
		`(?:in|en|p[eao]r|1|metric)?` + unitWord + `(?:1|(?:per)?(?:yr|year|fish|tow))?`)
	Extra    = whole(extraWord)
	Quantity = whole(extraWord + `|` + totalWord + `|mean|median|\pL|val(?:ue|eur|ore?)s?|` +
		`rec(?:rui?t|rue|lut)?\w*|spawners|(?:number|nombre|n[uú]mero)s?|` +
		`effectifs?|abundance|index|catch(?:es)?|captur[ea]s?|landings|yield|tac|weights?|wt|poids|peso|length|` +
		`mat|maturit[yé]|madurez|sel|selectivity|mortality`)
	Placeholder = whole(`nd|na|so|none|null|nil|unknown|missing|tbd|inconnu|desconocido|`)
)

// What programs and people write, as it stands.
var (
	IsError     = whole(`###+|#[^\s\p{Ll}]*[!?/][^\s\p{Ll}]*|(?i:#(?:n/?a|nv|value!|ref!|num!|div/0!|name\?))`)
	IsDitto     = whole(`(?i)["”“„〃»]|''|-"-|do\.|id\.|idem|ditto`)
	IsBracketed = whole(`(?s)\(.*\)|\[.*\]|<.*>`)
	IsFooter    = whole(`\(\d+ rows?(?: affected)?\)|units: \S+`)
	IsCutShort  = whole(`#.* more row.*|\[ ?reached .*omitted.*`)
	IsBareWord  = whole(`\pL+:?`)
	IsFigure    = whole(`[(<>~` + FootnoteMarks + `]*[\d.,]+(?:[)` + FootnoteMarks + `]*| .*)`)
	IsSepLine   = whole(`"?(?i:sep)=[\t !#-~][" \t,;]*`)
	IsNoName    = whole(`|\.\.\.1|Unnamed: 0|row\.names`)
	IsPivotName = whole(`(?i)row labels|étiquettes de lignes|etiquetas de fila`)
	IsBadNumber = whole(`-?\d{1,3}(?:[.,]\d{3})+[.,]\d+`) // grouped by its decimal mark, as 4.850.25 is
	IsDate      = whole(`\d{4}-\d\d-\d\d(?:T.*)?|\d\d:\d\d:\d\d`)
	IsSentence  = whole(`(?s).*(?:[:)]| in |(?: .*){3}).*|.*\.`)
	IsCapital   = whole(`(?s)\p{Lu}.*`)
)

// Words tell whether a text is one of them, as it stands.
type Words func(string) bool

// Is sets case, accents and punctuation aside.
func (w Words) Is(label string) bool { return w(Bare(label)) }

// In tells whether a label has one of the words.
func (w Words) In(label string) bool { return slices.ContainsFunc(WordsOf(label), w) }

// Opens tells whether a label starts with one of the words.
func (w Words) Opens(label string) bool { return w.Is(label[:strings.IndexByte(label+" ", ' ')]) }

// whole matches all of a text. The pattern is compiled on first use, to keep start-up short.
func whole(pattern string) Words {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)$`) })
	return func(text string) bool { return compiled().MatchString(text) }
}

// KeyNamed reads "Groupe d'âge", "Age (years)" and "fishing_year", but not "mean age", "%age" or "Year/Age".
func KeyNamed(header string) Key {
	name := header[:strings.IndexAny(header+"(", "([")]
	if len(header) > 40 || strings.ContainsAny(name, `/\|%`+Digits) {
		return ""
	}
	switch name = Bare(name); {
	case isAgeHeader(name):
		return AgeKey
	case isYearHeader(name):
		return YearKey
	case isCohortHeader(name):
		return CohortKey
	}
	return ""
}

// WordsOf gives the words of a label, up to any unit in brackets.
func WordsOf(label string) []string {
	label, _, _ = strings.Cut(label, "(")
	words := strings.FieldsFunc(label, func(r rune) bool { return !unicode.IsLetter(r) })
	for i, word := range words {
		words[i] = Bare(word)
	}
	return words
}

// Trim drops spaces and invisible marks, such as a BOM, from the ends of a cell.
func Trim(s string) string {
	return strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || r > '~' && unicode.Is(unicode.Cf, r) })
}

func HasDigit(s string) bool { return strings.ContainsAny(s, Digits) }
func IsDigits(s string) bool { return strings.Trim(s, Digits) == "" }

// StartsAsNumber looks past a footnote's mark, a bracket or a sign.
func StartsAsNumber(s string) bool {
	return strings.IndexAny(strings.TrimLeft(s, FootnoteMarks+"([<>≤≥=~≈±+-−.$€£"), Digits) == 0
}

func SingleSpaced(s string) string { return strings.Join(strings.Fields(s), " ") }

func CutAt(s, marks string) []string {
	return strings.FieldsFunc(s, func(r rune) bool { return strings.ContainsRune(marks, r) })
}

// Fold gives the name of a column from its header: trimmed, in lower case, with single spaces.
func Fold(header string) string { return norm.NFC.String(strings.ToLower(SingleSpaced(Trim(header)))) }

// Bare reduces a name to its letters and digits, without accents, and its plus signs.
func Bare(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '+' {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFD.String(name))
}
