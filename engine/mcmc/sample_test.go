package mcmc

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"testing"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"
)

var settings = Settings{Seed: 1, Chains: 4, Warmup: 300, Draws: 2500, Acceptance: 0.8}

func sample(t *testing.T, density Density, dimensions int, s Settings) []Chain {
	t.Helper()
	chains, err := Sample(t.Context(), func() Density { return density }, make([]float64, dimensions), s)
	if err != nil {
		t.Fatal(err)
	}
	return chains
}

// expectMoments allows four Monte Carlo standard errors.
func expectMoments(t *testing.T, chains []Chain, of func([]float64) float64, mean, variance float64) {
	t.Helper()
	var values, squares []float64
	for _, chain := range chains {
		for _, x := range chain.Draws {
			values = append(values, of(x))
			squares = append(squares, (of(x)-mean)*(of(x)-mean))
		}
	}
	for want, draws := range map[float64][]float64{mean: values, variance: squares} {
		d := NewDiagnoser(len(chains), len(chains[0].Draws)).Diagnose(draws)
		got, sd := stat.MeanStdDev(draws, nil)
		if math.Abs(got-want) > 4*sd/math.Sqrt(d.BulkESS) || d.RHat > 1.01 || d.BulkESS < 1500 {
			t.Errorf("got %g, want %g; %+v", got, want, d)
		}
	}
}

// walk is a random walk with drift 3, whose steps have SDs from 0.001 to 100.
func walk(x, gradient []float64) (logDensity float64) {
	clear(gradient)
	for i := range x {
		step := x[i] - 3
		variance := math.Pow(10, float64(2*i-6))
		if i > 0 {
			step -= x[i-1]
			gradient[i-1] += step / variance
		}
		gradient[i] -= step / variance
		logDensity -= step * step / variance / 2
	}
	return logDensity
}

func TestIllConditionedNormal(t *testing.T) {
	chains := sample(t, walk, 6, settings)
	variance := 0.0
	for i := range 6 {
		variance += math.Pow(10, float64(2*i-6))
		expectMoments(t, chains, func(x []float64) float64 { return x[i] }, 3*float64(i+1), variance)
	}
	if steps := chains[0].Gradients / settings.Draws; steps > 7 {
		t.Errorf("%d steps a draw: the metric has not made the density round", steps)
	}
}

func TestSkewedDensity(t *testing.T) {
	logOfGamma := func(x, gradient []float64) float64 {
		gradient[0] = 2 - math.Exp(x[0])
		return 2*x[0] - math.Exp(x[0])
	}
	first := func(x []float64) float64 { return x[0] }
	expectMoments(t, sample(t, logOfGamma, 1, settings), first, mathext.Digamma(2), math.Pi*math.Pi/6-1)
}

func TestWallsAreCountedAsDivergences(t *testing.T) {
	halfNormal := func(x, gradient []float64) float64 {
		gradient[0] = -x[0]
		if x[0] < 0 {
			return math.NaN()
		}
		return -x[0] * x[0] / 2
	}
	for _, chain := range sample(t, halfNormal, 1, settings) {
		if chain.Divergences == 0 {
			t.Error("no divergences")
		}
		for _, x := range chain.Draws {
			if !(x[0] >= 0) {
				t.Fatalf("drew %g", x[0])
			}
		}
	}
}

func TestDrawsFollowTheSeedAlone(t *testing.T) {
	short := settings
	short.Draws = 50
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := sample(t, walk, 6, short)
	runtime.GOMAXPROCS(3)
	if !reflect.DeepEqual(alone, sample(t, walk, 6, short)) {
		t.Error("the draws depend on the number of threads")
	}
	short.Seed++
	if reflect.DeepEqual(alone[0], sample(t, walk, 6, short)[0]) || reflect.DeepEqual(alone[0], alone[1]) {
		t.Error("seeds or chains share their draws")
	}
}

func TestFailures(t *testing.T) {
	nowhere := func() Density { return func(_, _ []float64) float64 { return math.Inf(-1) } }
	if _, err := Sample(t.Context(), nowhere, []float64{0}, settings); !errors.Is(err, errNoStart) {
		t.Errorf("with no finite point: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	endless := settings
	endless.Warmup = 1 << 30
	if _, err := Sample(ctx, func() Density {
		cancel()
		return walk
	}, []float64{0}, endless); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
}
