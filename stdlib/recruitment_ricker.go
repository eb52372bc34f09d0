package stdlib

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
)

func rickerModel(in *eval.Shape) modelBlock {
	shape := in.NestOnce("ricker", "a · S · exp(−b · S).")
	slope := eval.Required(shape, "a", byYearType(zeroOrMore), "Recruits per spawner at a low SSB.")
	crowding := eval.Required(shape, "b", byYearType(zeroOrMore), "One over the SSB that gives the most recruits.")
	return modelBlock{shape, func(b *eval.Body) (recruitModel, error) {
		return parametric(b, func(p ...dist.Quantity) recruit.Model { return recruit.Ricker{A: p[0], B: p[1]} }, slope, crowding), nil
	}}
}
