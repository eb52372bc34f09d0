package dist

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

const (
	firstYear = 2020
	many      = 1000 * vec.Width
)

var inf = math.Inf(1)

func must(q Quantity, err error) Quantity {
	if err != nil {
		panic(err)
	}
	return q
}

func list(values ...float64) Quantity { return Fixed(values) }

func siteFor(q Quantity) Site {
	return Site{Seed: 7, Stream: "m", FirstYear: firstYear, FirstAge: 1, Ages: max(q.Shape().Ages, 1)}
}

// simulate gives values by year, age and trajectory.
func simulate(q Quantity, site Site, years, trajectories int) [][][]float64 {
	out := make([][][]float64, years)
	for y := range out {
		out[y] = make([][]float64, site.Ages)
	}
	s := q.Sampler(site)
	for first := 0; first < trajectories; first += vec.Width {
		for y := range out {
			values, _ := s.At(first, firstYear+y)
			for age := range values {
				out[y][age] = append(out[y][age], values[age][:]...)
			}
		}
	}
	return out
}

func sample(q Quantity) []float64 { return simulate(q, siteFor(q), 1, many)[0][0] }

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v ± %.2g", what, got, want, tolerance)
	}
}

type reference interface {
	CDF(float64) float64
	Quantile(float64) float64
	Mean() float64
	StdDev() float64
}

type maker interface {
	New(Options) (Quantity, error)
}

var families = map[string]struct {
	maker
	reference
}{
	"lognormal by median": {
		Lognormal{Median: Constant(2), SDLog: Constant(0.4)}, distuv.LogNormal{Mu: math.Ln2, Sigma: 0.4},
	},
	"lognormal by mean": {
		Lognormal{Mean: Constant(1.25), CV: Constant(0.75)}, distuv.LogNormal{Sigma: math.Sqrt(2 * math.Log(1.25))},
	},
	"normal":         {Normal{Mean: Constant(-3), SD: Constant(2)}, distuv.Normal{Mu: -3, Sigma: 2}},
	"uniform":        {Uniform{Constant(0.1), Constant(0.4)}, distuv.Uniform{Min: 0.1, Max: 0.4}},
	"beta":           {Beta{A: Constant(1.6), B: Constant(30)}, distuv.Beta{Alpha: 1.6, Beta: 30}},
	"U-shaped beta":  {Beta{A: Constant(0.3), B: Constant(0.5)}, distuv.Beta{Alpha: 0.3, Beta: 0.5}},
	"gamma":          {Gamma{Constant(25), Constant(5)}, distuv.Gamma{Alpha: 25, Beta: 5}},
	"skewed gamma":   {Gamma{Constant(0.5), Constant(2)}, distuv.Gamma{Alpha: 0.5, Beta: 2}},
	"even empirical": {Empirical{[]float64{3, 1, 2}}, distuv.Uniform{Min: 1, Max: 3}},
}

func uniforms() []float64 { return sample(must(Uniform{Constant(0), Constant(1)}.New(Options{}))) }

// quantileOf inverts the distribution function itself, where a sampler reads a table.
func quantileOf(q Quantity, p float64) float64 {
	d := q.(*distribution)
	return d.quantile(d.cellAtMeans(Site{}, 0, 0), 0, p)
}

func TestMomentsAndQuantiles(t *testing.T) {
	u := uniforms()
	for name, f := range families {
		t.Run(name, func(t *testing.T) {
			q := must(f.New(Options{}))
			x := sample(q)
			mean, sd := stat.MeanStdDev(x, nil)
			near(t, "the mean", mean, f.Mean(), 4*f.StdDev()/math.Sqrt(many))
			near(t, "the SD", sd, f.StdDev(), 4*f.StdDev()*math.Sqrt((stat.ExKurtosis(x, nil)+2)/4/many))
			near(t, "Mean", q.Mean(siteFor(q), firstYear, 0), f.Mean(), 1e-14)
			for i := range 500 {
				near(t, "a draw", x[i], f.Quantile(u[i]), 1e-6*f.StdDev())
			}
			slices.Sort(x)
			for _, p := range []float64{0.001, 0.05, 0.5, 0.9, 0.999} {
				near(t, "a sample quantile's probability", f.CDF(x[int(p*many)]), p, 4*math.Sqrt(p*(1-p)/many))
				near(t, "a quantile", quantileOf(q, p), f.Quantile(p), 1e-9*f.StdDev())
			}
		})
	}
}

