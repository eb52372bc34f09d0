package recruit_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// shares gives how often a model gives each number of recruits at an SSB, in 32,000 draws.
func shares(m recruit.Model, ssb float64) map[float64]float64 {
	const draws = 32000
	sample := m.Sampler(dist.Site{Seed: 1, Stream: "recruitment", FirstYear: 2000, Ages: 1})
	var parents, recruits vec.Lanes
	parents.Fill(ssb)
	seen := map[float64]float64{}
	for first := 0; first < draws; first += vec.Width {
		sample(&recruits, &parents, first, 2000)
		for _, r := range recruits {
			seen[math.Round(r*1e9)/1e9] += 1.0 / draws
		}
	}
	return seen
}

func TestModelsGiveTheirRecruits(t *testing.T) {
	c := dist.Constant
	ssb := []float64{10, 20, 40}
	recruits := []float64{50, 30, 80}
	bins := recruit.Bins{Recruits: recruit.Split(ssb, recruits, []float64{20}), SwitchAt: []float64{15}}
	type odds = map[float64]float64
	for name, test := range map[string]struct {
		model recruit.Model
		ssb   float64
		want  odds
	}{
		"constant": {recruit.Constant{Recruits: c(7)}, 0, odds{7: 1}},
		"deviated": {recruit.Deviated{Model: recruit.Constant{Recruits: c(7)}, Deviation: c(2)}, 0,
			odds{14: 1}},
		"under a breakpoint": {recruit.HockeyStick{Breakpoint: c(40), Plateau: c(100)}, 10, odds{25: 1}},
		"on a plateau":       {recruit.HockeyStick{Breakpoint: c(40), Plateau: c(100)}, 50, odds{100: 1}},
		"Beverton-Holt":      {recruit.BevertonHolt{A: c(100), B: c(30)}, 10, odds{25: 1}},
		"no spawners":        {recruit.BevertonHolt{A: c(100), B: c(0)}, 0, odds{0: 1}},
		"Ricker":             {recruit.Ricker{A: c(3), B: c(math.Ln2 / 10)}, 10, odds{15: 1}},
		"logistic": {recruit.Logistic{Low: c(10), High: c(50), Midpoint: c(20), Width: c(5)},
			20 + 5*math.Log(3), odds{40: 1}},
		"a sharp logistic": {recruit.Logistic{Low: c(10), High: c(50), Midpoint: c(1e5), Width: c(1)}, 0,
			odds{10: 1}},
		"resample": {recruit.Resample{Recruits: []float64{1, 1, 1, 9}}, 5, odds{1: 0.75, 9: 0.25}},
		"per spawner": {recruit.Resample{SSB: ssb, Recruits: recruits, PerSpawner: true}, 2,
			odds{10: 1. / 3, 3: 1. / 3, 4: 1. / 3}},
		"the low bin":  {bins, 14, odds{50: 1}},
		"the high bin": {bins, 15, odds{30: 0.5, 80: 0.5}},
		"kernel": {recruit.Kernel{SSB: ssb, Recruits: recruits, Bandwidth: 10}, 10,
			odds{50: 1 / 1.6, 30: 0.5 / 1.6, 80: 0.1 / 1.6}},
		"kernel per spawner": {recruit.Kernel{SSB: ssb, Recruits: recruits, Bandwidth: 10, PerSpawner: true}, 10,
			odds{50: 1 / 1.6, 15: 0.5 / 1.6, 20: 0.1 / 1.6}},
	} {
		got := shares(test.model, test.ssb)
		for recruits, want := range test.want {
			if len(got) != len(test.want) || math.Abs(got[recruits]-want) > 0.011 { // four standard errors
				t.Errorf("%s: got %v, want %v", name, got, test.want)
			}
		}
		if test.model.Random() != (len(test.want) > 1) && name != "the low bin" {
			t.Errorf("%s: Random is %v", name, test.model.Random())
		}
	}
}

func TestEqualCountBreaks(t *testing.T) {
	// R: quantile(c(7, 1, 5, 3), c(0.25, 0.5, 0.75))
	if got := recruit.EqualCountBreaks([]float64{7, 1, 5, 3}, 4); !slices.Equal(got, []float64{2.5, 4, 5.5}) {
		t.Errorf("got %v", got)
	}
}

func TestBandwidthAtTheEdgeIsSaid(t *testing.T) {
	// Neighbours are the worst guide to a series that alternates, so the widest kernel is best.
	kernel := recruit.Kernel{SSB: []float64{1, 2, 3, 4, 5, 6}, Recruits: []float64{1, 9, 1, 9, 1, 9}}
	if bandwidth, inside := kernel.CrossValidate(); inside || math.Abs(bandwidth-50) > 0.01 {
		t.Errorf("got %v, %v", bandwidth, inside)
	}
}
