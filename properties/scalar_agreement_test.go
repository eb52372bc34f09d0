package properties

import (
	"context"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/stockplan/stockplan/eval"
)

// An expectation is an expression of the plan, and the numbers that the scalar model gives for it.
// A map by year gives its numbers in order. A null is NaN.
type expectation struct {
	expression string
	want       func() []float64
}

func (g *generator) expect(expression string, want func() []float64) {
	g.expectations = append(g.expectations, expectation{expression, want})
}

// tolerance is a share of the largest number in a series. The engine takes a catch to one part in 10⁹
// (docs/model.md). F is up to a hundred times as sensitive where a quota nearly empties the stock, and
// the errors of up to eight years add up.
const tolerance = 1e-6

func TestTheEngineAgreesWithTheScalarModel(t *testing.T) {
	plans := tryPlans(t, runtime.GOMAXPROCS(0), func(ctx context.Context, t trial) {
		g := generate(t.seed, true)
		plan := g.plan(each(len(g.expectations), func(i int) string { return g.expectations[i].expression }))
		o, err := run(ctx, plan)
		if !t.ran(err) {
			return
		}
		for i, e := range g.expectations {
			got, want := numbersIn(o.Outputs[outputName(i)]), e.want()
			if !agree(got, want) {
				t.failf(g.plan([]string{e.expression}), "%s is\n  %.9g\nbut the scalar model gives\n  %.9g",
					e.expression, got, want)
				return
			}
		}
	})
	plans.require("ran", 0.95)
}

func agree(got, want []float64) bool {
	size := 0.0
	for _, x := range want {
		if !math.IsNaN(x) {
			size = max(size, math.Abs(x))
		}
	}
	return slices.EqualFunc(got, want, func(a, b float64) bool {
		return math.Abs(a-b) <= tolerance*size || math.IsNaN(a) && math.IsNaN(b)
	})
}

func numbersIn(v eval.Value) (all []float64) {
	switch v := v.(type) {
	case eval.Number:
		return []float64{v.X}
	case eval.List:
		for _, item := range v {
			all = append(all, numbersIn(item)...)
		}
		return all
	case eval.Map:
		for _, key := range v.Keys() {
			all = append(all, numbersIn(v[key])...)
		}
		return all
	}
	return []float64{math.NaN()}
}