func TestLimits(t *testing.T) {
	u := uniforms()
	for name, f := range families {
		t.Run(name, func(t *testing.T) {
			within := Range{f.Quantile(0.2), f.Quantile(0.9)}
			for _, c := range []struct {
				Options
				p func(u float64) float64
			}{
				{Options{Truncate: &within}, func(u float64) float64 { return 0.2 + 0.7*u }},
				{Options{Clip: &within}, Range{0.2, 0.9}.clamp},
				{Options{Truncate: &Range{-inf, within.High}}, func(u float64) float64 { return 0.9 * u }},
				{Options{Truncate: &Range{f.Quantile(0.99999), inf}}, func(u float64) float64 {
					return 0.99999 + 0.00001*u
				}},
				{Options{ClipSD: 1}, Range{distuv.UnitNormal.CDF(-1), distuv.UnitNormal.CDF(1)}.clamp},
			} {
				q := must(f.New(c.Options))
				low, high := q.Bounds(0)
				for i, x := range simulate(q, siteFor(q), 1, 128)[0][0] {
					near(t, "a draw", x, f.Quantile(c.p(u[i])), 1e-6*f.StdDev())
					near(t, "a draw beside its bounds", x, Range{low, high}.clamp(x), 1e-6*f.StdDev())
				}
				mean := 0.0
				for s := 0.0005; s < 1; s += 0.001 { // u = 3s² − 2s³ crowds the points into the tails
					mean += f.Quantile(min(c.p(s*s*(3-2*s)), 1)) * 6 * s * (1 - s) / 1000
				}
				near(t, "Mean", q.Mean(siteFor(q), firstYear, 0), mean, 1e-3*f.StdDev())
			}
		})
	}
}

func TestTruncationFarOutInATail(t *testing.T) {
	q := must(Normal{Mean: Constant(0), SD: Constant(1)}.New(Options{Truncate: &Range{10, inf}}))
	mills := distuv.UnitNormal.Prob(10) / (math.Erfc(10/math.Sqrt2) / 2)
	near(t, "the mean", stat.Mean(sample(q), nil), mills, 4*0.1/math.Sqrt(many))
}

func TestRhoGivesAStationarySeries(t *testing.T) {
	for name, f := range families {
		t.Run(name, func(t *testing.T) {
			q := must(f.New(Options{Rho: Constant(0.6)}))
			x := simulate(q, siteFor(q), 4, many/4)
			var z [4][]float64
			for y := range z {
				for _, v := range x[y][0] {
					z[y] = append(z[y], distuv.UnitNormal.Quantile(Range{1e-9, 1 - 1e-9}.clamp(f.CDF(v))))
				}
				near(t, "the SD of the scores", stat.StdDev(z[y], nil), 1, 4/math.Sqrt(many/2))
			}
			near(t, "lag 1", stat.Correlation(z[0], z[1], nil), 0.6, 4*0.64/math.Sqrt(many/4))
			near(t, "lag 2", stat.Correlation(z[1], z[3], nil), 0.36, 4*0.87/math.Sqrt(many/4))
		})
	}
}

func TestLastResidualDecays(t *testing.T) {
	for _, sd := range []float64{0.5, 0} {
		q := must(Normal{Mean: Constant(10),
			SD: Constant(sd)}.New(Options{Rho: Constant(0.5), LastResidual: Constant(2)}))
		if q.Shape() != (Shape{ByYear: true, ByTrajectory: sd > 0}) {
			t.Errorf("the shape is %+v", q.Shape())
		}
		for y, x := range simulate(q, siteFor(q), 3, many) {
			left := math.Pow(0.5, float64(y+1))
			near(t, "the mean", stat.Mean(x[0], nil), 10+2*left, 1e-12+4*sd/math.Sqrt(many))
			near(t, "the SD", stat.StdDev(x[0], nil), sd*math.Sqrt(1-left*left), 1e-12+4*sd/math.Sqrt(2*many))
		}
	}
}

func TestCovariance(t *testing.T) {
	// The third age is known exactly, and the fourth moves with the first.
	covariance := [][]float64{{0.04, -0.03, 0, 0.04}, {-0.03, 0.09, 0, -0.03}, {0, 0, 0, 0}, {0.04, -0.03, 0, 0.04}}
	q := must(Lognormal{Mean: list(5, 6, 7, 8), Covariance: covariance}.New(Options{}))
	x := simulate(q, siteFor(q), 1, many)[0]
	for age := range x {
		near(t, "the mean", stat.Mean(x[age], nil), float64(5+age), 4*2/math.Sqrt(many))
		for i, v := range x[age] {
			x[age][i] = math.Log(v)
		}
		for other := range age + 1 {
			near(t, "a covariance", stat.Covariance(x[age], x[other], nil), covariance[age][other],
				4*0.09*math.Sqrt(2./many))
		}
	}
}

