package formula

import (
	"math"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// An Operation computes a number from one or two others. [Choose] alone has three.
type Operation struct {
	name string
	// apply ignores y if there is one argument. A result that is not finite means that there is no value.
	apply func(x, y float64) float64
	// fault says why there is no value. It is nil, or gives "", where the result is only too large.
	fault func(x, y float64) string
}

// The operations. A comparison gives 1 where it holds and 0 elsewhere.
var (
	Add      = &Operation{name: "add", apply: func(x, y float64) float64 { return x + y }}
	Subtract = &Operation{name: "subtract", apply: func(x, y float64) float64 { return x - y }}
	Multiply = &Operation{name: "multiply", apply: func(x, y float64) float64 { return x * y }}
	Divide   = &Operation{name: "divide", apply: func(x, y float64) float64 { return x / y }, fault: divisionFault}
	Power    = &Operation{name: "power", apply: portmath.Pow, fault: powerFault}
	Min      = &Operation{name: "min", apply: func(x, y float64) float64 { return min(x, y) }}
	Max      = &Operation{name: "max", apply: func(x, y float64) float64 { return max(x, y) }}

	// Remainder has the sign of x.
	Remainder = &Operation{name: "remainder", apply: math.Mod, fault: divisionFault}

	Abs  = &Operation{name: "abs", apply: func(x, _ float64) float64 { return math.Abs(x) }}
	Exp  = &Operation{name: "exp", apply: func(x, _ float64) float64 { return portmath.Exp(x) }}
	Log  = &Operation{name: "log", apply: func(x, _ float64) float64 { return portmath.Log(x) }, fault: logFault}
	Sqrt = &Operation{name: "sqrt", apply: func(x, _ float64) float64 { return math.Sqrt(x) }, fault: rootFault}

	Below   = &Operation{name: "below", apply: func(x, y float64) float64 { return float64(vec.OneIf(x < y)) }}
	AtMost  = &Operation{name: "at most", apply: func(x, y float64) float64 { return float64(vec.OneIf(x <= y)) }}
	Above   = &Operation{name: "above", apply: func(x, y float64) float64 { return float64(vec.OneIf(x > y)) }}
	AtLeast = &Operation{name: "at least", apply: func(x, y float64) float64 { return float64(vec.OneIf(x >= y)) }}

	// Choose gives its second argument where its first is not 0, and its third elsewhere. The argument that it does
	// not give need have no value.
	Choose = &Operation{name: "choose"}
)

func divisionFault(_, divisor float64) string {
	if divisor != 0 {
		return ""
	}
	return "divides by 0. Say what it should be there, as in d > 0 ? x / d : 0"
}

func logFault(_, _ float64) string {
	return "takes the logarithm of 0 or less. Say what it should be there, as in log(max(x, 0.001))"
}

func rootFault(_, _ float64) string {
	return "takes the square root of a negative number. Say what it should be there, as in sqrt(max(x, 0))"
}

func powerFault(x, y float64) string {
	if x == 0 || x < 0 && y != math.Trunc(y) {
		return "takes a power that 0 or a negative number does not have. " +
			"Say what it should be there, as in x > 0 ? pow(x, y) : 0"
	}
	return ""
}

// Run applies the operation to each trajectory. NaN marks a missing value, and whatever is computed from one.
func (op *Operation) Run(dst, x, y []float64) {
	x, y = x[:len(dst)], y[:len(dst)]
	// The commonest operations are spared a call for each trajectory. They pass on a NaN by themselves.
	switch op {
	case Add:
		for i := range dst {
			dst[i] = valueOrMissing(x[i] + y[i])
		}
	case Multiply:
		for i := range dst {
			dst[i] = valueOrMissing(float64(x[i] * y[i]))
		}
	case Min:
		for i := range dst {
			dst[i] = valueOrMissing(min(x[i], y[i]))
		}
	default:
		for i := range dst {
			if math.IsNaN(x[i]) || math.IsNaN(y[i]) {
				dst[i] = math.NaN()
			} else {
				dst[i] = valueOrMissing(op.apply(x[i], y[i]))
			}
		}
	}
}

func valueOrMissing(result float64) float64 {
	if !portmath.Finite(result) {
		return math.NaN()
	}
	return result + 0 // adding 0 turns -0 into 0
}

// RunChoice is [Operation.Run] for [Choose].
func RunChoice(dst, condition, ifTrue, ifFalse []float64) {
	for i, holds := range condition {
		switch {
		case math.IsNaN(holds):
			dst[i] = holds
		case holds != 0:
			dst[i] = ifTrue[i]
		default:
			dst[i] = ifFalse[i]
		}
	}
}
