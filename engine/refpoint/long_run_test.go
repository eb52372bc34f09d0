package refpoint

import (
	"math"
	"testing"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/recruit"
)

func longRun(years int) LongRun {
	return LongRun{
		Model: project.Model{
			Stock: growingStock(), M: dist.Constant(0.2), Lag: 1, MaxF: 5, Until: 2000 + years,
			Recruitment: recruit.BevertonHolt{A: dist.Constant(1000), B: dist.Constant(400)},
		},
		Sampling: project.Sampling{Seed: 1, Count: 300}, Last: 1, FAges: []int{2, 3, 4},
	}
}

func grid(n int, step float64) (fs []float64) {
	for i := range n {
		fs = append(fs, float64(i+1)*step)
	}
	return fs
}

// The year step and the per-recruit sums share no arithmetic, so each checks the other.
func TestALongRunReachesTheExactEquilibrium(t *testing.T) {
	r := longRun(600)
	exact, _ := NewExact(growing(), recruit.Curve(r.Model.Recruitment, dist.Site{}, 2000))
	curve, err := r.Curve(t.Context(), grid(40, 0.01), func(int, int) {})
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range append(curve.Points, curve.Unfished) {
		want := exact.At(p.F)
		if !near(p.Yield.Value, want.Yield, 1e-9) || !near(p.SSB.Value, want.SSB, 1e-9) ||
			!near(p.Biomass.Value, want.Biomass, 1e-9) ||
			!near(p.Recruits.Value, want.Recruits, 1e-9) ||
			!near(p.WeightedF.Value, growing().WeightedF(p.F, 1, 3), 1e-9) || !p.Settled {
			t.Errorf("got %+v, want %+v", p, want)
		}
	}
	msy, _ := exact.MSY()
	if refined, _ := r.Refine(t.Context(), curve); math.Abs(refined.F-msy.F) > 1e-4 {
		t.Errorf("refined Fmsy is %v, want %v", refined.F, msy.F)
	}
	wantLower, wantUpper, _ := exact.Range(msy, 0.95)
	lower, _ := curve.Below(0.95)
	if upper, _ := curve.Above(0.95); !near(lower, wantLower, 0.005) || !near(upper, wantUpper, 0.005) {
		t.Errorf("range %v to %v, want %v to %v", lower, upper, wantLower, wantUpper)
	}
}

func TestAShortRunHasNotSettled(t *testing.T) {
	if curve, _ := longRun(15).Curve(t.Context(), grid(4, 0.1), func(int, int) {}); len(curve.Unsettled()) == 0 {
		t.Error("settled in 15 years")
	}
}

// With one age and no plus group, SSB is the year's recruits, whose distribution is known.
func TestPooledQuantilesAndRiskAreThoseOfSingleYears(t *testing.T) {
	one := dist.Constant(1)
	recruits, _ := dist.Uniform{Low: dist.Constant(0), High: one}.New(dist.Options{})
	r := LongRun{
		Model: project.Model{
			Stock: project.Stock{FirstAge: 1, Ages: 1, Year: 2000, Numbers: one, Weight: one, Maturity: one,
				Selectivity: one},
			M: one, Lag: 1, MaxF: 5, Until: 2060, Recruitment: recruit.Constant{Recruits: recruits},
		},
		Sampling: project.Sampling{Seed: 1, Count: 1000}, Last: 25, Pool: true, Limit: 0.2, Quantiles: []float64{0.1},
	}
	p, err := r.At(t.Context(), 0.1)
	if err != nil {
		t.Fatal(err)
	}
	if !near(p.SSB.Quantiles[0], 0.1, 0.06) || !near(p.Risk, 0.2, 0.04) ||
		!near(p.SSB.Error, 0.5/math.Sqrt(25000), 0.25) || !p.Settled {
		t.Errorf("pooled: %+v", p)
	}
	r.Pool = false
	p, _ = r.At(t.Context(), 0.1)
	if !near(p.SSB.Quantiles[0], 0.5-1.2816*math.Sqrt(1.0/12/25), 0.025) {
		t.Errorf("averaged: %+v", p)
	}
}

func BenchmarkCurve(b *testing.B) {
	r := longRun(300)
	r.Model.M, _ = dist.Lognormal{Median: dist.Constant(0.2), SDLog: dist.Constant(0.2)}.New(dist.Options{})
	for b.Loop() {
		if _, err := r.Curve(b.Context(), grid(60, 0.01), func(int, int) {}); err != nil {
			b.Fatal(err)
		}
	}
}
