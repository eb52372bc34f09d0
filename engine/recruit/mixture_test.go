package recruit

import (
	"math"
	"slices"
	"testing"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// paths gives recruits by trajectory and year, from 2001, at a constant SSB.
func paths(m Model, ssb float64, trajectories, years int) [][]float64 {
	sample := m.Sampler(dist.Site{Seed: 1, Stream: "recruitment", FirstYear: 2001, Ages: 1})
	all := make([][]float64, trajectories)
	var recruits, parents vec.Lanes
	parents.Fill(ssb)
	for first := 0; first < trajectories; first += vec.Width {
		for year := range years {
			sample(&recruits, &parents, first, 2001+year)
			for i := range min(vec.Width, trajectories-first) {
				all[first+i] = append(all[first+i], recruits[i])
			}
		}
	}
	return all
}

func shareOfPaths(all [][]float64, holds func(path []float64) bool) (share float64) {
	for _, path := range all {
		if holds(path) {
			share++
		}
	}
	return share / float64(len(all))
}

func coin(heads, tails Model, depth int) Mixture {
	return Mixture{Models: []Model{heads, tails}, Weights: []dist.Quantity{dist.Constant(1), dist.Constant(1)},
		Depth: depth}
}

func TestMixturesPickByWeight(t *testing.T) {
	one := Constant{dist.Constant(1)}
	two := Constant{dist.Constant(2)}
	three := Constant{dist.Constant(3)}
	fading, _ := dist.Yearly([]dist.Quantity{dist.Constant(3), dist.Constant(0)})
	changing := coin(one, two, 0)
	kept := coin(one, two, 0)
	changing.Weights[0], kept.PerTrajectory = fading, true
	for name, c := range map[string]struct {
		model Model
		holds func([]float64) bool
		want  float64
	}{
		"weights of 3 and 1":   {changing, func(r []float64) bool { return r[0] == 1 }, 0.75},
		"then of 0 and 1":      {changing, func(r []float64) bool { return r[1] == 1 || r[2] == 1 }, 0},
		"afresh each year":     {coin(one, two, 0), func(r []float64) bool { return r[0] == r[1] }, 0.5},
		"once a trajectory":    {kept, func(r []float64) bool { return r[0] == 1 }, 0.5},
		"and kept":             {kept, func(r []float64) bool { return r[0] == r[1] && r[1] == r[2] }, 1},
		"one within the other": {coin(coin(one, two, 0), three, 1), func(r []float64) bool { return r[0] == 2 }, 0.25},
	} {
		const n = 4000
		got := shareOfPaths(paths(c.model, 1, n, 3), c.holds)
		if math.Abs(got-c.want) > 3.5*math.Sqrt(c.want*(1-c.want)/n) {
			t.Errorf("%s: share %g, want %g", name, got, c.want)
		}
	}
}

func TestAPermutedCycleKeepsItsValuesAndLosesTheirOrder(t *testing.T) {
	cycle := Cycle{Mean: dist.Constant(100), Amplitude: dist.Constant(0.5), Period: dist.Constant(8.2),
		Peak: dist.Constant(2003)}
	ordered := paths(cycle, 0, 1, 20)[0]
	for y, got := range ordered {
		if want := 100 + 50*math.Cos(2*math.Pi*float64(y-2)/8.2); math.Abs(got-want) > 1e-10 {
			t.Errorf("year %d: %v, want %v", 2001+y, got, want)
		}
	}
	cycle.Permute = 10
	shuffled := paths(cycle, 0, 3000, 20)
	sorted := func(x []float64) []float64 { return slices.Sorted(slices.Values(x)) }
	if shareOfPaths(shuffled, func(r []float64) bool {
		return slices.Equal(sorted(r[:10]), sorted(ordered[:10])) && slices.Equal(sorted(r[10:]), sorted(ordered[10:]))
	}) < 1 {
		t.Error("a run lost some of its values")
	}
	share := shareOfPaths(shuffled, func(r []float64) bool { return r[7] == ordered[2] })
	if math.Abs(share-0.1) > 0.02 {
		t.Errorf("the peak lands on one given year in a share of %g, want a tenth", share)
	}
}

func TestShepherdAndSmootherFollowTheirCurves(t *testing.T) {
	shepherd := Shepherd{dist.Constant(2), dist.Constant(10), dist.Constant(3)}
	smoother := Smoother{From: 10, To: 30, Recruits: []float64{4, 10, 6}}
	for _, c := range []struct {
		model     Model
		ssb, want float64
	}{
		{shepherd, 0, 0}, {shepherd, 10, 10}, {shepherd, 20, 40.0 / 9},
		{smoother, 0, 0}, {smoother, 5, 2}, {smoother, 15, 7}, {smoother, 27.5, 7}, {smoother, 99, 6},
	} {
		sampled := paths(c.model, c.ssb, 1, 1)[0][0]
		curve := Curve(c.model, dist.Site{}, 0)(c.ssb)
		if !(math.Abs(sampled-c.want) < 1e-12 && math.Abs(curve-c.want) < 1e-12) {
			t.Errorf("%T at %g: sampled %v, curve %v, want %v", c.model, c.ssb, sampled, curve, c.want)
		}
	}
}
