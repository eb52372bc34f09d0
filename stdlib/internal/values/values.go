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

// NoResult is a result that does not exist. The reason is shown beside it.
func NoResult(why string) eval.Null { return eval.Null{Note: eval.Measure{Remark: why}} }

// NotApplicable is like absent, but the reason is given only in the error of whatever uses it.
func NotApplicable(why string) eval.Null { return eval.Null{Note: eval.Measure{Source: why}} }

func NumberOr(x float64, exists bool, whyNot string) eval.Value {
	if exists {
		return eval.Num(x)
	}
	return NoResult(whyNot)
}

// NumberOrNull is null for a ratio to zero.
func NumberOrNull(x float64) eval.Value {
	if !portmath.Finite(x) {
		return eval.Null{}
	}
	return eval.Num(x)
}

// IfKnown gives v, unless the slow work that it came from failed or was put off.
func IfKnown(v eval.Value, err error) (eval.Value, error) {
	if err != nil {
		return nil, err
	}
	return v, nil
}

func IsNull(v eval.Value) bool {
	_, null := v.(eval.Null)
	return null
}

func IsMap(v eval.Value) bool {
	_, ok := v.(eval.Map)
	return ok
}

func InKeyOrder(m eval.Map) eval.List {
	return eval.ListFrom(m.Keys(), func(key string) eval.Value { return m[key] })
}

func NaturalKeys(m eval.Map) []string { return slices.SortedFunc(maps.Keys(m), text.CompareNatural) }

// PutAt sets a value deep in a map of maps, making those on the way.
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

// Seq lists the years, ages or lags from first to last.
func Seq(first, last int) []int {
	run := make([]int, 0, last-first+1)
	for n := first; n <= last; n++ {
		run = append(run, n)
	}
	return run
}
