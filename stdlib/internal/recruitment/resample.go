package recruitment

import (
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
)

func resampleModel(in *eval.Shape) modelBlock {
	shape := in.NestOnce("resample", "Draws one of the observed recruitments each year, all being equally likely.")
	recruits := eval.Required(shape, "recruits", observationsType, "The observed recruitments.")
	ssb := eval.Optional(shape, "ssb", observationsType, observedSSBDoc+" It is needed for `per_spawner`.")
	perSpawner := eval.Defaulted(shape, "per_spawner", eval.Boolean, eval.Bool(false), perSpawnerDoc)
	return modelBlock{shape, func(b *eval.Body) (m recruitModel, err error) {
		model := recruit.Resample{Recruits: recruits.Of(b), SSB: ssb.Of(b), PerSpawner: perSpawner.Of(b)}
		if ssb.Given(b) {
			err = checkPairs(b, ssb, recruits, model.PerSpawner)
		} else if model.PerSpawner {
			err = perSpawner.Errorf(b,
				"Recruits per spawner need the spawners. Add \"ssb\", with one SSB for each recruitment.")
		}
		return empirical(model, model.SSB, model.Recruits), err
	}}
}
