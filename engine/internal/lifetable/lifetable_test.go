package lifetable

import (
	"slices"
	"testing"
)

func TestSurvivorshipOfTwoGroupsInTwoTrajectories(t *testing.T) {
	l := Layout{Ages: 3, Shares: []float64{0.75, 0.25}}
	survival := []float64{0.5, 1, 0.5, 0.25, 0.9, 0.9, 0.25, 0, 1, 1, 0.9, 0.9}
	want := []float64{0.75, 0.75, 0.375, 0.75, 0.1875, 0.1875, 0.25, 0.25, 0.0625, 0, 0.0625, 0}
	got := make([]float64, len(want))
	l.Survivorship(got, survival)
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
