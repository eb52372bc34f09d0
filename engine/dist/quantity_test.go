package dist

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

func noisy(median Quantity, o Options) Quantity {
	return must(Lognormal{Median: median, SDLog: Constant(0.1)}.New(o))
}

func independent(t *testing.T, what string, x, y []float64) {
	t.Helper()
	near(t, "the correlation between "+what, stat.Correlation(x, y, nil), 0, 4/math.Sqrt(float64(len(x))))
}

func same(t *testing.T, what string, x, y []float64) {
	t.Helper()
	if !slices.Equal(x, y) {
		t.Errorf("%s differ: %v and %v", what, x[:3], y[:3])
	}
}

func TestWhatADrawDependsOn(t *testing.T) {
	q := noisy(list(1, 1), Options{})
	site := siteFor(q)
	x := simulate(q, site, 2, many)
	at := func(q Quantity, change func(*Site)) [][]float64 {
		other := site
		change(&other)
		return simulate(q, other, 1, many)[0]
	}
	independent(t, "ages", x[0][0], x[0][1])
	independent(t, "years", x[0][0], x[1][0])
	independent(t, "trajectories", x[0][0][4:], x[0][0][:many-4])
	independent(t, "seeds", x[0][0], at(q, func(s *Site) { s.Seed++ })[0])
	independent(t, "streams", x[0][0], at(q, func(s *Site) { s.Stream = "weight" })[0])
	same(t, "draws of a true age", x[0][1], at(q, func(s *Site) { s.FirstAge++ })[0])
	same(t, "draws of a calendar year", x[0][0], at(q, func(s *Site) { s.FirstYear-- })[0])
	same(t, "draws of a named stream", x[0][0],
		at(noisy(list(1, 1), Options{Stream: "m"}), func(s *Site) { s.Stream = "weight" })[0])
	once := simulate(noisy(Constant(1), Options{PerTrajectory: true}), site, 2, 64)
	same(t, "draws for all ages and years", once[0][0], once[1][1])
}

func TestYearly(t *testing.T) {
	values := []Quantity{Constant(1), list(2, 3)}
	for want, q := range map[[4]float64]Quantity{
		{1, 3, 3, 3}: must(Yearly(values)),
		{1, 1, 3, 3}: must(ByYear([]int{firstYear - 5, firstYear + 2}, values)),
		{1, 2, 3, 3}: must(MovingAverage(must(Yearly(values)), 2)),
	} {
		for y, x := range simulate(q, siteFor(q), 4, 1) {
			if mean := q.Mean(siteFor(q), firstYear+y, 1); x[1][0] != want[y] || mean != want[y] {
				t.Errorf("year %d is %v with mean %v, want %v", y, x[1][0], mean, want[y])
			}
		}
	}
	if year, ok := FirstYear(noisy(must(ByYear([]int{1999, 2005}, values)), Options{})); !ok || year != 1999 {
		t.Errorf("the first year is %d, %v", year, ok)
	}
}

func TestProduct(t *testing.T) {
	q := noisy(Constant(1), Options{})
	twice := sample(noisy(Constant(2), Options{}))
	same(t, "a scaled distribution's draws", sample(must(Product(q, Constant(2)))), twice)
	same(t, "a scaled distribution's draws", sample(must(Product(Constant(2), q))), twice)
	two := must(Product(q, q))
	four := sample(must(Product(must(Product(must(Yearly([]Quantity{two})), q)), q)))
	for i, v := range four {
		four[i] = math.Log(v)
	}
	near(t, "the log SD of four independent factors", stat.StdDev(four, nil), 0.2, 4*0.2/math.Sqrt(2*many))
}

func TestSum(t *testing.T) {
	one := must(Uniform{Constant(0), Constant(1)}.New(Options{}))
	q := must(Sum(must(Sum(Constant(2), one)), one))
	if low, high := q.Bounds(0); low != 2 || high != 4 || q.Mean(Site{}, 0, 0) != 3 {
		t.Errorf("it runs from %v to %v, with mean %v", low, high, q.Mean(Site{}, 0, 0))
	}
	mean, variance := stat.MeanVariance(sample(q), nil)
	near(t, "the mean", mean, 3, 4*math.Sqrt(1./6/many))
	near(t, "the variance", variance, 1./6, 4*math.Sqrt(2./many)/6)
}

func TestAtAgesDrawsEachApart(t *testing.T) {
	one := noisy(Constant(1), Options{})
	q := must(AtAges([]Quantity{one, Constant(5), one}))
	x := simulate(q, siteFor(q), 1, many)[0]
	independent(t, "ages", x[0], x[2])
	same(t, "a fixed age's values", x[1], slices.Repeat([]float64{5}, many))
}

