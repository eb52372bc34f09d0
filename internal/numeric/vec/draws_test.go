package vec

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// The known answers published with the Random123 library.
func TestPhiloxKnownAnswers(t *testing.T) {
	const ones = 0xffffffff
	for _, c := range [][10]uint32{
		{0, 0, 0, 0, 0, 0, 0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8},
		{ones, ones, ones, ones, ones, ones, 0x408f276d, 0x41c83b0e, 0xa20bc7c6, 0x6d5451fd},
		{0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344, 0xa4093822, 0x299f31d0, 0xd16cfe09, 0x94fdcceb, 0x5001e420,
			0x24126ea1},
	} {
		x0, x1, x2, x3 := expandKey(c[4], c[5]).philox(c[0], c[1], c[2], c[3])
		if got := [4]uint32{x0, x1, x2, x3}; got != [4]uint32(c[6:]) {
			t.Errorf("got %x, want %x", got, c[6:])
		}
	}
}

// Released results depend on this layout.
func TestEachCellHasItsOwnWord(t *testing.T) {
	key := NewKey(1, "m")
	if key[0] != [2]uint64{0xdcd2f4db, 0x2d513e18} { // printf '\1\0\0\0\0\0\0\0m' | sha256sum
		t.Errorf("the key is %x", key[0])
	}
	u := make([]Lanes, 3)
	Uniform(u, key, 5*Width, 2024, 2)
	for a := range u {
		for lane, got := range u[a] {
			trajectory := 5*Width + lane
			x0, x1, x2, x3 := key.philox(uint32(trajectory/16*4+trajectory%4), 2024, uint32(2+a), 0)
			if want := (float64([]uint32{x0, x1, x2, x3}[trajectory/4%4]) + 0.5) / (1 << 32); got != want {
				t.Fatalf("age %d, lane %d: %v, want %v", a, lane, got, want)
			}
		}
	}
}

func TestNormalQuantileIsAccurateAndRises(t *testing.T) {
	var u, z, next Lanes
	for x := uint64(0); x < 1<<32-Width; x += 1 + min(x, 1<<32-x)/3000 {
		for i := range u {
			u[i] = toUniform(uint32(x) + uint32(i))
		}
		NormalQuantile(One(&z), One(&u))
		if want := distuv.UnitNormal.Quantile(u[0]); math.Abs(z[0]-want) > 2e-9 || math.Abs(z[0]) > NormalLimit {
			t.Fatalf("at %v: %v, want %v", u[0], z[0], want)
		}
		copy(next[:], z[1:])
		for i := range Width - 1 {
			if next[i] <= z[i] {
				t.Fatalf("falls after %v", u[i])
			}
		}
	}
}

func TestRand(t *testing.T) {
	const n = 100_000
	r := NewRand(1, "chain", 0)
	other := NewRand(1, "chain", 1)
	x := make([]float64, n)
	y := make([]float64, n)
	var counts [5]float64
	for i := range x {
		x[i], y[i] = r.Normal(), other.Normal()
		counts[r.IntN(5)]++
	}
	mean, sd := stat.MeanStdDev(x, nil)
	for name, z := range map[string]float64{
		"mean":        mean * math.Sqrt(n),
		"SD":          (sd - 1) * math.Sqrt(2*n),
		"correlation": stat.Correlation(x, y, nil) * math.Sqrt(n),
		"lag 1":       stat.Correlation(x[1:], x[:n-1], nil) * math.Sqrt(n),
		"last of 5":   (counts[4] - 0.2*n) / math.Sqrt(0.16*n),
	} {
		if math.Abs(z) > 4 {
			t.Errorf("%s is %.1f standard errors out", name, z)
		}
	}
}

func TestExpAndLogAgreeWithMath(t *testing.T) {
	r := NewRand(1, "test", 0)
	var x, y, back Lanes
	for n := range 20_000 {
		for i := range x {
			x[i] = (2*r.Float64() - 1) * []float64{1e-8, 1, 10, 708}[n%4]
		}
		Exp(One(&y), One(&x))
		Log(One(&back), One(&y))
		for i := range x {
			if math.Abs(y[i]/math.Exp(x[i])-1) > 0x1p-51 || math.Abs(back[i]/math.Log(y[i])-1) > 0x1p-51 {
				t.Fatalf("exp(%v) = %v, whose log is %v", x[i], y[i], back[i])
			}
		}
	}
	x = Lanes{0, -709, math.Inf(-1), math.Inf(1)}
	Exp(One(&y), One(&x))
	if [3]float64(y[:]) != [3]float64{1, 0, 0} || math.IsInf(y[3], 0) {
		t.Errorf("exp%v = %v", x[:4], y[:4])
	}
}

func TestCurves(t *testing.T) {
	x := Lanes{-1, 0, 0.25, 0.5, 0.99, 1, 2}
	for _, c := range []struct {
		curve *Curve
		want  []float64
	}{
		{NewCurve(func(x float64) float64 {
			return x * x * x
		}, 0, 1, 3), []float64{0, 0, 1. / 64, 1. / 8, 0.970299, 1, 1}},
		{NewPolyline([]float64{1, 3, 7}), []float64{1, 1, 2, 3, 6.92, 7, 7}},
	} {
		var y Lanes
		c.curve.Apply(One(&y), One(&x))
		for i, want := range c.want {
			if math.Abs(y[i]-want) > 1e-14 || y[i] != c.curve.At(x[i]) {
				t.Errorf("at %v: %v, want %v", x[i], y[i], want)
			}
		}
	}
}
