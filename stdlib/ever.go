package stdlib

import (
	"errors"
	"fmt"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
)

func everFunctions() []eval.Function {
	return []eval.Function{
		everFunction("p_ever_below", "strictly below", func(x, level float64) bool { return x < level }),
		everFunction("p_ever_above", "strictly above", func(x, level float64) bool { return x > level }),
	}
}

func everFunction(name, relation string, beyond func(x, level float64) bool) eval.Function {
	return eval.Func2(name, "By year, the share of trajectories that have been "+relation+" a level at least once, in that year or before.",
		eval.Arg("series", seriesType), eval.Arg("level", eval.AnyNumber),
		func(c *eval.Context, s series, level float64) (eval.Value, error) {
			shares, err := overAllYears(c, s, fmt.Sprint(name, " ", level), func(values [][]float64) []estimate {
				return sharesSoFar(values, func(x float64) bool { return beyond(x, level) })
			})
			return s.byYear(shares, eval.Probability), err
		})
}

// overAllYears applies a statistic that follows each trajectory through the years.
func overAllYears(c *eval.Context, s series, key string, statistic func([][]float64) []estimate) ([]estimate, error) {
	switch source := s.source.(type) {
	case simulated:
		return ask(c, source.simulation, fmt.Sprint(key, source.which), []project.Series{source.which}, func(values [][][]float64) []estimate {
			return statistic(values[0])
		})
	case stored:
		values, err := source(c)
		if err != nil {
			return nil, err
		}
		return statistic(values), nil
	}
	return nil, errors.New("this needs a series of all years. Pick the year from the result instead")
}

// sharesSoFar gives, by year, the share of trajectories in which something has happened.
func sharesSoFar(values [][]float64, happens func(float64) bool) []estimate {
	happened, count := make([]bool, len(values[0])), 0
	return eachYear(values, func(year []float64) estimate {
		for i, x := range year {
			if !happened[i] && happens(x) {
				happened[i] = true
				count++
			}
		}
		return share(float64(count)/float64(len(year)), len(year))
	})
}
