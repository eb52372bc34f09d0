package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	oldestAge           = 500
	firstYear, lastYear = 1000, 2999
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
		return strings.TrimSuffix(name, "+") == strconv.Itoa(c.Age.Value)
	case c.Year.Known:
		return name == strconv.Itoa(c.Year.Value)
	}
	return c.Key && key(Fold(name)) == keyNamed(c.Name)
}

// spelling is the same for "Mid-year weight", R's Mid.year.weight and mid_year_weight, but not for f0.1 and f01.
func spelling(name string) string {
	return strings.Join(strings.FieldsFunc(Fold(name), func(r rune) bool { return strings.ContainsRune(" ._-()", r) }), "_")
}

// A key is what identifies a row.
type key string

const (
	ageKey    key = "age"
	yearKey   key = "year"
	cohortKey key = "year class"
)

func keyNamed(header string) key {
	if len(header) > 40 {
		return ""
	}
	name, _, _ := strings.Cut(header, "(") // Age (years)
	switch bare(name) {
	case "age", "ages", "agegroup", "ageclass", "edad", "edades", "idade", "alder", "alter":
		return ageKey
	case "year", "yr", "annee", "annees", "an", "ano", "anos", "anio", "jahr", "aar":
		return yearKey
	case "yearclass", "cohort", "cohorte":
		return cohortKey
	}
	return ""
}

// parseAge reads 8, 8+, age8, Age 8, and the X8 and X8. that R makes of 8 and 8+.
func parseAge(label string) Label {
	prefix, age, suffix, ok := splitLabel(label)
	if !ok || age > oldestAge {
		return Label{}
	}
	plus := prefix == "+" || prefix == ">=" || prefix == "≥"
	if name := bare(prefix); !plus && prefix != "" && name != "x" && name != "a" && keyNamed(prefix) != ageKey {
		return Label{}
	}
	switch bare(suffix) {
	case "+", "p", "plus", "+gp", "et+", "etplus", "ymas", "omas", "andolder", "andover":
		plus = true
	case "":
		plus = plus || suffix == "." && prefix != ""
		ok = suffix == "" || suffix == "."
	case "0":
		ok = suffix == ",0"
	default:
		ok = slices.Contains([]string{"an", "ans", "ano", "anos", "yr", "yrs", "year", "years"}, bare(suffix))
	}
	if !ok {
		return Label{}
	}
	return Label{age, plus, true}
}

// parseYear reads 2019, X2019 and Year 2019.
func parseYear(label string) Label {
	prefix, year, suffix, ok := splitLabel(label)
	name := bare(prefix)
	if !ok || year < firstYear || year > lastYear || suffix != "" || prefix != "" && name != "x" && name != "y" && keyNamed(prefix) != yearKey {
		return Label{}
	}
	return Label{Value: year, Known: true}
}

// splitLabel cuts a label around its first run of digits.
func splitLabel(label string) (prefix string, value int, suffix string, ok bool) {
	start := strings.IndexAny(label, "0123456789")
	if start < 0 || len(label) > 40 {
		return "", 0, "", false
	}
	if x, err := strconv.ParseFloat(label, 64); err == nil && 0 <= x && x <= lastYear && x == float64(int(x)) && label[0] != '+' {
		return "", int(x), "", true // 8.0 or 8E+00
	}
	suffix = strings.TrimLeft(label[start:], "0123456789")
	value, err := strconv.Atoi(label[start : len(label)-len(suffix)])
	return strings.TrimSpace(label[:start]), value, strings.TrimSpace(suffix), err == nil
}

func (c cell) isLabel() bool { return parseAge(c.text).Known || parseYear(c.text).Known }

// isPlusGroup recognises the label that VPA programs give the age after the last true one.
func isPlusGroup(label string) bool {
	return len(label) < 20 && slices.Contains([]string{"+", "+gp", "gp+", "+group", "plus", "plusgroup"}, bare(label))
}

func isUnit(c cell) bool {
	bracketed := strings.HasPrefix(c.text, "(") && strings.HasSuffix(c.text, ")") || strings.HasPrefix(c.text, "[") && strings.HasSuffix(c.text, "]")
	return bracketed || len(c.text) < 20 && slices.Contains([]string{
		"", "g", "kg", "t", "kt", "mt", "tonnes", "tons", "toneladas", "cm", "mm", "yr", "year", "years", "ans", "anos", "1yr", "1year", "peryear",
		"000", "000s", "1000s", "thousands", "millions", "milliers", "miles", "proportion", "fraction",
	}, bare(c.text))
}

// isSummary recognises the label of a row that sums up those above it.
func isSummary(label string) bool {
	return slices.Contains([]string{"total", "totals", "totaux", "sum", "somme", "suma", "mean", "average", "moyenne", "media", "promedio"}, firstWord(label))
}

func isRemark(label string) bool {
	return slices.Contains([]string{
		"note", "notes", "nota", "notas", "comment", "comments", "commentaire", "commentaires", "comentario", "comentarios",
		"remark", "remarks", "remarque", "remarques", "observaciones", "source", "sources", "fuente",
	}, firstWord(label))
}

func firstWord(label string) string {
	first, _, _ := strings.Cut(label[:min(len(label), 40)], " ")
	return bare(first)
}
