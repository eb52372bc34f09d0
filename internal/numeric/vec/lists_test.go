package vec

import (
	"math"
	"slices"
	"testing"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

func TestFunctionsOfListsGiveTheBitsOfPortmath(t *testing.T) {
	r := NewRand(1, "lists", 0)
	x, got := NewList(100_001), NewList(100_001)
	for i := range x {
		x[i] = r.Normal() * math.Exp(3*r.Normal())
	}
	copy(x, []float64{0, math.Copysign(0, -1), -1, -1 + 0x1p-53, 700, -745, 1e-310, 1e308, math.Inf(1), math.NaN()})
	check := func(name string, ofEach func(dst, x []float64), function func(float64) float64) {
		ofEach(got, x)
		for i, v := range x {
			want := function(v)
			if math.Float64bits(got[i]) != math.Float64bits(want) && !(math.IsNaN(got[i]) && math.IsNaN(want)) {
				t.Fatalf("%s(%v) = %v, want %v", name, v, got[i], want)
			}
		}
	}
	check("exp", ExpOfEach, portmath.Exp)
	check("log1p", Log1pOfEach, portmath.Log1p)
}

func TestATriangleTimesAList(t *testing.T) {
	rows, x, got := []float64{1, 2, 3, 4, 5, 6}, []float64{1, 10, 100}, make([]float64, 3)
	LowerTimes(got, rows, x)
	if want := []float64{1, 32, 654}; !slices.Equal(got, want) {
		t.Errorf("the lower gives %v, want %v", got, want)
	}
	UpperTimes(got, rows, x)
	if want := []float64{321, 540, 600}; !slices.Equal(got, want) {
		t.Errorf("the upper gives %v, want %v", got, want)
	}
}
