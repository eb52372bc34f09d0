package assess

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stockplan/stockplan/engine/mcmc"
)

// A shape describes a made-up stock. It is simulated forwards, with no code shared with the methods.
type shape struct {
	years, ages int
	plusGroup   bool
	scale       float64 // median recruits
	m           func(year, age int) float64
	totalOnly   []int // years with a total catch but no catch at age
	unknown     []int // years with neither
	indices     []Index
	midYear     bool // the catch is taken at mid-year, as Pope's equation has it
}

func atAges(survey string, from, to int, start, end float64) (indices []Index) {
	for age := from; age <= to; age++ {
		indices = append(indices, Index{Survey: survey, From: age, To: age, Start: start, End: end})
	}
	return indices
}

func constantM(int, int) float64  { return 0.2 }
func fallingM(_, age int) float64 { return 0.15 + 0.5/float64(age+1) }
func driftingM(year, age int) float64 {
	return fallingM(year, age) * (0.8 + 0.02*float64(year))
}

func shapes() map[string]shape {
	recruitIndex := []Index{{Survey: "larvae", Start: 0.4, End: 0.4, HasPower: true}}
	biomassIndices := []Index{
		{Survey: "eggs", Measure: SSB, To: 5, Start: 0.2, End: 0.3},
		{Survey: "fleet", Measure: Exploitable, To: 5, End: 1},
		{Survey: "old", From: 4, To: 5, End: 1},
	}
	return map[string]shape{
		"short-lived": {years: 15, ages: 4, scale: 5e9, m: fallingM, indices: atAges("acoustic", 0, 3, 0.7, 0.8)},
		"two surveys": {years: 18, ages: 7, plusGroup: true, scale: 40, m: driftingM,
			indices: slices.Concat(recruitIndex, atAges("spring", 1, 6, 0.1, 0.3), atAges("autumn", 1, 3, 0.8, 0.9))},
		"gaps in the catch": {years: 14, ages: 6, plusGroup: true, scale: 2e4, m: constantM,
			totalOnly: []int{0, 6, 7, 13}, unknown: []int{3, 8},
			indices: slices.Concat(atAges("trawl", 0, 5, 0.5, 0.6), biomassIndices)},
	}
}

// simulate gives the data, with index errors of this SD and some index values missing, and the truth.
func (s shape) simulate(seed uint64, sd float64) (*Data, *Draw) {
	random := rand.New(rand.NewPCG(seed, 7))
	noise := func(sd float64) float64 { return math.Exp(sd * random.NormFloat64()) }
	grid := func() Grid { return NewGrid(s.years, s.ages) }
	d := &Data{
		FirstYear: 1990, PlusGroup: s.plusGroup, Catch: grid(), TotalCatch: make([]float64, s.years), Weight: grid(),
		Maturity: grid(), M: grid(),
		FBeforeSpawning: grid(), MBeforeSpawning: grid(), FbarFrom: 2, FbarTo: min(4, s.ages-1),
		Indices: slices.Clone(s.indices),
	}
	d.CatchWeight = d.Weight
	truth := &Draw{N: NewGrid(s.years+1, s.ages), F: grid(), M: d.M}
	level := 0.0
	for age := range s.ages {
		truth.N[0][age] = s.scale * math.Exp(-0.6*float64(age)) * noise(0.5)
	}
	for year := range s.years {
		level = 0.7*level + 0.2*random.NormFloat64()
		truth.N[year][0] = s.scale * noise(0.6)
		for age := range s.ages {
			m := s.m(year, age)
			f := 0.45 * math.Exp(level) * noise(0.2) / (1 + math.Exp(2-2*float64(age)))
			n := truth.N[year][age]
			if s.plusGroup && age == s.ages-1 {
				f = truth.F[year][age-1]
			}
			d.M[year][age], truth.F[year][age] = m, f
			d.Weight[year][age], d.Maturity[year][age] = 0.1*math.Pow(float64(age+1), 1.5), min(float64(age)/3, 1)
			d.Catch[year][age] = n * f / (f + m) * (1 - math.Exp(-f-m))
			if s.midYear && age < d.TrueAges() {
				d.Catch[year][age] = n * math.Exp(-m/2) * (1 - math.Exp(-f))
			}
			d.TotalCatch[year] += d.Catch[year][age] * d.Weight[year][age]
			if age+1 < s.ages || s.plusGroup {
				truth.N[year+1][min(age+1, s.ages-1)] += n * math.Exp(-f-m)
			}
		}
	}
	for _, year := range s.totalOnly {
		d.Catch[year], d.TotalCatch[year] = nil, d.TotalCatch[year]*noise(0.05)
	}
	for _, year := range s.unknown {
		d.Catch[year], d.TotalCatch[year] = nil, math.NaN()
	}
	for i := range d.Indices {
		x := &d.Indices[i]
		for year := range s.years {
			x.Values = append(x.Values, expectedIndex(d, truth, x, year)*noise(sd))
			x.Errors = append(x.Errors, x.Values[year]*sd/2)
			if sd > 0 && random.IntN(12) == 0 {
				x.Values[year] = math.NaN()
			}
		}
	}
	return d, truth
}

// expectedIndex has a catchability of 0.003, and a power of 1.2 if it has one.
func expectedIndex(d *Data, truth *Draw, x *Index, year int) (total float64) {
	for age := x.From; age <= x.To; age++ {
		z := truth.F[year][age] + truth.M[year][age]
		n := truth.N[year][age] * math.Exp(-x.Start*z)
		if span := (x.End - x.Start) * z; span > 0 {
			n *= (1 - math.Exp(-span)) / span
		}
		w := d.Weight[year][age]
		total += n *
			[]float64{
				Numbers: 1, Biomass: w, SSB: w * d.Maturity[year][age],
				Exploitable: w * truth.F[year][age] / d.Fbar(truth, year),
			}[x.Measure]
	}
	if x.HasPower {
		total = math.Pow(total, 1.2)
	}
	return 0.003 * total
}

func quickBayesian(seed uint64) Bayesian {
	return Bayesian{
		TotalCatchSD: 0.05, Sampler: mcmc.Settings{Seed: seed, Chains: 1, Warmup: 100, Draws: 200, Acceptance: 0.8},
	}
}

func mustFit(t testing.TB, m Method, d *Data) *Fit {
	t.Helper()
	fit, err := Assess(t.Context(), m, d)
	if err != nil {
		t.Fatal(err)
	}
	return fit
}

func expectNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s: got %.10g, want %.10g", what, got, want)
	}
}
