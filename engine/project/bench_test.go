package project

import (
	"testing"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/recruit"
)

// yardstick has 10 ages, M drawn by age and year, and F solved for a catch, over 50 years.
func yardstick() *Model {
	return &Model{
		Stock: Stock{
			FirstAge: 1, Ages: 10, Year: 2001, Numbers: number(1e4), Weight: number(1), Maturity: number(1),
			Selectivity: list(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1),
		},
		M:           lognormal(list(0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3), 0.1, dist.Options{}),
		Recruitment: recruit.Constant{Recruits: number(1e4)}, Lag: 1,
		Fleets: OneFleet(ByCatch, number(1000)), MaxF: 5, Until: 2050,
	}
}

// benchmark reports the time of a trajectory-year on one thread.
func benchmark(b *testing.B, m *Model, measures ...Measure) {
	var wants []Want
	for _, measure := range measures {
		wants = append(wants, Want{Series: Series{Measure: measure}})
	}
	s := Sampling{Seed: 1, Count: 2048}
	for b.Loop() {
		must(0, m.Stream(background, s, wants, func(*Block) error { return nil }))
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*s.Count*m.Years()), "ns/trajectory-year")
}

func BenchmarkSolvedCatch(b *testing.B) { benchmark(b, yardstick(), F) }

func BenchmarkGivenF(b *testing.B) {
	m := yardstick()
	m.M = number(0.2)
	m.Fleets = OneFleet(ByF, number(0.2))
	m.Recruitment = recruit.Resample{Recruits: []float64{5e3, 1e4, 2e4}}
	benchmark(b, m, SSB, Catch)
}

func BenchmarkTwoQuotas(b *testing.B) {
	m := yardstick()
	m.Fleets = append(m.Fleets, Fleet{Orders: m.Fleets[0].Orders, Selectivity: number(1), DiscardShare: number(0.2)})
	benchmark(b, m, SSB, Catch, F)
}

func BenchmarkKernelRecruitment(b *testing.B) {
	m := yardstick()
	kernel := recruit.Kernel{Bandwidth: 5000}
	for i := range 40 {
		kernel.SSB = append(kernel.SSB, float64(2000*i))
		kernel.Recruits = append(kernel.Recruits, float64(500*i))
	}
	m.M = number(0.2)
	m.Fleets = nil
	m.Recruitment = kernel
	benchmark(b, m, SSB)
}

// BenchmarkTAC follows a harvest rule whose F becomes a capped TAC, and records what was intended.
func BenchmarkTAC(b *testing.B) {
	m := underRule(yardstick(), harvest.Tier{Ramp: true}, harvest.Tier{From: 40_000, Value: 0.3})
	m.Management = Management{
		SSBError: lognormal(number(1), 0.2, dist.Options{}),
		Caps:     &Caps{Increase: 0.2, Decrease: 0.2},
	}
	benchmark(b, m, SSB, Catch, IntendedF)
}

func BenchmarkRuleF(b *testing.B) {
	benchmark(b, underRule(yardstick(), harvest.Tier{Ramp: true}, harvest.Tier{From: 40_000, Value: 0.3}), SSB, Catch)
}
