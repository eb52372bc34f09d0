package forecast

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/signal"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/management"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// An indicator is a survey index that stands in for SSB between assessments.
type indicator struct {
	assessed         series.Annual // SSB, if given
	scale            float64
	scaled, smoothed series.Annual
	rule             *harvest.Rule          // may be nil
	sim              *simulation.Simulation // may be nil
	tolerance        float64                // +Inf if not given
	band             []float64              // two probabilities, or nil
	catch            *eval.Later[float64]
}

const maxIndexYears = 2000

func IndicatorKind() *eval.Kind {
	k := eval.Declare[*indicator]("indicator", eval.Step,
		"Tracks the stock between assessments: a survey index, scaled to SSB and smoothed, "+
			"is read by the harvest rule and compared with the projection.")
	index := eval.Required(k, "index", series.AnnualType(eval.NonNegative), "The survey index. Years may be missing.")
	assessed := eval.Optional(k, "assessed_ssb", series.AnnualType(eval.NonNegative),
		"The last assessment's SSB. The index is scaled to the same mean over the years that they share.")
	years := eval.Optional(k, "years", eval.ListOf(eval.Whole), "The years of a list that does not know them.")
	scale := eval.Optional(k, "scale", eval.Positive, "The SSB for each unit of the index, in place of `assessed_ssb`.")
	span := eval.Required(k, "span", eval.Positive,
		"The share of the years in each local regression of the loess smooth, as in R.")
	degree := eval.Defaulted(k, "degree", eval.WholeBetween(0, 2), eval.Num(2), "The degree of those regressions.")
	rule := eval.Optional(k, "harvest_rule", management.HarvestRuleType,
		"The rule to read at the last year's smoothed index.")
	projection := eval.Optional(k, "projection", projectionType,
		"What the plan expected. It must cover the index's last year.")
	tolerance := eval.Optional(k, "tolerance", attr.PositiveShare("0.3 for 30%"),
		"Circumstances are exceptional if the smoothed index is further than this share from the projection's "+
			"median SSB.")
	band := eval.Optional(k, "band", eval.ListOf(eval.Share),
		"They are also if it is outside these two quantiles of the projection, as in [0.05, 0.95].")
	k.Build(func(b *eval.Body) (*indicator, error) {
		observed, err := index.Of(b).Dated(years.Of(b))
		if len(observed.Years) > maxIndexYears {
			err = fmt.Errorf("there are %d years, and the most is %d", len(observed.Years), maxIndexYears)
		}
		if err := errors.Join(index.Blame(b, err), eval.ExactlyOne(b, assessed, scale)); err != nil {
			return nil, err
		}
		in := &indicator{scale: scale.Of(b), rule: rule.Of(b), tolerance: tolerance.Or(b, math.Inf(1)),
			band: band.Of(b)}
		if assessed.Given(b) {
			if in.assessed, err = assessed.Of(b).Dated(years.Of(b)); err == nil {
				in.scale, err = scaleBetween(observed, in.assessed)
			}
			if err != nil {
				return nil, assessed.Blame(b, err)
			}
		}
		if err := in.smooth(observed, span.Of(b), degree.Of(b)); err != nil {
			return nil, span.Blame(b, err)
		}
		if band.Given(b) && (len(in.band) != 2 || in.band[0] >= in.band[1]) {
			return nil, band.Errorf(b, "Give two probabilities, the lower first, as in [0.05, 0.95].")
		}
		if !projection.Given(b) {
			if tolerance.Given(b) || band.Given(b) {
				return nil, eval.Errorf(b.Range, "Missing attribute",
					"A tolerance or a band is about the plan's projection. Add \"projection\".")
			}
			return in, nil
		}
		in.sim, in.catch = projection.Of(b).sim, eval.Defer(b, "catch", in.catchOnProjectedAges)
		if model := in.sim.Model; in.year() < model.Stock.Year || in.year() > model.Until {
			return nil, projection.Errorf(b,
				"The index ends in %d, but this projection runs from %d to %d, so there is nothing to compare.",
				in.year(), model.Stock.Year, model.Until)
		}
		return in, nil
	})
	declareIndicatorResults(k)
	eval.SetTrait(k.Kind, trait.Diff{Error: trait.ByBatches})
	eval.SetTrait(k.Kind, indicatorOffer())
	return k.Kind
}

// scaleBetween is the ratio of mean SSB to the mean index, over the years that have both.
func scaleBetween(index, ssb series.Annual) (float64, error) {
	var indexTotal, ssbTotal float64
	for i, year := range index.Years {
		if assessed, ok := ssb.At(year); ok {
			indexTotal, ssbTotal = indexTotal+index.Values[i], ssbTotal+assessed
		}
	}
	if indexTotal == 0 || ssbTotal == 0 {
		return 0, fmt.Errorf("the index (%d to %d) and this SSB (%d to %d) share no year with values above 0, "+
			"so one cannot be scaled to the other. Give \"scale\" instead",
			index.Years[0], index.LastYear(), ssb.Years[0], ssb.LastYear())
	}
	return ssbTotal / indexTotal, nil
}

func (in *indicator) smooth(index series.Annual, span float64, degree int) error {
	loess := signal.Loess{Span: span, Degree: degree}
	for i, year := range index.Years {
		loess.X = append(loess.X, float64(year))
		loess.Y = append(loess.Y, index.Values[i]*in.scale)
	}
	in.scaled = series.Annual{Years: index.Years, Values: loess.Y}
	in.smoothed = series.Annual{Years: index.Years}
	for _, year := range loess.X {
		ssb, err := loess.At(year)
		if err != nil {
			return fmt.Errorf("%w. Give a larger span, or a lower degree", err)
		}
		in.smoothed.Values = append(in.smoothed.Values, ssb)
	}
	return nil
}

func (in *indicator) year() int { return in.smoothed.LastYear() }

// ssb is the last year's smoothed index. A parabola can dip below zero where a stock cannot.
func (in *indicator) ssb() float64 { return max(in.smoothed.Values[len(in.smoothed.Values)-1], 0) }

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
			byYear[y].low, byYear[y].high = quantiles[1][y], quantiles[2][y]
		}
	}
	return byYear, nil
}

// leaves says how an SSB leaves what was expected, or is empty if it does not.
func (in *indicator) leaves(e expectation, ssb float64) string {
	side := words.If(ssb < e.median.Value, "below", "above")
	switch {
	case ssb < e.low.Value || ssb > e.high.Value:
		return fmt.Sprintf("outside the projection's %.4g%% to %.4g%% band", 100*in.band[0], 100*in.band[1])
	case math.Abs(ssb-e.median.Value) > in.tolerance*e.median.Value && !math.IsInf(in.tolerance, 0):
		return fmt.Sprintf("more than %.4g%% %s the projection's median", 100*in.tolerance, side)
	}
	return ""
}
