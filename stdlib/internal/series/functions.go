package series

import (
	"errors"
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
)

// TrajectoryFunctions declares the functions that follow each trajectory of a series, and those of conditions.
func TrajectoryFunctions() []eval.Function {
	condition := eval.Arg("condition", conditionType)
	return []eval.Function{
		eval.Func1("probability",
			"The share of trajectories in which a condition on series holds, such as `projection.x.ssb > 1000`. "+
				"It gives a map by year, or one number for a series of one year.",
			condition, probability),
		eval.Func2("first_year",
			"The first year in which a condition on series holds in at least a share p of the trajectories. "+
				"It is null if there is no such year.",
			condition, eval.Arg("p", eval.Share), firstYear),
		eval.Func2("lag", "A series with, in each year, the value of n years before. "+
			"It starts n years later, and ends in the same year.",
			eval.Arg("series", yearlyType), eval.Arg("n", lagType), lag),
		overFunction("mean_over", "mean", operations["+"], true),
		overFunction("min_over", "lowest value", operations["min"], false),
		overFunction("max_over", "highest value", operations["max"], false),
		overFunction("sum_over", "sum", operations["+"], false),
	}
}

var lagType = eval.WholeBetween(0, 10_000)

func (o operand) shares(c *eval.Context) ([]Estimate, error) {
	return derived{formula: o.Formula}.Yearly(c, "probability", func(x []float64) Estimate {
		return Share(stat.ShareAbove(x, 0), len(x))
	})
}

func probability(c *eval.Context, condition operand) (eval.Value, error) {
	shares, err := condition.shares(c)
	return condition.series().ByYear(shares, eval.Probability), err
}

func firstYear(c *eval.Context, condition operand, p float64) (eval.Value, error) {
	if condition.Years == nil {
		return nil, errors.New("this condition is of one year. Give one with all its years, or take its probability()")
	}
	shares, err := condition.shares(c)
	if err != nil {
		return nil, err
	}
	// first gives the position of the year, if every share were shift standard errors higher.
	first := func(shift float64) int {
		return slices.IndexFunc(shares, func(e Estimate) bool { return e.Value+float64(shift*e.Err) >= p })
	}
	years := condition.Years
	if years[len(years)-1]-years[0] >= len(years) {
		c.Warn(hcl.Range{}, "Condition with missing years",
			"This condition has only %d of the years from %d to %d, so first_year cannot find the others. "+
				"A map that goes with a series holds only in the years that it lists. Give it an entry for each year.",
			len(years), years[0], years[len(years)-1])
	}
	last := years[len(years)-1]
	never := phrase.Remark("not by %d", last)
	// Three errors, as for a recovery block: about two of the difference between two runs.
	earliest := first(3)
	latest := first(-3)
	doubt := condition.doubt
	if latest == earliest+1 {
		doubt = phrase.Remark("another seed could give the year %d or %d", years[earliest], years[latest])
	} else if latest > earliest {
		doubt = phrase.Remark("another seed could give the year %d to %d", years[earliest], years[latest])
	} else if latest < earliest {
		doubt = phrase.Remark("another seed could give the year %d or later, or not by %d", years[earliest], last)
	}
	if found := first(0); found >= 0 {
		return WithDoubt(eval.Num(years[found]), doubt), nil
	}
	remark := never
	if earliest >= 0 {
		remark = phrase.Remark("not by %d, though another seed could give %d or later", last, years[earliest])
	} else if doubt != "" {
		remark = never + "; " + doubt
	}
	return eval.Null{Note: eval.Measure{Remark: remark, Source: "first_year is null: " + never}}, nil
}

func lag(_ *eval.Context, s operand, n int) (v eval.Value, err error) {
	if s.Formula, err = s.Lag(n); err != nil {
		return nil, err
	}
	return s.value(), nil
}

func overFunction(name, noun string, op operation, isMean bool) eval.Function {
	return eval.Func2(name,
		"The "+noun+" of a series over some years, within each trajectory. It gives a series of one year.",
		eval.Arg("series", yearlyType), eval.Arg("years", eval.OneOrMore(eval.Whole)),
		func(_ *eval.Context, s operand, years []int) (eval.Value, error) {
			f, err := s.Over(op.Operation, name, years)
			if err == nil && isMean {
				f, err = formula.Apply(formula.Divide, name, f, formula.Constant(float64(len(years))))
			}
			if err != nil {
				return nil, err
			}
			return op.describe(f, []operand{s}).value(), nil
		})
}
