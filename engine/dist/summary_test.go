package dist

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// exactly fails if a statistic was simulated, or misses by more than the integrals and root finders allow.
func exactly(t *testing.T, what string, want float64) func(got, err float64) {
	t.Helper()
	return func(got, err float64) {
		t.Helper()
		near(t, what, got, want, 1e-8*max(1, math.Abs(want)))
		near(t, what+"'s error", err, 0, 0)
	}
}

func summaryOf(q Quantity) Summary { return Summaries(q, firstYear, firstYear)[0] }

func normalOf(mean, sd float64, o Options) Quantity {
	return must(Normal{Mean: Constant(mean), SD: Constant(sd)}.New(o))
}

func TestStatisticsOfEachFamilyAreExact(t *testing.T) {
	for name, f := range families {
		t.Run(name, func(t *testing.T) {
			q := must(f.New(Options{Rho: Constant(0.5)}))
			s := summaryOf(q)
			exactly(t, "the mean", f.Mean())(s.Mean())
			exactly(t, "the SD", f.StdDev())(s.SD())
			exactly(t, "a quantile", f.Quantile(0.9))(s.Quantile(0.9))
			turned := summaryOf(must(Sum(Constant(1), must(Product(q, Constant(-2))))))
			exactly(t, "the mean of 1 − 2x", 1-2*f.Mean())(turned.Mean())
			exactly(t, "the SD of 1 − 2x", 2*f.StdDev())(turned.SD())
			exactly(t, "a quantile of 1 − 2x", 1-2*f.Quantile(0.9))(turned.Quantile(0.1))
		})
	}
}

func TestStatisticsWithClosedForms(t *testing.T) {
	z := distuv.UnitNormal
	unit := must(Uniform{Constant(0), Constant(1)}.New(Options{}))
	lognormal := must(Lognormal{Median: Constant(2), SDLog: Constant(0.3)}.New(Options{}))
	positive := &Range{0, inf}
	product := distuv.LogNormal{Mu: math.Log(4), Sigma: 0.3 * math.Sqrt2}
	for name, c := range map[string]struct {
		q                Quantity
		mean, sd, median float64
	}{
		"a clipped normal": {normalOf(0, 1, Options{Clip: positive}), z.Prob(0), math.Sqrt(0.5 - 0.5/math.Pi), 0},
		"a half-normal": {
			normalOf(0, 1, Options{Truncate: positive}), 2 * z.Prob(0), math.Sqrt(1 - 2/math.Pi), z.Quantile(0.75),
		},
		"exp of a normal": {
			must(Exp(normalOf(1, 2, Options{}))), math.Exp(3), math.Exp(3) * math.Sqrt(math.Expm1(4)), math.E,
		},
		"exp of a uniform": {
			must(Exp(unit)), math.E - 1, math.Sqrt((math.E*math.E-1)/2 - (math.E-1)*(math.E-1)), math.Exp(0.5),
		},
		"log of a uniform":   {must(Log(unit)), -1, 1, -math.Ln2},
		"log of a lognormal": {must(Log(lognormal)), math.Ln2, 0.3, math.Ln2},
		"a sum of normals":   {must(Sum(normalOf(1, 3, Options{}), normalOf(2, 4, Options{}))), 3, 5, 3},
		"two lognormals":     {must(Product(lognormal, lognormal)), product.Mean(), product.StdDev(), 4},
		"a pick":             {must(Resample(Column([]float64{4, 0, 1, 3}), false, "")), 2, math.Sqrt(2.5), 1},
	} {
		t.Run(name, func(t *testing.T) {
			s := summaryOf(c.q)
			exactly(t, "the mean", c.mean)(s.Mean())
			exactly(t, "the SD", c.sd)(s.SD())
			exactly(t, "the median", c.median)(s.Quantile(0.5))
			near(t, "the mean of the draws", stat.Mean(sample(c.q), nil), c.mean, 4*c.sd/math.Sqrt(many))
		})
	}
	near(t, "Mean", must(Exp(unit)).Mean(Site{}, 0, 0), math.E-1, 1e-9)
}