func TestUncertainParameters(t *testing.T) {
	median := must(Lognormal{Median: Constant(1), SDLog: Constant(0.3)}.New(Options{PerTrajectory: true}))
	sigma := must(Draws(Column([]float64{0.1, 0.7})))
	q := must(Lognormal{Median: median, SDLog: sigma}.New(Options{}))
	x := simulate(q, siteFor(q), 2, many)
	for y := range x {
		for i, v := range x[y][0] {
			x[y][0][i] = math.Log(v)
		}
	}
	near(t, "the variance", stat.Variance(x[0][0], nil), 0.09+0.25, 0.015)
	near(t, "the covariance between years", stat.Covariance(x[0][0], x[1][0], nil), 0.09, 0.01)
}

func TestMeansByYearUnderACap(t *testing.T) {
	means := [][]float64{{0, 0.5, 1}, {0.2, 0.9, 1}}
	cv := list(0.1, 0.3, 0)
	o := Options{Truncate: &Range{-inf, 1}}
	q := must(Lognormal{Mean: must(Yearly([]Quantity{Fixed(means[0]), Fixed(means[1])})), CV: cv}.New(o))
	got := simulate(q, siteFor(q), 3, 64)
	for y := range got {
		alone := must(Lognormal{Mean: Fixed(means[min(y, 1)]), CV: cv}.New(o))
		if want := simulate(alone, siteFor(q), 3, 64)[y]; !slices.EqualFunc(got[y], want, slices.Equal) {
			t.Errorf("year %d differs from a distribution with that year's means", y)
		}
	}
	if slices.Max(got[0][0]) != 0 || slices.Min(got[0][2]) != 1 || slices.Max(got[1][1]) >= 1 {
		t.Errorf("a zero mean, a zero CV or the cap went wrong: %v", got)
	}
}

func TestBoundsAndShapes(t *testing.T) {
	wide := must(Lognormal{Mean: Constant(1), CV: Constant(1)}.New(Options{PerTrajectory: true}))
	for i, c := range []struct {
		maker
		Options
		bounds Range
		shape  Shape
	}{
		{Lognormal{Mean: Constant(1), CV: Constant(0.1)}, Options{}, Range{0, inf}, Shape{0, true, true}},
		{Lognormal{Mean: Constant(0.3), CV: Constant(0)}, Options{}, Range{0.3, 0.3}, Shape{}},
		{Lognormal{Mean: list(0, 0), CV: Constant(0.1)}, Options{}, Range{0, 0}, Shape{Ages: 2}},
		{Lognormal{Mean: Constant(1), CV: list(0, 0.1)}, Options{PerTrajectory: true}, Range{1, 1},
			Shape{2, false, true}},
		{Lognormal{Mean: wide, CV: wide}, Options{Clip: &Range{-inf, 2}}, Range{0, 2}, Shape{0, true, true}},
		{Lognormal{Mean: wide, CV: Constant(0)}, Options{}, Range{0, inf}, Shape{0, false, true}},
		{Normal{Mean: Constant(1), SD: Constant(0.25)}, Options{ClipSD: 2}, Range{0.5, 1.5}, Shape{0, true, true}},
		{Normal{Mean: wide, SD: wide}, Options{}, Range{-inf, inf}, Shape{0, true, true}},
		{Beta{Constant(2), list(3, 4), Constant(0.25), Constant(0.5)}, Options{}, Range{0.25, 0.75},
			Shape{2, true, true}},
		{Gamma{Constant(2), wide}, Options{}, Range{0, inf}, Shape{0, true, true}},
		{Uniform{Constant(2), Constant(2)}, Options{}, Range{2, 2}, Shape{}},
		{Empirical{[]float64{4}}, Options{}, Range{4, 4}, Shape{}},
	} {
		q := must(c.New(c.Options))
		if low, high := q.Bounds(0); (Range{low, high}) != c.bounds || q.Shape() != c.shape {
			t.Errorf("case %d runs from %v to %v, with shape %+v", i, low, high, q.Shape())
		}
		if x := sample(q); !(slices.Min(x) >= c.bounds.Low && slices.Max(x) <= c.bounds.High) {
			t.Errorf("case %d drew from %v to %v", i, slices.Min(x), slices.Max(x))
		}
	}
}

