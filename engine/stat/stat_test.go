package stat

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func sample(n int, draw func(i int) float64) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = draw(i)
	}
	return x
}

func TestSmallSampleByHand(t *testing.T) {
	x := []float64{9, 2, 4, 4, 5, 4, 7, 5}
	got := append(Quantiles(x, 0, 0.25, 0.5, 0.75, 1), Mean(x), SD(x), ShareBelow(x, 5), ShareAbove(x, 3.9),
		ShareAbove(x, 5))
	if want := []float64{2, 4, 4.5, 5.5, 9, 5, math.Sqrt(32. / 7), 0.5, 0.875, 0.25}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEqualValuesHaveNoSpread(t *testing.T) {
	for _, n := range []int{1, 2, 10_001} {
		x := slices.Repeat([]float64{0.1}, n)
		_, sdError := SDWithError(x)
		_, errors := QuantilesWithErrors(x, 0.05)
		if Mean(x) != 0.1 || Median(x) != 0.1 || SD(x)+sdError+MeanError(x)+errors[0] != 0 {
			t.Errorf("%d equal values: mean %v, SD %v", n, Mean(x), SD(x))
		}
	}
}

func TestSelectionAgreesWithSorting(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for name, draw := range map[string]func(int) float64{
		"random":    func(int) float64 { return r.NormFloat64() },
		"ties":      func(int) float64 { return float64(r.IntN(3)) },
		"collapsed": func(int) float64 { return max(0, r.NormFloat64()) },
		"capped":    func(int) float64 { return min(0, r.NormFloat64()) },
		"rising":    func(i int) float64 { return float64(i) },
		"falling":   func(i int) float64 { return float64(-i) },
		"periodic":  func(i int) float64 { return float64(i % 50) },
	} {
		for range 60 {
			x := sample(1+r.IntN(1<<r.IntN(15)), draw)
			ps := sample(1+r.IntN(5), func(int) float64 { return float64(r.IntN(21)) / 20 })
			before := slices.Clone(x)
			sorted := slices.Sorted(slices.Values(x))
			for i, got := range Quantiles(x, ps...) {
				h := ps[i] * float64(len(x)-1)
				low := sorted[int(h)]
				high := sorted[min(int(h)+1, len(x)-1)]
				if want := low + (h-math.Floor(h))*(high-low); math.Abs(got-want) > 1e-11 {
					t.Fatalf("%s: quantile %v of %d is %v, want %v", name, ps[i], len(x), got, want)
				}
			}
			if !slices.Equal(x, before) {
				t.Fatalf("%s: the sample was changed", name)
			}
		}
	}
}

func TestSelectionAmongInfinities(t *testing.T) {
	x := sample(3001, func(i int) float64 { return []float64{math.Inf(1), 7, math.Inf(-1)}[i%3] })
	if got, want := Quantiles(x, 0.1, 0.5, 0.9), []float64{math.Inf(-1), 7, math.Inf(1)}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// The whole numbers up to n have mean (n + 1)/2 and variance n(n + 1)/12.
func TestSumsOfAnyLength(t *testing.T) {
	for _, n := range []float64{2, 31, 32, 33, 64, 1000} {
		x := sample(int(n), func(i int) float64 { return float64(i + 1) })
		if Mean(x) != (n+1)/2 || SD(x) != math.Sqrt(n*(n+1)/12) || ShareBelow(x, n) != (n-1)/n {
			t.Errorf("1 to %v: mean %v, SD %v, share below the last %v", n, Mean(x), SD(x), ShareBelow(x, n))
		}
	}
}

// For exponential draws the errors are, over √n: 1 for the mean, √2 for the SD,
// and √(p/(1 − p)) for a quantile.
func TestErrorsMatchTheory(t *testing.T) {
	const n = 1_000_000
	r := rand.New(rand.NewPCG(1, 2))
	x := sample(n, func(int) float64 { return r.ExpFloat64() })
	_, sdError := SDWithError(x)
	_, errors := QuantilesWithErrors(x, 0.5, 0.9)
	got := []float64{MeanError(x), sdError, errors[0], errors[1], ShareError(0.1, n)}
	for i, want := range []float64{1, math.Sqrt2, 1, 3, 0.3} {
		if ratio := got[i] * math.Sqrt(n) / want; math.Abs(ratio-1) > 0.1 {
			t.Errorf("error %d is %.2f times its theoretical value", i, ratio)
		}
	}
}

func BenchmarkQuantilesWithErrors(b *testing.B) {
	const n = 10_000
	r := rand.New(rand.NewPCG(1, 2))
	x := sample(20*n, func(int) float64 { return r.ExpFloat64() })
	for name, ps := range map[string][]float64{
		"median": {0.5}, "nine": {0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99},
	} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				QuantilesWithErrors(x[i%20*n:][:n], ps...)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/value")
		})
	}
}
