package project

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/engine/dist"
)

func bySex(female, male dist.Quantity) dist.Quantity {
	return must(dist.ByGroup(map[string]dist.Quantity{"female": female, "male": male}))
}

// divided gives a stock two sexes that are alike in all but their shares.
func divided(m *Model, female float64) *Model {
	m.Stock.Groups = []Group{{"female", female}, {"male", 1 - female}}
	m.Stock.Numbers = must(dist.Product(m.Stock.Numbers, bySex(number(female), number(1-female))))
	return m
}

func TestIdenticalSexesEqualOneSex(t *testing.T) {
	variants := map[string]func(*Model){
		"an F":    func(m *Model) { m.Fleets = OneFleet(ByF, number(0.3)) },
		"a quota": func(m *Model) { m.Fleets = OneFleet(ByCatch, number(300)) },
		"a lag of 0, with fishing before spawning": func(m *Model) {
			m.Fleets = OneFleet(ByCatch, number(300))
			m.Lag = 0
			m.Stock.FBeforeSpawning = number(0.5)
			m.Stock.ModelFirstRecruits = true
		},
		"predation and Fbar": func(m *Model) {
			m.Fleets = OneFleet(ByF, number(0.3))
			m.Predation = &Predation{Predators: number(1), MaxConsumption: number(300), HalfSaturation: number(900)}
			m.Stock.FbarAges = []int{2, 3}
		},
		"no plus group": func(m *Model) { m.Stock.PlusGroup = false },
	}
	all := []Series{
		{Measure: SSB}, {Measure: Biomass}, {Measure: MeanBiomass}, {Measure: Recruits}, {Measure: Catch},
		{Measure: F}, {Measure: SPR}, {Measure: Numbers, Age: 3}, {Measure: MAtAge, Age: 2}, {Measure: FAtAge, Age: 2},
		{Measure: CatchAtAge, Age: 1}, {Measure: WeightedF, Age: 1, LastAge: 3},
	}
	for name, vary := range variants {
		model := func() *Model {
			m := small()
			m.Recruitment = perSpawner(0.6)
			m.M = lognormal(number(0.2), 0.2, dist.Options{})
			m.Stock.ProcessError = lognormal(number(1), 0.3, dist.Options{AgeRho: number(0.5)})
			vary(m)
			return m
		}
		sampling := Sampling{Seed: 3, Count: 40}
		one := collect(t, model(), sampling, all...)
		two := collect(t, divided(model(), 0.3), sampling, all...)
		for s, series := range all {
			for y := range one[s] {
				for i, want := range one[s][y] {
					near(t, fmt.Sprintf("with %s, %+v", name, series), two[s][y][i], want)
				}
			}
		}
		want, _ := model().GenerationTime(2020)
		got, _ := divided(model(), 0.3).GenerationTime(2020)
		near(t, "with "+name+", the generation time", got, want)
	}
}

// unlike has sexes that differ in everything. Only its females spawn.
func unlike() *Model {
	m := small()
	m.Stock.Groups = []Group{{"female", 0.4}, {"male", 0.6}}
	m.Stock.Numbers = bySex(list(400, 300, 200), list(600, 200, 50))
	m.Stock.Weight = bySex(list(1, 2, 4), list(1, 1.5, 2))
	m.Stock.Maturity = nil
	m.Stock.SpawningOutput = bySex(list(0, 3, 10), number(0))
	m.Stock.Selectivity = bySex(list(0, 0.4, 0.8), list(0, 0.2, 0.4))
	m.M = bySex(number(0.2), number(0.4))
	m.Fleets = OneFleet(ByF, number(0.5))
	return m
}

