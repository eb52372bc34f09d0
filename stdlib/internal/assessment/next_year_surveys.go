package assessment

import (
	"context"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
)

// withNextYear is the Bayesian method with surveys that run one year beyond the catches. It fits that year as one
// without catch, and then cuts it off. What is left of it is the numbers at its start, from which a projection begins.
type withNextYear struct {
	assess.Bayesian
	indices []assess.Index // with a value for every assessed year, and the next
}

// extend adds a year with no catch, and with the biology of the year before. d may be a peel.
func (m withNextYear) extend(d *assess.Data) *assess.Data {
	longer := *d
	years := d.Years() + 1
	for _, g := range []*assess.Grid{
		&longer.Weight, &longer.CatchWeight, &longer.Maturity, &longer.M, &longer.FBeforeSpawning,
		&longer.MBeforeSpawning,
	} {
		*g = append(slices.Clone(*g), (*g)[years-2])
	}
	longer.Catch = append(slices.Clone(d.Catch), nil)
	longer.TotalCatch = append(slices.Clone(d.TotalCatch), math.NaN())
	longer.Indices = m.indices
	return longer.First(years)
}

func (m withNextYear) Check(d *assess.Data) error { return m.Bayesian.Check(m.extend(d)) }

func (m withNextYear) Fit(ctx context.Context, d *assess.Data) (*assess.Fit, error) {
	fit, err := m.Bayesian.Fit(ctx, m.extend(d))
	if err != nil {
		return nil, err
	}
	years := d.Years()
	fit.Data = d
	fit.Sampling.SSB = fit.Sampling.SSB[:years]
	for i := range fit.Draws {
		draw := &fit.Draws[i]
		draw.N, draw.F, draw.M = draw.N[:years+1], draw.F[:years], draw.M[:years]
	}
	return fit, nil
}

// nextNumbers gives a draw's numbers at the start of the next year. The first age is the fit's own only if a survey has
// counted it in that year.
func (a *assessment) nextNumbers(draw *assess.Draw) []float64 {
	next := len(a.years)
	countsRecruits := func(x assess.Index) bool {
		return x.Measure == assess.Numbers && x.To == 0 && x.Values[next] > 0
	}
	if slices.ContainsFunc(a.indicesToNextYear, countsRecruits) {
		return draw.N[next]
	}
	return a.data.NextNumbers(draw)
}
