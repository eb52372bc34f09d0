package recruitment

import (
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
)

func stagesModel(in *eval.Shape) modelBlock {
	shape := in.NestOnce("stages",
		"A model for each range of SSB, such as one for a depleted stock and one for a healthy one.")
	stages := mixtureFields{models: eval.Required(shape, "models", eval.ListOf(Type),
		"Other recruitment blocks, for the lowest SSB first, each with any deviation of its own. "+
			"They must agree on the lag.")}
	breaks := eval.Required(shape, "breaks", attr.RisingSSB, "The SSB from which each model after the first applies.")
	return modelBlock{shape, func(b *eval.Body) (recruitModel, error) {
		m, err := stages.inherit(b)
		if err != nil {
			return m, err
		}
		models := len(stages.models.Of(b))
		if at := len(breaks.Of(b)); models != at+1 {
			return m, breaks.Errorf(b,
				"There are %d breaks for %d models. Give one between each model and the next.", at, models)
		}
		m.results["breaks"] = eval.Nums(breaks.Of(b))
		m.from = func(year int) (recruit.Model, error) {
			models, err := stages.members(b, year)
			return recruit.Stages{Models: models, Breaks: breaks.Of(b)}, err
		}
		return m, nil
	}}
}
