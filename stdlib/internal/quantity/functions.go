package quantity

import (
	"errors"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
)

const takesOptions = " It also takes `per`, `rho`, `clip`, `truncate`, `clip_sd` and `stream`."

// A family is the parameters of one of the engine's distributions.
type family interface {
	New(dist.Options) (dist.Quantity, error)
}

func Functions() []eval.Function {
	options := eval.OptionalArg("options", eval.AnyMap, nil)
	return []eval.Function{
		familyFunction("lognormal",
			"A lognormal distribution, from `mean` (arithmetic) or `median`, and `cv`, "+
				"`sd_log` or `covariance` (between ages, on the log scale). "+
				"With `rho`, `last_residual` is the log residual of the year before the first.",
			func(p *parameters) family {
				p.hint("sd", "Give sd_log for the SD of the logarithm, or cv for the SD over the mean.")
				p.hint("meanlog", "Give median = exp(meanlog).")
				p.hint("mu", "Give median = exp(mu).")
				p.hint("sigma", "Call it sd_log.")
				warnOfPercent(p, "cv", "sd_log")
				p.lastResidual = p.quantity("last_residual", AnyValue)
				return dist.Lognormal{
					Mean: p.quantity("mean", ZeroOrMore), Median: p.quantity("median", ZeroOrMore),
					CV: p.quantity("cv", ZeroOrMore), SDLog: p.quantity("sd_log", ZeroOrMore),
					Covariance: p.covariance(),
				}
			}),
		familyFunction("normal", "A normal distribution, from `mean`, and `sd` or `covariance` (between ages). "+
			"With `rho`, `last_residual` is the residual of the year before the first.",
			func(p *parameters) family {
				p.hint("cv", "Give sd, which is the mean times the CV.")
				p.lastResidual = p.quantity("last_residual", AnyValue)
				return dist.Normal{Mean: p.quantity("mean", AnyValue), SD: p.quantity("sd", ZeroOrMore),
					Covariance: p.covariance()}
			}),
		familyFunction("beta",
			"A beta distribution with shapes `a` and `b`, running from `shift` (0) to `shift` + `scale` (1).",
			func(p *parameters) family {
				return dist.Beta{
					A: p.quantity("a", AboveZero), B: p.quantity("b", AboveZero),
					Shift: p.quantity("shift", AnyValue), Scale: p.quantity("scale", ZeroOrMore),
				}
			}),
		familyFunction("gamma", "A gamma distribution, from `shape` and `rate`. Its mean is shape / rate.",
			func(p *parameters) family {
				p.hint("scale", "Give rate = 1 / scale.")
				return dist.Gamma{Shape: p.quantity("shape", AboveZero), Rate: p.quantity("rate", AboveZero)}
			}),
		familyFunction("uniform", "A uniform distribution, from `low` to `high`.",
			func(p *parameters) family {
				p.hint("min", "Call it low.")
				p.hint("max", "Call it high.")
				return dist.Uniform{Low: p.quantity("low", AnyValue), High: p.quantity("high", AnyValue)}
			}),
		eval.Func2("empirical",
			"A distribution that interpolates between the sorted values, and never leaves their range."+takesOptions,
			eval.Arg("values", eval.ListOf(eval.AnyNumber)), options,
			func(c *eval.Context, values []float64, given eval.Map) (eval.Value, error) {
				return readParameters(c, "empirical", given).build(dist.Empirical{Values: values})
			}),
		eval.Func2("resample", "One element of a list (a number, or a whole list at age) or one row of a table, "+
			"drawn afresh each year. Its options are `per` and `stream`.", eval.Arg("list", rowsType),
			options, resample),
		eval.Func1("draws", "One row of a bootstrap or posterior for each trajectory: the same row in every year, "+
			"and wherever it is used. It takes a table with a column for each age, a list of lists at age, "+
			"or a single column.", eval.Arg("table", rowsType),
			func(_ *eval.Context, r DrawnRows) (eval.Value, error) { return r.distribution(dist.Draws(r.Values)) }),
		eval.Func2("moving_average",
			"A distribution averaged over each year and those just before it, so many years in all.",
			eval.Arg("distribution", eval.Wrapped[Quantity]("a distribution")),
			eval.Arg("years", eval.WholeBetween(1, 100)),
			func(_ *eval.Context, q Quantity, years int) (eval.Value, error) {
				average, err := dist.MovingAverage(q.Quantity, years)
				return asValue(madeFrom(average, err, slices.Repeat([]Quantity{q}, years)...))
			}),
	}
}

func familyFunction(name, doc string, read func(*parameters) family) eval.Function {
	given := eval.Type[eval.Map]{Name: "a map of parameters, as in " + name + "({ … })"}
	given.Decode = func(_ *eval.Context, v eval.Value) (eval.Map, error) {
		if m, ok := v.(eval.Map); ok {
			return m, nil
		}
		return nil, eval.Mismatch(given.Name, v)
	}
	return eval.Func1(name, doc+takesOptions, eval.Arg("parameters", given),
		func(c *eval.Context, m eval.Map) (eval.Value, error) {
			p := readParameters(c, name, m)
			return p.build(read(p))
		})
}

func resample(c *eval.Context, r DrawnRows, given eval.Map) (eval.Value, error) {
	p := readParameters(c, "resample", given)
	perTrajectory := p.perTrajectory()
	stream := p.stream()
	if err := p.finish(); err != nil {
		return nil, err
	}
	return r.distribution(dist.Resample(r.Values, perTrajectory, stream))
}

func asValue(q Quantity, err error) (eval.Value, error) {
	if err != nil {
		return nil, err
	}
	return q.Value(), nil
}

// Arithmetic adds, subtracts or multiplies where an operand is a distribution, or divides one by a number.
// An assessment's only draw counts as one, so that a plan can change its method and keep its arithmetic.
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
	return asValue(madeFrom(q, err, a, b))
}
