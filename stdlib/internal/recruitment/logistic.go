package recruitment

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/fit"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

func logisticModel(in *eval.Shape) modelBlock {
	const equation = "low + (high − low) / (1 + exp(−(S − midpoint) / width))"
	shape := nestCurve(in, "logistic", equation, "It is a smooth change from one level of recruitment to another.")
	parameters := []eval.Field[quantity.Quantity]{
		eval.Optional(shape, "low", quantity.ByYearType(quantity.ZeroOrMore), "Recruits at a low SSB."),
		eval.Optional(shape, "high", quantity.ByYearType(quantity.ZeroOrMore), "Recruits at a high SSB."),
		eval.Optional(shape, "midpoint", quantity.ByYearType(quantity.ZeroOrMore),
			"The SSB half way between the two levels."),
		eval.Optional(shape, "width", quantity.ByYearType(quantity.AboveZero),
			"How gradual the change is, in units of SSB."),
	}
	combine := func(p ...dist.Quantity) recruit.Model {
		return recruit.Logistic{Low: p[0], High: p[1], Midpoint: p[2], Width: p[3]}
	}
	return curveModel(shape, curveForm{equation, fit.Logistic(), parameters, combine})
}
