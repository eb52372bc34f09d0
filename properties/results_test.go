package properties

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/stockplan/stockplan/eval"
)

// firstDifference describes the first result that is not the same in two runs, or gives nothing.
func firstDifference(got, want eval.Map, same func(a, b eval.Value) bool) string {
	for _, address := range slices.Concat(got.Keys(), want.Keys()) {
		if !same(got[address], want[address]) {
			return fmt.Sprintf("%s is\n  %s\nand not\n  %s", address, spell(got[address]), spell(want[address]))
		}
	}
	return ""
}

func identical(a, b eval.Value) bool { return spell(a) == spell(b) }

// unmoved allows one part in 10¹², within which docs/review.md says that numbers match. Multiplying the same factors
// in another order changes the last bit, and that is no move.
func unmoved(a, b eval.Value) bool {
	switch a := a.(type) {
	case eval.Number:
		b, ok := b.(eval.Number)
		return ok && math.Abs(a.X-b.X) <= 1e-12*max(math.Abs(a.X), math.Abs(b.X))
	case eval.List:
		b, ok := b.(eval.List)
		return ok && slices.EqualFunc(a, b, unmoved)
	case eval.Map:
		b, ok := b.(eval.Map)
		return ok && maps.EqualFunc(a, b, unmoved)
	}
	return identical(a, b)
}
