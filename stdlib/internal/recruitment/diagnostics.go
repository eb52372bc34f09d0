package recruitment

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/signal"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// diagnostics describe the pattern that is left in recruitment residuals.
type diagnostics struct {
	residuals       series.Annual // its years count from 1 if the plan gives none
	spectrum        signal.Spectrum
	autocorrelation []float64 // from lag 0
}

const minResiduals, maxResiduals = 6, 2000

// bound is the size of autocorrelation that independent residuals exceed one time in twenty.
func (d *diagnostics) bound() float64 {
	return portmath.NormalQuantile(0.975) / math.Sqrt(float64(len(d.residuals.Values)))
}

type diagnosticsFields struct {
	residuals, recruits eval.Field[series.Undated]
	years, regimes      eval.Field[[]int]
	maxLag              eval.Field[int]
}

// DiagnosticsKind declares the recruitment_diagnostics block.
func DiagnosticsKind() *eval.Kind {
	k := eval.Declare[*diagnostics]("recruitment_diagnostics", eval.Step,
		"Looks for cycles and runs in recruitment residuals, by periodogram and autocorrelation. "+
			"It needs consecutive years.")
	fields := diagnosticsFields{
		residuals: eval.Optional(k, "residuals", series.AnnualType(eval.AnyNumber),
			"Log residuals in order of year, such as a fitted `recruitment.x.residuals`."),
		recruits: eval.Optional(k, "recruits", series.AnnualType(eval.Positive),
			"Recruits, in place of residuals. The residuals are then their logs, minus the mean log of each regime."),
		years: eval.Optional(k, "years", eval.ListOf(eval.Whole), "The years of the values, if they are a plain list."),
		regimes: eval.Optional(k, "regimes", eval.OneOrMore(eval.Whole),
			"The first year of each new regime of `recruits`. By default, all years are one regime."),
		maxLag: eval.Optional(k, "max_lag", eval.WholeBetween(1, maxResiduals),
			"The longest lag of the autocorrelation. The default is R's, 10 · log₁₀ of the number of years."),
	}
	k.Build(fields.build)
	declareDiagnosticsResults(k)
	k.Findings(diagnosticsFindings)
	eval.SetTrait(k.Kind, diagnosticsOffer())
	return k.Kind
}

func (f diagnosticsFields) build(b *eval.Body) (*diagnostics, error) {
	err := errors.Join(eval.ExactlyOne(b, f.residuals, f.recruits), eval.AtMostOne(b, f.residuals, f.regimes))
	if err != nil {
		return nil, err
	}
	source := f.residuals
	if f.recruits.Given(b) {
		source = f.recruits
	}
	years := f.years.Of(b)
	if years == nil && !f.regimes.Given(b) {
		years = values.Seq(1, len(source.Of(b).Values))
	}
	residuals, err := withoutGaps(source.Of(b), years)
	if err != nil {
		return nil, source.Blame(b, err)
	}
	if f.recruits.Given(b) {
		if residuals, err = logResidualsByRegime(residuals, f.regimes.Of(b)); err != nil {
			return nil, f.regimes.Blame(b, err)
		}
	}
	n := len(residuals.Values)
	if f.maxLag.Of(b) >= n {
		return nil, f.maxLag.Errorf(b, "There are %d years, so the longest lag is %d.", n, n-1)
	}
	maxLag := f.maxLag.Or(b, int(10*portmath.Log10(float64(n))))
	d := &diagnostics{
		residuals:       residuals,
		spectrum:        signal.Periodogram(residuals.Values),
		autocorrelation: signal.Autocorrelation(residuals.Values, maxLag),
	}
	if d.autocorrelation == nil {
		return nil, source.Errorf(b, "The residuals do not vary, so they have no pattern to find.")
	}
	return d, nil
}

func declareDiagnosticsResults(k eval.Declaration[*diagnostics]) {
	result := func(name, doc string, get func(*diagnostics) eval.Value) {
		k.Result(name, doc, func(_ *eval.Context, d *diagnostics) (eval.Value, error) { return get(d), nil })
	}
	result("residuals", "The log residuals, in order of year.", func(d *diagnostics) eval.Value {
		return eval.Nums(d.residuals.Values)
	})
	result("frequency", "The periodogram's frequencies, in cycles a year.", func(d *diagnostics) eval.Value {
		return eval.Nums(d.spectrum.Frequency)
	})
	result("power", "The periodogram along `frequency`, with the mean removed and no taper.",
		func(d *diagnostics) eval.Value { return eval.Nums(d.spectrum.Power) })
	result("period", "The length in years of the strongest cycle.", func(d *diagnostics) eval.Value {
		return eval.Num(d.spectrum.Period())
	})
	result("p_value", "The chance that independent residuals show so strong a cycle (Fisher's test).",
		func(d *diagnostics) eval.Value { return eval.Num(d.spectrum.PValue()) })
	result("autocorrelation", "The autocorrelation by lag, from 0.", func(d *diagnostics) eval.Value {
		return eval.Nums(d.autocorrelation)
	})
	result("bound", "The size of autocorrelation that independent residuals exceed one time in twenty.",
		func(d *diagnostics) eval.Value { return eval.Num(d.bound()) })
	result("significant_lags", "The lags whose autocorrelation, positive or negative, exceeds `bound`.",
		func(d *diagnostics) eval.Value {
			lags := eval.List{}
			for lag, r := range d.autocorrelation {
				if lag > 0 && math.Abs(r) > d.bound() {
					lags = append(lags, eval.Num(lag))
				}
			}
			return lags
		})
}

func diagnosticsFindings(_ *eval.Context, d *diagnostics) ([]eval.Finding, error) {
	return []eval.Finding{
		{Name: "period", Value: eval.Num(d.spectrum.Period())},
		{Name: "p_value", Value: eval.Num(d.spectrum.PValue())},
		{Name: "autocorrelation[1]", Value: eval.Num(d.autocorrelation[1])},
		{Name: "bound", Value: eval.Num(d.bound())},
	}, nil
}

// withoutGaps gives the values their years, which must be consecutive.
func withoutGaps(given series.Undated, years []int) (series.Annual, error) {
	a, err := given.Dated(years)
	if err != nil {
		return a, err
	}
	for i, year := range a.Years {
		if year != a.Years[0]+i {
			return a, fmt.Errorf("there is no value for %d, and a gap would shift every lag. "+
				"Take an unbroken run of years, as with subset()", a.Years[0]+i)
		}
	}
	if n := len(a.Values); n < minResiduals || n > maxResiduals {
		return a, fmt.Errorf("there are %d years, but this takes from %d to %d", n, minResiduals, maxResiduals)
	}
	return a, nil
}

// logResidualsByRegime gives log recruits minus the mean of the logs in their regime. starts holds the first year of
// each regime after the first.
func logResidualsByRegime(recruits series.Annual, starts []int) (series.Annual, error) {
	logs := make([]float64, len(recruits.Values))
	for i, r := range recruits.Values {
		logs[i] = portmath.Log(r)
	}
	from := 0
	for _, start := range append(slices.Clone(starts), recruits.LastYear()+1) {
		to := start - recruits.Years[0]
		if to <= from || to > len(logs) {
			return series.Annual{}, fmt.Errorf("new regimes must start in rising order, from %d to %d",
				recruits.Years[0]+1, recruits.LastYear())
		}
		mean := stat.Mean(logs[from:to])
		for ; from < to; from++ {
			logs[from] -= mean
		}
	}
	return series.Annual{Years: recruits.Years, Values: logs}, nil
}
