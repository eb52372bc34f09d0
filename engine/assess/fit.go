package assess

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/mcmc"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A Fit is the stock history that a Method estimates from Data.
type Fit struct {
	Data     *Data
	Draws    []Draw    // equally likely; a sampler's come chain after chain
	Sampling *Sampling // of Bayesian
	Tuning   *Tuning   // of XSA, and of the XSA within SurveyBased
}

// A Draw is one whole history of the stock.
type Draw struct {
	// N is numbers at the start of each year, and of the year after the last, whose first age is unknown and 0.
	N            Grid
	F, M         Grid
	Catchability []Catchability // by index; the zero value for one that was not used
}

// Catchability ties an index to the stock.
type Catchability struct {
	Q, Power float64
	SD       float64 // of the log index
}

// Sampling says how a posterior was sampled.
type Sampling struct {
	Chains      int
	Divergences int
	Parameters  []Parameter
	SSB         []mcmc.Diagnostics // by year
	Worst       mcmc.Diagnostics   // the worst of each kind, over the parameters and SSB
	FStepSD     float64            // that of the Bayesian that was sampled
}

// Tuning says how XSA's iteration ended.
type Tuning struct {
	Iterations int
	Converged  bool
	Change     float64 // the largest change in any cohort's log survivors, in the last iteration
}

// newDraw gives an empty history with the data's M.
func newDraw(d *Data) Draw {
	return Draw{
		N: NewGrid(d.Years()+1, d.Ages()), F: NewGrid(d.Years(), d.Ages()), M: d.M,
		Catchability: make([]Catchability, len(d.Indices)),
	}
}

func (h *Draw) z(year, age int) float64 { return h.F[year][age] + h.M[year][age] }

// survivors are the fish of an age that are alive at the end of a year.
func (h *Draw) survivors(year, age int) float64 {
	return float64(h.N[year][age] * portmath.Exp(-h.z(year, age)))
}

// fillNextYear fills the year after the last with the last year's survivors.
func (h *Draw) fillNextYear(d *Data) {
	last := d.Years() - 1
	next := h.N[last+1]
	for age := 1; age < d.Ages(); age++ {
		next[age] = h.survivors(last, age-1)
	}
	if d.PlusGroup {
		next[d.Ages()-1] += h.survivors(last, d.Ages()-1)
	}
}

// SSB is Σ N · maturity · weight · exp(−the mortality before spawning).
func (d *Data) SSB(h *Draw, year int) (total float64) {
	fShare := d.FBeforeSpawning[year]
	mShare := d.MBeforeSpawning[year]
	weight := d.Weight[year]
	maturity := d.Maturity[year]
	for age, n := range h.N[year] {
		if fShare[age] > 0 || mShare[age] > 0 {
			n *= portmath.Exp(-float64(fShare[age]*h.F[year][age]) - float64(mShare[age]*h.M[year][age]))
		}
		total += float64(n * (weight[age] * maturity[age]))
	}
	return total
}

// Biomass is Σ N · weight at the start of the year.
func (d *Data) Biomass(h *Draw, year int) float64 { return portmath.Dot(h.N[year], d.Weight[year]) }

// Recruits is the numbers at the first age.
func (d *Data) Recruits(h *Draw, year int) float64 { return h.N[year][0] }

// Fbar is the mean F over the Fbar ages.
func (d *Data) Fbar(h *Draw, year int) float64 { return d.fbar(h.F[year]) }

// measure gives what an index is proportional to.
func (d *Data) measure(h *Draw, x *Index, year int) (total float64) {
	for age := x.From; age <= x.To; age++ {
		weight := d.weightIn(x.Measure, year, age)
		if x.Measure == Exploitable {
			weight *= h.F[year][age] / d.Fbar(h, year)
		}
		total += float64(weight * h.N[year][age] * shareAlive(x.Start, x.End, h.z(year, age)))
	}
	return total
}

// A Summary reduces a year of a history to a number, as (*Data).SSB does.
type Summary func(d *Data, h *Draw, year int) float64

// Across gives a summary's value in each draw.
func (f *Fit) Across(summary Summary, year int) []float64 {
	return f.Each(func(h *Draw) float64 { return summary(f.Data, h, year) })
}

// ByYear is Across for each of the first years. It reads the draws once, in order, which is several times faster.
func (f *Fit) ByYear(summary Summary, years int) [][]float64 {
	values := NewGrid(years, len(f.Draws))
	for i := range f.Draws {
		for year := range values {
			values[year][i] = summary(f.Data, &f.Draws[i], year)
		}
	}
	return values
}

// Each gives something's value in each draw.
func (f *Fit) Each(of func(*Draw) float64) []float64 {
	values := make([]float64, len(f.Draws))
	for i := range values {
		values[i] = of(&f.Draws[i])
	}
	return values
}

// Median gives something's median over the draws.
func (f *Fit) Median(of func(*Draw) float64) float64 { return stat.Median(f.Each(of)) }

// Residuals gives an index's median residuals by year: ln observed − ln fitted, and that
// over the index's SD. They are NaN in a year that took no part in the fit.
func (f *Fit) Residuals(index int) (raw, standardised []float64) {
	x := &f.Data.Indices[index]
	used := func(year int) bool { return x.observed(year) && f.Draws[0].Catchability[index].Q > 0 }
	residuals := f.ByYear(func(d *Data, h *Draw, year int) float64 {
		if used(year) {
			c := h.Catchability[index]
			return portmath.Log(x.Values[year] / (c.Q * portmath.Pow(d.measure(h, x, year), c.Power)))
		}
		return 0
	}, len(x.Values))
	sds := f.Each(func(h *Draw) float64 { return max(h.Catchability[index].SD, 1e-9) }) // a perfect fit has no SD
	raw = slices.Repeat([]float64{math.NaN()}, len(residuals))
	standardised = slices.Repeat([]float64{math.NaN()}, len(residuals))
	ratios := make([]float64, len(sds))
	for year, draws := range residuals {
		if used(year) {
			for i, r := range draws {
				ratios[i] = r / sds[i]
			}
			raw[year] = stat.Median(draws)
			standardised[year] = stat.Median(ratios)
		}
	}
	return raw, standardised
}

// Assess checks the data, fits them, and refuses a result that has overflowed.
func Assess(ctx context.Context, m Method, d *Data) (*Fit, error) {
	if err := m.Check(d); err != nil {
		return nil, err
	}
	fit, err := m.Fit(ctx, d)
	if err != nil {
		return nil, err
	}
	if err := fit.checkSize(); err != nil {
		return nil, err
	}
	return fit, nil
}

func (f *Fit) checkSize() error {
	for i := range f.Draws {
		for year, fishing := range f.Draws[i].F {
			if !(f.Data.Biomass(&f.Draws[i], year)+portmath.Sum(fishing) < 1e150) {
				return fmt.Errorf("the estimates for %d are too large to compute with; "+
					"check the units of the data, and the priors", f.Data.FirstYear+year)
			}
		}
	}
	return nil
}
