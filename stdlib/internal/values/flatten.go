package values

import "github.com/stockplan/stockplan/eval"

// Flattened puts the elements of each list in its place.
func Flattened(args []eval.Value) (flat eval.List) {
	for _, arg := range args {
		if list, isList := arg.(eval.List); isList {
			flat = append(flat, list...)
		} else {
			flat = append(flat, arg)
		}
	}
	return flat
}
