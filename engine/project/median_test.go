package project

import (
	"runtime"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/stat"
)

// uncertainF is the small stock with uncertain numbers, and an F at age that walks from a drawn start.
func uncertainF(orders ...Order) *Model {
	m := small()
	start := lognormal(list(0.1, 0.2, 0.4), 0.3, dist.Options{PerTrajectory: true})
	m.Stock.Numbers = lognormal(m.Stock.Numbers, 0.3, dist.Options{})
	m.Stock.Selectivity = must(dist.RandomWalk{Start: start, SDLog: number(0.2)}.New())
	m.Stock.FbarAges = []int{2, 3}
	m.Fleets = []Fleet{{Orders: orders}}
	return m
}

// someTrajectories start and end within a block.
var someTrajectories = Sampling{Seed: 3, First: 5, Count: 100}

func TestAsDrawnUndoesTheScalingOfSelectivity(t *testing.T) {
	atAge := Series{Measure: FAtAge, Age: 3}
	scaled := collect(t, uncertainF(Order{Amount: AsDrawn(1.5)}), someTrajectories, atAge, Series{Measure: SSB})
	m := uncertainF(Order{Amount: number(1.5)})
	m.Stock.FbarAges = nil
	plain := collect(t, m, someTrajectories, atAge, Series{Measure: SSB})
	for s := range plain {
		each(plain[s], func(y, i int) { near(t, "a value", scaled[s][y][i], plain[s][y][i]) })
	}
}

func TestOneMultiplierMeetsEachMedian(t *testing.T) {
	fs := must(dist.ByYear([]int{2023, 2025}, []dist.Quantity{AtMedian(0.25), number(0.1)}))
	m := uncertainF(Order{2020, ByF, AsDrawn(1)}, Order{2021, ByCatch, AtMedian(300)}, Order{2023, ByF, fs})
	got := collect(t, m, someTrajectories, Series{Measure: F}, Series{Measure: Catch}, Series{Measure: Cut})
	f, catch, cut := got[0], got[1], got[2]
	near(t, "the median catch of 2021", stat.Median(catch[1]), 300)
	near(t, "the median catch of 2022", stat.Median(catch[2]), 300)
	near(t, "the median F of 2023", stat.Median(f[3]), 0.25)
	near(t, "the median F of 2024", stat.Median(f[4]), 0.25)
	drawn := collect(t, uncertainF(Order{Amount: AsDrawn(1)}), someTrajectories, Series{Measure: F})[0]
	each(f[:5], func(y, i int) {
		near(t, "the multiplier", f[y][i]/drawn[y][i], f[y][0]/drawn[y][0])
		near(t, "cut", cut[y][i], 0)
		near(t, "the plain F of 2025", f[5][i], 0.1)
	})
}

func TestWithNothingRandomAMedianIsTheAmount(t *testing.T) {
	m := small()
	m.Fleets = OneFleet(ByCatch, AtMedian(smallCatch(0.4)))
	near(t, "F", path(t, m, Series{Measure: F})[0], 0.4)
}

func TestRecruitsThatDependOnFCountInAMedianCatch(t *testing.T) {
	m := uncertainF(Order{Control: ByCatch, Amount: AtMedian(400)})
	m.Lag = 0
	m.Recruitment = perSpawner(0.8)
	m.Stock.FBeforeSpawning = number(0.5)
	for _, catches := range collect(t, m, someTrajectories, Series{Measure: Catch})[0] {
		near(t, "the median catch", stat.Median(catches), 400)
	}
}

func severalMedians() *Model {
	m := uncertainF(Order{Control: ByCatch, Amount: AtMedian(200)})
	m.Fleets = append(m.Fleets,
		Fleet{Orders: []Order{{Control: ByLandings, Amount: AtMedian(100)}}, DiscardShare: number(0.3)},
		Fleet{Orders: []Order{{Control: ByCatch, Amount: number(50)}}, Selectivity: list(1, 1, 1)})
	return m
}

func TestFleetsMeetTheirMediansTogether(t *testing.T) {
	got := collect(t, severalMedians(), someTrajectories,
		Series{Measure: Catch, Fleet: 1}, Series{Measure: Landings, Fleet: 2}, Series{Measure: Catch, Fleet: 3})
	for k, want := range []float64{200, 100, 50} {
		for _, values := range got[k] {
			near(t, "a fleet's median", stat.Median(values), want)
		}
	}
}

func TestFleetsInRatioMeetAMedianTogether(t *testing.T) {
	m := uncertainF(Order{Control: ByRatio, Amount: number(0.001)})
	m.Fleets = append(m.Fleets,
		Fleet{Orders: []Order{{Control: ByRatio, Amount: number(0.003)}}, DiscardShare: number(0.5)},
		Fleet{Combined: true, Orders: []Order{
			{2020, ByF, AsDrawn(250)}, {2021, ByLandings, AtMedian(200)}, {2022, ByF, AtMedian(0.2)},
		}})
	got := collect(t, m, someTrajectories, Series{Measure: F}, Series{Measure: Landings}, Series{Measure: F, Fleet: 1})
	near(t, "the median landings", stat.Median(got[1][1]), 200)
	near(t, "the median F", stat.Median(got[0][2]), 0.2)
	drawn := collect(t, uncertainF(Order{Amount: AsDrawn(1)}), someTrajectories, Series{Measure: F})[0]
	each(got[0], func(y, i int) {
		near(t, "the first year's F", got[0][0][i], drawn[0][i])
		near(t, "the first fleet's F", got[2][y][i], got[0][y][i]/4)
		near(t, "the multiplier", got[0][y][i]/drawn[y][i], got[0][y][0]/drawn[y][0])
	})
}

func TestMediansDependOnNeitherThreadsNorMemory(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	want := collect(t, severalMedians(), someTrajectories, Series{Measure: F})
	runtime.GOMAXPROCS(1)
	defer func(bytes int) { medianBytes = bytes }(medianBytes)
	medianBytes = 0
	same(t, collect(t, severalMedians(), someTrajectories, Series{Measure: F}), want)
}

func TestAMedianCatchOutOfReachIsAQuota(t *testing.T) {
	series := []Series{{Measure: Catch}, {Measure: Cut}}
	got := collect(t, uncertainF(Order{Control: ByCatch, Amount: AtMedian(1e5)}), someTrajectories, series...)
	same(t, got, collect(t, uncertainF(Order{Control: ByCatch, Amount: number(1e5)}), someTrajectories, series...))
	near(t, "the share that is cut", stat.Mean(got[1][0]), 1)
}

func TestAMedianCatchIsRefusedBesideARule(t *testing.T) {
	m := underRule(small(), harvest.Tier{Value: 0.2})
	m.Fleets = append(m.Fleets, OneFleet(ByCatch, AtMedian(100))...)
	if err := m.Validate(); err == nil || !strings.Contains(err.Error(), "at_median") {
		t.Errorf("got %v", err)
	}
}
