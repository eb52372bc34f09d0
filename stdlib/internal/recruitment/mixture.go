package recruitment

import (
	"cmp"
	"errors"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// maxMixed bounds the models in a mixture, those of nested mixtures included.
const maxMixed = 100

type mixtureFields struct {
	models  eval.Field[[]*Recruitment]
	weights eval.Field[[]quantity.Quantity]
	per     eval.Field[string]
	bestFit eval.Field[bool]
}

func mixtureModel(in *eval.Shape) modelBlock {
	shape := in.NestOnce("mixture",
		"Takes its recruits from one of several recruitment blocks, picked by chance. Nothing is averaged.")
	f := mixtureFields{
		models: eval.Required(shape, "models", eval.ListOf(Type),
			"The recruitment blocks, each with any deviation of its own. They must agree on the lag."),
		weights: eval.Optional(shape, "weights", eval.ListOf(quantity.ByYearType(quantity.ZeroOrMore)),
			"One for each model, in proportion to its chance. Each may be a list or map by year. "+
				"By default they are equal."),
		per: eval.Optional(shape, "per", eval.Choice("year", "trajectory"),
			"Whether a model is picked again in each year, which is the default, or once for all years of a "+
				"trajectory."),
		bestFit: eval.Optional(shape, "best_fit", eval.Boolean,
			"Gives each trajectory the curve with the lowest AIC on its own bootstrap resample. "+
				"The models must be fitted to the same pairs, with the same `bootstrap`."),
	}
	return modelBlock{shape, func(b *eval.Body) (recruitModel, error) {
		m, err := f.inherit(b)
		if err != nil {
			return m, err
		}
		if f.bestFit.Of(b) {
			return f.byBestFit(b, m)
		}
		return f.byWeight(b, m)
	}}
}

// inherit checks the member models, and gives what a mixture or stages inherit from them: the lag, and the observations
// of the first.
func (f mixtureFields) inherit(b *eval.Body) (m recruitModel, err error) {
	members := f.models.Of(b)
	if len(members) == 0 {
		return m, f.models.Errorf(b, "There is nothing to pick from. List some recruitment blocks.")
	}
	m = recruitModel{results: eval.Map{}, lag: members[0].lag, ssb: members[0].ssb, recruits: members[0].recruits}
	m.proportional = !slices.ContainsFunc(members, func(r *Recruitment) bool { return !r.proportional })
	m.bySteepness = slices.ContainsFunc(members, (*Recruitment).BySteepness)
	for i, member := range members {
		m.mixedModels += 1 + member.mixedModels
		m.deviations = max(m.deviations, member.deviations)
		m.pairedLag = cmp.Or(m.pairedLag, member.pairedLag)
		if (member.lag == nil) != (m.lag == nil) || m.lag != nil && *member.lag != *m.lag {
			return m, f.models.Errorf(b,
				"Models 1 and %d differ in their lag. "+
					"Give them all the same, or give it only in this recruitment block.", i+1)
		}
	}
	if m.mixedModels > maxMixed {
		return m, f.models.Errorf(b, "This mixes %d models in all, and the most is %d.", m.mixedModels, maxMixed)
	}
	return m, nil
}

func (f mixtureFields) members(b *eval.Body, year int) (models []recruit.Model, err error) {
	for _, member := range f.models.Of(b) {
		model, memberErr := member.from(year)
		models = append(models, model)
		err = errors.Join(err, memberErr)
	}
	return models, err
}

func (f mixtureFields) byWeight(b *eval.Body, m recruitModel) (recruitModel, error) {
	members := f.models.Of(b)
	once := f.per.Of(b) == "trajectory"
	weights := f.weights.Or(b, slices.Repeat([]quantity.Quantity{{Quantity: dist.Constant(1)}}, len(members)))
	if len(weights) != len(members) {
		return m, f.weights.Errorf(b, "There are %d weights for %d models. Give one for each.", len(weights),
			len(members))
	}
	depth := 0
	for i, w := range weights {
		depth = max(depth, members[i].mixedModels)
		if w.Shape().ByTrajectory {
			return m, f.weights.Errorf(b, "Weight %d is random, but the pick is already. Give its mean.", i+1)
		}
		if once && w.Shape().ByYear {
			return m, f.weights.Errorf(b,
				"Weight %d changes by year, but the model is picked once a trajectory. "+
					"Give one number, or pick per = \"year\".", i+1)
		}
	}
	m.from = func(year int) (recruit.Model, error) {
		models, err := f.members(b, year)
		mixture := recruit.Mixture{
			Models: models, Weights: quantity.Distributions(weights), PerTrajectory: once, Depth: depth,
		}
		return mixture, errors.Join(err, f.checkWeights(b, weights, year))
	}
	return m, nil
}

// checkWeights refuses weights that leave nothing to pick in some year.
func (f mixtureFields) checkWeights(b *eval.Body, weights []quantity.Quantity, first int) error {
	for _, w := range weights {
		if _, err := w.From(first); err != nil {
			return f.weights.Blame(b, err)
		}
	}
	for year := first; year <= first+attr.MaxYears; year++ {
		positive := func(w quantity.Quantity) bool { return w.Mean(dist.Site{FirstYear: first, Ages: 1}, year, 0) > 0 }
		if !slices.ContainsFunc(weights, positive) {
			return f.weights.Errorf(b, "In %d every weight is 0, so there is no model to pick.", year)
		}
	}
	return nil
}

// byBestFit gives each trajectory the member whose fit to its bootstrap resample has the lowest AIC.
func (f mixtureFields) byBestFit(b *eval.Body, m recruitModel) (recruitModel, error) {
	if f.weights.Given(b) || f.per.Of(b) == "year" {
		return m, f.bestFit.Errorf(b,
			"The best fit picks the model, once a trajectory. Remove \"weights\" and \"per\".")
	}
	members := f.models.Of(b)
	count := len(members[0].replicates)
	for i, member := range members {
		if member.replicates == nil {
			return m, f.models.Errorf(b,
				"Model %d is not a bootstrapped curve, so it has no fits to compare. "+
					"Fit each model with the same \"bootstrap\", such as 1000.", i+1)
		}
		if len(member.replicates) != count || !slices.Equal(member.ssb, m.ssb) ||
			!slices.Equal(member.recruits, m.recruits) {
			return m, f.models.Errorf(b,
				"Models 1 and %d differ in their pairs or their \"bootstrap\", so their fits cannot be compared. "+
					"Give them the same.", i+1)
		}
	}
	winners := make([]float64, count)
	wins := make([]int, len(members))
	for r := range winners {
		best := 0
		for i, member := range members {
			if member.replicates[r].AIC < members[best].replicates[r].AIC {
				best = i
			}
		}
		winners[r] = float64(best)
		wins[best]++
	}
	m.results["shares"] = eval.ListFrom(wins, func(n int) eval.Number {
		return series.Probability(float64(n)/float64(count), count)
	})
	choice, err := dist.Draws(dist.Column(winners))
	m.from = func(year int) (recruit.Model, error) {
		models, err := f.members(b, year)
		return recruit.Chosen{Models: models, Choice: choice}, err
	}
	return m, err
}
