package plandiff

import (
	"math"
	"strconv"

	"github.com/stockplan/stockplan/eval"
)

// Tolerance is the relative difference below which two numbers count as the same. Another order of sums and products
// can make that much.
const Tolerance = 1e-12

// Same reports whether two results, either of which may be nil, are the same.
func Same(a, b eval.Value) bool {
	x, isNumber := a.(eval.Number)
	if y, ok := b.(eval.Number); ok && isNumber {
		return math.Abs(x.X-y.X) <= Tolerance*max(math.Abs(x.X), math.Abs(y.X))
	}
	// A block or a distribution in a result stands for its name.
	return a != nil && b != nil && eval.Format(a) == eval.Format(b)
}

// Part gives the address of a value's member. A year or a position needs no quotes.
func Part(address, key string) string {
	if IsWhole(key) {
		return address + "[" + key + "]"
	}
	return Member(address, key)
}

// IsWhole reports whether a key is a whole number, written plainly.
func IsWhole(key string) bool {
	n, err := strconv.ParseInt(key, 10, 32)
	return err == nil && strconv.FormatInt(n, 10) == key
}
