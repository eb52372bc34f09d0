package quantity

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
)

const optionsDoc = " It also takes `per`, `rho`, `age_rho`, `clip`, `truncate`, `clip_sd` and `stream`."

// A family is the parameters of one of the engine's distributions.
type family interface {
	New(dist.Options) (dist.Quantity, error)
}

// Functions declares the functions that make distributions.
func Functions() []eval.Function {
	options := eval.OptionalArg("options", eval.AnyMap, nil)
	return []eval.Function{
		familyFunction("lognormal",
			"A lognormal distribution. Give its centre as `mean` (arithmetic) or `median`, and its spread as `cv`, "+
				"`sd_log` or `covariance` (between ages, on the log scale). "+
				"With `rho`, `last_residual` is the log residual of the year before the first.",
			readLognormal),
		familyFunction("normal",
			"A normal distribution. Give its `mean`, and its spread as `sd` or `covariance` (between ages). "+
				"With `rho`, `last_residual` is the residual of the year before the first.",
			readNormal),
		familyFunction("beta",
			"A beta distribution with shapes `a` and `b`. It runs from `shift` to `shift` + `scale`, "+
				"which by default is from 0 to 1.",
			readBeta),
		familyFunction("gamma", "A gamma distribution, from `shape` and `rate`. Its mean is shape / rate.", readGamma),
		familyFunction("uniform", "A uniform distribution, from `low` to `high`.", readUniform),
		familyFunction("pert",
			"A beta distribution from `low` to `high`, whose most likely value is `mode`. "+
				"Its mean is (low + 4 · mode + high) / 6.",
			readPert),
		eval.Func1("random_walk",
			"A value that is `start` in the first year in which it is used, and takes a normal step in each later "+
				"year. Give the steps' spread as `sd`, or as `sd_log` for a walk on the log scale, and their mean as "+
				"`drift` (0). A step beyond `clip` stops at its end. The steps of the ages are linked by "+
				"`age_rho`, or by a `correlation` matrix. It also takes `stream`.",
			eval.Arg("parameters", parametersType("random_walk")), randomWalk),
		eval.Func2("empirical",
			"A distribution that interpolates between the sorted values, and never leaves their range."+optionsDoc,
			eval.Arg("values", eval.ListOf(eval.AnyNumber)), options, empirical),
		eval.Func2("resample",
			"A random pick of one element of a list (a number, or a whole list at age) or of one row of a table. "+
				"A new pick is made each year. Its options are `per` and `stream`.",
			eval.Arg("list", rowsType), options, resample),
		eval.Func1("draws",
			"One row of a bootstrap or posterior for each trajectory. A trajectory keeps the same row in every year, "+
				"and wherever it is used. It takes a table with a column for each age, a list of lists at age, "+
				"or a single column.",
			eval.Arg("table", rowsType), draws),
		jointFunction(),
		eval.Func2("moving_average",
			"In each year, the mean of a distribution's draws over the last `years` years, that year included.",
			eval.Arg("distribution", eval.Wrapped[Quantity]("a distribution")),
			eval.Arg("years", eval.WholeBetween(1, 100)), movingAverage),
		byGroupFunction(),
	}
}

func readLognormal(p *parameters) family {
	p.hint("sd", "Give sd_log for the SD of the logarithm, or cv for the SD over the mean.")
	p.hint("meanlog", "Give median = exp(meanlog).")
	p.hint("mu", "Give median = exp(mu).")
	p.hint("sigma", "Call it sd_log.")
	warnOfPercent(p, "cv", "sd_log")
	p.lastResidual = p.quantity("last_residual", AnyValue)
	return dist.Lognormal{
		Mean: p.quantity("mean", ZeroOrMore), Median: p.quantity("median", ZeroOrMore),
		CV: p.quantity("cv", ZeroOrMore), SDLog: p.quantity("sd_log", ZeroOrMore),
		Covariance: p.matrix("covariance"),
	}
}

