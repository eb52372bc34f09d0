package search

import (
	"math"
	"testing"
)

func TestMarginsChangeOnlyTheNumberOfTries(t *testing.T) {
	curves := map[string]struct {
		rising func(float64) float64
		most   int // tries; bisection takes 23
	}{
		"straight":  {func(x float64) float64 { return x }, 9},
		"curved":    {func(x float64) float64 { return math.Exp(3 * x) }, 16},
		"staircase": {func(x float64) float64 { return math.Floor(7 * x) }, 28},
		"cliff":     {func(x float64) float64 { return math.Pow(x, 200) }, 28},
	}
	grid, _ := NewGrid(0, 1, 0)
	for name, curve := range curves {
		for _, edge := range []float64{0.0445, 0.3, 0.5, 0.77777777} {
			for _, largest := range []bool{true, false} {
				search := func(scale float64) Outcome {
					outcome, _ := Edge(grid, largest, func(x float64) (bool, float64, error) {
						margin := curve.rising(x) - curve.rising(edge)
						return margin <= 0 == largest, scale * margin, nil
					})
					return outcome
				}
				guided, blind := search(1), search(math.NaN())
				if guided.Value != blind.Value || len(guided.Path) > curve.most {
					t.Errorf("%s, edge %v: %v in %d tries, but bisection gives %v", name, edge, guided.Value,
						len(guided.Path), blind.Value)
				}
			}
		}
	}
}
