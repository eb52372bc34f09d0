package stdlib

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
)

func bevertonHoltModel(in *eval.Shape) modelBlock {
	shape := in.NestOnce("beverton_holt", "a · S / (b + S).")
	most := eval.Required(shape, "a", byYearType(zeroOrMore), "The most recruits, approached at a high SSB.")
	half := eval.Required(shape, "b", byYearType(zeroOrMore), "The SSB that gives half of them.")
	return modelBlock{shape, func(b *eval.Body) (recruitModel, error) {
		return parametric(b, func(p ...dist.Quantity) recruit.Model { return recruit.BevertonHolt{A: p[0], B: p[1]} }, most, half), nil
	}}
}
