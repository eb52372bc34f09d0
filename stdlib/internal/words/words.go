// Package words puts numbers and names into the sentences of messages and reports.
package words

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
)

func If(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

// Range writes "3 to 14", or lists ages or years that do not run in order.
func Range(run []int) string {
	words := make([]string, len(run))
	inOrder := true
	for i, n := range run {
		words[i] = strconv.Itoa(n)
		inOrder = inOrder && n == run[0]+i
	}
	if inOrder && len(run) > 1 {
		return words[0] + " to " + words[len(run)-1]
	}
	return text.Clip(strings.Join(words, ", "), 80)
}

// Roughly spells an amount to five significant digits.
func Roughly(x float64) string {
	digits := strconv.FormatFloat(min(x, math.MaxFloat64), 'e', 4, 64)
	rounded, err := strconv.ParseFloat(digits, 64)
	if err != nil { // rounded up past the greatest number
		return digits
	}
	return eval.FormatNumber(rounded)
}

// Percent writes a share that the plan gave.
func Percent(share float64) string { return document.Rounded(100*share) + "%" }

func CountOf(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return figure.Grouped(float64(n), 0) + " " + noun
}

// OneLine puts text on one line of at most so many characters.
func OneLine(s string, most int) string {
	runes := []rune(strings.Join(strings.Fields(s), " "))
	if len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return string(runes)
}

// FromName turns one of the language's names into words, with abbreviations as the field spells them.
func FromName(name string) string {
	spellings := map[string]string{"ssb": "SSB", "msy": "MSY", "fmsy": "Fmsy", "bmsy": "Bmsy", "f": "F", "m": "M",
		"sd": "SD", "cv": "CV", "aic": "AIC",
		"ess": "ESS", "tac": "TAC", "f01": "F0.1", "fmax": "Fmax", "fbar": "Fbar", "spr0": "SPR0", "b0": "B0",
		"fcrash": "Fcrash", "rhat": "R-hat", "holt": "Holt"}
	words := strings.FieldsFunc(name, func(r rune) bool { return r == ' ' || r == '_' || r == '.' })
	for i, word := range words {
		words[i] = cmp.Or(spellings[word], word)
	}
	return strings.Join(words, " ")
}

// AsHeading is inFieldsWords with a capital. A unit in brackets is left as it is.
func AsHeading(name string) string {
	name, unit, hasUnit := strings.Cut(name, " (")
	heading := []rune(FromName(name))
	if len(heading) > 0 {
		heading[0] = unicode.ToUpper(heading[0])
	}
	return string(heading) + If(hasUnit, " ("+unit, "")
}
