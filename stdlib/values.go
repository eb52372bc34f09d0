package stdlib

import (
	"maps"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// These make and read the plan's values, for blocks and functions alike.

// absent is a result that does not exist. The reason is shown beside it.
func absent(why string) eval.Null { return eval.Null{Note: eval.Measure{Remark: why}} }

// undefined is like absent, but the reason is given only in the error of whatever uses it.
func undefined(why string) eval.Null { return eval.Null{Note: eval.Measure{Source: why}} }

func numberOr(x float64, exists bool, whyNot string) eval.Value {
	if exists {
		return eval.Num(x)
	}
	return absent(whyNot)
}

// numberOrNull is null for a ratio to zero.
func numberOrNull(x float64) eval.Value {
	if !portmath.Finite(x) {
		return eval.Null{}
	}
	return eval.Num(x)
}

// ifKnown gives v, unless the slow work that it came from failed or was put off.
func ifKnown(v eval.Value, err error) (eval.Value, error) {
	if err != nil {
		return nil, err
	}
	return v, nil
}

func isNull(v eval.Value) bool {
	_, null := v.(eval.Null)
	return null
}

func isMap(v eval.Value) bool {
	_, ok := v.(eval.Map)
	return ok
}

func valuesOf(m eval.Map) eval.List {
	return eval.ListFrom(m.Keys(), func(key string) eval.Value { return m[key] })
}

func naturalKeys(m eval.Map) []string { return slices.SortedFunc(maps.Keys(m), text.CompareNatural) }

// putAt sets a value deep in a map of maps, making those on the way.
func putAt(m eval.Map, v eval.Value, keys ...string) {
	for _, key := range keys[:len(keys)-1] {
		if m[key] == nil {
			m[key] = eval.Map{}
		}
		m = m[key].(eval.Map)
	}
	m[keys[len(keys)-1]] = v
}

// wholeKey reads a map's key as a year or an age. It takes only the plain spelling, so that no two keys are one number.
func wholeKey(key string) (n int, ok bool) {
	n, err := strconv.Atoi(key)
	return n, err == nil && strconv.Itoa(n) == key
}

// runOf lists the years, ages or lags from first to last.
func runOf(first, last int) []int {
	run := make([]int, 0, last-first+1)
	for n := first; n <= last; n++ {
		run = append(run, n)
	}
	return run
}
