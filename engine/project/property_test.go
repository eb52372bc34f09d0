package project

import (
	"context"
	"errors"
	"flag"
	"math"
	"os"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stockplan/stockplan/engine/dist"
)

var (
	background = context.Background()
	some       = Sampling{Seed: 7, Count: 40}
)

// TestMain fixes the cases, unless -rapid.seed asks for others, as .ci/run does.
func TestMain(m *testing.M) {
	must(0, flag.Set("rapid.seed", "1"))
	os.Exit(m.Run())
}

func anySampling(t *rapid.T, count int) Sampling {
	return Sampling{Seed: rapid.Uint64().Draw(t, "seed"), Count: count}
}

// each calls check with every year and trajectory of a series.
func each(series [][]float64, check func(y, i int)) {
	for y := range series {
		for i := range series[y] {
			check(y, i)
		}
	}
}

func TestFishAreConserved(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anyModel(t)
		m.M, m.Stock.PlusGroup = number(0), true
		series := []Series{{Measure: Recruits}}
		for a := range m.Stock.Ages {
			series = append(series, Series{Measure: Numbers, Age: m.Stock.FirstAge + a},
				Series{Measure: CatchAtAge, Age: m.Stock.FirstAge + a})
		}
		got := collect(t, m, anySampling(t, 40), series...)
		each(got[0][1:], func(y, i int) {
			had, accounted := got[0][y+1][i], 0.0
			for a := range m.Stock.Ages {
				had += got[1+2*a][y][i]
				accounted += got[1+2*a][y+1][i] + got[2+2*a][y][i]
			}
			near(t, "survivors and catch", accounted, had)
		})
	})
}

func TestMoreFNeverLeavesMoreSurvivors(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anyStock(t)
		f := rapid.Float64Range(0, 3).Draw(t, "F")
		survivors := Series{Measure: Numbers, Age: m.Stock.FirstAge + m.Stock.Ages - 1}
		m.Fleets = OneFleet(ByF, number(f))
		sampling := anySampling(t, 40)
		light := collect(t, m, sampling, survivors)[0]
		m.Fleets = OneFleet(ByF, number(f+rapid.Float64Range(0.001, 2).Draw(t, "more")))
		heavy := collect(t, m, sampling, survivors)[0]
		each(light, func(y, i int) {
			if heavy[y][i] > light[y][i] {
				t.Fatalf("%v survive, against %v under less F", heavy[y][i], light[y][i])
			}
		})
	})
}

func TestSolvedFGivesBackItsCatch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anyStock(t)
		anyFleets(t, m, ByCatch, ByLandings)
		one := anySampling(t, 1)
		one.First = rapid.IntRange(0, 99).Draw(t, "trajectory")
		replay := *m
		replay.Fleets = slices.Clone(m.Fleets)
		solved := make([][][]float64, len(m.Fleets))
		for k := range m.Fleets {
			solved[k] = collect(t, m, one, Series{Measure: F, Fleet: k + 1})[0]
			var byYear []dist.Quantity
			for _, f := range solved[k] {
				byYear = append(byYear, number(f[0]))
			}
			replay.Fleets[k].Orders = []Order{{Control: ByF, Amount: must(dist.Yearly(byYear))}}
		}
		for k, fleet := range m.Fleets {
			measure := map[Control]Measure{ByCatch: Catch, ByLandings: Landings}[fleet.Orders[0].Control]
			quota, _ := fleet.Orders[0].Amount.Bounds(0)
			cut := collect(t, m, one, Series{Measure: Cut, Fleet: k + 1})[0]
			for y, taken := range collect(t, &replay, one, Series{Measure: measure, Fleet: k + 1})[0] {
				if cut[y][0] == 0 {
					near(t, "catch", taken[0], quota)
				} else if solved[k][y][0] != m.MaxF || taken[0] >= quota {
					t.Fatalf("a quota of %v was cut to %v at an F of %v", quota, taken[0], solved[k][y][0])
				}
			}
		}
	})
}

func everySeries(m *Model) (all []Series) {
	for measure := range Shares + 1 {
		all = append(all, Series{Measure: measure, Age: m.Stock.FirstAge, LastAge: m.Stock.FirstAge + 1})
	}
	return all
}

// A trajectory is the same, to the bit, whatever else is simulated or recorded; and it is finite.
func TestTrajectoriesStandAlone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anyModel(t)
		all := everySeries(m)
		sampling := anySampling(t, 100)
		together := collect(t, m, sampling, all...)
		for _, series := range together {
			each(series, func(y, i int) {
				if x := series[y][i]; !(x >= 0) || math.IsInf(x, 0) {
					t.Fatalf("a series holds %v", x)
				}
			})
		}
		w := rapid.IntRange(0, len(all)-1).Draw(t, "series")
		first := rapid.IntRange(0, 95).Draw(t, "first")
		years := []int{2025, 2022}
		var alone Table
		sampling.First, sampling.Count = first, 5
		must(0, m.Collect(background, sampling, []Want{{all[w], years}}, &alone))
		for y, year := range years {
			if got, want := alone.Values[0][y], together[w][year-2020][first:first+5]; !slices.Equal(got, want) {
				t.Fatalf("alone %v, together %v", got, want)
			}
		}
	})
}

// The lanes beside a trajectory's own start from other numbers, and so need other steps of the solver.
func TestNeighboursDoNotMatter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anyModel(t)
		rows := [][]float64{{30}, {900}}
		m.Stock.Numbers, m.Stock.ModelFirstRecruits = must(dist.Draws(rows)), false
		sampling := anySampling(t, 40)
		mixed := collect(t, m, sampling, Series{Measure: Recruits}, Series{Measure: F})
		m.Stock.Numbers = number(30)
		same := collect(t, m, sampling, Series{Measure: F})[0]
		each(same, func(y, i int) {
			if mixed[0][0][i] == 30 && mixed[1][y][i] != same[y][i] {
				t.Fatalf("F is %v among some neighbours and %v among others", mixed[1][y][i], same[y][i])
			}
		})
	})
}

func TestStreamGivesWhatCollectDoes(t *testing.T) {
	m := yardstick()
	s := Sampling{Seed: 3, First: 20, Count: 90}
	streamed := make([][]float64, m.Years())
	must(0, m.Stream(background, s, []Want{{}}, func(b *Block) error {
		for y := range streamed {
			streamed[y] = append(streamed[y], b.Values(0, m.Stock.Year+y)...)
		}
		return nil
	}))
	if !reflect.DeepEqual(streamed, collect(t, m, s, Series{})[0]) {
		t.Fatal("they differ")
	}
}

func TestNothingRandomRunsOnce(t *testing.T) {
	if got := len(collect(t, small(), some, Series{})[0][0]); got != 1 {
		t.Fatalf("%d trajectories", got)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(background)
	err := yardstick().Visit(ctx, Sampling{Count: 1e9, Progress: func(int) { cancel() }}, []Want{{}},
		func(*Block) error { return nil })
	cancel()
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
}

func TestYearLoopDoesNotAllocate(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anyModel(t)
		var wants []Want
		for _, series := range everySeries(m) {
			wants = append(wants, Want{Series: series})
		}
		simulate := must(m.newRun(background, some, wants)).worker(func(*Block) error { return nil })
		if n := testing.AllocsPerRun(1, func() { must(0, simulate(0)) }); n > 0 {
			t.Fatalf("%v allocations in a block", n)
		}
	})
}
