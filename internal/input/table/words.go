package table

import (
	"slices"
	"strings"
)

// These words, as bare leaves them, only choose between readings and spare warnings. A row with a number in a word
// that is not listed is still read or reported.
const (
	totalWord = `tot|totale?s?|totaux|grandtotal|subtotal|soustotal|sum|somme|suma`
	meanWord  = `mean|average|avg|moyenne|media|promedio|median|geomean|gm`
	unitWord  = `(?:g|kg|t|kt|mt|tonnes?|tons?|toneladas|grams?|grammes?|gramos|kilos?|kilograms?|lbs?|cm|mm|` +
		`yrs?|years?|ans|anos|proportion|fraction|percent|individuals|individus|individuos)`
	scaleWord = `(?:x?1?(?:000)+s?|x?10[369]|thousands?|millions?|billions?|milliers|milliards|miles|millones)`
)

var (
	isTotalWord   = whole(totalWord)
	isSummaryWord = whole(totalWord + `|` + meanWord + `|all|tous|todos`)
	isRemarkWord  = whole(`not[ea]s?|comments?|commentaires?|comentarios?|remarks?|remarques?|observaciones|` +
		`sources?|fuente`)
	isSourceWord = whole(`updated?|revised|last|date|accessed|extracted|version|mise|actualizado|fecha|` +
		`table|tableau|tabla|cuadro`)
	isAsideWord = whole(`see|voir|ver|data|donnees|datos|values|provis\w+|prelimin\w+|estimated`)
	isUnitName  = whole(`|(?:in|en)?` + scaleWord + `(?:(?:of|de|d)?(?:` + unitWord + `|fish|poissons))?|` +
		`(?:in|en|per|par|por|1|metric)?` + unitWord + `(?:1|(?:per)?(?:yr|year|fish|tow))?`)
	// isExtraWord matches what heads a column beside ages or years, and is neither.
	isExtraWord = whole(`min|max|fbar|ssb|tsb|biomass?[ea]?|sop|effort|esfuerzo|cv|sd|se|ess|neff|n?samples?|nsamp|` +
		`tows|hauls|sets|trips|id|iter|iteration|replicate|run|scenario|fleet|survey|gear|area|zone|sex|season|` +
		`quarter|month|start|end|timing`)
	isQuantityWord = whole(`\pL|val(?:ue|eur|ore?)s?|rec(?:rui?t|rue|lut)?\w*|spawners|(?:number|nombre|numero)s?|` +
		`effectifs?|abundance|index|catch(?:es)?|captur[ea]s?|landings|yield|tac|weights?|wt|poids|peso|length|` +
		`mat|maturit[ye]|madurez|sel|selectivity|mortality`)
	isPlaceholderWord = whole(`nd|na|so|sd|none|null|nil|unknown|missing|tbd|inconnu|desconocido|`)
)

func firstWord(label string) string {
	first, _, _ := strings.Cut(label[:min(len(label), 40)], " ")
	return bare(first)
}

func isRemark(label string) bool { return isRemarkWord(firstWord(label)) }

func (c cell) opensNote() bool {
	return strings.TrimLeft(c.text, footnoteMarks) != c.text || isRemark(c.text) || isSourceWord(firstWord(c.text))
}

func (c cell) isBracketed() bool {
	return len(c.text) > 1 && slices.Contains([]string{"()", "[]", "<>"}, c.text[:1]+c.text[len(c.text)-1:])
}

// isUnit is true of an empty cell and of a dash too, which stand for no unit. It is false of (1500).
func (c cell) isUnit() bool {
	if c.isNumber() {
		return c.text == "000" || c.number == 1e3 || c.number == 1e6
	}
	return len(c.text) < 30 && isUnitName(bare(c.text)) ||
		c.isBracketed() && !newCell(c.text[1:len(c.text)-1], false).isNumber()
}

// isAgeOfColumn recognises the "Age 2" that stands under "Recruits".
func (c cell) isAgeOfColumn() bool { return c.isWord() && mentionsAge(c.text) && c.isLabel() }

// isSpan recognises the "Ages 2-4" that stands under "F".
func (c cell) isSpan() bool {
	_, _, ok := parseSpan(c.text)
	return ok
}

// isPlaceholder recognises what stands for a value that is not there, whether or not it is read as missing.
func (c cell) isPlaceholder() bool {
	return c.kind < word || c.isError() || c.isWord() && c.text != "SD" && c.text != "sd" && c.text != "%" &&
		isPlaceholderWord(bare(c.text))
}

// isFigure recognises a word that is a number with something added: 9000*, (1500), <5, 12 kg or 2019/20.
// A ditto mark may stand for one.
func (c cell) isFigure() bool {
	rest := strings.TrimLeft(c.text, footnoteMarks+"([<>≤≥=~≈±+-−.$€£")
	return c.isWord() && (rest != "" && '0' <= rest[0] && rest[0] <= '9' || c.isDitto())
}

func (c cell) isDitto() bool {
	return len(c.text) < 6 &&
		slices.Contains([]string{`"`, "''", "”", "“", "„", "〃", "»", `-"-`, "do.", "id.", "idem", "ditto"},
			strings.ToLower(c.text))
}
