package portmath

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mathext"
)

func ulps(got, want float64) float64 {
	if got == want || got != got && want != want {
		return 0
	}
	if !Finite(got) || !Finite(want) {
		return math.Inf(1)
	}
	return math.Abs(got-want) / (math.Nextafter(math.Abs(want), math.Inf(1)) - math.Abs(want))
}

func TestAgreesWithMath(t *testing.T) {
	for _, c := range []struct {
		name            string
		got, want       func(float64) float64
		low, high, ulps float64
	}{
		{"Exp", Exp, math.Exp, -745, 709, 2},
		{"Exp", Exp, math.Exp, -1, 1, 2},
		{"Expm1", Expm1, math.Expm1, -50, 50, 3},
		{"Expm1", Expm1, math.Expm1, -1e-6, 1e-6, 2},
		{"Log", Log, math.Log, 0, 4, 2},
		{"Log", Log, math.Log, 0, 1e300, 2},
		{"Log1p", Log1p, math.Log1p, -1, 3, 2},
		{"Log1p", Log1p, math.Log1p, -1e-12, 1e-12, 2},
		{"Log10", Log10, math.Log10, 2, 1e6, 3},
		{"Sin", Sin, math.Sin, -3, 3, 3},
		{"Cos", Cos, math.Cos, -1.5, 1.5, 3},
	} {
		r := rand.New(rand.NewPCG(1, 2))
		for range 50_000 {
			x := c.low + r.Float64()*(c.high-c.low)
			if got, want := c.got(x), c.want(x); ulps(got, want) > c.ulps {
				t.Fatalf("%s(%v) = %v, want %v", c.name, x, got, want)
			}
		}
		for _, x := range []float64{0, math.Inf(1), math.Inf(-1), math.NaN()} {
			if got, want := c.got(x), c.want(x); ulps(got, want) > 0 {
				t.Errorf("%s(%v) = %v, want %v", c.name, x, got, want)
			}
		}
	}
}

func TestSinesOfLargeAngles(t *testing.T) {
	for x := -1e6; x < 1e6; x += 97.3 {
		if math.Abs(Sin(x)-math.Sin(x)) > 4e-16 || math.Abs(Cos(x)-math.Cos(x)) > 4e-16 {
			t.Fatalf("at %v: sin %v, cos %v", x, Sin(x), Cos(x))
		}
	}
}

func TestPow(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 2000 { // x^(n + ½) in 200-bit arithmetic
		x, n := 4*r.Float64(), r.IntN(200)
		base := new(big.Float).SetPrec(200).SetFloat64(x)
		power := new(big.Float).Sqrt(base)
		for range n {
			power.Mul(power, base)
		}
		if want, _ := power.Float64(); ulps(Pow(x, float64(n)+0.5), want) > 2 {
			t.Fatalf("Pow(%v, %d.5) = %v, want %v", x, n, Pow(x, float64(n)+0.5), want)
		}
	}
	for n := -22; n <= 22; n++ {
		if got := Pow(10, float64(n)); got != math.Pow10(n) || Log10(got) != float64(n) {
			t.Errorf("Pow(10, %d) = %v, whose Log10 is %v", n, got, Log10(got))
		}
	}
	special := []float64{0, 1, -1, 2, -2, 3, 0.5, -0.5, 1e300, -1e300, math.Inf(1), math.Inf(-1), math.NaN()}
	for _, x := range special {
		for _, y := range special {
			if got, want := Pow(x, y), math.Pow(x, y); ulps(got, want) > 2 {
				t.Errorf("Pow(%v, %v) = %v, want %v", x, y, got, want)
			}
		}
	}
}

