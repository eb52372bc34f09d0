package recruitment

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/fit"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

func shepherdModel(in *eval.Shape) modelBlock {
	const equation = "a · S / (1 + (S / b)^c)"
	shape := nestCurve(in, "shepherd", equation, "It keeps rising if c is below 1, and has a peak if c is above 1.")
	parameters := []eval.Field[quantity.Quantity]{
		eval.Optional(shape, "a", quantity.ByYearType(quantity.ZeroOrMore), "Recruits per spawner at a low SSB."),
		eval.Optional(shape, "b", quantity.ByYearType(quantity.AboveZero),
			"The SSB at which recruits per spawner are half of `a`."),
		eval.Optional(shape, "c", quantity.ByYearType(quantity.AboveZero),
			"How sharply recruits per spawner fall near that SSB."),
	}
	combine := func(p ...dist.Quantity) recruit.Model { return recruit.Shepherd{A: p[0], B: p[1], C: p[2]} }
	return curveModel(shape, curveForm{equation, fit.Shepherd(), parameters, combine})
}