func TestMistakes(t *testing.T) {
	one := Constant(1)
	plain := Normal{Mean: one, SD: one}
	for _, c := range []struct {
		maker
		Options
		want string
	}{
		{Lognormal{CV: one}, Options{}, "needs mean or median"},
		{Lognormal{Mean: one, CV: one, SDLog: one}, Options{}, "only one of cv, sd_log or covariance"},
		{Lognormal{Mean: list(1, -2), CV: one}, Options{}, "value 2 of mean is -2"},
		{Lognormal{Mean: list(1, 2), CV: list(1, 2, 3)}, Options{}, "2 values and another has 3"},
		{Lognormal{Mean: must(plain.New(Options{})), CV: one}, Options{}, "give it clip or truncate"},
		{Lognormal{Mean: one, CV: Constant(0)}, Options{Truncate: &Range{2, 3}}, "leaves nothing"},
		{Lognormal{Mean: one, CV: one}, Options{Truncate: &Range{-1, 0}}, "leaves nothing"},
		{Normal{Mean: one, Covariance: [][]float64{{1, 0.5}, {0.4, 1}}}, Options{}, "symmetric"},
		{Normal{Mean: one, Covariance: [][]float64{{1, 0.9, -0.9}, {0.9, 1, 0.9}, {-0.9, 0.9, 1}}}, Options{},
			"semi-definite"},
		{Normal{Mean: Constant(math.NaN()), SD: one}, Options{}, "finite"},
		{Lognormal{Mean: one, SDLog: Constant(300)}, Options{}, "sd_log is 300, but must be from 0 to 20"},
		{Lognormal{Mean: one, Covariance: [][]float64{{4e6}}}, Options{}, "covariance of the logarithms"},
		{Uniform{Constant(2), one}, Options{}, "above high"},
		{Beta{A: Constant(0), B: one}, Options{}, "a is 0"},
		{Gamma{one, Constant(0)}, Options{}, "rate is 0"},
		{Empirical{}, Options{}, "nothing to draw"},
		{plain, Options{Rho: one}, "between -1 and 1"},
		{plain, Options{Rho: Constant(0.5), PerTrajectory: true}, "only once"},
		{plain, Options{LastResidual: one}, "without rho"},
		{plain, Options{Clip: &Range{1, 0}}, "low end first"},
	} {
		if _, err := c.New(c.Options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func BenchmarkDraws(b *testing.B) {
	tenAges := Fixed(slices.Repeat([]float64{0.8}, 10))
	plain := Lognormal{Mean: tenAges, CV: Constant(0.2)}
	byYear := Lognormal{Mean: must(Yearly([]Quantity{tenAges, Constant(0.7)})), CV: Constant(0.2)}
	for name, q := range map[string]Quantity{
		"lognormal":         must(plain.New(Options{})),
		"truncated by year": must(byYear.New(Options{Truncate: &Range{0, 1}})),
		"autocorrelated":    must(plain.New(Options{Rho: Constant(0.5)})),
		"beta":              must(Beta{A: tenAges, B: Constant(30)}.New(Options{})),
	} {
		b.Run(name, func(b *testing.B) {
			s := q.Sampler(siteFor(q))
			for i := 0; b.Loop(); i++ {
				s.At(i/2*vec.Width, firstYear+i%2)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*10*vec.Width), "ns/draw")
		})
	}
}

func TestExtremeShapes(t *testing.T) {
	u := uniforms()
	for _, c := range []struct {
		a, b     float64 // b is 0 for a gamma
		accurate bool
	}{{0.05, 0, true}, {1e4, 0, true}, {0.001, 0, false}, {0.05, 0.05, true}, {1e6, 1e6, true}, {0.5, 1e6, true},
		{5000, 0.1, true}} {
		var f maker = Beta{A: Constant(c.a), B: Constant(c.b)}
		if c.b == 0 {
			f = Gamma{Constant(c.a), Constant(1)}
		}
		q := must(f.New(Options{}))
		x := sample(q)
		mean, sd := stat.MeanStdDev(x, nil)
		near(t, "the mean", mean, q.Mean(Site{}, 0, 0), 4*sd/math.Sqrt(many))
		for i := 0; c.accurate && i < 100; i++ {
			near(t, "a draw", x[i], quantileOf(q, u[i]), 1e-6*sd)
		}
	}
}
