package vec

import (
	"math"
	"slices"
	"testing"
)

func filled(x float64) *Lanes {
	var v Lanes
	v.Fill(x)
	return &v
}

func TestElementwiseKernelsPassOnNaN(t *testing.T) {
	kernels := map[string]struct {
		apply func(dst, x, y *Lanes)
		want  float64 // of 3 and 4
	}{
		"Add": {Add, 7}, "Subtract": {Subtract, -1}, "Multiply": {Multiply, 12}, "Divide": {Divide, 0.75},
		"Min": {Min, 3}, "Max": {Max, 4}, "Less": {Less, 1},
	}
	for name, k := range kernels {
		x, y := filled(3), filled(4)
		x[1], y[2] = math.NaN(), math.NaN()
		var dst Lanes
		k.apply(&dst, x, y)
		if dst[0] != k.want || !math.IsNaN(dst[1]) || !math.IsNaN(dst[2]) {
			t.Errorf("%s gives %v", name, dst[:3])
		}
	}
}

func TestChoose(t *testing.T) {
	condition := Lanes{0, 1, -2, math.NaN()}
	var dst Lanes
	Choose(&dst, &condition, filled(5), filled(6))
	if !slices.Equal(dst[:3], []float64{6, 5, 5}) || !math.IsNaN(dst[3]) {
		t.Errorf("got %v", dst[:4])
	}
}

func TestTidyAndNotFinite(t *testing.T) {
	x := Lanes{math.Copysign(0, -1), math.Inf(1), -math.MaxFloat64, math.Inf(-1), math.MaxFloat64, math.NaN()}
	want := []int{1, 3, 5}
	if got := slices.Collect(Each(NotFinite(&x))); !slices.Equal(got, want) {
		t.Errorf("the lanes that are not finite are %v, want %v", got, want)
	}
	Tidy(&x)
	for i, v := range x {
		if math.IsNaN(v) != slices.Contains(want, i) || v == 0 && math.Signbit(v) {
			t.Errorf("lane %d is %v", i, v)
		}
	}
}
