package assess

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/stockplan/stockplan/engine/stat"
)

// variants gives models that between them use every kind of parameter and prior.
func variants(d *Data) map[string]Bayesian {
	each := func(n int, p Prior) []Prior { return slices.Repeat([]Prior{p}, n) }
	return map[string]Bayesian{
		"defaults": {TotalCatchSD: 0.05},
		"F steps":  {TotalCatchSD: 0.05, FStepSD: 0.3},
		"one M": {
			TotalCatchSD: 0.05, M: each(1, LognormalPrior(0.2, 0.3)), F: each(d.TrueAges(), GammaPrior(3, 10)),
		},
		"M at age": {TotalCatchSD: 0.2, M: each(d.Ages(), NormalPrior(0.2, 0.1).Within(0.05, math.Inf(1)))},
		"bounded F": {
			TotalCatchSD: 0.05, M: each(1, BetaPrior(2, 5, 0.1, 0.5)),
			F: each(d.TrueAges(), LognormalPrior(0.3, 1).Within(0, 2)),
		},
		"known F": {TotalCatchSD: 0.05, F: each(d.TrueAges(), KnownPrior(0.3))},
	}
}

func TestGradientMatchesFiniteDifferences(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, s := range shapes() {
		d, _ := s.simulate(1, 0.3)
		d.Catch[4][d.Ages()-2], d.Catch[10][d.Ages()-1], d.Catch[2][0] = 0, 0, 0
		d.Indices[0].Priors.Power = NormalPrior(1, 0.5).Within(math.Inf(-1), 3)
		for variant, b := range variants(d) {
			m := newModel(b, d)
			w := newWorkspace(m)
			u := slices.Clone(m.start)
			for i := range u {
				u[i] += 0.3 * random.NormFloat64()
			}
			gradient := make([]float64, len(u))
			unused := make([]float64, len(u))
			size := math.Abs(w.density(u, gradient))
			for k, slot := range m.slots {
				if slot == none {
					continue
				}
				const h = 1e-5
				at := func(shift float64) float64 {
					moved := slices.Clone(u)
					moved[slot] += shift
					return w.density(moved, unused)
				}
				want := (at(h) - at(-h)) / (2 * h)
				if !(math.Abs(gradient[slot]-want) < 1e-6*math.Abs(want)+1e-9*size) {
					t.Errorf("%s, %s: by %s, got %g, want %g", name, variant, d.Label(m.parameters[k]),
						gradient[slot], want)
				}
			}
		}
	}
}

// With nothing observed the posterior is the prior, so this checks each density and Jacobian.
func TestPriorsAreSampledAsGiven(t *testing.T) {
	d, _ := shape{years: 2, ages: 7, scale: 100, m: constantM}.simulate(1, 0)
	normal := distuv.Normal{Mu: 1, Sigma: 2}
	cases := []struct {
		prior    Prior
		quantile func(float64) float64
	}{
		{LognormalPrior(50, 0.8), distuv.LogNormal{Mu: math.Log(50), Sigma: 0.8}.Quantile},
		{GammaPrior(2, 0.07), distuv.Gamma{Alpha: 2, Beta: 0.07}.Quantile},
		{BetaPrior(2, 5, 10, 4), func(p float64) float64 { return 10 + 4*distuv.Beta{Alpha: 2, Beta: 5}.Quantile(p) }},
		{BetaPrior(1, 1, 3, 5), distuv.Uniform{Min: 3, Max: 8}.Quantile},
		{NormalPrior(1, 2).Within(1, math.Inf(1)), func(p float64) float64 { return normal.Quantile(0.5 + p/2) }},
		{NormalPrior(1, 2).Within(1, normal.Quantile(0.9)), func(p float64) float64 {
			return normal.Quantile(0.5 + 0.4*p)
		}},
		{LognormalPrior(1e12, 3), distuv.LogNormal{Mu: math.Log(1e12), Sigma: 3}.Quantile},
	}
	b := quickBayesian(1)
	b.Sampler.Draws = 6000
	for _, c := range cases {
		b.Survivors = append(b.Survivors, c.prior)
	}
	for _, parameter := range mustFit(t, b, d).Sampling.Parameters {
		c := cases[parameter.Age]
		for _, p := range []float64{0.1, 0.5, 0.9} {
			expectNear(t, "quantile", c.prior.Quantile(p), c.quantile(p), 1e-8)
			if share := stat.ShareBelow(parameter.Draws, c.quantile(p)); math.Abs(share-p) > 0.03 {
				t.Errorf("%+v: %g of the draws are below its %g point", c.prior, share, p)
			}
		}
	}
}

func TestStandardisedResidualsHaveUnitSpread(t *testing.T) {
	d, _ := shapes()["two surveys"].simulate(3, 0.25)
	d.Indices[2].Values[5] *= 20
	fit := mustFit(t, quickBayesian(1), d)
	var all []float64
	for i, x := range d.Indices {
		raw, standardised := fit.Residuals(i)
		for year, r := range standardised {
			if math.IsNaN(r) != math.IsNaN(x.Values[year]) {
				t.Errorf("index %d, year %d: the value is %g and its residual %g", i, year, x.Values[year], r)
			} else if !math.IsNaN(r) {
				all = append(all, r)
			}
		}
		if i == 2 {
			expectNear(t, "the outlier's residual", raw[5], math.Log(20), 0.25)
		}
	}
	expectNear(t, "SD", stat.SD(all), 1, 0.2)
}

func BenchmarkGradient(b *testing.B) {
	d, _ := shapes()["gaps in the catch"].simulate(1, 0.25)
	m := newModel(quickBayesian(1), d)
	w := newWorkspace(m)
	gradient := make([]float64, len(m.start))
	for b.Loop() {
		w.density(m.start, gradient)
	}
}
