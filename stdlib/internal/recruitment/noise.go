package recruitment

import (
	"errors"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/fit"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// noiseFields are the attributes that add noise to a fitted curve, like that of its residuals.
type noiseFields struct {
	kind eval.Field[string]
	clip eval.Field[float64]
}

func declareNoise(shape *eval.Shape) noiseFields {
	return noiseFields{
		kind: eval.Optional(shape, "noise", eval.Choice("independent", "autocorrelated"),
			"Multiplies the curve each year by a lognormal draw of median 1, with the standard deviation of the "+
				"fit's residuals. `autocorrelated` also uses their autocorrelation. By default there is no noise."),
		clip: eval.Optional(shape, "clip_sd", eval.Positive, "Limits that noise to this many standard deviations."),
	}
}

func (f noiseFields) check(b *eval.Body) error {
	if f.clip.Given(b) && !f.kind.Given(b) {
		return eval.Errorf(f.clip.Range(b), "Attribute has no effect",
			"This clips the noise, and there is none. Add \"noise\", or remove this.")
	}
	return nil
}

// fittedModel builds the model of a fitted curve. estimate is the best fit. drawn is what is simulated: the same, or
// with a bootstrap one of the fits for each trajectory. Each trajectory's noise is that of its own fit.
func (f noiseFields) fittedModel(
	b *eval.Body, estimate, drawn recruit.Model, data fit.Data, scatter fit.Scatter, fits []fit.Fit,
) (m recruitModel, err error) {
	if f.kind.Given(b) {
		var noise dist.Quantity
		noise, err = f.multiplier(b, fits)
		drawn = recruit.Deviated{Model: drawn, Deviation: noise}
	}
	m = empirical(recruit.Fitted{Model: drawn, Estimate: estimate}, data.SSB, data.Recruits)
	if f.kind.Given(b) {
		m.deviations = 1
	}
	unlessExact := func(x float64) eval.Value { return values.NumberOr(x, scatter.SDLog > 0, "the fit is exact") }
	m.results = eval.Map{
		"sd_log":          eval.Num(scatter.SDLog),
		"autocorrelation": eval.Num(scatter.Autocorrelation),
		"residuals":       eval.Nums(scatter.Residuals),
		"log_likelihood":  unlessExact(scatter.LogLikelihood),
		"aic":             unlessExact(scatter.AIC),
		"fitted": eval.ListFrom(data.SSB, func(ssb float64) eval.Number {
			return eval.Num(recruit.Curve(estimate, dist.Site{}, 0)(ssb))
		}),
	}
	return m, err
}

// multiplier gives the lognormal multiplier whose spread and autocorrelation are those of the fits.
func (f noiseFields) multiplier(b *eval.Body, fits []fit.Fit) (dist.Quantity, error) {
	options := dist.Options{ClipSD: f.clip.Of(b)}
	spread, err := byReplicate(fits, func(f fit.Fit) float64 { return f.SDLog })
	var rhoErr error
	if f.kind.Of(b) == "autocorrelated" {
		options.Rho, rhoErr = byReplicate(fits, func(f fit.Fit) float64 { return f.Autocorrelation })
	}
	if err := errors.Join(err, rhoErr); err != nil {
		return nil, err
	}
	return dist.Lognormal{Median: dist.Constant(1), SDLog: spread}.New(options)
}
