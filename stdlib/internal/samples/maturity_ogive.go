package samples

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

func maturityOgive(_ *eval.Context, ages, mature, sampled, at []float64) (eval.Value, error) {
	if len(sampled) == 1 {
		sampled = slices.Repeat(sampled, len(ages))
	}
	if len(mature) != len(ages) || len(sampled) != len(ages) {
		return nil, fmt.Errorf("there are %d ages, %d numbers mature and %d numbers sampled. "+
			"Give one of each for each age", len(ages), len(mature), len(sampled))
	}
	for i := range ages {
		if mature[i] > sampled[i] {
			return nil, fmt.Errorf("at %s, %s fish are mature of %s sampled", eval.FormatNumber(ages[i]),
				eval.FormatNumber(mature[i]), eval.FormatNumber(sampled[i]))
		}
	}
	if at == nil {
		at = slices.Compact(slices.Sorted(slices.Values(ages)))
	}
	ogive, err := assess.FitOgive(ages, mature, sampled)
	curves := ogive.Spread()
	if err = errors.Join(err, eval.CheckSize(float64(len(curves)*len(at)))); err != nil {
		return nil, err
	}
	z := portmath.NormalQuantile(0.95)
	curve := func(o assess.Ogive, z float64) eval.List {
		return eval.ListFrom(at, func(x float64) eval.Number { return eval.Num(o.Limit(x, z)) })
	}
	a50, se := ogive.Midpoint()
	return eval.Map{
		"a50": eval.Num(a50), "a50_se": eval.Num(se), "a50_low": eval.Num(math.FMA(-z, se, a50)),
		"a50_high": eval.Num(math.FMA(z, se, a50)),
		"slope":    eval.Num(ogive.Slope), "slope_se": eval.Num(ogive.SlopeSE),
		"maturity": curve(ogive, 0), "low": curve(ogive, -z), "high": curve(ogive, z),
		"curves": eval.ListFrom(curves, func(o assess.Ogive) eval.List { return curve(o, 0) }),
	}, nil
}
