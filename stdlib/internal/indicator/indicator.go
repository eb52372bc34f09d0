// Package indicator declares the indicator block, which tracks a stock by a survey between assessments.
package indicator

import (
	"errors"
	"fmt"
	"math"

	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/signal"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/forecast"
	"github.com/stockplan/stockplan/stdlib/internal/management"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// An indicator is a survey index that stands in for SSB between assessments; or else a protocol, and then it has none
// of the other fields.
type indicator struct {
	protocol         *protocol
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

// fields are the attributes of an indicator block.
type fields struct {
	index, assessed        eval.Field[series.Undated]
	years                  eval.Field[[]int]
	scale, span, tolerance eval.Field[float64]
	degree                 eval.Field[int]
	rule                   eval.Field[*harvest.Rule]
	projection             eval.Field[*forecast.Projection]
	band                   eval.Field[[]float64]
	protocolFields
}

// Kind declares the indicator block.
func Kind() *eval.Kind {
	k := eval.Declare[*indicator]("indicator", eval.Step,
		"Tracks the stock between assessments. A survey index is scaled to SSB and smoothed. "+
			"The harvest rule is applied to its last value, and that value is compared with the projection. "+
			"With `surveys`, real values are compared with the projection's simulated indices instead.")
	f := fields{
		index: eval.Optional(k, "index", series.AnnualType(eval.NonNegative),
			"The survey index. Years may be missing. Give this or `surveys`."),
		assessed: eval.Optional(k, "assessed_ssb", series.AnnualType(eval.NonNegative),
			"The last assessment's SSB. The index is scaled to have the same mean, over the years that have both."),
		years: eval.Optional(k, "years", eval.ListOf(eval.Whole),
			"The year of each value, if `index` or `assessed_ssb` is a plain list without years."),
		scale: eval.Optional(k, "scale", eval.Positive,
			"The SSB for each unit of the index. Give this or `assessed_ssb`."),
		span: eval.Optional(k, "span", eval.Positive,
			"The share of the years in each local regression of the loess smooth, as in R. Required with `index`."),
		degree: eval.Defaulted(k, "degree", eval.WholeBetween(0, 2), eval.Num(2),
			"The degree of the polynomial in each local regression."),
		rule: eval.Optional(k, "harvest_rule", management.PlainRuleType,
			"The rule to apply to the last year's smoothed index."),
		projection: eval.Optional(k, "projection", forecast.ProjectionType,
			"The projection to compare the index with. It must include the index's last year."),
		tolerance: eval.Optional(k, "tolerance", attr.PositiveShare("0.3 for 30%"),
			"Circumstances are exceptional if the smoothed index differs from the projection's median SSB by more "+
				"than this share of the median. With `surveys`, it is the projected index's median."),
		band: eval.Optional(k, "band", eval.ListOf(eval.Share),
			"Two probabilities, as in [0.05, 0.95]. Circumstances are exceptional if the smoothed index is outside "+
				"these quantiles of the projection's SSB. With `surveys` they are quantiles of the projected "+
				"index, and a 0 or a 1 leaves that end open."),
		protocolFields: declareProtocol(k),
	}
	k.Build(f.build)
	declareResults(k)
	k.Findings(findings)
	eval.SetTrait(k.Kind, trait.Diff{Error: trait.ByBatches})
	eval.SetTrait(k.Kind, offer())
	return k.Kind
}

func (f fields) build(b *eval.Body) (*indicator, error) {
	if err := eval.ExactlyOne(b, f.index, f.surveys); err != nil {
		return nil, err
	}
	if f.surveys.Given(b) {
		p, err := f.buildProtocol(b)
		return &indicator{protocol: p}, err
	}
	err := errors.Join(eval.AtMostOne(b, f.index, f.alternative), eval.AtMostOne(b, f.index, f.minSurveys),
		eval.AtMostOne(b, f.index, f.inARow))
	if !f.span.Given(b) {
		err = errors.Join(err, eval.Errorf(b.Range, "Missing attribute", "This indicator block needs \"span\"."))
	}
	if err != nil {
		return nil, err
	}
	return f.buildSmoothed(b)
}

// buildSmoothed builds an indicator that has an index.
func (f fields) buildSmoothed(b *eval.Body) (*indicator, error) {
	observed, err := f.index.Of(b).Dated(f.years.Of(b))
	if len(observed.Years) > maxIndexYears {
		err = fmt.Errorf("there are %d years, and the most is %d", len(observed.Years), maxIndexYears)
	}
	if err := errors.Join(f.index.Blame(b, err), eval.ExactlyOne(b, f.assessed, f.scale)); err != nil {
		return nil, err
	}
	in := &indicator{
		scale: f.scale.Of(b), rule: f.rule.Of(b), tolerance: f.tolerance.Or(b, math.Inf(1)), band: f.band.Of(b),
	}
	if f.assessed.Given(b) {
		in.assessed, err = f.assessed.Of(b).Dated(f.years.Of(b))
		if err == nil {
			in.scale, err = scaleBetween(observed, in.assessed)
		}
		if err != nil {
			return nil, f.assessed.Blame(b, err)
		}
	}
	if err := in.smooth(observed, f.span.Of(b), f.degree.Of(b)); err != nil {
		return nil, f.span.Blame(b, err)
	}
	if err := f.addProjection(b, in); err != nil {
		return nil, err
	}
	return in, nil
}

func (f fields) checkBand(b *eval.Body) error {
	if band := f.band.Of(b); f.band.Given(b) && (len(band) != 2 || band[0] >= band[1]) {
		return f.band.Errorf(b, "Give two probabilities, the lower first, as in [0.05, 0.95].")
	}
	return nil
}

// addProjection gives the indicator the projection to compare with, if there is one, and checks the comparison.
func (f fields) addProjection(b *eval.Body, in *indicator) error {
	if err := f.checkBand(b); err != nil {
		return err
	}
	if !f.projection.Given(b) {
		if f.tolerance.Given(b) || f.band.Given(b) {
			return eval.Errorf(b.Range, "Missing attribute",
				"A tolerance or a band is about the plan's projection. Add \"projection\".")
		}
		return nil
	}
	in.sim = f.projection.Of(b).Simulation()
	in.catch = eval.Defer(b, "catch", in.catchOnProjectedAges)
	if model := in.sim.Model; in.year() < model.Stock.Year || in.year() > model.Until {
		return f.projection.Errorf(b,
			"The index ends in %d, but this projection runs from %d to %d, so there is nothing to compare.",
			in.year(), model.Stock.Year, model.Until)
	}
	return nil
}

// scaleBetween is the ratio of mean SSB to the mean index, over the years that have both.
func scaleBetween(index, ssb series.Annual) (float64, error) {
	var indexTotal, ssbTotal float64
	for i, year := range index.Years {
		if assessed, ok := ssb.At(year); ok {
			indexTotal += index.Values[i]
			ssbTotal += assessed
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

// ssb is the last year's smoothed index, or 0 if the local regression gives less.
func (in *indicator) ssb() float64 { return max(in.smoothed.Values[len(in.smoothed.Values)-1], 0) }
