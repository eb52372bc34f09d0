package stdlib

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
)

func logisticModel(in *eval.Shape) modelBlock {
	shape := in.NestOnce("logistic", "A smooth passage between two regimes: low + (high − low) / (1 + exp(−(S − midpoint) / width)).")
	low := eval.Required(shape, "low", byYearType(zeroOrMore), "Recruits at a low SSB.")
	high := eval.Required(shape, "high", byYearType(zeroOrMore), "Recruits at a high SSB.")
	midpoint := eval.Required(shape, "midpoint", byYearType(zeroOrMore), "The SSB half way between the regimes.")
	width := eval.Required(shape, "width", byYearType(aboveZero), "How gradual the passage is, in units of SSB.")
	return modelBlock{shape, func(b *eval.Body) (recruitModel, error) {
		return parametric(b, func(p ...dist.Quantity) recruit.Model {
			return recruit.Logistic{Low: p[0], High: p[1], Midpoint: p[2], Width: p[3]}
		}, low, high, midpoint, width), nil
	}}
}
