package eval

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/eval/internal/value"
)

// WithErrorBounds gives the same expression, in which a number that is computed from numbers with Monte Carlo errors
// gets an error too. That is the sum of the changes that each one's error would make. To first order it is an upper
// bound, however they are correlated.
func (e *Expression) WithErrorBounds() *Expression {
	bounded := *e
	bounded.boundsErrors = true
	return &bounded
}

// boundError gives a result its error, under [Expression.WithErrorBounds]. compute finds the result from arguments.
func (c *Context) boundError(result Value, args List, compute func(*Context, List) Value) Value {
	number, isNumber := result.(Number)
	if !c.boundsErrors || !isNumber || MeasureOf(result).Error > 0 || slices.ContainsFunc(args, isOpaque) {
		return result
	}
	measure := MeasureOf(result)
	for _, moved := range eachMoved(args) {
		if other, ok := compute(c.fork(), moved.(List)).(Number); ok {
			measure.Error += math.Abs(other.X - number.X)
		}
	}
	if measure.Error == 0 || !value.Finite(Num(measure.Error)) {
		return result
	}
	return Number{X: number.X, Note: measure}
}

func isOpaque(v Value) bool {
	_, opaque := v.(Opaque)
	return opaque
}

// eachMoved gives a copy of a number or a list for each number in it that has an error, with that one raised by it.
func eachMoved(v Value) (copies []Value) {
	if number, ok := v.(Number); ok && MeasureOf(v).Error > 0 {
		return []Value{Num(number.X + MeasureOf(v).Error)}
	}
	list, _ := value.AsList(v)
	for i, item := range list {
		for _, moved := range eachMoved(item) {
			copies = append(copies, slices.Concat(list[:i], List{moved}, list[i+1:]))
		}
	}
	return copies
}
