package dist

import (
	"slices"
	"testing"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

func TestKeptDrawsAreTheSameDraws(t *testing.T) {
	for name, options := range map[string]Options{"yearly": {}, "per trajectory": {PerTrajectory: true},
		"correlated": {Rho: Constant(0.6)}} {
		q, err := Lognormal{Median: Fixed([]float64{1, 2, 3}), SDLog: Constant(0.3)}.New(options)
		if err != nil {
			t.Fatal(err)
		}
		for _, room := range []int{0, 200, 1 << 20} {
			site := Site{Seed: 1, Stream: "m", FirstYear: 2000, FirstAge: 1, Ages: 3}
			plain := q.Sampler(site)
			site.Kept = NewKept(room)
			for run := range 4 { // each asks for other years, so that some are kept and some are not
				kept := q.Sampler(site)
				last := []vec.Lanes(nil)
				for first := 0; first < 3*vec.Width; first += vec.Width {
					for year := 2000; year < 2010; year += 1 + run%3 {
						want, _ := plain.At(first, year)
						got, changed := kept.At(first, year)
						if !slices.Equal(got, want) || !changed && !slices.Equal(got, last) {
							t.Fatalf("%s, room %d, run %d: the draws of block %d differ in %d", name, room, run,
								first, year)
						}
						last = slices.Clone(got)
					}
				}
			}
			if used := site.Kept.free != nil; used != (room > 1000) {
				t.Errorf("%s: with room for %d bytes, keeping draws is %v", name, room, used)
			}
		}
	}
}
