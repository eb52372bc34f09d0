package assessment

import (
	"math"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// A fitSeries is the source of a series whose values come from a fit: one in each year of each draw.
type fitSeries struct {
	fit    func(*eval.Context) (*assess.Fit, error)
	byYear func(*eval.Context, *assess.Fit) [][]float64
}

func (draw fitSeries) values(c *eval.Context) ([][]float64, error) {
	fit, err := draw.fit(c)
	if err != nil {
		return nil, err
	}
	return draw.byYear(c, fit), nil
}

func (draw fitSeries) Quantiles(c *eval.Context, ps []float64) ([][]series.Estimate, error) {
	found, err := series.Stored(draw.values).Quantiles(c, ps)
	for _, estimates := range found {
		draw.allowForChains(c, estimates)
	}
	return found, err
}

func (draw fitSeries) Yearly(
	c *eval.Context, key string, statistic func([]float64) series.Estimate,
) ([]series.Estimate, error) {
	estimates, err := series.Stored(draw.values).Yearly(c, key, statistic)
	draw.allowForChains(c, estimates)
	return estimates, err
}

func (draw fitSeries) OverYears(
	c *eval.Context, key string, statistic series.YearsStatistic,
) ([]series.Estimate, error) {
	estimates, err := series.Stored(draw.values).OverYears(c, key, statistic)
	draw.allowForChains(c, estimates)
	return estimates, err
}

// Draws implements [series.Assessed].
func (draw fitSeries) Draws(c *eval.Context) (series.Draws, error) {
	fit, err := draw.fit(c)
	if err != nil {
		return series.Draws{}, err
	}
	return series.Draws{ByYear: draw.byYear(c, fit), Fit: fit, ErrorFactor: chainFactor(fit)}, nil
}

// allowForChains widens Monte Carlo errors that were computed as if the draws were independent.
func (draw fitSeries) allowForChains(c *eval.Context, estimates []series.Estimate) {
	if fit, err := draw.fit(c); err == nil {
		for i := range estimates {
			estimates[i].Err *= chainFactor(fit)
		}
	}
}

// chainFactor is √(draws / the smallest effective sample size), since the draws of a chain are correlated.
func chainFactor(fit *assess.Fit) float64 {
	if fit.Sampling == nil {
		return 1
	}
	return max(math.Sqrt(float64(len(fit.Draws))/min(fit.Sampling.Worst.BulkESS, fit.Sampling.Worst.TailESS)), 1)
}