func TestStatisticsWithoutAFormulaAreSimulated(t *testing.T) {
	unit := must(Uniform{Constant(0), Constant(1)}.New(Options{}))
	triangle := summaryOf(must(Sum(unit, unit)))
	exactly(t, "the mean", 1)(triangle.Mean())
	exactly(t, "the SD", math.Sqrt(1./6))(triangle.SD())
	exactly(t, "the least value", 0)(triangle.Quantile(0))
	quantile, err := triangle.Quantile(0.125)
	near(t, "a quantile", quantile, 0.5, 4*err)
	// The error of a quantile is √(p·(1 − p)/n) over the density. It is itself estimated, from a few hundred draws.
	near(t, "its error", err, math.Sqrt(0.125*0.875/summaryDraws)/0.5, 0.2*err)

	shared := normalOf(0, 1, Options{Stream: "shared"})
	mean, err := summaryOf(must(Product(shared, shared))).Mean()
	near(t, "the mean of a square", mean, 1, 4*err)
}

func TestAnInfiniteMeanIsNotANumber(t *testing.T) {
	if mean, _ := summaryOf(must(Exp(must(Gamma{Constant(2), Constant(0.9)}.New(Options{}))))).Mean(); mean != inf {
		t.Errorf("got %v", mean)
	}
}

func TestAFactorAfterATransformHasItsOwnDraws(t *testing.T) {
	z := normalOf(0, 1, Options{})
	x := sample(must(Sum(must(Log(must(Exp(must(Sum(z, z)))))), z)))
	near(t, "the SD", stat.StdDev(x, nil), math.Sqrt(3), 4*math.Sqrt(3./2/many))
}

func TestLogRefusesWhatCanBeZero(t *testing.T) {
	for name, q := range map[string]Quantity{
		"a normal":       normalOf(5, 1, Options{}),
		"clipped at 0":   normalOf(5, 1, Options{Clip: &Range{0, inf}}),
		"a row of 0":     must(Draws(Column([]float64{0, 1}))),
		"a median of 0":  must(Lognormal{Median: list(1, 0), SDLog: Constant(1)}.New(Options{})),
		"0 in some year": must(Yearly([]Quantity{Constant(1), Constant(0)})),
	} {
		if _, err := Log(q); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
	must(Log(normalOf(5, 1, Options{Truncate: &Range{0, inf}})))
}

func TestTabulateKeepsRowsTogether(t *testing.T) {
	a, b := must(Draws(Column([]float64{1, 2, 3}))), must(Draws([][]float64{{10, 1}, {20, 1}, {30, 2}}))
	columns, _ := Tabulate(must(Sum(must(Product(a, b)), list(0, 5))))
	if want := [][]float64{{10, 40, 90}, {6, 7, 11}}; !reflect.DeepEqual(columns, want) {
		t.Errorf("got %v", columns)
	}
	if _, ok := Tabulate(must(Product(a, must(Draws(Column([]float64{1, 2})))))); ok {
		t.Error("tables of different lengths were paired")
	}
}

func TestLimitsByAge(t *testing.T) {
	ranges := []Range{{0, inf}, {-inf, inf}, {-inf, 0}}
	for _, c := range []struct {
		limits Limits
		shift  float64
	}{{Limits{Clip: ranges}, 1 / math.Sqrt(2*math.Pi)}, {Limits{Truncate: ranges}, math.Sqrt(2 / math.Pi)}} {
		q := normalOf(0, 1, Options{AtAge: &c.limits})
		for age, x := range simulate(q, siteFor(q), 1, many)[0] {
			want := c.shift * float64(1-age)
			near(t, "the mean of the draws", stat.Mean(x, nil), want, 4/math.Sqrt(many))
			near(t, "Mean", q.Mean(siteFor(q), firstYear, age), want, 1e-4) // the trapezoid rule, over a kink
			low, high := q.Bounds(age)
			if (Range{low, high}) != ranges[age] || slices.Min(x) < low || slices.Max(x) > high {
				t.Errorf("age %d is bounded by %v and %v", age, low, high)
			}
		}
	}
}

func TestChanges(t *testing.T) {
	shift := must(ByYear([]int{2020, 2030}, []Quantity{Constant(1), Constant(4)}))
	average := must(MovingAverage(must(Normal{Mean: shift, SD: Constant(1)}.New(Options{})), 3))
	years, calendar, err := Changes(average)
	if !slices.Equal(years, []int{2020, 2030, 2031, 2032}) || !calendar || err != nil {
		t.Errorf("got %v, %v, %v", years, calendar, err)
	}
	exactly(t, "the mean in 2031", 3)(Summaries(average, 2020, 2031)[0].Mean())
}
