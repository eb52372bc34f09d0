package vec

import (
	"slices"
	"testing"
)

func TestSharedFactorsGiveTheSameBits(t *testing.T) {
	const ages = 5
	random := NewRand(1, "factors", 0)
	x, first, second := make([]Lanes, ages), make([]Lanes, ages), make([]Lanes, ages)
	for a := range x {
		first[a].Fill(random.Float64())
		second[a].Fill(random.Float64())
		for i := range x[a] {
			x[a][i] = random.Normal()
		}
	}
	results := func(shared bool) []Lanes {
		f, g := Factors{first, shared}, Factors{second, shared}
		all := make([]Lanes, ages+2)
		f.Scale(all[:ages], x)
		f.Sum(&all[ages], x)
		f.SumWith(&all[ages+1], x, g)
		return all
	}
	if !slices.Equal(results(true), results(false)) {
		t.Error("reading only the first lane gives other results")
	}
}
