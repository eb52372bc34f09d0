// Package words puts numbers and names into the sentences of messages and reports.
package words

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/numeral"
)

// If gives one of two wordings.
func If(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

// Range writes consecutive ages or years as "3 to 14", and any others as a list.
func Range(numbers []int) string {
	words := make([]string, len(numbers))
	consecutive := true
	for i, n := range numbers {
		words[i] = strconv.Itoa(n)
		consecutive = consecutive && n == numbers[0]+i
	}
	if consecutive && len(numbers) > 1 {
		return words[0] + " to " + words[len(numbers)-1]
	}
	return text.Clip(strings.Join(words, ", "), 80)
}

// Roughly spells an amount to five significant digits.
func Roughly(x float64) string {
	const digits = 5
	x = min(x, math.MaxFloat64)
	if numeral.Decimals(x, digits) < 0 {
		return numeral.English.Significant(x, digits)
	}
	return numeral.English.Short(x, digits)
}

// Percent writes a share as a rounded percentage.
func Percent(share float64) string { return numeral.English.Percent(share) }

// Count writes a whole number that is not a year.
func Count(n int) string { return numeral.English.Count(n) }

// CountOf writes "1 year" or "2,000 years". The plural of the noun must end in a plain s.
func CountOf(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Count(n) + " " + noun
}

// OneLine puts text on one line of at most so many characters.
func OneLine(s string, most int) string {
	runes := []rune(strings.Join(strings.Fields(s), " "))
	if len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return string(runes)
}

// spellings are the words of names that fisheries science does not write in lower case.
var spellings = map[string]string{
	"aic": "AIC", "b0": "B0", "bmsy": "Bmsy", "cv": "CV", "ess": "ESS", "f": "F", "f01": "F0.1", "fbar": "Fbar",
	"fcrash": "Fcrash", "fmax": "Fmax", "fmsy": "Fmsy", "holt": "Holt", "m": "M", "msy": "MSY", "rhat": "R-hat",
	"r0": "R0", "sd": "SD", "spr": "SPR", "spr0": "SPR0", "ssb": "SSB", "tac": "TAC",
}

// FromName turns a name in a plan into words: long_run_ssb becomes "long run SSB".
func FromName(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool { return r == ' ' || r == '_' || r == '.' })
	for i, word := range words {
		words[i] = cmp.Or(spellings[word], word)
	}
	return strings.Join(words, " ")
}

// AsHeading is [FromName] with a capital. A unit in brackets is left as it is.
func AsHeading(name string) string {
	name, unit, hasUnit := strings.Cut(name, " (")
	heading := []rune(FromName(name))
	if len(heading) > 0 {
		heading[0] = unicode.ToUpper(heading[0])
	}
	return string(heading) + If(hasUnit, " ("+unit, "")
}
