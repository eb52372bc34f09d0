package quantity

import (
	"errors"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
)

// Arithmetic adds, subtracts or multiplies where an operand is a distribution, or divides one by a number.
// A list marked as an [OnlyDraw] counts as a distribution, so that a plan can change its assessment's method and keep
// its arithmetic. It gives nil for other operands.
func Arithmetic(c *eval.Context, operator string, left, right eval.Value) (eval.Value, error) {
	drawn := func(v eval.Value) bool {
		row, _ := onlyDrawIn(v)
		return IsDistribution(v) || len(row) > 1
	}
	if !drawn(left) && !drawn(right) {
		return nil, nil
	}
	if operator == "/" {
		divisor, ok := right.(eval.Number)
		if !ok || divisor.X == 0 {
			return nil, eval.Mismatch("a number other than 0 to divide by", right)
		}
		operator = "*"
		right = eval.Num(1 / divisor.X)
	}
	a, leftErr := AtAgeType(AnyValue).Decode(c, left)
	b, rightErr := AtAgeType(AnyValue).Decode(c, right)
	if err := errors.Join(leftErr, rightErr); err != nil {
		return nil, err
	}
	combine := dist.Sum
	switch operator {
	case "*":
		combine = dist.Product
	case "-":
		b.Quantity, _ = dist.Product(dist.Constant(-1), b.Quantity) // a constant fits any ages
	}
	q, err := combine(a.Quantity, b.Quantity)
	return asValue(fromParts(q, err, a, b))
}