func TestEachSexFollowsItsOwnRates(t *testing.T) {
	m := unlike()
	baranov := func(n, f, m float64) float64 { return n * f / (f + m) * (1 - math.Exp(-f-m)) }
	females := 2*baranov(300, 0.2, 0.2) + 4*baranov(200, 0.4, 0.2)
	males := 1.5*baranov(200, 0.1, 0.4) + 2*baranov(50, 0.2, 0.4)
	oldFemales := 300*math.Exp(-0.4) + 200*math.Exp(-0.6)
	oldMales := 200*math.Exp(-0.5) + 50*math.Exp(-0.6)
	spawning := func(f float64) float64 {
		return 3 + 10*math.Exp(-0.2-0.4*f)/(1-math.Exp(-0.2-0.8*f)) // of a female that reaches age 2
	}
	for _, c := range []struct {
		series Series
		year   int
		want   float64
	}{
		{Series{Measure: SSB}, 0, 300*3 + 200*10},
		{Series{Measure: SSB}, 1, 400*math.Exp(-0.2)*3 + oldFemales*10},
		{Series{Measure: SSB, Group: 2}, 1, 0},
		{Series{Measure: Biomass, Group: 2}, 0, 600 + 300 + 100},
		{Series{Measure: Catch}, 0, females + males},
		{Series{Measure: Catch, Group: 1}, 0, females},
		{Series{Measure: Catch, Group: 2, Fleet: 1}, 0, males},
		{Series{Measure: Recruits}, 1, 800},
		{Series{Measure: Recruits, Group: 1}, 1, 320},
		{Series{Measure: Numbers, Age: 3}, 1, oldFemales + oldMales},
		{Series{Measure: Numbers, Age: 3, Group: 2}, 1, oldMales},
		{Series{Measure: FAtAge, Age: 3}, 0, 0.4*0.4 + 0.6*0.2},
		{Series{Measure: MAtAge, Age: 3, Group: 2}, 0, 0.4},
		{Series{Measure: WeightedF, Age: 3, LastAge: 3}, 0, (200*0.4 + 50*0.2) / 250},
		{Series{Measure: SPR}, 0, spawning(0.5) / spawning(0)},
	} {
		near(t, fmt.Sprintf("%+v in year %d", c.series, c.year), path(t, m, c.series)[c.year], c.want)
	}
	survival := math.Exp(-0.2)
	old := 10 * survival / (1 - survival)
	got, _ := m.GenerationTime(2020)
	near(t, "the generation time", got, (2*3+(3+survival/(1-survival))*old)/(3+old))
}

func TestAllGroupsShareOneScaleOfSelectivity(t *testing.T) {
	oldMales := Series{Measure: FAtAge, Age: 3, Group: 2}
	m := unlike()
	m.Stock.PeakSelectivity = true
	near(t, "F under a peak of 1", path(t, m, oldMales)[0], 0.5*0.4/0.8)
	m.Stock.FbarAges = []int{2, 3}
	near(t, "F under Fbar", path(t, m, oldMales)[0], 0.5*0.4/(0.4*0.6+0.6*0.3))
}

func TestGroupsShareDrawsUnlessEachHasItsOwnDistribution(t *testing.T) {
	random := func(median dist.Quantity, stream string) dist.Quantity {
		return lognormal(median, 0.3, dist.Options{Stream: stream})
	}
	for name, c := range map[string]struct {
		m        dist.Quantity
		together bool
	}{
		"written once":         {random(bySex(number(0.2), number(0.4)), ""), true},
		"one each":             {bySex(random(number(0.2), ""), random(number(0.4), "")), false},
		"one each on a stream": {bySex(random(number(0.2), "m"), random(number(0.4), "m")), true},
	} {
		m := unlike()
		m.M = c.m
		females := path(t, m, Series{Measure: MAtAge, Age: 1, Group: 1})
		males := path(t, m, Series{Measure: MAtAge, Age: 1, Group: 2})
		if together := math.Abs(males[2]/females[2]-2) < 1e-12; together != c.together {
			t.Errorf("%s: M is %v and %v", name, females[2], males[2])
		}
	}
}

func TestTheMeanOfATransformIsByGroup(t *testing.T) {
	means := unlike().Stock.Means(must(dist.Exp(bySex(number(0), number(1)))), 2020)
	near(t, "the females' mean", means[0], 1)
	near(t, "the males' mean", means[3], math.E)
}

func TestFaultyGroupsAreRefused(t *testing.T) {
	for phrase, spoil := range map[string]func(*Model){
		"come to 0.9":           func(m *Model) { m.Stock.Groups[1].Share = 0.5 },
		"have the same name":    func(m *Model) { m.Stock.Groups[1].Name = "female" },
		"but the stock has":     func(m *Model) { m.Stock.Groups[1].Name = "males" },
		"cannot be by group":    func(m *Model) { m.Fleets = OneFleet(ByF, bySex(number(0.1), number(0.2))) },
		"maturity is missing":   func(m *Model) { m.Stock.SpawningOutput = nil },
		"recruits is negative":  func(m *Model) { m.Stock.Groups = []Group{{"female", -1}, {"male", 2}} },
		"can lie outside 0 to ": func(m *Model) { m.M = bySex(number(0.1), number(-0.1)) },
	} {
		m := unlike()
		spoil(m)
		if err := m.Validate(); err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("got %v, want %q", err, phrase)
		}
	}
}
