package recruitment

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/fit"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

func hockeyStickModel(in *eval.Shape) modelBlock {
	const equation = "plateau · min(1, S / breakpoint)"
	shape := nestCurve(in, "hockey_stick", equation,
		"A fit finds the global optimum, with the breakpoint within the observed SSB.")
	parameters := []eval.Field[quantity.Quantity]{
		eval.Optional(shape, "breakpoint", quantity.ByYearType(quantity.ZeroOrMore),
			"The SSB below which recruits fall in a straight line to zero."),
		eval.Optional(shape, "plateau", quantity.ByYearType(quantity.ZeroOrMore), "Recruits at any higher SSB."),
	}
	combine := func(p ...dist.Quantity) recruit.Model { return recruit.HockeyStick{Breakpoint: p[0], Plateau: p[1]} }
	return curveModel(shape, curveForm{equation, fit.HockeyStick(), parameters, combine})
}
