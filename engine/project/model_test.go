package project

import (
	"math"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/recruit"
)

var number = dist.Constant

func list(x ...float64) dist.Quantity { return dist.Fixed(x) }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func lognormal(median dist.Quantity, sd float64, o dist.Options) dist.Quantity {
	return must(dist.Lognormal{Median: median, SDLog: number(sd)}.New(o))
}

// small is a stock of three ages that can be followed by hand.
func small() *Model {
	return &Model{
		Stock: Stock{
			FirstAge: 1, Ages: 3, PlusGroup: true, Year: 2020,
			Numbers: list(1000, 500, 200), Weight: list(1, 2, 4), Maturity: list(0, 0.5, 1),
			Selectivity: list(0.25, 0.5, 1),
		},
		M: number(0.2), Recruitment: recruit.Constant{Recruits: number(800)}, Lag: 1, MaxF: 5, Until: 2025,
	}
}

// perSpawner makes recruits equal to a multiple of their parents' SSB.
func perSpawner(rate float64) recruit.Model { return recruit.Ricker{A: number(rate), B: number(0)} }

func underRule(m *Model, tiers ...harvest.Tier) *Model {
	m.Rule = &harvest.Rule{Tiers: tiers}
	m.Fleets = OneFleet(ByRule, number(1))
	return m
}

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func collect(t failer, m *Model, s Sampling, series ...Series) [][][]float64 {
	t.Helper()
	var wants []Want
	for _, one := range series {
		wants = append(wants, Want{Series: one})
	}
	var table Table
	if err := m.Collect(background, s, wants, &table); err != nil {
		t.Fatalf("%v", err)
	}
	return table.Values
}

// path gives one series of the first trajectory, by year.
func path(t failer, m *Model, series Series) (values []float64) {
	t.Helper()
	for _, year := range collect(t, m, Sampling{Seed: 1, Count: 1}, series)[0] {
		values = append(values, year[0])
	}
	return values
}

func near(t failer, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-8*math.Abs(want)+1e-12) {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}

func same(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// baranov is the catch in numbers at a fishing mortality f, under a total mortality z.
func baranov(n, f, z float64) float64 { return n * f / z * -math.Expm1(-z) }

// smallCatch is the first year's catch of the small stock at an F.
func smallCatch(f float64) float64 {
	return baranov(1000, f/4, 0.2+f/4) + 2*baranov(500, f/2, 0.2+f/2) + 4*baranov(200, f, 0.2+f)
}

// atAge draws a list in which some values are zero.
func atAge(t *rapid.T, ages int, most float64) dist.Quantity {
	value := rapid.OneOf(rapid.Just(0.0), rapid.Float64Range(most/100, most), rapid.Float64Range(most/10, most))
	return dist.Fixed(rapid.SliceOfN(value, ages, ages).Draw(t, "at age"))
}

// anyStock draws a random stock, without fishing.
func anyStock(t *rapid.T) *Model {
	ages := rapid.IntRange(2, 7).Draw(t, "ages")
	noisy := func(most float64) dist.Quantity {
		return lognormal(atAge(t, ages, most), rapid.SampledFrom([]float64{0, 0.3}).Draw(t, "sd"),
			dist.Options{Rho: number(0.5)})
	}
	share := rapid.SampledFrom([]float64{0, 0.4})
	return &Model{
		Stock: Stock{
			FirstAge: rapid.IntRange(0, 3).Draw(t, "first age"), Ages: ages,
			PlusGroup: rapid.Bool().Draw(t, "plus group"), Year: 2020,
			Numbers: noisy(1000), Weight: noisy(5), Maturity: atAge(t, ages, 1), Selectivity: noisy(1),
			PeakSelectivity: rapid.Bool().Draw(t, "peak"), ModelFirstRecruits: rapid.Bool().Draw(t, "first recruits"),
			FBeforeSpawning: number(share.Draw(t, "early F")), MBeforeSpawning: number(share.Draw(t, "early M")),
		},
		M: noisy(1), Lag: rapid.IntRange(0, 3).Draw(t, "lag"), MaxF: 5, Until: 2026,
		Recruitment: recruit.Deviated{Model: recruit.BevertonHolt{A: number(1000), B: number(300)},
			Deviation: lognormal(number(1), 0.5, dist.Options{})},
	}
}

// anyFleets draws one to four fleets, each under one of the controls.
func anyFleets(t *rapid.T, m *Model, controls ...Control) {
	for range rapid.IntRange(1, 4).Draw(t, "fleets") {
		control := rapid.SampledFrom(controls).Draw(t, "control")
		most := [...]float64{ByF: 1, ByCatch: 1500, ByLandings: 1500, ByRule: 1}[control]
		amount := float64(rapid.IntRange(0, 100).Draw(t, "amount")) / 100 * most
		fleet := Fleet{Orders: []Order{{Control: control, Amount: number(amount)}}}
		if rapid.Bool().Draw(t, "own gear") {
			fleet.Selectivity = atAge(t, m.Stock.Ages, 1)
			fleet.DiscardShare = atAge(t, m.Stock.Ages, 0.9)
			fleet.DiscardSurvival = number(0.3)
		}
		m.Fleets = append(m.Fleets, fleet)
	}
}

// anyModel draws a stock, its fleets, a rule that mixes F and catch, and its management.
func anyModel(t *rapid.T) *Model {
	m := anyStock(t)
	anyFleets(t, m, ByF, ByCatch, ByLandings, ByRule)
	m.Rule = &harvest.Rule{Tiers: []harvest.Tier{
		{Value: 20, IsCatch: true, Closed: true}, {From: 300, Value: 0.1, Ramp: true}, {From: 1500, Value: 0.5},
	}}
	if rapid.Bool().Draw(t, "imperfect") {
		noise := lognormal(number(1), 0.2, dist.Options{Rho: number(0.6)})
		m.Management = Management{Delay: 1, Interval: 2, SSBError: noise, ImplementationError: noise,
			Unreported: number(10)}
	}
	if rapid.Bool().Draw(t, "capped") {
		m.Management.Caps = &Caps{Increase: 0.2, Decrease: 0.2}
	}
	return m
}

func TestValidateRefuses(t *testing.T) {
	for name, spoil := range map[string]func(*Model){
		"no weights":         func(m *Model) { m.Stock.Weight = nil },
		"wrong length":       func(m *Model) { m.M = list(0.1, 0.2) },
		"negative M":         func(m *Model) { m.M = number(-0.1) },
		"maturity above 1":   func(m *Model) { m.Stock.Maturity = lognormal(number(0.5), 1, dist.Options{}) },
		"ends before start":  func(m *Model) { m.Until = 2019 },
		"Fbar outside stock": func(m *Model) { m.Stock.FbarAges = []int{3, 4} },
		"no rule to follow":  func(m *Model) { m.Fleets = OneFleet(ByRule, number(1)) },
		"catch without MaxF": func(m *Model) {
			m.Fleets = OneFleet(ByCatch, number(1))
			m.MaxF = 0
		},
		"no selectivity": func(m *Model) {
			m.Fleets = OneFleet(ByF, number(1))
			m.Stock.Selectivity = nil
		},
		"rule with a gap": func(m *Model) { underRule(m, harvest.Tier{From: 5}) },
	} {
		m := small()
		spoil(m)
		if m.Validate() == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}
