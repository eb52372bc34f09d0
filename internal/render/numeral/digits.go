package numeral

import (
	"slices"
	"strconv"
	"strings"
)

// This file keeps the digits whose loss would mislead.

// mostDigits is how many significant digits a float64 always holds.
const mostDigits = 15

// KeepingInFull gives a format that does not round these numbers, unless it is asked for a fixed number of decimals or
// digits. They are known by their value, so they keep their digits through any block that hands them on.
func (f Format) KeepingInFull(numbers ...float64) Format {
	f.inFull = nil
	if len(numbers) > 0 {
		f.inFull = &numbers
	}
	return f
}

func (f Format) keepsInFull(x float64) bool { return f.inFull != nil && slices.Contains(*f.inFull, x) }

// Widened gives so many decimals, or more if x is kept in full and needs them.
func (f Format) Widened(x float64, decimals int) int {
	if !f.keepsInFull(x) {
		return decimals
	}
	_, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', max(0, Decimals(x, mostDigits)), 64), ".")
	return max(decimals, len(strings.TrimRight(fraction, "0")))
}

// DecimalsToJudge gives so many decimals, or more if x would otherwise be rounded across a threshold. meets says
// whether a number meets the threshold.
func DecimalsToJudge(x float64, decimals int, meets func(float64) bool) int {
	for roundTo(x, decimals) != x && meets(roundTo(x, decimals)) != meets(x) {
		decimals++
	}
	return decimals
}

// roundTo gives the number that is read where x is written with so many decimals.
func roundTo(x float64, decimals int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'f', decimals, 64), 64)
	return rounded
}
