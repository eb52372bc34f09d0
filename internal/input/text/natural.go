package text

import (
	"cmp"
	"strconv"
	"strings"
)

// CompareNatural orders names as people do: run2 before run10, and 0.05 before 0.1.
func CompareNatural(a, b string) int {
	x, y := a, b
	for x != "" && y != "" {
		m, afterM := leadingNumber(x)
		n, afterN := leadingNumber(y)
		order := cmp.Compare(m, n)
		if afterM == x || afterN == y {
			order = cmp.Compare(x[0], y[0])
			afterM = x[1:]
			afterN = y[1:]
		}
		if order != 0 {
			return order
		}
		x, y = afterM, afterN
	}
	return cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(a, b))
}

// leadingNumber splits off the decimal number that s starts with, if any.
func leadingNumber(s string) (x float64, rest string) {
	const digits = "0123456789"
	rest = strings.TrimLeft(s, digits)
	if fraction, ok := strings.CutPrefix(rest, "."); ok && rest != s {
		if after := strings.TrimLeft(fraction, digits); after != fraction {
			rest = after
		}
	}
	x, _ = strconv.ParseFloat(s[:len(s)-len(rest)], 64)
	return x, rest
}
