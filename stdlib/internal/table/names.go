package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	oldestAge           = 300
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

// Find gives the column that a plan means by a name: the one spelled so in any case, or else the
// only one that differs just in punctuation, or that stands for the same age, year or key.
func Find(names []string, name string) (string, bool) {
	if folded := Fold(name); slices.Contains(names, folded) {
		return folded, true
	}
	for _, essence := range []func(string) string{spelling, meaning} {
		var matches []string
		for _, candidate := range names {
			if wanted := essence(name); wanted != "" && essence(candidate) == wanted {
				matches = append(matches, candidate)
			}
		}
		if len(matches) == 1 {
			return matches[0], true
		}
	}
	return "", false
}

// spelling is the same for "Mid-year weight", R's Mid.year.weight and mid_year_weight, but not for f0.1 and f01.
func spelling(name string) string {
	return strings.Join(strings.FieldsFunc(Fold(name), func(r rune) bool { return strings.ContainsRune(" ._-()", r) }), "_")
}

func meaning(name string) string {
	if age := parseAge(name); age.Known {
		return strconv.Itoa(age.Value)
	}
	if year := parseYear(name); year.Known {
		return strconv.Itoa(year.Value)
	}
	return string(keyNamed(name))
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
	case "0": // 8.0
		ok = suffix == ".0" || suffix == ",0"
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
	if !ok || year < firstYear || year > lastYear || suffix != "" && suffix != ".0" || prefix != "" && name != "x" && name != "y" && keyNamed(prefix) != yearKey {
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
