package lexicon

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// These words, as Bare leaves them, only choose between readings and spare warnings. A row with a number in a word
// that is not listed is still read or reported.
const (
	totalWord = `tot|totale?s?|totaux|grandtotal|subtotal|soustotal|sum|somme|suma`
	meanWord  = `mean|average|avg|moyenne|media|promedio|median|geomean|gm`
	unitWord  = `(?:g|kg|t|kt|mt|tonnes?|tons?|toneladas|grams?|grammes?|gramos|kilos?|kilograms?|lbs?|cm|mm|` +
		`yrs?|years?|ans|anos|proportion|fraction|percent|individuals|individus|individuos)`
	scaleWord = `(?:x?1?(?:000)+s?|x?10[369]|thousands?|millions?|billions?|milliers|milliards|miles|millones)`
)

var (
	IsTotalWord   = whole(totalWord)
	IsSummaryWord = whole(totalWord + `|` + meanWord + `|all|tous|todos`)
	IsStatistic   = whole(`min(?:imum|imo)?|max(?:imum|imo)?|median[ae]?|sd|cv|st(?:d|andard)?dev(?:iation)?|std|` +
		`ecarttype|desviacion(?:estandar|tipica)`)
	isRemarkWord = whole(`not[ea]s?|comments?|commentaires?|comentarios?|remarks?|remarques?|observaciones|` +
		`sources?|fuente`)
	IsSourceWord = whole(`updated?|revised|last|date|accessed|extracted|version|mise|actualizado|fecha|` +
		`table|tableau|tabla|cuadro`)
	IsAsideWord = whole(`see|voir|ver|data|donnees|datos|values|provis\w+|prelimin\w+|estimated`)
	IsUnitName  = whole(`|(?:in|en)?` + scaleWord + `(?:(?:of|de|d)?(?:` + unitWord + `|fish|poissons))?|` +
		`(?:in|en|per|par|por|1|metric)?` + unitWord + `(?:1|(?:per)?(?:yr|year|fish|tow))?`)
	// IsExtraWord matches what heads a column beside ages or years, and is neither.
	IsExtraWord = whole(`min|max|fbar|ssb|tsb|biomass?[ea]?|sop|effort|esfuerzo|cv|sd|se|ess|neff|n?samples?|nsamp|` +
		`tows|hauls|sets|trips|id|iter|iteration|replicate|run|scenario|fleet|survey|gear|area|zone|sex|season|` +
		`quarter|month|start|end|timing`)
	IsQuantityWord = whole(`\pL|val(?:ue|eur|ore?)s?|rec(?:rui?t|rue|lut)?\w*|spawners|(?:number|nombre|numero)s?|` +
		`effectifs?|abundance|index|catch(?:es)?|captur[ea]s?|landings|yield|tac|weights?|wt|poids|peso|length|` +
		`mat|maturit[ye]|madurez|sel|selectivity|mortality`)
	IsPlaceholderWord = whole(`nd|na|so|sd|none|null|nil|unknown|missing|tbd|inconnu|desconocido|`)
)

// What programs print under a table, as whole lines.
var (
	IsFooter   = whole(`\(\d+ rows?(?: affected)?\)|units: \S+`)
	IsCutShort = whole(`#.* more row.*|\[ ?reached .*omitted.*`)
)

func IsCapital(name string) bool {
	initial, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(initial)
}

func FirstWord(label string) string {
	first, _, _ := strings.Cut(label[:min(len(label), 40)], " ")
	return Bare(first)
}

func IsRemark(label string) bool { return isRemarkWord(FirstWord(label)) }