func readNormal(p *parameters) family {
	p.hint("cv", "Give sd, which is the mean times the CV.")
	p.lastResidual = p.quantity("last_residual", AnyValue)
	return dist.Normal{
		Mean: p.quantity("mean", AnyValue), SD: p.quantity("sd", ZeroOrMore), Covariance: p.matrix("covariance"),
	}
}

func readBeta(p *parameters) family {
	return dist.Beta{
		A: p.quantity("a", AboveZero), B: p.quantity("b", AboveZero),
		Shift: p.quantity("shift", AnyValue), Scale: p.quantity("scale", ZeroOrMore),
	}
}

func readGamma(p *parameters) family {
	p.hint("scale", "Give rate = 1 / scale.")
	return dist.Gamma{Shape: p.quantity("shape", AboveZero), Rate: p.quantity("rate", AboveZero)}
}

func readUniform(p *parameters) family {
	p.hint("min", "Call it low.")
	p.hint("max", "Call it high.")
	return dist.Uniform{Low: p.quantity("low", AnyValue), High: p.quantity("high", AnyValue)}
}

func readPert(p *parameters) family {
	p.hint("min", "Call it low.")
	p.hint("max", "Call it high.")
	return dist.Pert{
		Low: p.quantity("low", AnyValue), Mode: p.quantity("mode", AnyValue), High: p.quantity("high", AnyValue),
	}
}

func randomWalk(c *eval.Context, given eval.Map) (eval.Value, error) {
	p := readParameters(c, "random_walk", given)
	for _, key := range []string{"mean", "median", "from", "first", "initial"} {
		p.hint(key, "Give start for the first value, and drift for the mean of a step.")
	}
	for _, key := range []string{"truncate", "bounds", "low", "high", "min", "max"} {
		p.hint(key, "To bound a walk, give clip = [low, high].")
	}
	for _, key := range []string{"scale", "log", "cv", "sigma"} {
		p.hint(key, "Give sd for steps on the natural scale, or sd_log for steps on the log scale.")
	}
	p.hint("rho", "A walk keeps all of last year's value. To return towards a mean, use normal or lognormal with rho.")
	p.hint("covariance", "Give the standard deviations as sd or sd_log, and the correlations as correlation.")
	warnOfPercent(p, "sd_log")
	walk := dist.RandomWalk{
		Start: p.quantity("start", AnyValue), Drift: p.quantity("drift", AnyValue),
		SD: p.quantity("sd", ZeroOrMore), SDLog: p.quantity("sd_log", ZeroOrMore),
		AgeRho: p.quantity("age_rho", AnyValue), Correlation: p.matrix("correlation"),
		Clip: p.limits("clip"), Stream: p.stream(),
	}
	if err := p.finish(); err != nil {
		return nil, err
	}
	q, err := walk.New()
	return asValue(fromParts(q, err, p.parts...))
}

func empirical(c *eval.Context, values []float64, given eval.Map) (eval.Value, error) {
	return readParameters(c, "empirical", given).build(dist.Empirical{Values: values})
}

func draws(_ *eval.Context, r DrawnRows) (eval.Value, error) {
	return r.distribution(dist.Draws(r.Values))
}

func movingAverage(_ *eval.Context, q Quantity, years int) (eval.Value, error) {
	average, err := dist.MovingAverage(q.Quantity, years)
	return asValue(fromParts(average, err, slices.Repeat([]Quantity{q}, years)...))
}

// familyFunction declares the function that makes a distribution of one family from a map of parameters.
func familyFunction(name, doc string, read func(*parameters) family) eval.Function {
	return eval.Func1(name, doc+optionsDoc, eval.Arg("parameters", parametersType(name)),
		func(c *eval.Context, m eval.Map) (eval.Value, error) {
			p := readParameters(c, name, m)
			return p.build(read(p))
		})
}

func parametersType(name string) eval.Type[eval.Map] {
	given := eval.Type[eval.Map]{Name: "a map of parameters, as in " + name + "({ … })"}
	given.Decode = func(_ *eval.Context, v eval.Value) (eval.Map, error) {
		if m, ok := v.(eval.Map); ok {
			return m, nil
		}
		return nil, eval.Mismatch(given.Name, v)
	}
	return given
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
