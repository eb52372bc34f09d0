package project

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
)

// anySteeredModel draws fleets that come into ratio beside others, under every control in turn, with a catch limit.
func anySteeredModel(t *rapid.T) *Model {
	m := anyStock(t)
	anyFleets(t, m, ByF, ByCatch, ByLandings)
	for k := range rapid.IntRange(1, len(m.Fleets)).Draw(t, "in ratio") {
		relativeF := lognormal(number(float64(k+1)), 0.2, dist.Options{})
		m.Fleets[k].Orders = append(m.Fleets[k].Orders, Order{From: 2021, Control: ByRatio, Amount: relativeF})
	}
	orders := rapid.Permutation([]Order{
		{Control: ByF, Amount: number(0.1)}, {Control: ByCatch, Amount: number(300)},
		{Control: ByLandings, Amount: number(300)}, {Control: BySPR, Amount: number(0.5)},
		{Control: ByMultiple, Amount: number(0.9)}, {Control: ByRule, Amount: number(1)},
	}).Draw(t, "orders")
	for i := range orders {
		orders[i].From = 2021 + i
	}
	m.Fleets = append(m.Fleets, Fleet{Combined: true, Orders: orders})
	m.Rule = &harvest.Rule{VaryingBuffer: number(0.9), Tiers: []harvest.Tier{
		{Value: 20, IsCatch: true}, {From: 300, Ramp: true, ScaleF: true}, {From: 1500, Value: 0.5, IsSPR: true},
	}}
	m.CatchLimit = &CatchLimit{Amount: number(0.45), IsSPR: true, Buffer: number(0.9), Cap: true}
	if rapid.Bool().Draw(t, "imperfect") {
		m.Management = Management{ImplementationError: lognormal(number(1), 0.2, dist.Options{}), Unreported: number(9)}
	}
	return m
}

func TestSteeredTrajectoriesStandAloneAndDoNotAllocate(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anySteeredModel(t)
		all := []Series{
			{Measure: Catch}, {Measure: OFL}, {Measure: IntendedCatch, Fleet: 1}, {Measure: Shortfall, Fleet: 1},
		}
		sampling := anySampling(t, 40)
		together := collect(t, m, sampling, all...)
		for _, series := range together {
			each(series, func(y, i int) {
				if x := series[y][i]; !(x >= 0) || math.IsInf(x, 0) {
					t.Fatalf("a series holds %v", x)
				}
			})
		}
		sampling.First, sampling.Count = 35, 5
		for y, alone := range collect(t, m, sampling, all[0])[0] {
			if !slices.Equal(alone, together[0][y][35:]) {
				t.Fatalf("alone %v, together %v", alone, together[0][y][35:])
			}
		}
		r := must(m.newRun(background, sampling, []Want{{Series: all[2]}}))
		simulate := r.worker(func(*Block) error { return nil })
		if n := testing.AllocsPerRun(1, func() { must(0, simulate(0)) }); n > 0 {
			t.Fatalf("%v allocations in a block", n)
		}
	})
}
