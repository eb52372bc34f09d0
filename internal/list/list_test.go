package list

import (
	"fmt"
	"math"
	"testing"
)

func TestOperations(t *testing.T) {
	numbers := []float64{3, math.NaN(), 1, 3, math.NaN()}
	got := fmt.Sprint(Map(numbers, math.IsNaN), Where(numbers, math.IsNaN), Count(numbers, math.IsNaN),
		Pick(numbers, []int{2, 0}), Distinct(numbers), Set([]int{2, 1, 2}))
	if want := "[false true false false true] [NaN NaN] 2 [1 3] [NaN 1 3] map[1:true 2:true]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if Pick([]int(nil), []int{0}) != nil || Where([]float64{1}, math.IsNaN) != nil {
		t.Error("nothing is not nil")
	}
}
