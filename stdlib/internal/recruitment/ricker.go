package recruitment

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/fit"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

func rickerModel(in *eval.Shape) modelBlock {
	const equation = "a · S · exp(−b · S)"
	shape := nestCurve(in, "ricker", equation, "Recruits rise to a peak, and fall at a higher SSB.")
	parameters := []eval.Field[quantity.Quantity]{
		eval.Optional(shape, "a", quantity.ByYearType(quantity.ZeroOrMore), "Recruits per spawner at a low SSB."),
		eval.Optional(shape, "b", quantity.ByYearType(quantity.ZeroOrMore),
			"One over the SSB that gives the most recruits."),
	}
	combine := func(p ...dist.Quantity) recruit.Model { return recruit.Ricker{A: p[0], B: p[1]} }
	return curveModel(shape, curveForm{equation, fit.Ricker(), parameters, combine})
}
