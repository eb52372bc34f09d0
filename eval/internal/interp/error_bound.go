package interp

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/eval/internal/value"
)

// boundError gives a result its error, if BoundsErrors is set. compute finds the result from arguments.
func (ip *Interpreter) boundError(
	result value.Value, args value.List, compute func(*Interpreter, value.List) value.Value,
) value.Value {
	number, isNumber := result.(value.Number)
	if !ip.BoundsErrors || !isNumber || value.MeasureOf(result).Error > 0 || slices.ContainsFunc(args, isOpaque) {
		return result
	}
	measure := value.MeasureOf(result)
	for _, moved := range eachMoved(args) {
		if other, ok := compute(ip.Host.Fork(), moved.(value.List)).(value.Number); ok {
			measure.Error += math.Abs(other.X - number.X)
		}
	}
	if measure.Error == 0 || !value.Finite(value.Num(measure.Error)) {
		return result
	}
	return value.Number{X: number.X, Note: measure}
}

func isOpaque(v value.Value) bool {
	_, opaque := v.(value.Opaque)
	return opaque
}

// eachMoved gives a copy of a number or a list for each number in it that has an error, with that one raised by it.
func eachMoved(v value.Value) (copies []value.Value) {
	if number, ok := v.(value.Number); ok && value.MeasureOf(v).Error > 0 {
		return []value.Value{value.Num(number.X + value.MeasureOf(v).Error)}
	}
	list, _ := value.AsList(v)
	for i, item := range list {
		for _, moved := range eachMoved(item) {
			copies = append(copies, slices.Concat(list[:i], value.List{moved}, list[i+1:]))
		}
	}
	return copies
}
