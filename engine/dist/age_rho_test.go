package dist

import (
	"fmt"
	"math"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

func siteWithAges(ages int) Site {
	site := siteFor(Constant(0))
	site.Ages = ages
	return site
}

func standardNormal(o Options) Quantity {
	return must(Normal{Mean: Constant(0), SD: Constant(1)}.New(o))
}

// The correlation over i years and j ages is rho^i · age_rho^j. A correlation's standard error is at most 1/√n.
func TestAgeRhoCombinesWithRho(t *testing.T) {
	for _, c := range []struct{ rho, ageRho float64 }{{0, 0}, {0, 0.7}, {0.6, 0.7}, {0.6, 0}, {0.5, -0.5}, {0.3, 1}} {
		q := standardNormal(Options{Rho: Constant(c.rho), AgeRho: Constant(c.ageRho)})
		x := simulate(q, siteWithAges(4), 3, many)
		for year := range x {
			for age := range x[year] {
				what := fmt.Sprintf("%+v, year %d, age %d", c, year, age)
				want := math.Pow(c.rho, float64(year)) * math.Pow(c.ageRho, float64(age))
				near(t, what, stat.Correlation(x[0][0], x[year][age], nil), want, 4/math.Sqrt(many))
				near(t, what+": the SD", stat.StdDev(x[year][age], nil), 1, 4/math.Sqrt(2*many))
			}
		}
	}
}

func TestAgeRhoOfZeroDrawsAsAListDoes(t *testing.T) {
	single := must(Lognormal{Median: Constant(1), SDLog: Constant(0.4)}.New(Options{AgeRho: Constant(0)}))
	listed := must(Lognormal{Median: Constant(1), SDLog: list(0.4, 0.4, 0.4)}.New(Options{}))
	if !reflect.DeepEqual(simulate(single, siteWithAges(3), 2, 64), simulate(listed, siteWithAges(3), 2, 64)) {
		t.Error("the draws differ")
	}
}

// Uniforms made from normals of correlation ρ have a correlation of (6/π)·asin(ρ/2).
func TestAgeRhoLinksOtherFamiliesByRank(t *testing.T) {
	q := must(Uniform{Constant(0), Constant(1)}.New(Options{AgeRho: list(0, 0.8, 0.2), PerTrajectory: true}))
	x := simulate(q, siteFor(q), 2, many)
	near(t, "ages 1 and 2", stat.Correlation(x[0][0], x[1][1], nil), 6/math.Pi*math.Asin(0.4), 4/math.Sqrt(many))
	near(t, "ages 2 and 3", stat.Correlation(x[0][1], x[1][2], nil), 6/math.Pi*math.Asin(0.1), 4/math.Sqrt(many))
}

func TestOneDrawForAllAges(t *testing.T) {
	common := standardNormal(Options{})
	for name, c := range map[string]struct {
		q    Quantity
		want bool
	}{
		"a single spread":  {common, true},
		"scaled by a list": {must(Product(list(1, 2), common)), true},
		"in a later year":  {must(Yearly([]Quantity{Constant(1), common})), true},
		"with age_rho":     {standardNormal(Options{AgeRho: Constant(1)}), false},
		"a list of SDs":    {must(Normal{Mean: common, SD: list(1, 1)}.New(Options{})), false},
		"one for each age": {must(AtAges([]Quantity{common, common})), false},
		"no spread":        {must(Normal{Mean: Constant(1), SD: Constant(0)}.New(Options{})), false},
		"a number":         {Constant(1), false},
	} {
		if got := OneDrawForAllAges(c.q); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestPert(t *testing.T) {
	q := must(Pert{list(500, 2, 0), list(3302, 2, 0), list(3639, 2, 6)}.New(Options{}))
	a := 1 + 4*(3302.-500)/(3639-500)
	x := simulate(q, siteFor(q), 1, 64)[0]
	u := simulate(must(Uniform{Constant(0), list(1, 1, 1)}.New(Options{})), siteFor(q), 1, 64)[0]
	for i := range x[0] {
		// Tables are within 10⁻⁷ of the spread.
		near(t, "a draw", x[0][i], 500+3139*distuv.Beta{Alpha: a, Beta: 6 - a}.Quantile(u[0][i]), 1e-3)
		near(t, "a draw with no spread", x[1][i], 2, 0)
		near(t, "a draw with its mode at low", x[2][i], 6*(1-math.Pow(1-u[2][i], 0.2)), 1e-6)
	}
	near(t, "the mean", q.Mean(siteFor(q), firstYear, 0), (500+4*3302+3639)/6., 1e-9)
	if _, err := (Pert{Constant(1), Constant(0), Constant(2)}).New(Options{}); err == nil {
		t.Error("a mode below low was accepted")
	}
}
