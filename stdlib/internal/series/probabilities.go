package series

import (
	"fmt"
	"math/bits"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// ProbabilityFunctions declares the functions that take only a series. Those that also take lists are in
// [StatisticFunctions].
func ProbabilityFunctions() []eval.Function {
	return []eval.Function{
		shareFunction("p_below", "strictly below", stat.ShareBelow),
		shareFunction("p_above", "strictly above", stat.ShareAbove),
		everFunction("p_ever_below", "strictly below", vec.Below),
		everFunction("p_ever_above", "strictly above", vec.Above),
	}
}

// These are decoded later, since a comparison takes the values that hold them.
var (
	heldType = eval.Type[eval.Value]{Name: Type.Name, Decode: func(c *eval.Context, v eval.Value) (eval.Value, error) {
		_, err := Type.Decode(c, v)
		return v, err
	}}
	levelType = eval.Type[eval.Value]{Name: operandName, Decode: eval.Anything.Decode}
)

// against gives a series and a number to compare it with. If the level is not a number, they are the given series
// less the level, and 0.
func against(c *eval.Context, held, level eval.Value) (Series, float64, error) {
	s, err := Type.Decode(c, held)
	if number, notNumber := eval.AnyNumber.Decode(c, level); err != nil || notNumber == nil {
		warnOfUnlikeUnits(c, []eval.Value{held, level})
		return s, number, err
	}
	difference, err := s.Operate(c, "-", []eval.Value{held, level})
	s, _ = In(difference)
	return s, 0, err
}

func shareFunction(name, relation string, shareOf func(x []float64, limit float64) float64) eval.Function {
	return eval.Func2(name, "For each year, the share of trajectories that are "+relation+" a level in that year.",
		eval.Arg("series", heldType), eval.Arg("level", levelType),
		func(c *eval.Context, held, given eval.Value) (eval.Value, error) {
			s, level, err := against(c, held, given)
			if err != nil {
				return nil, err
			}
			shares, err := s.Source.Yearly(c, fmt.Sprint(name, " ", level), func(x []float64) Estimate {
				return Share(shareOf(x, level), len(x))
			})
			return s.ByYear(shares, eval.Probability), err
		})
}

func everFunction(name, relation string, beyond func(lanes []float64, level float64) uint32) eval.Function {
	return eval.Func2(name,
		"For each year, the share of trajectories that have been "+relation+" a level at least once, "+
			"in that year or before.",
		eval.Arg("series", heldType), eval.Arg("level", levelType),
		func(c *eval.Context, held, given eval.Value) (eval.Value, error) {
			s, level, err := against(c, held, given)
			if err != nil {
				return nil, err
			}
			shares, err := s.Source.OverYears(c, fmt.Sprint(name, " ", level), func(values [][]float64) []Estimate {
				return sharesSoFar(values, func(lanes []float64) uint32 { return beyond(lanes, level) })
			})
			return s.ByYear(shares, eval.Probability), err
		})
}

// sharesSoFar gives, by year, the share of trajectories in which something has happened by then. happens takes up to
// vec.Width values, and sets a bit for each in which it happens.
func sharesSoFar(values [][]float64, happens func(lanes []float64) uint32) []Estimate {
	happened := make([]uint32, len(values[0])/vec.Width+1)
	return eachYear(values, func(year []float64) Estimate {
		count := 0
		for i := range happened {
			happened[i] |= happens(year[i*vec.Width : min((i+1)*vec.Width, len(year))])
			count += bits.OnesCount32(happened[i])
		}
		return Share(float64(count)/float64(len(year)), len(year))
	})
}
