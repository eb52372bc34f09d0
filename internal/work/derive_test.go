package work

import (
	"testing"

	"github.com/spf13/afero"
)

func TestWhatIsDerivedIsComputedOnceForEachPieceAndName(t *testing.T) {
	store, err := OpenStore(afero.NewMemMapFs(), "store", 1<<20)
	if err != nil {
		t.Fatal(err)
	}
	computed := 0
	count := func() int {
		computed++
		return computed
	}
	one, other := &Later[int]{piece: Piece{Key: Key{1}}}, &Later[int]{piece: Piece{Key: Key{2}}}
	stored := store.In(t.Context())
	got := [...]int{
		Derive(stored, one, "a", count), Derive(stored, one, "b", count), Derive(stored, other, "a", count),
		Derive(t.Context(), one, "a", count),                      // remembered
		Derive(stored, &Later[int]{piece: one.piece}, "a", count), // stored
		Derive(t.Context(), &Later[int]{piece: one.piece}, "a", count),
	}
	if want := [...]int{1, 2, 3, 1, 1, 4}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
