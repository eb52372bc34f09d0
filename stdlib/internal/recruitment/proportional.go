package recruitment

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

func proportionalModel(in *eval.Shape) modelBlock {
	shape := in.NestOnce("proportional",
		"Recruits in proportion to SSB. Nothing limits the stock's growth, so it suits short projections only.")
	rate := eval.Required(shape, "recruits_per_spawner", quantity.ByYearType(quantity.ZeroOrMore),
		"Recruits for each unit of SSB, such as an assessment's `recruits_per_spawner`.")
	return modelBlock{shape, func(b *eval.Body) (recruitModel, error) {
		combine := func(p ...dist.Quantity) recruit.Model {
			return recruit.Proportional{RecruitsPerSpawner: p[0]}
		}
		return parametric(b, combine, rate), nil
	}}
}
