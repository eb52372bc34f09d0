package recruitment

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

func constantModel(in *eval.Shape) modelBlock {
	shape := in.NestOnce("constant", "Recruits that do not depend on SSB.")
	recruits := eval.Required(shape, "recruits", quantity.ByYearType(quantity.ZeroOrMore),
		"The number of recruits in a year.")
	return modelBlock{shape, func(b *eval.Body) (recruitModel, error) {
		combine := func(p ...dist.Quantity) recruit.Model {
			return recruit.Constant{Recruits: p[0]}
		}
		return parametric(b, combine, recruits), nil
	}}
}
