package assess

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/stockplan/stockplan/engine/stat"
)

var stocks = flag.Int("stocks", 12, "simulated stocks of each shape in the coverage tests")

// expectCoverage fits simulated stocks, and checks how often the 90% intervals of SSB, recruits and
// Fbar hold the truth. Errors within a stock go together, so it allows three standard errors between stocks.
func expectCoverage(t *testing.T, least float64, simulate func(s shape, seed uint64) (*Data, Bayesian, *Draw)) {
	var all []float64
	for name, s := range shapes() {
		s.midYear = true
		shares := make([]float64, *stocks)
		for seed := range shares {
			d, method, truth := simulate(s, uint64(seed))
			fit := mustFit(t, method, d)
			for _, summary := range []Summary{(*Data).SSB, (*Data).Recruits, (*Data).Fbar} {
				for year := range s.years {
					below := stat.ShareBelow(fit.Across(summary, year), summary(d, truth, year))
					if below > 0.05 && below < 0.95 {
						shares[seed] += 1 / float64(3*s.years)
					}
				}
			}
		}
		t.Logf("%s: %.3f ± %.3f", name, stat.Mean(shares), stat.SD(shares)/math.Sqrt(float64(*stocks)))
		all = append(all, shares...)
	}
	got, margin := stat.Mean(all), 3*stat.SD(all)/math.Sqrt(float64(len(all)))
	if got < least-margin || got > 0.9+margin {
		t.Errorf("90%% intervals cover the truth %.3f ± %.3f of the time", got, margin/3)
	}
}

// When the truth is drawn from the priors, a correct posterior covers it exactly as often as it claims.
func TestCoverageWhenThePriorsAreRight(t *testing.T) {
	expectCoverage(t, 0.9, func(s shape, seed uint64) (*Data, Bayesian, *Draw) {
		d, typical := s.simulate(seed, 0.25)
		b := quickBayesian(seed)
		for age := range d.TrueAges() {
			b.Survivors = append(b.Survivors, LognormalPrior(typical.survivors(5, age), 0.7))
			b.F = append(b.F, LognormalPrior(typical.F[5][age], 0.5))
		}
		if !s.plusGroup {
			b.M = []Prior{LognormalPrior(0.4, 0.2)}
		}
		return d, b, drawFromPriors(d, b, rand.New(rand.NewPCG(seed, 8)))
	})
}

// The default priors know nothing of how these stocks were made, and the last true age is fished
// up to 12% harder than they expect. Their intervals may then be a little too narrow.
func TestCoverageWithDefaultPriors(t *testing.T) {
	expectCoverage(t, 0.8, func(s shape, seed uint64) (*Data, Bayesian, *Draw) {
		d, truth := s.simulate(seed, 0.25)
		return d, quickBayesian(seed), truth
	})
}

// drawFromPriors makes a history by the paper's equations from the catches at
// age, and replaces the indices and total catches by observations of it.
func drawFromPriors(d *Data, b Bayesian, random *rand.Rand) *Draw {
	noise := func(sd float64) float64 { return math.Exp(sd * random.NormFloat64()) }
	draw := func(p Prior) float64 { return math.Exp(p.A) * noise(p.B) }
	years, last := d.Years(), d.TrueAges()-1
	h := &Draw{N: NewGrid(years, d.Ages()), F: NewGrid(years, d.Ages()), M: d.M}
	if b.M != nil {
		h.M = slices.Repeat(Grid{slices.Repeat([]float64{draw(b.M[0])}, d.Ages())}, years)
	}
	for year := years - 1; year >= 0; year-- {
		for age := range last + 1 {
			survivors := draw(b.Survivors[age])
			m := h.M[year][age]
			if year < years-1 && age < last {
				survivors = h.N[year+1][age+1]
			}
			h.N[year][age] = survivors * math.Exp(draw(b.F[age])+m)
			if d.Catch[year] != nil {
				h.N[year][age] = survivors*math.Exp(m) + d.Catch[year][age]*math.Exp(m/2)
			}
			h.F[year][age] = math.Log(h.N[year][age]/survivors) - m
		}
	}
	caught := func(year, age int) float64 { return h.F[year][age] / h.z(year, age) * (1 - math.Exp(-h.z(year, age))) }
	for year := 0; d.PlusGroup && year < years; year++ {
		switch h.F[year][last+1] = h.F[year][last]; {
		case d.Catch[year] != nil:
			h.N[year][last+1] = d.Catch[year][last+1] / caught(year, last+1)
		case year == 0:
			h.N[0][last+1] = noise(pilotPriorSD) * h.survivors(0, last) / (1 - math.Exp(-h.z(0, last+1)))
		default:
			h.N[year][last+1] = h.survivors(year-1, last) + h.survivors(year-1, last+1)
		}
	}
	for year := range years {
		d.TotalCatch[year] *= 0 // NaN stays unknown
		slip := noise(b.TotalCatchSD)
		for age, n := range h.N[year] {
			d.TotalCatch[year] += slip * n * caught(year, age) * d.CatchWeight[year][age]
		}
	}
	for i := range d.Indices {
		x := &d.Indices[i]
		x.Priors = IndexPriors{LognormalPrior(0.003, 1), KnownPrior(1.2), GammaPrior(4, 0.25)}
		q := noise(1)
		sd := sdOf(distuv.Gamma{Alpha: 4, Beta: 0.25, Src: random}.Rand())
		for year, value := range x.Values {
			if !math.IsNaN(value) {
				x.Values[year] = q * expectedIndex(d, h, x, year) * noise(sd)
			}
		}
	}
	return h
}
