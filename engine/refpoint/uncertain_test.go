package refpoint

import (
	"slices"
	"testing"

	"github.com/stockplan/stockplan/engine/dist"
)

func TestValuesByTrajectoryRepeatOutsideTheirRange(t *testing.T) {
	got := dist.Levels(byTrajectory{first: 31, values: []float64{1, 2, 3}}, 1, 29, 7)
	if want := []float64{2, 3, 1, 2, 3, 1, 2}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
