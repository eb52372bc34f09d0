package recruitment

import (
	"errors"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/fit"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// A curveForm is a stock-recruit curve whose parameters are given, or fitted to observations.
type curveForm struct {
	equation   string
	form       fit.Form
	parameters []eval.Field[quantity.Quantity] // in the form's order
	combine    func(p ...dist.Quantity) recruit.Model
}

// nestCurve declares the block of a curve.
func nestCurve(in *eval.Shape, name, equation, remark string) *eval.Shape {
	return in.NestOnce(name, equation+", where S is SSB. "+remark+
		" With `ssb` and `recruits`, the parameters that are left out are fitted by maximum likelihood, "+
		"with lognormal errors.")
}

// curveModel completes the declaration of a curve, once its parameters are declared.
func curveModel(shape *eval.Shape, c curveForm) modelBlock {
	fitting := declareFitting(shape)
	return modelBlock{shape, func(b *eval.Body) (recruitModel, error) { return fitting.curve(b, c) }}
}

// fittingFields are the attributes that every curve has for being fitted.
type fittingFields struct {
	ssb, recruits eval.Field[[]float64]
	bootstrap     eval.Field[int]
	noise         noiseFields
}

// fittedValuesType takes the observations of a fit. They must be above 0, because the fit takes their logs.
var fittedValuesType = eval.ListOf(eval.NumberWhere("a number above 0 (a lognormal fit takes its log)",
	func(x float64) bool { return 1e-30 <= x && x <= 1e30 }))

func declareFitting(shape *eval.Shape) fittingFields {
	return fittingFields{
		ssb: eval.Optional(shape, "ssb", fittedValuesType, observedSSBDoc),
		recruits: eval.Optional(shape, "recruits", fittedValuesType,
			"The observed recruitments to fit, in order of year."),
		bootstrap: eval.Optional(shape, "bootstrap", eval.WholeBetween(2, 100_000),
			"Fits the curve to this many resamples of the pairs. Each trajectory then takes the parameters and the "+
				"residual standard deviation of one of those fits."),
		noise: declareNoise(shape),
	}
}

// curve builds the model: fitted if the block has observations, and otherwise from its given parameters.
func (f fittingFields) curve(b *eval.Body, c curveForm) (m recruitModel, err error) {
	if err := errors.Join(eval.AllOrNone(b, f.ssb, f.recruits), f.noise.check(b)); err != nil {
		return m, err
	}
	if f.ssb.Given(b) {
		m, err = f.fitted(b, c)
	} else {
		m, err = f.given(b, c)
	}
	if err == nil {
		m.results["equation"] = eval.Str("R = " + c.equation)
		m.parameters = c.form.Parameters()
	}
	return m, err
}

func (f fittingFields) given(b *eval.Body, c curveForm) (m recruitModel, err error) {
	var missing []string
	for _, p := range c.parameters {
		if !p.Given(b) {
			missing = append(missing, p.Name)
		}
	}
	if missing != nil {
		return m, eval.Errorf(b.Range, "Missing attribute",
			"This %s block needs %s, or else \"ssb\" and \"recruits\" to fit it to.",
			b.Shape.Name, dsl.Enumerate(dsl.Quoted(missing), "and"))
	}
	for _, field := range []eval.AnyField{f.bootstrap, f.noise.kind} {
		if field.Given(b) {
			return m, eval.Errorf(field.Range(b), "Attribute has no effect",
				"This comes from a fit. Add \"ssb\" and \"recruits\"; or, for noise about a given curve, "+
					"give the recruitment block a \"deviation\".")
		}
	}
	return parametric(b, c.combine, c.parameters...), nil
}
