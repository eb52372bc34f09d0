package text

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Number reads a finite number as a spreadsheet or a Fortran program writes it, given its decimal
// mark, '.' or ','. Thousands may be grouped by the other mark, by any space or by an apostrophe.
// 20% is 0.2.
func Number(s string, decimal byte) (float64, bool) {
	if s == "" || len(s) > 100 {
		return 0, false
	}
	if decimal != '.' || !isPlain(s) {
		var ok bool
		if s, ok = plainNumber(s, decimal); !ok {
			return 0, false
		}
	}
	x, err := strconv.ParseFloat(s, 64)
	if x == 0 {
		return 0, err == nil // not -0
	}
	return x, err == nil
}

// SimpleNumber is the quick way to read what nearly every cell holds: at most 15 digits, with a
// point or without. decimals counts the digits after the point, and is -1 if there is none.
// The digits and the power of ten are both exact, so their quotient is correctly rounded.
func SimpleNumber(s string) (x float64, decimals int, ok bool) {
	if len(s) > 15 || s == "" || s == "." {
		return 0, 0, false
	}
	digits := int64(0)
	scale := int64(1)
	decimals = -1
	for i := range len(s) {
		switch c := s[i]; {
		case '0' <= c && c <= '9':
			digits = 10*digits + int64(c-'0')
			if decimals >= 0 {
				scale *= 10
				decimals++
			}
		case c == '.' && decimals < 0:
			decimals = 0
		default:
			return 0, 0, false
		}
	}
	return float64(digits) / float64(scale), decimals, true
}

// isPlain excludes what ParseFloat would take and a table must not: Inf, NaN, 0x10, 1_000.
func isPlain(s string) bool {
	for i := range len(s) {
		if c := s[i]; (c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E' {
			return false
		}
	}
	return true
}

// plainNumber respells a number for ParseFloat.
func plainNumber(s string, decimal byte) (string, bool) {
	sign := ""
	if r, size := utf8.DecodeRuneInString(s); strings.ContainsRune("-−–+", r) {
		s = s[size:]
		if r != '+' {
			sign = "-"
		}
	}
	exponent := ""
	if share, percent := strings.CutSuffix(s, "%"); percent {
		s = strings.TrimSpace(share)
		exponent = "e-2"
	} else if i := strings.IndexAny(s, "eEdD"); i >= 0 {
		power := strings.Replace(s[i+1:], "−", "-", 1)
		if s[i]|0x20 == 'd' && (power == "" || isDigits(power[:1])) {
			return "", false // Fortran writes a sign after D, so 4D1 is a name, such as an area's
		}
		s = s[:i]
		exponent = "e" + power
	}
	whole, fraction, _ := strings.Cut(s, string(rune(decimal)))
	whole, ok := ungroup(whole)
	plain := sign + whole + "." + fraction + exponent
	return plain, ok && isDigits(fraction) && isPlain(plain)
}

// ungroup takes out the separators of 1,234,567, which must be all alike and three digits apart.
func ungroup(whole string) (string, bool) {
	i := strings.IndexFunc(whole, func(r rune) bool { return r < '0' || r > '9' })
	if i < 0 {
		return whole, true
	}
	separator, _ := utf8.DecodeRuneInString(whole[i:])
	if i == 0 || i > 3 || whole[0] == '0' || !strings.ContainsRune(",. \u00a0\u202f\u2009\u2007'’", separator) {
		return "", false
	}
	groups := strings.Split(whole, string(separator))
	for _, group := range groups[1:] {
		if len(group) != 3 || !isDigits(group) {
			return "", false
		}
	}
	return strings.Join(groups, ""), true
}

func isDigits(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r < '0' || r > '9' })
}
