package quantity

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Operate implements [eval.Operand], for the functions whose first argument may be a distribution. Operators between
// two values are left to [Arithmetic].
func (q Quantity) Operate(c *eval.Context, operation string, args []eval.Value) (eval.Value, error) {
	if !IsDistribution(args[0]) {
		return nil, nil
	}
	if len(args) == 2 {
		switch operation {
		case "log":
			return q.logToBase(c, args[1])
		case "quantile":
			return q.quantiles(c, args[1])
		}
	}
	if len(args) > 1 {
		return nil, nil
	}
	switch operation {
	case "-":
		return q.derived(dist.Product(dist.Constant(-1), q.Quantity))
	case "exp":
		return q.derived(dist.Exp(q.Quantity))
	case "log":
		return q.derived(dist.Log(q.Quantity))
	case "mean":
		return q.statistic(c, "mean", dist.Summary.Mean)
	case "sd":
		return q.statistic(c, "standard deviation", dist.Summary.SD)
	case "median":
		return q.quantiles(c, eval.Num(0.5))
	}
	return nil, nil
}

// derived wraps what the engine built from q alone.
func (q Quantity) derived(made dist.Quantity, err error) (eval.Value, error) {
	return asValue(fromParts(made, err, q))
}

var baseType = eval.NumberWhere("a base above 0, other than 1", func(x float64) bool { return x > 0 && x != 1 })

func (q Quantity) logToBase(c *eval.Context, v eval.Value) (eval.Value, error) {
	base, err := baseType.Decode(c, v)
	if err != nil {
		return nil, err
	}
	natural, err := dist.Log(q.Quantity)
	if err != nil {
		return nil, err
	}
	return q.derived(dist.Product(natural, dist.Constant(1/portmath.Log(base))))
}
