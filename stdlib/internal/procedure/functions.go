package procedure

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/signal"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
)

// maxSmoothed keeps the work of a smooth, which grows with the square of its length, small.
const maxSmoothed = 1000

// Functions declares advice, and the functions of lists by year.
func Functions() []eval.Function {
	x := eval.Arg("x", yearlyType)
	count := func(least int) eval.Type[int] { return eval.WholeBetween(least, 1e9) }
	return []eval.Function{
		adviceFunction(),
		eval.Func3("last", "The latest `n` values, oldest first, after leaving out the `skip` newest. "+
			"Years without a value are passed over, and the values keep their years.",
			x, eval.Arg("n", count(1)), eval.OptionalArg("skip", count(0), 0), last),
		eval.Func2("in_years", "The value of one year; or a list of the values of some years, passing over those "+
			"without one.", x, eval.Arg("years", eval.Type[eval.Value]{
			Name: "a year, or a list of them", Decode: eval.Anything.Decode,
		}), inYears),
		eval.Func1("years_of", "The years that have a value. A loop over them keeps its years, as does one over "+
			"a procedure's data, a table's column or a map by year.", x, yearsOf),
		eval.Func1("log_slope", "The least-squares slope of the natural logarithm on the year: "+
			"about the yearly rate of change. A list that does not know its years has one value a year.", x, logSlope),
		eval.Func3("loess", "The values smoothed by local regression on the year, as by R's "+
			"`loess(span, degree, surface = \"direct\")`. The degree is 2 unless it is given.",
			x, eval.Arg("span", eval.Positive), eval.OptionalArg("degree", eval.WholeBetween(0, 2), 2), loess).
			Costing(func(args []eval.Value) float64 { return float64(eval.Size(args[0]) * eval.Size(args[0]) / 2) }),
		eval.Func2("weighted_mean", "The weighted mean of some numbers. Of several lists by year, such as surveys, "+
			"it is a list of their mean in each year that all of them have.",
			eval.Arg("values", eval.AnyList), eval.Arg("weights", eval.ListOf(eval.NonNegative)), weightedMean).
			Costing(func(args []eval.Value) float64 { return float64(eval.Size(args[0])) }),
	}
}

func (y yearly) terms(c *eval.Context) ([]*term, error) {
	return eval.ListOf(numberType).Decode(c, y.values)
}

// times gives the years, for a function that depends on the distances between them.
func (y yearly) times(c *eval.Context) []float64 {
	if y.counted || y.doubtful {
		noteYearsAssumed(c, y.doubtful)
	}
	times := make([]float64, len(y.years))
	for i, year := range y.years {
		times[i] = float64(year)
	}
	return times
}

// logSlope is Σ (t − mean t) · ln x / Σ (t − mean t)².
func logSlope(c *eval.Context, x yearly) (eval.Value, error) {
	logs, err := x.terms(c)
	if err != nil {
		return nil, err
	}
	if len(logs) < 2 {
		return nil, fmt.Errorf("a slope needs two values, but %s", x.describe())
	}
	offsets := x.times(c)
	centre := portmath.Mean(offsets)
	for i := range logs {
		offsets[i] -= centre
		logs[i] = logarithm(logs[i])
	}
	slope := operate(formula.Divide, weightedSum(offsets, logs), constant(portmath.Dot(offsets, offsets)))
	if bad := slices.IndexFunc(logs, isFault); bad >= 0 && slope.isConstant() {
		return nil, fmt.Errorf("%s has no logarithm. Make it a missing value, or add a small constant to all",
			eval.Describe(x.values[bad]))
	}
	return slope.value(), nil
}

func isFault(t *term) bool { return !portmath.Finite(t.constant) }

func loess(c *eval.Context, x yearly, span float64, degree int) (eval.Value, error) {
	terms, err := x.terms(c)
	if err != nil {
		return nil, err
	}
	if len(terms) > maxSmoothed {
		return nil, fmt.Errorf("a smooth takes at most %d values, not %d. Pick some with last()", maxSmoothed,
			len(terms))
	}
	smoother := signal.Loess{X: x.times(c), Span: span, Degree: degree}
	smooth := make([]*term, len(terms))
	for i, year := range smoother.X {
		weights, err := smoother.Kernel(year)
		if err != nil {
			return nil, fmt.Errorf("%w. Raise the span, or lower the degree", err)
		}
		smooth[i] = sparseSum(weights, terms)
	}
	return x.with(smooth), nil
}

// sparseSum is weightedSum without the terms whose weight is 0.
func sparseSum(weights []float64, terms []*term) *term {
	var keptWeights []float64
	var kept []*term
	for i, weight := range weights {
		if weight != 0 {
			keptWeights = append(keptWeights, weight)
			kept = append(kept, terms[i])
		}
	}
	return weightedSum(keptWeights, kept)
}

func weightedMean(c *eval.Context, list eval.List, weights []float64) (eval.Value, error) {
	total := portmath.Sum(weights)
	if len(weights) != len(list) {
		return nil, fmt.Errorf("there are %d values but %d weights. Give one weight for each", len(list), len(weights))
	}
	if total == 0 {
		return nil, errors.New("the weights add up to 0. Give at least one above 0")
	}
	average := func(terms []*term) *term { return operate(formula.Divide, sparseSum(weights, terms), constant(total)) }
	switch list[0].(type) {
	case eval.List, eval.Map:
		return averageByYear(c, list, average)
	}
	terms, err := eval.ListOf(numberType).Decode(c, list)
	if err != nil {
		return nil, err
	}
	return average(terms).value(), nil
}

// averageByYear averages several lists in each year that all of them have.
func averageByYear(c *eval.Context, list eval.List, average func([]*term) *term) (eval.Value, error) {
	all, err := eval.ListOf(yearlyType).Decode(c, list)
	if err != nil {
		return nil, err
	}
	inYear := map[int][]*term{}
	doubtful := false
	for _, y := range all {
		terms, err := y.terms(c)
		if err != nil {
			return nil, err
		}
		if y.counted != all[0].counted || y.counted && !slices.Equal(y.years, all[0].years) {
			return nil, errors.New("these lists cannot be paired, since not all know their years. " +
				"Give maps by year, as in zipmap(years, values)")
		}
		doubtful = doubtful || y.doubtful
		for i, year := range y.years {
			inYear[year] = append(inYear[year], terms[i])
		}
	}
	shared := yearly{counted: all[0].counted, doubtful: doubtful}
	var averages []*term
	for _, year := range all[0].years {
		if len(inYear[year]) == len(all) {
			shared.years = append(shared.years, year)
			averages = append(averages, average(inYear[year]))
		}
	}
	if averages == nil {
		return nil, errors.New("these lists have no year in common. Take a mean of each, and weigh those")
	}
	return shared.with(averages), nil
}