func TestNormal(t *testing.T) {
	for z := -37.0; z < 8; z += 0.003 {
		// Rounding z/√2 costs the reference about z² units in the last place.
		p := NormalCDF(z)
		want := math.Erfc(-z/math.Sqrt2) / 2
		if ulps(p, want) > 8+2*z*z {
			t.Fatalf("NormalCDF(%v) = %v, want %v", z, p, want)
		}
		if back := NormalQuantile(p); z < 1 && math.Abs(back-z) > 2e-15*max(1, -z) {
			t.Fatalf("NormalQuantile(%v) = %v, want %v", p, back, z)
		}
	}
	if z := NormalQuantile(0.975); ulps(z, 1.959963984540054) > 3 {
		t.Errorf("the 97.5%% point is %v", z)
	}
	if z := NormalQuantile(math.SmallestNonzeroFloat64); !(z > -38.6 && z < -38.4) {
		t.Errorf("the quantile of the smallest number is %v", z)
	}
}

func TestGammaAndBeta(t *testing.T) {
	for x := 1e-6; x < 1e9; x *= 1.01 {
		if want, _ := math.Lgamma(x); math.Abs(Lgamma(x)-want) > 1e-14*max(1, want) {
			t.Fatalf("Lgamma(%v) = %v, want %v", x, Lgamma(x), want)
		}
	}
	shapes := []float64{0.05, 0.5, 1, 3, 40, 900}
	for _, a := range shapes {
		for x := 0.01; x < 1; x += 0.02 {
			below, above := GammaTails(a, 3*a*x)
			if want := mathext.GammaIncReg(a, 3*a*x); math.Abs(below-want)+math.Abs(1-above-want) > 1e-11 {
				t.Fatalf("GammaTails(%v, %v) = %v, %v, want %v", a, 3*a*x, below, above, want)
			}
			for _, b := range shapes {
				below, above := BetaTails(a, b, x)
				if want := mathext.RegIncBeta(a, b, x); math.Abs(below-want)+math.Abs(1-above-want) > 1e-11 {
					t.Fatalf("BetaTails(%v, %v, %v) = %v, %v, want %v", a, b, x, below, above, want)
				}
			}
		}
	}
}

func TestCholesky(t *testing.T) {
	lower, ok := Cholesky([][]float64{{4, 12, -16}, {12, 37, -43}, {-16, -43, 98}})
	if !ok || [3]float64(lower[2]) != [3]float64{-8, 5, 3} {
		t.Fatalf("the factor is %v", lower)
	}
	if _, ok := Cholesky([][]float64{{1, 2}, {2, 1}}); ok {
		t.Error("factored an indefinite matrix")
	}
}

func TestRoot(t *testing.T) {
	for _, c := range []struct {
		f          func(float64) float64
		a, b, want float64
	}{
		{func(x float64) float64 { return x*x - 2 }, 0, 100, math.Sqrt2},
		{func(x float64) float64 { return 2 - math.Exp(x) }, 700, -700, math.Ln2},
		{func(x float64) float64 { return math.Copysign(1, x-0.3) }, 0, 1, 0.3},
		{func(x float64) float64 { return math.Log(x) }, 0, 9, 1},
	} {
		if x, ok := Root(c.f, c.a, c.b); !ok || ulps(x, c.want) > 2 {
			t.Errorf("found %v, %v; want %v", x, ok, c.want)
		}
	}
	if _, ok := Root(math.Exp, 0, 1); ok {
		t.Error("found a root of exp")
	}
}

func TestLogOfTheSmallestNumbers(t *testing.T) {
	if got := Log(0x1p-1070); ulps(got, -1070*math.Ln2) > 1 {
		t.Errorf("got %v", got)
	}
}

func BenchmarkFunctions(b *testing.B) {
	for name, f := range map[string]func(float64) float64{"Exp": Exp, "Expm1": Expm1, "Log": Log, "Log1p": Log1p,
		"math.Exp": math.Exp, "math.Log": math.Log} {
		b.Run(name, func(b *testing.B) {
			for x := 0.1; b.Loop(); x += 1e-7 {
				f(x)
			}
		})
	}
}
