package table

import (
	"slices"
	"strings"
)

const (
	unitWord  = `(?:g|kg|t|kt|mt|tonnes?|tons?|toneladas|grams?|grammes?|gramos|kilos?|kilograms?|lbs?|cm|mm|yrs?|years?|ans|anos|proportion|fraction|percent|individuals|individus|individuos)`
	scaleWord = `(?:x?1?(?:000)+s?|x?10[369]|thousands?|millions?|billions?|milliers|milliards|miles|millones)`
)

var isUnitName = whole(`|(?:in|en)?` + scaleWord + `(?:(?:of|de|d)?(?:` + unitWord +
	`|fish|poissons))?|(?:in|en|per|par|por|1|metric)?` + unitWord + `(?:1|(?:per)?(?:yr|year|fish|tow))?`)

func (c cell) isBracketed() bool {
	return strings.HasPrefix(c.text, "(") && strings.HasSuffix(c.text, ")") ||
		strings.HasPrefix(c.text, "[") && strings.HasSuffix(c.text, "]")
}

// isUnit is true of an empty cell and of a dash too, which stand for no unit.
func isUnit(c cell) bool {
	if c.isNumber() {
		return c.text == "000" || c.number == 1e3 || c.number == 1e6
	}
	return c.isBracketed() || len(c.text) < 30 && isUnitName(bare(c.text))
}

// isUnits tells whether a record holds only units, and perhaps the age of the recruits.
func isUnits(r record) bool {
	ages := r.count(func(c cell) bool { return c.kind == word && !isUnit(c) && mentionsAge(c.text) && c.isLabel() })
	return r.count(isUnit)+ages == len(r.cells) && (ages == 0 || ages == 1 && r.count(cell.isFilled) > 1)
}

// isSubheading tells whether a record under the header says more of the columns, and is not their first values.
func (l *layout) isSubheading(r record) bool {
	described := false // a word stands where a number would
	for j, c := range r.cells {
		_, _, isSpan := parseSpan(c.text) // the ages of a mean F
		if c.isError() || !isUnit(c) && !isSpan && (c.isNumber() || c.kind == word && c.startsAsNumber()) {
			return false
		}
		described = described || c.kind == word && l.isNumeric(j)
	}
	if l.keyColumn < 0 {
		return described && isUnits(r)
	}
	// A row without its year or age can hold no values.
	label := r.at(l.keyColumn)
	return isUnit(label) && !label.isNumber() &&
		(described || isUnits(r) && !slices.ContainsFunc(r.cells, cell.isNumber))
}

func (c cell) startsAsNumber() bool { return strings.IndexAny(c.text, "0123456789<>.-") == 0 }

// isPlaceholder recognises what stands for a value that is not there, whether or not it is read as missing.
func (c cell) isPlaceholder() bool {
	return c.kind != word && !c.isNumber() || c.isError() ||
		c.kind == word &&
			slices.Contains([]string{"nd", "n.d.", "n/d", "n.a.", "s.o.", "s/d", "none", "null", "nil", "unknown",
				"missing", "tbd", "inconnu", "desconocido", "?", "--", "..", "..."}, strings.ToLower(c.text))
}

// isComment tells a comment from a row whose first number Excel saved as #####, and from a header whose first name is
// #.
func (l *layout) isComment(r record) bool {
	first := r.first()
	switch {
	case !first.isComment():
		return false
	case len(r.cells) > l.width:
		return true
	case first.text == "#":
		return l.delimiter == blanks || r.count(cell.isFilled) < max(l.width, 2) ||
			slices.ContainsFunc(r.cells, cell.isNumber) && !isRun(r.cells)
	}
	return !l.isOverflowed(r)
}

func (l *layout) isOverflowed(r record) bool {
	for j, c := range r.cells {
		if c.kind == word && !c.isError() && l.isNumeric(j) {
			return false
		}
	}
	hasValues := slices.ContainsFunc(r.cells, cell.isNumber) || r.count(cell.isOverflow) > 1 && l.delimiter != blanks
	return r.first().isOverflow() &&
		(hasValues || r.fields == l.width && !l.commented && (l.width == 1 || l.delimiter != blanks))
}

func isRemark(label string) bool {
	return slices.Contains([]string{
		"note", "notes", "nota", "notas", "comment", "comments", "commentaire", "commentaires", "comentario",
		"comentarios",
		"remark", "remarks", "remarque", "remarques", "observaciones", "source", "sources", "fuente",
	}, firstWord(label))
}

func firstWord(label string) string {
	first, _, _ := strings.Cut(label[:min(len(label), 40)], " ")
	return bare(first)
}
