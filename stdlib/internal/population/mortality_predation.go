package population

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// predationFields are the predation block of a mortality, and its attributes.
type predationFields struct {
	shape                                     *eval.Shape
	response                                  eval.Field[int]
	predators, maxConsumption, halfSaturation eval.Field[quantity.Quantity]
	ages                                      eval.Field[[]int]
}

func declarePredation(in *eval.Shape) predationFields {
	shape := in.NestOnce("predation",
		"Adds to M a part that depends on B, the biomass on 1 January of the ages that are eaten. "+
			"With P for `predators`, c for `max_consumption` and h for `half_saturation`, it is P · c / (h + B) in a "+
			"functional response of type II, and P · c · B / (h² + B²) in one of type III. "+
			"A `scale` does not apply to it.")
	return predationFields{
		shape: shape,
		response: eval.Required(shape, "type", eval.WholeBetween(2, 3),
			"The type of functional response, 2 or 3. Under type 2, M rises as the stock falls. "+
				"Under type 3, predators turn to other food, and M falls again once B is below `half_saturation`."),
		predators: eval.Required(shape, "predators", quantity.ByYearType(quantity.ZeroOrMore),
			"The level of predators, as a number of animals or as an index."),
		maxConsumption: eval.Required(shape, "max_consumption", quantity.ByYearType(quantity.ZeroOrMore),
			"The biomass of this stock that one unit of `predators` eats in a year, where there is plenty."),
		halfSaturation: eval.Required(shape, "half_saturation", quantity.ByYearType(quantity.AboveZero),
			"The biomass B at which predators eat half of `max_consumption`."),
		ages: eval.Optional(shape, "ages", eval.OneOrMore(eval.WholeBetween(0, attr.MaxAge)),
			"The ages that are eaten, all at the same rate. By default, all."),
	}
}

// addTo gives a model the predation of a mortality block, if that has any.
func (f predationFields) addTo(model *project.Model, mortality *eval.Body, s *Stock) error {
	nested := f.shape.In(mortality)
	if len(nested) == 0 {
		return nil
	}
	b := nested[0]
	r := s.Reader()
	predation := &project.Predation{
		Predators:      r.ByYear(f.predators, b),
		MaxConsumption: r.ByYear(f.maxConsumption, b),
		HalfSaturation: r.ByYear(f.halfSaturation, b),
		TypeIII:        f.response.Of(b) == 3,
		Ages:           f.ages.Of(b),
	}
	r.Record(f.ages.Blame(b, s.CheckAges(predation.Ages)))
	if r.Err != nil {
		return r.Err
	}
	model.Predation = predation
	if oneOfEachAge := s.Means(dist.Constant(1), s.Year); model.MeanPredation(s.Year).Prey(oneOfEachAge) == 0 {
		return eval.Errorf(b.Range, "No biomass of prey",
			"The ages that are eaten have no biomass on 1 January, so predation cannot depend on it. An age counts "+
				"only if it has a weight, and at a lag of 0 the first age does not. "+
				"Add an older age, or put this mortality in m.")
	}
	return nil
}
