package values

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stockplan/stockplan/eval"
)

// KeysOf gives the keys that a list's elements had in the map that it was made from. It skips elements that were added
// later and have none.
func KeysOf(list eval.List) (keys []int) {
	for _, v := range list {
		if key, ok := eval.KeyOf(v); ok {
			keys = append(keys, key)
		}
	}
	return keys
}

// RefuseTextOrder refuses a list that a loop over a map has left in the order 1, 10, 11, 2. Call it where position
// matters.
func RefuseTextOrder(list eval.List) error {
	keys := KeysOf(list)
	asText := func(a, b int) int { return cmp.Compare(strconv.Itoa(a), strconv.Itoa(b)) }
	if slices.IsSorted(keys) || !slices.IsSortedFunc(keys, asText) {
		return nil
	}
	return fmt.Errorf("these values come from a map, whose keys go in the order of text: %s. Here they would be taken "+
		"by position. Loop over the numbers instead: [for age in seq(%d, %d) : map[age]]",
		SpellKeys(keys), slices.Min(keys), slices.Max(keys))
}

// ByPosition takes a list in which each element's position says what it is for, such as a list at age.
func ByPosition[T any](element eval.Type[T]) eval.Type[[]T] {
	plain := eval.ListOf(element)
	return eval.Type[[]T]{Name: plain.Name, Decode: func(c *eval.Context, v eval.Value) ([]T, error) {
		list, _ := v.(eval.List)
		if err := RefuseTextOrder(list); err != nil {
			return nil, err
		}
		return plain.Decode(c, v)
	}}
}

// RefuseOtherKeys refuses values in the order of text that zipmap would put under their own keys in numeric order, and
// so each under the wrong one.
func RefuseOtherKeys(keys []string, values eval.List) error {
	own := slices.Sorted(slices.Values(KeysOf(values)))
	sameKey := func(key string, number int) bool { return key == strconv.Itoa(number) }
	if !slices.EqualFunc(keys, own, sameKey) {
		return nil
	}
	return RefuseTextOrder(values)
}

// SpellKeys lists the first few keys for a message.
func SpellKeys(keys []int) string {
	const most = 12
	var spelt []string
	for _, key := range keys[:min(len(keys), most)] {
		spelt = append(spelt, strconv.Itoa(key))
	}
	if len(keys) > most {
		spelt = append(spelt, "…")
	}
	return strings.Join(spelt, ", ")
}
