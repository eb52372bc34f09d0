package dist

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

func TestAWalkSpreadsWithTheRootOfTime(t *testing.T) {
	natural := must(RandomWalk{
		Start: Constant(2), SD: Constant(0.3), Drift: Constant(0.1), AgeRho: Constant(0.6),
	}.New())
	site := siteWithAges(3)
	x := simulate(natural, site, 10, many)
	near(t, "the first year", slices.Max(x[0][0]), 2, 0)
	near(t, "the mean", stat.Mean(x[9][2], nil), 2.9, 4*0.9/math.Sqrt(many))
	near(t, "Mean", natural.Mean(site, firstYear+9, 2), 2.9, 1e-14)
	near(t, "the SD", stat.StdDev(x[9][2], nil), 0.9, 4*0.9/math.Sqrt(2*many))
	near(t, "the correlation of years", stat.Correlation(x[4][0], x[9][0], nil), 2./3, 4/math.Sqrt(many))
	near(t, "the correlation of ages", stat.Correlation(x[9][0], x[9][2], nil), 0.36, 4/math.Sqrt(many))

	logged := must(RandomWalk{Start: Constant(math.Exp(2)), SDLog: Constant(0.3), Drift: Constant(0.1)}.New())
	natural = must(RandomWalk{Start: Constant(2), SD: Constant(0.3), Drift: Constant(0.1)}.New())
	y, exponents := simulate(logged, site, 10, 64), simulate(natural, site, 10, 64)
	for i, value := range y[9][2] {
		near(t, "the logarithm of a walk on the log scale", math.Log(value), exponents[9][0][i], 1e-13)
	}
	near(t, "its Mean", logged.Mean(site, firstYear+9, 0), math.Exp(2.9+0.81/2), 1e-12)
	if low, high := logged.Bounds(0); low != 0 || high != inf {
		t.Errorf("its bounds are %v and %v", low, high)
	}
}

// By Spitzer's identity, the mean after n steps from a floor at 0 is the sum of 1/√(2πk), for k from 1 to n.
func TestAWalkGoesOnFromItsBound(t *testing.T) {
	q := must(RandomWalk{Start: Constant(0), SD: Constant(1), Clip: []Range{{0, inf}}}.New())
	want := 0.0
	for k := 1.0; k <= 9; k++ {
		want += 1 / math.Sqrt(2*math.Pi*k)
	}
	x := simulate(q, siteFor(q), 10, many)[9][0]
	near(t, "the least value", slices.Min(x), 0, 0)
	near(t, "the mean", stat.Mean(x, nil), want, 4*3/math.Sqrt(many)) // a free walk's SD is 3
	near(t, "Mean", q.Mean(siteFor(q), firstYear+9, 0), want, 4*3/math.Sqrt(summaryDraws))
}

func TestWalksAndLinkedAgesArePureFunctions(t *testing.T) {
	start := must(Lognormal{Median: list(1, 2), SDLog: Constant(0.1)}.New(Options{}))
	walk := must(RandomWalk{Start: start, SDLog: Constant(0.2), Clip: []Range{{0.8, 2}, {1, 2.5}}}.New())
	linked := must(Exp(standardNormal(Options{AgeRho: Constant(0.5), Rho: Constant(0.5)})))
	for _, q := range []Quantity{walk, must(MovingAverage(walk, 2)), linked} {
		site := siteWithAges(2)
		inOrder := simulate(q, site, 6, 2*vec.Width)
		s := q.Sampler(site)
		for _, at := range [][2]int{{1, 5}, {1, 2}, {0, 4}, {0, 4}, {1, 0}, {1, 3}} {
			first, year := at[0]*vec.Width, at[1]
			values, _ := s.At(first, firstYear+year)
			if !slices.Equal(values[1][:], inOrder[year][1][first:][:vec.Width]) {
				t.Errorf("block %d, year %d differs out of order", at[0], year)
			}
		}
		site.Kept = NewKept(1 << 20)
		for range 3 {
			if !reflect.DeepEqual(simulate(q, site, 6, 2*vec.Width), inOrder) {
				t.Error("kept draws differ")
			}
		}
	}
}
