package formula

import (
	"math"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// An Operation computes a number from one or two others. [Choose] alone has three.
type Operation struct {
	name string
	// apply ignores y if there is one argument. It passes on a NaN, and a result that is not finite means that there is
	// no value.
	apply func(dst, x, y *vec.Lanes)
	// fault says why there is no value. It is nil, or gives "", where the result is only too large.
	fault func(x, y float64) string
}

// The operations. A comparison gives 1 where it holds and 0 elsewhere.
var (
	Add      = &Operation{name: "add", apply: vec.Add}
	Subtract = &Operation{name: "subtract", apply: vec.Subtract}
	Multiply = &Operation{name: "multiply", apply: vec.Multiply}
	Divide   = &Operation{name: "divide", apply: vec.Divide, fault: divisionFault}
	Power    = &Operation{name: "power", apply: ofTwo(portmath.Pow), fault: powerFault}
	Min      = &Operation{name: "min", apply: vec.Min}
	Max      = &Operation{name: "max", apply: vec.Max}

	// Remainder has the sign of x.
	Remainder = &Operation{name: "remainder", apply: ofTwo(math.Mod), fault: divisionFault}

	Abs  = &Operation{name: "abs", apply: ofOne(math.Abs)}
	Exp  = &Operation{name: "exp", apply: ofOne(portmath.Exp)}
	Log  = &Operation{name: "log", apply: ofOne(portmath.Log), fault: logFault}
	Sqrt = &Operation{name: "sqrt", apply: ofOne(math.Sqrt), fault: rootFault}

	Below   = &Operation{name: "below", apply: vec.Less}
	AtMost  = &Operation{name: "at most", apply: func(dst, x, y *vec.Lanes) { notLess(dst, y, x) }}
	Above   = &Operation{name: "above", apply: func(dst, x, y *vec.Lanes) { vec.Less(dst, y, x) }}
	AtLeast = &Operation{name: "at least", apply: notLess}

	// Choose gives its second argument where its first is not 0, and its third elsewhere. The argument that it does
	// not give need have no value.
	Choose = &Operation{name: "choose"}
)

// ofOne applies a function of one number to each trajectory.
func ofOne(f func(x float64) float64) func(dst, x, _ *vec.Lanes) {
	return func(dst, x, _ *vec.Lanes) {
		for i, value := range x {
			if !math.IsNaN(value) {
				value = f(value)
			}
			dst[i] = value
		}
	}
}

// ofTwo is ofOne for two numbers.
func ofTwo(f func(x, y float64) float64) func(dst, x, y *vec.Lanes) {
	return func(dst, x, y *vec.Lanes) {
		for i := range dst {
			if math.IsNaN(x[i]) || math.IsNaN(y[i]) {
				dst[i] = math.NaN()
			} else {
				dst[i] = f(x[i], y[i])
			}
		}
	}
}

func notLess(dst, x, y *vec.Lanes) {
	var ones vec.Lanes
	ones.Fill(1)
	vec.Less(dst, x, y)
	vec.Subtract(dst, &ones, dst)
}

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
func (op *Operation) Run(dst, x, y *vec.Lanes) {
	op.apply(dst, x, y)
	vec.Tidy(dst)
}
