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

// recruitmentDiagnostics is what pattern is left in recruitment residuals.
type recruitmentDiagnostics struct {
	residuals       series.Annual // its years count from 1 if the plan gives none
	spectrum        signal.Spectrum
	autocorrelation []float64 // from lag 0
}

const leastResiduals, mostResiduals = 6, 2000

// bound is the autocorrelation that white noise passes, up or down, one time in twenty.
func (d *recruitmentDiagnostics) bound() float64 {
	return portmath.NormalQuantile(0.975) / math.Sqrt(float64(len(d.residuals.Values)))
}

func DiagnosticsKind() *eval.Kind {
	type diagnostics = *recruitmentDiagnostics
	k := eval.Declare[diagnostics]("recruitment_diagnostics", eval.Step,
		"Looks for cycles and runs in recruitment residuals, by periodogram and autocorrelation. "+
			"It needs an unbroken run of years.")
	residuals := eval.Optional(k, "residuals", series.AnnualType(eval.AnyNumber),
		"Log residuals in order of year, such as a fitted `recruitment.x.residuals`.")
	recruits := eval.Optional(k, "recruits", series.AnnualType(eval.Positive),
		"Recruits, in place of residuals. Their logs are taken about the mean of each regime.")
	years := eval.Optional(k, "years", eval.ListOf(eval.Whole), "The years of a list that does not know them.")
	regimes := eval.Optional(k, "regimes", eval.OneOrMore(eval.Whole),
		"The first year of each new regime of `recruits`. Without it there is one.")
	maxLag := eval.Optional(k, "max_lag", eval.WholeBetween(1, mostResiduals),
		"The longest lag of the autocorrelation. The default is R's, 10 · log₁₀ of the number of years.")
	k.Build(func(b *eval.Body) (diagnostics, error) {
		if err := errors.Join(eval.ExactlyOne(b, residuals, recruits),
			eval.AtMostOne(b, residuals, regimes)); err != nil {
			return nil, err
		}
		source := residuals
		if recruits.Given(b) {
			source = recruits
		}
		given := source.Of(b)
		numbered := years.Of(b)
		if numbered == nil && !regimes.Given(b) {
			numbered = values.Seq(1, len(given.Values))
		}
		a, err := unbroken(given, numbered)
		if err != nil {
			return nil, source.Blame(b, err)
		}
		if recruits.Given(b) {
			if a, err = aboutRegimes(a, regimes.Of(b)); err != nil {
				return nil, regimes.Blame(b, err)
			}
		}
		n := len(a.Values)
		if maxLag.Of(b) >= n {
			return nil, maxLag.Errorf(b, "There are %d years, so the longest lag is %d.", n, n-1)
		}
		d := &recruitmentDiagnostics{
			a, signal.Periodogram(a.Values),
			signal.Autocorrelation(a.Values, maxLag.Or(b, int(10*portmath.Log10(float64(n))))),
		}
		if d.autocorrelation == nil {
			return nil, source.Errorf(b, "The residuals do not vary, so they have no pattern to find.")
		}
		return d, nil
	})
	result := func(name, doc string, get func(diagnostics) eval.Value) {
		k.Result(name, doc, func(_ *eval.Context, d diagnostics) (eval.Value, error) { return get(d), nil })
	}
	result("residuals", "The log residuals, in order of year.", func(d diagnostics) eval.Value {
		return eval.Nums(d.residuals.Values)
	})
	result("frequency", "The periodogram's frequencies, in cycles a year.", func(d diagnostics) eval.Value {
		return eval.Nums(d.spectrum.Frequency)
	})
	result("power", "The periodogram along `frequency`, with the mean removed and no taper.",
		func(d diagnostics) eval.Value { return eval.Nums(d.spectrum.Power) })
	result("period", "The length in years of the strongest cycle.", func(d diagnostics) eval.Value {
		return eval.Num(d.spectrum.Period())
	})
	result("p_value", "The chance that independent residuals show so strong a cycle (Fisher's test).",
		func(d diagnostics) eval.Value { return eval.Num(d.spectrum.PValue()) })
	result("autocorrelation", "The autocorrelation by lag, from 0.", func(d diagnostics) eval.Value {
		return eval.Nums(d.autocorrelation)
	})
	result("bound", "The size of autocorrelation that independent residuals pass one time in twenty.",
		func(d diagnostics) eval.Value { return eval.Num(d.bound()) })
	result("significant_lags", "The lags whose autocorrelation passes `bound`.", func(d diagnostics) eval.Value {
		lags := eval.List{}
		for lag, r := range d.autocorrelation {
			if lag > 0 && math.Abs(r) > d.bound() {
				lags = append(lags, eval.Num(lag))
			}
		}
		return lags
	})
	k.Findings(func(_ *eval.Context, d diagnostics) ([]eval.Finding, error) {
		return []eval.Finding{
			{Name: "period", Value: eval.Num(d.spectrum.Period())},
			{Name: "p_value", Value: eval.Num(d.spectrum.PValue())},
			{Name: "autocorrelation[1]", Value: eval.Num(d.autocorrelation[1])},
			{Name: "bound", Value: eval.Num(d.bound())},
		}, nil
	})
	eval.SetTrait(k.Kind, diagnosticsOffer())
	return k.Kind
}

func unbroken(given series.Undated, years []int) (series.Annual, error) {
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
	if n := len(a.Values); n < leastResiduals || n > mostResiduals {
		return a, fmt.Errorf("there are %d years, but this takes from %d to %d", n, leastResiduals, mostResiduals)
	}
	return a, nil
}

// aboutRegimes gives log recruits less their mean in each regime.
func aboutRegimes(recruits series.Annual, starts []int) (series.Annual, error) {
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
