package mcmc

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// autoregressive gives four chains from Park and Miller's generator, which R can repeat. The
// last is shifted and scaled, and all are rounded down to whole multiples of 1 / resolution.
func autoregressive(rho, shift, scale float64, length int, resolution float64) (draws []float64) {
	state := int64(1)
	for chain := range 4 {
		x := 0.0
		for range length {
			state = state * 16807 % math.MaxInt32
			x = rho*x + distuv.UnitNormal.Quantile(float64(state)/math.MaxInt32)
			value := x
			if chain == 3 {
				value = x*scale + shift
			}
			draws = append(draws, math.Floor(resolution*value))
		}
	}
	return draws
}

// The expected values are from rhat, ess_bulk and ess_tail in the R package posterior 1.4.0.
func TestDiagnosticsAgreeWithR(t *testing.T) {
	for name, c := range map[string]struct {
		draws []float64
		want  Diagnostics
	}{
		"independent":            {autoregressive(0, 0, 1, 500, 1e9), Diagnostics{1.000257, 1924.85, 1929.88}},
		"sticky":                 {autoregressive(0.9, 0, 1, 500, 1e9), Diagnostics{1.035284, 113.35, 260.86}},
		"antithetic, odd length": {autoregressive(-0.5, 0, 1, 501, 1e9), Diagnostics{1.000375, 6278.07, 2151.63}},
		"one chain elsewhere":    {autoregressive(0.3, 1, 1, 500, 1e9), Diagnostics{1.111149, 25.48, 192.56}},
		"one chain wider":        {autoregressive(0.3, 0, 3, 500, 1e9), Diagnostics{1.158240, 1068.71, 40.03}},
		"ties":                   {autoregressive(0.5, 0, 1, 500, 2), Diagnostics{1.003992, 718.97, 1165.45}},
	} {
		got := NewDiagnoser(4, len(c.draws)/4).Diagnose(c.draws)
		if math.Abs(got.RHat-c.want.RHat) > 1e-5 || math.Abs(got.BulkESS/c.want.BulkESS-1) > 0.005 ||
			math.Abs(got.TailESS/c.want.TailESS-1) > 0.005 {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}

func TestStuckChainsAreFlaggedWithFiniteNumbers(t *testing.T) {
	draws := make([]float64, 200)
	for i := range draws {
		draws[i] = float64(i / 100)
	}
	got := NewDiagnoser(2, 100).Diagnose(draws)
	if !(got.RHat > 2 && portmath.Finite(got.RHat) && got.BulkESS < 10 && portmath.Finite(got.TailESS)) {
		t.Errorf("got %+v", got)
	}
}
