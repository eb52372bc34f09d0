package outcome

import (
	"math"
	"reflect"
	"testing"
)

// paths is four trajectories over three years, to be compared with a level of 10.
var paths = [][]float64{{5, 10, 5, 5}, {12, 8, 5, 5}, {14, 11, 10, 9}}

func same(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestRecover(t *testing.T) {
	r := Recover(paths, 10, 0)
	same(t, r, Recovery{4, []float64{0.25, 0.25, 0.75}, []float64{0.25, 0.5, 0.75}, []float64{0.25, 0.25, 0.25}, 3, 1})
	same(t, []int{FirstAtLeast(r.InYear, 0.5), FirstAtLeast(r.ByYear, 0.5), FirstAtLeast(r.InYear, 0.8)},
		[]int{2, 1, -1})
}

func TestSeedRange(t *testing.T) {
	earliest, latest := SeedRange([]float64{0.4, 0.49, 0.51, 0.6}, 0.5, 10000)
	same(t, []int{earliest, latest}, []int{1, 3})
}

func TestSettle(t *testing.T) {
	level, settled := Settle([]float64{1, 5, 8, 9, 10, 10, 10, 10, 9.9, 10.1})
	same(t, []any{level, settled}, []any{10.0, true})
	_, settled = Settle([]float64{1, 2, 3, 4, 5})
	same(t, settled, false)
}

func TestRiskAndVariation(t *testing.T) {
	risk := RiskBelow(paths, 10)
	if math.Abs(risk.Prob1-7.0/12) > 1e-15 { // rounding only
		t.Errorf("Prob1 is %v, want 7/12", risk.Prob1)
	}
	same(t, []float64{risk.Prob2, risk.Prob3}, []float64{1, 0.75})
	same(t, CatchVariation([][]float64{{10, 0}, {20, 0}, {5, 0}}), []float64{1})
	buffer, year := Buffer([][]float64{{1, 2, 3, 4, 5}, {4, 8, 12, 16, 20}}, 10, 0.25)
	same(t, []any{buffer, year}, []any{15.0, 1})
}

func TestReopenings(t *testing.T) {
	closed := [][]float64{{1, 1, 0, 1}, {1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 0, 1}}
	catch := [][]float64{{1, 1, 9, 1}, {1, 7, 9, 1}, {8, 1, 9, 1}, {9, 9, 9, 1}}
	got, everClosed := Reopenings(closed, catch)
	same(t, got, []Reopening{{1, 7, 1}, {2, 8, 0}})
	same(t, everClosed, 3)
}

func TestCountCuts(t *testing.T) {
	shortfall := [][]float64{{0, 0, 0}, {4, 0, 2}, {9, 0, 0}}
	catch := [][]float64{{10, 10, 10}, {6, 10, 8}, {1, 10, 10}}
	same(t, CountCuts(shortfall, catch), Cuts{Trajectories: 3, Ever: 2, Years: 3, FirstYear: 1, Taken: 7, Asked: 10})
}
