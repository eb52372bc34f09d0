package indicator

import (
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// An expectation is the projection's SSB in one year. Its ends are infinite where no band is asked for.
type expectation struct{ median, low, high series.Estimate }

// expected gives the expectation in each year of the projection.
func (in *indicator) expected(c *eval.Context) ([]expectation, error) {
	quantiles, err := in.ssbSeries().Source.Quantiles(c, slices.Concat([]float64{0.5}, in.band))
	if err != nil {
		return nil, err
	}
	byYear := make([]expectation, len(quantiles[0]))
	for y := range byYear {
		byYear[y] = expectation{
			quantiles[0][y], series.Estimate{Value: math.Inf(-1)}, series.Estimate{Value: math.Inf(1)},
		}
		if in.band != nil {
			byYear[y].low = quantiles[1][y]
			byYear[y].high = quantiles[2][y]
		}
	}
	return byYear, nil
}

// describeDeparture says how an SSB is outside the band or the tolerance. It is empty if the SSB is within both.
func (in *indicator) describeDeparture(e expectation, ssb float64) string {
	side := words.If(ssb < e.median.Value, "below", "above")
	switch {
	case ssb < e.low.Value || ssb > e.high.Value:
		return fmt.Sprintf("outside the projection's %.4g%% to %.4g%% band", 100*in.band[0], 100*in.band[1])
	case math.Abs(ssb-e.median.Value) > in.tolerance*e.median.Value && !math.IsInf(in.tolerance, 0):
		return fmt.Sprintf("more than %.4g%% %s the projection's median", 100*in.tolerance, side)
	}
	return ""
}

func (in *indicator) ssbSeries() series.Series {
	return in.sim.Series(project.Series{Measure: project.SSB}, "")
}

// hasBounds reports whether a band or a tolerance is given.
func (in *indicator) hasBounds() bool { return in.band != nil || !math.IsInf(in.tolerance, 0) }

// compare calls get with the expectation for the index's last year. It gives nil if there is no projection.
func (in *indicator) compare(
	c *eval.Context, get func(in *indicator, e expectation, unit string) eval.Value,
) (eval.Value, error) {
	if in.sim == nil {
		return nil, nil
	}
	expected, err := in.expected(c)
	if err != nil {
		return nil, err
	}
	return get(in, expected[in.year()-in.sim.Model.Stock.Year], in.ssbUnit(c)), nil
}

func (in *indicator) projected(e expectation, unit string) eval.Value { return e.median.Number(unit) }

func (in *indicator) departure(e expectation, _ string) eval.Value {
	return values.NumberOr(in.ssb()/e.median.Value-1, e.median.Value > 0, "the projected SSB is 0")
}

func (in *indicator) exceptional(e expectation, _ string) eval.Value {
	if !in.hasBounds() {
		return nil
	}
	return eval.Bool(in.describeDeparture(e, in.ssb()) != "")
}

func (in *indicator) projectedBand(e expectation, unit string) eval.Value {
	if in.band == nil {
		return nil
	}
	return eval.List{e.low.Number(unit), e.high.Number(unit)}
}

func exceptionalYears(c *eval.Context, in *indicator) (eval.Value, error) {
	if !in.hasBounds() {
		return nil, nil
	}
	expected, err := in.expected(c)
	if err != nil {
		return nil, err
	}
	years := eval.List{}
	for y, e := range expected {
		year := in.sim.Model.Stock.Year + y
		if ssb, ok := in.smoothed.At(year); ok && in.describeDeparture(e, max(ssb, 0)) != "" {
			years = append(years, eval.Num(year))
		}
	}
	return years, nil
}
