package recruitment

import (
	"errors"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/fit"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// A recruitModel is what a model block builds.
type recruitModel struct {
	// from gives the engine's model, for a projection in which it first supplies recruits in the given year.
	from          func(year int) (recruit.Model, error)
	results       eval.Map  // its parameters, given or fitted
	ssb, recruits []float64 // the observations that it rests on, if any
	lag           *int      // nil: the stock's first age
	pairedLag     *int      // the lag at which its observations were paired, if that is known
	parameters    []string  // for a curve, the names of the results that are its parameters
	replicates    []fit.Fit // of a bootstrapped curve
	proportional  bool      // it is a fit that found no density dependence
	bySteepness   bool      // it is a curve given by steepness, r0 and spr0, or mixes one
	deviations    int       // how many deviations multiply its recruits, those of nested models included
	mixedModels   int       // how many models it mixes, those of nested mixtures included
}

// A modelBlock declares one kind of model inside a recruitment block.
type modelBlock struct {
	shape *eval.Shape
	build func(*eval.Body) (recruitModel, error)
}

// modelBlocks declares every recruitment model. Each has a file of its own.
func modelBlocks(in *eval.Shape) []modelBlock {
	return []modelBlock{
		constantModel(in),
		resampleModel(in),
		binsModel(in),
		kernelModel(in),
		hockeyStickModel(in),
		bevertonHoltModel(in),
		rickerModel(in),
		shepherdModel(in),
		logisticModel(in),
		smootherModel(in),
		cycleModel(in),
		markovModel(in),
		predictorModel(in),
		stagesModel(in),
		mixtureModel(in),
		proportionalModel(in),
	}
}

// parametric builds a model from parameters that may be uncertain or change by year. combine receives them in the order
// of the fields.
func parametric(
	b *eval.Body, combine func(p ...dist.Quantity) recruit.Model, fields ...eval.Field[quantity.Quantity],
) recruitModel {
	m := recruitModel{results: eval.Map{}}
	for _, f := range fields {
		m.results[f.Name] = f.Value(b)
	}
	m.from = func(year int) (recruit.Model, error) {
		var parameters []dist.Quantity
		var errs []error
		for _, f := range fields {
			q, err := f.Of(b).From(year)
			parameters = append(parameters, q)
			errs = append(errs, f.Blame(b, err))
		}
		return combine(parameters...), errors.Join(errs...)
	}
	return m
}

// empirical builds a model that draws from observations, and is the same whenever it starts.
func empirical(model recruit.Model, ssb, recruits []float64) recruitModel {
	return recruitModel{
		from:     func(int) (recruit.Model, error) { return model, nil },
		results:  eval.Map{},
		ssb:      ssb,
		recruits: recruits,
	}
}
