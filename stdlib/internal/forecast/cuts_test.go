package forecast

import (
	"testing"

	"github.com/stockplan/stockplan/engine/project"
)

func TestDigestsCountCutsAsWholeSeriesDo(t *testing.T) {
	// By year and trajectory. The first trajectory is cut later than the third and fourth, and the second never.
	shortfall := [][]float64{{0, 0, 0, 0}, {0, 0, 2, 4}, {5, 0, 1, 0}}
	catch := [][]float64{{10, 10, 10, 10}, {10, 10, 8, 6}, {5, 10, 9, 10}}
	numbers := make([][]float64, cutNumbers)
	for n := range numbers {
		numbers[n] = []float64{9, 9, 9, 9} // left by an earlier run
	}
	digestCuts(numbers, [][][]float64{shortfall, catch})
	want := project.Cuts{Trajectories: 4, Ever: 3, Years: 4, FirstYear: 1, Taken: 7, Asked: 10}
	if got := countCuts(numbers); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
