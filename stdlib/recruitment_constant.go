package stdlib

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
)

func constantModel(in *eval.Shape) modelBlock {
	shape := in.NestOnce("constant", "Recruits that do not depend on SSB.")
	recruits := eval.Required(shape, "recruits", byYearType(zeroOrMore), "How many.")
	return modelBlock{shape, func(b *eval.Body) (recruitModel, error) {
		return parametric(b, func(p ...dist.Quantity) recruit.Model { return recruit.Constant{Recruits: p[0]} }, recruits), nil
	}}
}
