// Package values makes and reads the plan's plain values, for blocks and functions alike.
package values

import (
	"maps"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// NoResult is the null for a result that was looked for and does not exist, such as the year of a recovery that never
// comes. The reason is printed beside it.
func NoResult(why string) eval.Null { return eval.Null{Note: eval.Measure{Remark: why}} }

// NotApplicable is the null for a result that does not apply, such as the catch of a tier that gives an F. The reason
// appears only in the error of an expression that uses it.
func NotApplicable(why string) eval.Null { return eval.Null{Note: eval.Measure{Source: why}} }

// NumberOr gives x if it exists, and otherwise [NoResult].
func NumberOr(x float64, exists bool, whyNot string) eval.Value {
	if exists {
		return eval.Num(x)
	}
	return NoResult(whyNot)
}

// NumberOrNull gives null in place of an infinity or NaN, such as a ratio to zero.
func NumberOrNull(x float64) eval.Value {
	if !portmath.Finite(x) {
		return eval.Null{}
	}
	return eval.Num(x)
}

// IfKnown gives v, unless the slow work that it came from failed or was deferred.
func IfKnown(v eval.Value, err error) (eval.Value, error) {
	if err != nil {
		return nil, err
	}
	return v, nil
}

// IsNull reports whether a value is null.
func IsNull(v eval.Value) bool {
	_, null := v.(eval.Null)
	return null
}

// IsMap reports whether a value is a map.
func IsMap(v eval.Value) bool {
	_, ok := v.(eval.Map)
	return ok
}

// InKeyOrder lists a map's values, with its keys in the order of text: 1, 10, 2.
func InKeyOrder(m eval.Map) eval.List {
	return eval.ListFrom(m.Keys(), func(key string) eval.Value { return m[key] })
}

// NaturalKeys lists a map's keys with the numbers in them in numeric order: 1, 2, 10.
func NaturalKeys(m eval.Map) []string { return slices.SortedFunc(maps.Keys(m), text.CompareNatural) }

// PutAt sets m[keys[0]][keys[1]]… to v, and creates the inner maps that are missing.
func PutAt(m eval.Map, v eval.Value, keys ...string) {
	for _, key := range keys[:len(keys)-1] {
		if m[key] == nil {
			m[key] = eval.Map{}
		}
		m = m[key].(eval.Map)
	}
	m[keys[len(keys)-1]] = v
}

// WholeKey reads a map's key as a year or an age. It takes only the plain spelling, so that no two keys are one number.
func WholeKey(key string) (n int, ok bool) {
	n, err := strconv.Atoi(key)
	return n, err == nil && strconv.Itoa(n) == key
}

// Seq lists the years, ages or lags from first to last, both included.
func Seq(first, last int) []int {
	numbers := make([]int, 0, last-first+1)
	for n := first; n <= last; n++ {
		numbers = append(numbers, n)
	}
	return numbers
}
