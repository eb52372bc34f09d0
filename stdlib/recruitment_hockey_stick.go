package stdlib

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
)

func hockeyStickModel(in *eval.Shape) modelBlock {
	shape := in.NestOnce("hockey_stick", "plateau · min(1, S / breakpoint).")
	breakpoint := eval.Required(shape, "breakpoint", byYearType(zeroOrMore), "The SSB below which recruits fall in a straight line to zero.")
	plateau := eval.Required(shape, "plateau", byYearType(zeroOrMore), "Recruits at any higher SSB.")
	return modelBlock{shape, func(b *eval.Body) (recruitModel, error) {
		return parametric(b, func(p ...dist.Quantity) recruit.Model { return recruit.HockeyStick{Breakpoint: p[0], Plateau: p[1]} }, breakpoint, plateau), nil
	}}
}
