package recruitment

import (
	"errors"

	"github.com/stockplan/stockplan/engine/fit"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
)

func smootherModel(in *eval.Shape) modelBlock {
	shape := in.NestOnce("smoother",
		"A curve without a fixed formula, which can be depensatory: a local linear regression (loess) of log "+
			"recruits on SSB. "+
			"Below the observed SSB it runs straight to the origin, and above it stays level.")
	ssb := eval.Required(shape, "ssb", fittedValuesType, observedSSBDoc)
	recruits := eval.Required(shape, "recruits", fittedValuesType, "The observed recruitments, in order of year.")
	span := eval.Optional(shape, "span", eval.Positive,
		"The share of the pairs in each local regression. By default, the one from 0.3 to 1 that best predicts each "+
			"pair from the others.")
	noise := declareNoise(shape)
	return modelBlock{shape, func(b *eval.Body) (m recruitModel, err error) {
		data, err := observedPairs(b, ssb, recruits)
		if err := errors.Join(err, noise.check(b)); err != nil {
			return m, err
		}
		smooth, err := fitOnce(b, data, func() (fit.Smooth, error) { return fit.Smoother(data, span.Of(b)) })
		if err != nil {
			return m, err
		}
		model := recruit.Smoother{From: smooth.SSB[0], To: smooth.SSB[len(smooth.SSB)-1], Recruits: smooth.Recruits}
		m, err = noise.fittedModel(b, model, model, data, smooth.Scatter, []fit.Fit{{Scatter: smooth.Scatter}})
		m.results["span"] = eval.Num(smooth.Span)
		m.parameters = []string{"span"}
		return m, err
	}}
}
