package describe

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

func every[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

func isList(v eval.Value) bool {
	_, ok := v.(eval.List)
	return ok
}

func isNumberOrNull(v eval.Value) bool {
	switch v.(type) {
	case eval.Number, eval.Null:
		return true
	}
	return false
}

func isBlock(v eval.Value) bool {
	_, ok := v.(*eval.Instance)
	return ok
}

// hasParts reports whether a value takes more than a word or a number to describe.
func hasParts(v eval.Value) bool {
	switch v.(type) {
	case eval.List, eval.Map, eval.Opaque:
		return true
	}
	return false
}

// isTable reports whether a map's members are the columns of a table, and too many or too long to describe one by one.
func isTable(members eval.List) bool {
	if len(members) < 2 || !every(members, isList) {
		return false
	}
	rows := len(members[0].(eval.List))
	sameLength := every(members, func(v eval.Value) bool { return len(v.(eval.List)) == rows })
	return sameLength && (len(members) > mostListed/2 || rows > mostRows)
}

func isWhole(key string) bool {
	_, whole := values.WholeKey(key)
	return whole
}

// follows reports whether two whole keys are next to each other.
func follows(key, next string) bool {
	a, _ := values.WholeKey(key)
	b, _ := values.WholeKey(next)
	return b == a+1
}

// numbersIn gives a list's numbers, and whether it holds nothing else.
func numbersIn(list eval.List) (numbers []float64, ok bool) {
	for _, item := range list {
		if number, ok := item.(eval.Number); ok {
			numbers = append(numbers, number.X)
		}
	}
	return numbers, len(numbers) == len(list)
}

// evenStep gives the step between three or more numbers, if it is always the same but for rounding.
func evenStep(numbers []float64) (step float64, ok bool) {
	if len(numbers) < 3 {
		return 0, false
	}
	step = numbers[1] - numbers[0]
	for i := 2; i < len(numbers); i++ {
		if math.Abs(numbers[i]-numbers[i-1]-step) > 1e-9*math.Abs(step) {
			return 0, false
		}
	}
	return step, true
}

// blocksIn gives the blocks in a value, however deep. It gives none if the value holds anything else.
func blocksIn(v eval.Value) eval.List {
	var members eval.List
	switch v := v.(type) {
	case eval.List:
		members = v
	case eval.Map:
		members = eval.ListFrom(values.NaturalKeys(v), func(key string) eval.Value { return v[key] })
	case *eval.Instance:
		return eval.List{v}
	default:
		return nil
	}
	blocks := eval.List{}
	for _, member := range members {
		own := blocksIn(member)
		if own == nil {
			return nil
		}
		blocks = append(blocks, own...)
	}
	return blocks
}
