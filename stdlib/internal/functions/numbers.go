package functions

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	cty "github.com/zclconf/go-cty/cty/function/stdlib"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// OfNumbers declares the functions of numbers.
func OfNumbers() []eval.Function {
	number := func(name string) eval.Param[float64] { return eval.Arg(name, eval.AnyNumber) }
	return []eval.Function{
		eval.Func3("seq", "The numbers from `from` to `to`, both included, as in R. "+
			"The default step is 1, or −1 if `to` is less than `from`.",
			number("from"), number("to"), eval.OptionalArg("step", nonZero, 0), seq),
		eval.Func1("range", "The numbers up to a limit, which is left out: `range(limit)`, `range(from, "+
			"limit)` or `range(from, limit, step)`. For years and ages use `seq`.",
			eval.RestArgs("numbers", eval.AnyNumber), exclusiveRange),
		mathFunction("abs", "The absolute value.", eval.AnyNumber, math.Abs),
		mathFunction("ceil", "x rounded up to a whole number. The tiny errors of computer arithmetic are ignored, "+
			"so `ceil(1.1 * 100)` is 110.", eval.AnyNumber, ToWhole["ceil"]),
		mathFunction("floor", "x rounded down to a whole number. The tiny errors of computer arithmetic are ignored, "+
			"so `floor(0.29 * 100)` is 29.", eval.AnyNumber, ToWhole["floor"]),
		mathFunction("int", "The whole part of x. The tiny errors of computer arithmetic are ignored, as by `floor`.",
			eval.AnyNumber, ToWhole["int"]),
		mathFunction("signum", "−1, 0 or 1, by the sign of x.", eval.AnyNumber, ToWhole["signum"]),
		mathFunction("sqrt", "The square root.", eval.NonNegative, math.Sqrt),
		mathFunction("exp", "e to the power x, which may be a series or a distribution.", eval.AnyNumber, portmath.Exp),
		mathFunction("sin", "The sine of an angle in radians.", eval.AnyNumber, portmath.Sin),
		mathFunction("cos", "The cosine of an angle in radians.", eval.AnyNumber, portmath.Cos),
		eval.Func2("log", "The logarithm, natural unless a base is given. x may be a series or a distribution.",
			eval.Arg("x", eval.Positive), eval.OptionalArg("base", logarithmBase, math.E), logarithm),
		eval.Func2("pow", "x to the power y.", number("x"), number("y"),
			func(_ *eval.Context, x, y float64) (eval.Value, error) {
				return eval.Num(portmath.Pow(x, y)), nil
			}),
		eval.Func2("round",
			"x rounded to a number of decimals, halves away from zero. `round(x, -2)` rounds to hundreds.",
			number("x"), eval.OptionalArg("decimals", eval.WholeBetween(-15, 15), 0), round),
		extremeFunction("min", "smallest", slices.Min[[]float64]),
		extremeFunction("max", "largest", slices.Max[[]float64]),
		eval.Func1("sum", "The sum of a list of numbers.", eval.Arg("list", eval.ListOf(eval.AnyNumber)), sum),
		eval.Func1("tonumber", "Text such as `\"2.5\"` as a number.", eval.Arg("x", eval.Anything), toNumber),
		eval.Borrow("parseint", "Text read as a whole number in a base: `parseint(\"ff\", 16)` is 255.",
			cty.ParseIntFunc, limitLength(400)),
	}
}

var (
	nonZero       = eval.NumberWhere("a number other than 0", func(x float64) bool { return x != 0 })
	logarithmBase = eval.NumberWhere("a number above 0, other than 1", func(x float64) bool { return x > 0 && x != 1 })
)

// ToWhole has, by name, the functions that turn a number into a whole one.
var ToWhole = map[string]func(float64) float64{
	"ceil": snappingToWhole(math.Ceil), "floor": snappingToWhole(math.Floor), "int": snappingToWhole(math.Trunc),
	"signum": signum,
}

func mathFunction(name, doc string, domain eval.Type[float64], f func(float64) float64) eval.Function {
	return eval.Func1(name, doc, eval.Arg("x", domain), func(_ *eval.Context, x float64) (eval.Value, error) {
		return eval.Num(f(x) + 0), nil // adding 0 turns -0 into 0
	})
}

