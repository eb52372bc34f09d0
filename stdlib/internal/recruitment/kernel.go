package recruitment

import (
	"slices"

	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// maxKernelPairs limits cross-validation, whose cost grows with the square of the number of pairs.
const maxKernelPairs = 2000

func kernelModel(in *eval.Shape) modelBlock {
	shape := in.NestOnce("kernel",
		"Draws one of the observed recruitments each year, with weight 1 / (1 + (d / bandwidth)²), "+
			"where d is the distance between its SSB and the simulated SSB.")
	ssb := eval.Required(shape, "ssb", observationsType, observedSSBDoc)
	recruits := eval.Required(shape, "recruits", observationsType, "The observed recruitments.")
	bandwidth := eval.Optional(shape, "bandwidth", eval.Positive, "The distance in SSB at which the weight is halved. "+
		"By default, the one that best predicts each value drawn from the others (leave-one-out cross-validation).")
	perSpawner := eval.Defaulted(shape, "per_spawner", eval.Boolean, eval.Bool(false), perSpawnerDoc)
	return modelBlock{shape, func(b *eval.Body) (m recruitModel, err error) {
		model := recruit.Kernel{SSB: ssb.Of(b), Recruits: recruits.Of(b), Bandwidth: bandwidth.Of(b),
			PerSpawner: perSpawner.Of(b)}
		if err := checkPairs(b, ssb, recruits, model.PerSpawner); err != nil {
			return m, err
		}
		if !bandwidth.Given(b) {
			if n := len(model.SSB); n < 3 || n > maxKernelPairs || slices.Min(model.SSB) == slices.Max(model.SSB) {
				return m, b.Errorf("Cross-validation needs from 3 to %d pairs, not all at one SSB. Give \"bandwidth\".",
					maxKernelPairs)
			}
			model.Bandwidth = crossValidated(b, model)
		}
		m = empirical(model, model.SSB, model.Recruits)
		m.results["bandwidth"] = eval.Number{
			X: model.Bandwidth, Note: eval.Measure{Unit: simulation.PlanSSBUnit(b.Context())},
		}
		return m, nil
	}}
}

func crossValidated(b *eval.Body, model recruit.Kernel) float64 {
	type choice struct {
		bandwidth float64
		inside    bool // the optimum is not at an end of the range that was searched
	}
	best := eval.Shared(b, "bandwidth", func() (best choice) {
		best.bandwidth, best.inside = model.CrossValidate()
		return best
	})
	if !best.inside {
		meaning := "only the nearest observation counts"
		if best.bandwidth > slices.Max(model.SSB)-slices.Min(model.SSB) {
			meaning = "all observations count alike, whatever their SSB"
		}
		b.Context().Warn(b.Range, "The data do not settle the bandwidth",
			"Cross-validation ran to the end of its range, %.4g, where %s. "+
				"Give \"bandwidth\" if that is not what you want.", best.bandwidth, meaning)
	}
	return best.bandwidth
}