func TestMovingAverageHalvesTheVarianceFromTheStart(t *testing.T) {
	for _, rho := range []float64{0, 0.5} {
		q := must(MovingAverage(must(Normal{Mean: Constant(0), SD: Constant(1)}.New(Options{Rho: Constant(rho)})), 2))
		x := simulate(q, siteFor(q), 2, many)
		near(t, "the variance", stat.Variance(x[0][0], nil), (1+rho)/2, 4*math.Sqrt(2./many))
		near(t, "lag 1", stat.Correlation(x[0][0], x[1][0], nil), (1+rho)/2, 4/math.Sqrt(many))
	}
}

func TestResampleKeepsRowsWhole(t *testing.T) {
	q := must(Resample([][]float64{{1, -1}, {2, -2}, {6, -6}}, false, ""))
	x := simulate(q, siteFor(q), 2, many)
	counts := map[[2]float64]float64{}
	for i, v := range x[0][0] {
		counts[[2]float64{v, x[0][1][i]}]++
	}
	for _, row := range [][2]float64{{1, -1}, {2, -2}, {6, -6}} {
		near(t, "a row's share", counts[row]/many, 1./3, 4*math.Sqrt(2./9/many))
	}
	independent(t, "years", x[0][0], x[1][0])
	same(t, "rows on one stream", x[0][0], sample(must(Resample(Column([]float64{1, 2, 6}), false, "m"))))
}

func TestDrawsUseEveryRowOnce(t *testing.T) {
	for _, n := range []int{1, 2, 6, 97, 1000} {
		rows := make([]float64, n)
		for i := range rows {
			rows[i] = float64(i)
		}
		q := must(Draws(Column(rows)))
		x := sample(q)
		same(t, "the rows used", slices.Sorted(slices.Values(x[n:2*n])), rows)
		same(t, "rows in two roles", x, simulate(q, Site{Seed: 7, Stream: "weight", Ages: 1}, 2, many)[1][0])
		if n == 1000 {
			near(t, "the mean row of a short run", stat.Mean(x[:50], nil), 499.5, 25)
		}
	}
}

func TestEmpiricalHalvesTheExtremes(t *testing.T) {
	q := must(Empirical{[]float64{10, 1, 2, 2}}.New(Options{}))
	const want = (0.5*1 + 2 + 2 + 0.5*10) / 3
	near(t, "Mean", q.Mean(Site{}, 0, 0), want, 1e-15)
	near(t, "the mean", stat.Mean(sample(q), nil), want, 4*2.5/math.Sqrt(many))
}

func TestSamplersAnswerInAnyOrder(t *testing.T) {
	rho := must(Uniform{Constant(0), Constant(0.9)}.New(Options{PerTrajectory: true}))
	byYear := must(Yearly([]Quantity{list(1, 2), Constant(3), list(1, 2)}))
	series := noisy(byYear, Options{Rho: rho, LastResidual: Constant(0.2), Truncate: &Range{0, 3}})
	for i, q := range []Quantity{
		byYear, series, noisy(byYear, Options{PerTrajectory: true}), noisy(series, Options{Truncate: &Range{1, inf}}),
		must(MovingAverage(series, 3)), must(Product(byYear, rho)),
		must(AtAges([]Quantity{rho, noisy(rho, Options{})})), must(Yearly([]Quantity{rho, series, rho})),
		must(Resample(Column([]float64{1, 2}), false, "")), must(Draws([][]float64{{1, 2}, {3, 4}, {5, 6}})),
	} {
		site := Site{Seed: 1, FirstYear: firstYear, Ages: 2}
		want := simulate(q, site, 5, 2*vec.Width)
		s := q.Sampler(site)
		r := rand.New(rand.NewPCG(1, 2))
		var held vec.Lanes
		for range 200 {
			first, y := r.IntN(2)*vec.Width, r.IntN(5)
			values, changed := s.At(first, firstYear+y)
			if changed {
				held = values[1]
			}
			if held != values[1] || held != vec.Lanes(want[y][1][first:]) {
				t.Fatalf("case %d is wrong in year %d of the block at %d", i, y, first)
			}
		}
		allocations := testing.AllocsPerRun(3, func() { s.At(0, firstYear+4); s.At(vec.Width, firstYear) })
		if allocations > 0 {
			t.Errorf("case %d allocates", i)
		}
	}
}