// snappingToWhole adapts a rounding function so that a number within rounding error of a whole number counts as that
// number. In binary, 0.29 * 100 is 28.999999999999996, and its floor should be 29.
func snappingToWhole(toWhole func(float64) float64) func(float64) float64 {
	const (
		relativeTolerance = 1e-14
		maxTolerance      = 1e-3 // so that a large number keeps a true fraction
	)
	return func(x float64) float64 {
		whole := math.Round(x)
		if math.Abs(x-whole) <= min(relativeTolerance*math.Abs(whole), maxTolerance) {
			return whole
		}
		return toWhole(x)
	}
}

func extremeFunction(name, adjective string, pick func([]float64) float64) eval.Function {
	return eval.Func1(name, "The "+adjective+" of some numbers, or lists of them.",
		eval.RestArgs("numbers", eval.OneOrMore(eval.AnyNumber)),
		func(_ *eval.Context, lists [][]float64) (eval.Value, error) {
			all := slices.Concat(lists...)
			if len(all) == 0 {
				return nil, errors.New("there are no numbers to choose from")
			}
			return eval.Num(pick(all)), nil
		})
}

func seq(_ *eval.Context, from, to, step float64) (eval.Value, error) {
	if step == 0 {
		step = math.Copysign(1, to-from)
	}
	steps := (to - from) / step
	if steps < 0 {
		return nil, fmt.Errorf("a step of %g leads away from %g. Change its sign", step, to)
	}
	return progression(from, step, math.Floor(steps+1e-10)+1) // as in R, an end missed by rounding counts
}

func exclusiveRange(_ *eval.Context, args []float64) (eval.Value, error) {
	if len(args) == 1 {
		args = []float64{0, args[0]}
	}
	if len(args) == 2 {
		args = append(args, math.Copysign(1, args[1]-args[0]))
	}
	if len(args) != 3 || args[2] == 0 || (args[1]-args[0])/args[2] < 0 {
		return nil, errors.New(
			"give a limit, or a start and a limit, and perhaps a step that leads from one to the other")
	}
	return progression(args[0], args[2], math.Ceil((args[1]-args[0])/args[2]-1e-10))
}

// progression gives count numbers, from a start by a step. It computes in whole multiples of the last decimal, so that
// the fourth value from 0 by 0.1 is exactly 0.3, and the fourth from −0.3 is 0.
func progression(from, step, count float64) (eval.Value, error) {
	if err := eval.CheckSize(count); err != nil {
		return nil, err
	}
	scale := math.Pow10(max(decimalsOf(from), decimalsOf(step)))
	if scale*(math.Abs(from)+float64(count*math.Abs(step))) < 1e15 {
		from = math.Round(from * scale)
		step = math.Round(step * scale)
	} else {
		scale = 1
	}
	list := make(eval.List, int(count))
	for i := range list {
		list[i] = eval.Num((from + float64(float64(i)*step)) / scale)
	}
	return list, nil
}

func decimalsOf(x float64) int {
	_, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', -1, 64), ".")
	return len(fraction)
}

func signum(x float64) float64 {
	if x == 0 {
		return 0
	}
	return math.Copysign(1, x)
}

func logarithm(_ *eval.Context, x, base float64) (eval.Value, error) {
	if base == math.E {
		return eval.Num(portmath.Log(x)), nil
	}
	return eval.Num(portmath.WithoutDust(portmath.Log(x) / portmath.Log(base))), nil // so that log(1000, 10) is 3
}

func round(_ *eval.Context, x float64, decimals int) (eval.Value, error) {
	return eval.Num(portmath.RoundTo(x, decimals)), nil
}

func sum(_ *eval.Context, numbers []float64) (eval.Value, error) {
	return eval.Num(portmath.Sum(numbers)), nil
}

func toNumber(c *eval.Context, v eval.Value) (eval.Value, error) {
	switch text := v.(type) {
	case eval.Null:
		return v, nil
	case eval.Text:
		if x, err := eval.AnyNumber.Decode(c, eval.Str(text.S)); err == nil {
			return eval.Num(x), nil
		}
	}
	_, err := eval.AnyNumber.Decode(c, v)
	return v, err
}
