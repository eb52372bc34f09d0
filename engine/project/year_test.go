package project

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/engine/dist"
)

func TestOneYearByHand(t *testing.T) {
	m := small()
	m.Fleets = OneFleet(ByF, number(0.4))
	m.Stock.FBeforeSpawning, m.Stock.MBeforeSpawning = number(0.25), number(0.5)
	m.Stock.SpawningWeight, m.Stock.MidYearWeight = list(1, 3, 5), list(2, 3, 6)
	for _, c := range []struct {
		series Series
		year   int
		want   float64
	}{
		{Series{Measure: Biomass}, 0, 2800},
		{Series{Measure: SSB}, 0, 500*0.5*3*math.Exp(-0.05-0.1) + 200*5*math.Exp(-0.1-0.1)},
		{Series{Measure: MeanBiomass}, 0, 2*baranov(1000, 1, 0.3) + 3*baranov(500, 1, 0.4) + 6*baranov(200, 1, 0.6)},
		{Series{Measure: Catch}, 0, smallCatch(0.4)},
		{Series{Measure: IntendedCatch}, 0, smallCatch(0.4)},
		{Series{Measure: CumulativeCatch}, 0, smallCatch(0.4)},
		{Series{Measure: CatchAtAge, Age: 2}, 0, baranov(500, 0.2, 0.4)},
		{Series{Measure: FAtAge, Age: 1}, 0, 0.1},
		{Series{Measure: WeightedF, Age: 2, LastAge: 3}, 0, (500*0.2 + 200*0.4) / 700},
		{Series{Measure: Recruits}, 0, 1000},
		{Series{Measure: Recruits}, 1, 800},
		{Series{Measure: Numbers, Age: 2}, 1, 1000 * math.Exp(-0.3)},
		{Series{Measure: Numbers, Age: 3}, 1, 500*math.Exp(-0.4) + 200*math.Exp(-0.6)},
	} {
		near(t, "a series", path(t, m, c.series)[c.year], c.want)
	}
	m.Stock.PlusGroup = false
	near(t, "the last age", path(t, m, Series{Measure: Numbers, Age: 3})[1], 500*math.Exp(-0.4))
}

func TestSelectivityIsScaled(t *testing.T) {
	m := small()
	m.Fleets, m.Stock.Selectivity, m.Stock.PeakSelectivity = OneFleet(ByF, number(0.3)), list(0.2, 0.8, 0.4), true
	near(t, "F at the peak", path(t, m, Series{Measure: FAtAge, Age: 2})[0], 0.3)
	m.Stock.FbarAges = []int{2, 3}
	near(t, "F at age 3 under a mean F", path(t, m, Series{Measure: FAtAge, Age: 3})[0], 0.3*0.4/0.6)
}

func TestRecruitsFollowTheirParents(t *testing.T) {
	m := small()
	m.Recruitment = perSpawner(2)
	m.Lag = 3
	m.Stock.PastSSB = map[int]dist.Quantity{2018: number(70)}
	ssb := path(t, m, Series{Measure: SSB})
	recruits := path(t, m, Series{Measure: Recruits})
	for year, want := range []float64{1000, 2 * 70, 2 * 1300, 2 * 1300, 2 * ssb[1], 2 * ssb[2]} {
		near(t, "recruits", recruits[year], want)
	}
	m.Stock.ModelFirstRecruits = true
	near(t, "first recruits, with no past SSB", path(t, m, Series{Measure: Recruits})[0], 2*1300)
	m.Stock.PastSSB[2017] = number(50)
	near(t, "first recruits", path(t, m, Series{Measure: Recruits})[0], 100)
}

func TestLagZero(t *testing.T) {
	m := small()
	m.Stock.FirstAge, m.Lag, m.Recruitment, m.Fleets = 0, 0, perSpawner(2), OneFleet(ByCatch, number(300))
	near(t, "recruits", path(t, m, Series{Measure: Recruits})[2], 2*path(t, m, Series{Measure: SSB})[2])
	near(t, "catch", path(t, m, Series{Measure: Catch})[2], 300)

	// Once SSB depends on F, the recruits that are caught still count towards the catch.
	m.Stock.FBeforeSpawning = number(0.5)
	near(t, "recruits", path(t, m, Series{Measure: Recruits})[2], 2*path(t, m, Series{Measure: SSB})[2])
	near(t, "catch", path(t, m, Series{Measure: Catch})[2], 300)
}

func TestCatchOutOfReach(t *testing.T) {
	m := small()
	m.Fleets = OneFleet(ByCatch, must(dist.Yearly([]dist.Quantity{number(1e6), number(10)})))
	m.MaxF = 2
	for measure, want := range map[Measure][2]float64{
		Catch: {smallCatch(2), 10}, IntendedCatch: {1e6, 10}, Cut: {1, 0}, Shortfall: {1e6 - smallCatch(2), 0},
	} {
		got := path(t, m, Series{Measure: measure})
		near(t, "the first year", got[0], want[0])
		near(t, "the second year", got[1], want[1])
	}
	near(t, "F", path(t, m, Series{Measure: F})[0], 2)
}

func TestNoMortalityAtAll(t *testing.T) {
	m := small()
	m.M = number(0)
	m.Fleets = OneFleet(ByF, number(0))
	near(t, "mean biomass", path(t, m, Series{Measure: MeanBiomass})[0], 2800)
	m.Fleets = OneFleet(ByCatch, number(1400))
	m.Stock.Selectivity = number(1)
	near(t, "the F that takes half", path(t, m, Series{Measure: F})[0], math.Ln2)
}

func TestFleetsAndDiscardsByHand(t *testing.T) {
	m := small()
	m.Fleets = []Fleet{
		{Orders: []Order{{Control: ByF, Amount: number(0.2)}}, Selectivity: list(0, 0, 1)},
		{
			Orders: []Order{
				{Control: ByF, Amount: number(0.5)}, {From: 2021, Control: ByLandings, Amount: number(40)},
			},
			Selectivity: list(0, 0, 1), CatchWeight: number(5), DiscardWeight: number(3), DiscardShare: number(0.4),
			DiscardSurvival: number(0.25),
		},
	}
	const z = 0.2 + 0.2 + 0.5*(0.6+0.4*0.75)
	first := 4 * baranov(200, 0.2, z)
	landed := 5 * baranov(200, 0.5*0.6, z)
	dead := 3 * baranov(200, 0.5*0.4*0.75, z)
	for series, want := range map[Series]float64{
		{Measure: Catch, Fleet: 1}: first, {Measure: Discards, Fleet: 1}: 0, {Measure: Landings, Fleet: 2}: landed,
		{Measure: Discards}: dead, {Measure: Catch}: first + landed + dead, {Measure: F}: 0.7,
		{Measure: FAtAge, Age: 3}: z - 0.2,
	} {
		near(t, "a series", path(t, m, series)[0], want)
	}
	near(t, "landings under a quota", path(t, m, Series{Measure: Landings, Fleet: 2})[1], 40)
}

func TestUnboundedGrowthIsAnError(t *testing.T) {
	m := small()
	m.Recruitment = perSpawner(1e9)
	m.Until = 2200
	err := m.Collect(background, Sampling{Count: 1}, []Want{{}}, new(Table))
	if err == nil || !strings.Contains(err.Error(), "without bound") {
		t.Fatalf("got %v", err)
	}
}
