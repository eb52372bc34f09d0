package population

import (
	"errors"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// A Mortality is a mortality block. Its lists are checked against ages only when it is used with a stock.
type Mortality struct {
	m            func(*Stock) (dist.Quantity, error) // without predation
	addPredation func(*project.Model, *Stock) error
}

// AddTo gives a model of a stock its M and any predation. The model must have its stock and its lag. The errors point
// at the mortality block.
func (m *Mortality) AddTo(model *project.Model, s *Stock) (err error) {
	model.M, err = m.m(s)
	return errors.Join(err, m.addPredation(model, s))
}

// MortalityType takes a mortality block.
var MortalityType = eval.BlockOf[*Mortality]("mortality")

// MortalityKind declares the mortality block.
func MortalityKind() *eval.Kind {
	k := eval.Declare[*Mortality]("mortality", eval.Step, "Natural mortality, M.")
	m := eval.Required(k, "m", quantity.AtAgeType(mortalityRange), "The instantaneous rate, per year.")
	scale := k.Nest("scale", "Multiplies M by a factor. A random M keeps the same draws.")
	by := eval.Required(scale, "by", quantity.AtAgeType(quantity.ZeroOrMore),
		"The factor. A map by year changes it from a given year on, as in a regime shift. "+
			"A list has one value for each age that is scaled.")
	ages := eval.Optional(scale, "ages", eval.OneOrMore(eval.WholeBetween(0, attr.MaxAge)),
		"The ages at which M is scaled. By default, all.")
	predation := declarePredation(&k.Shape)
	scaled := func(s *Stock, b *eval.Body, rate dist.Quantity) (dist.Quantity, error) {
		chosen := ages.Or(b, s.AgeList())
		if err := s.CheckAges(chosen); err != nil {
			return nil, ages.Blame(b, err)
		}
		if err := by.Of(b).Fits(chosen[0], len(chosen), s.Year); err != nil {
			return nil, by.Blame(b, err)
		}
		if err := by.Of(b).FitsGroups(s.GroupNames()); err != nil {
			return nil, by.Blame(b, err)
		}
		factor := by.Of(b).Quantity
		if ages.Given(b) {
			factor = dist.OnlyAges(factor, chosen, s.FirstAge, s.Ages)
		}
		rate, err := dist.Product(rate, factor)
		return rate, by.Blame(b, err)
	}
	k.Build(func(b *eval.Body) (*Mortality, error) {
		for _, each := range scale.In(b) {
			chosen := ages.Of(each)
			distinct := slices.Compact(slices.Sorted(slices.Values(chosen)))
			if ages.Given(each) && (len(chosen) == 0 || len(distinct) < len(chosen)) {
				return nil, ages.Errorf(each,
					"List each age to be scaled once, as in seq(4, 11), or leave this out to scale them all.")
			}
		}
		for _, each := range predation.shape.In(b) {
			if predation.ages.Given(each) && len(predation.ages.Of(each)) == 0 {
				return nil, predation.ages.Errorf(each,
					"List the ages that are eaten, as in seq(4, 11), or leave this out for all of them.")
			}
		}
		addPredation := func(model *project.Model, s *Stock) error { return predation.addTo(model, b, s) }
		return &Mortality{addPredation: addPredation, m: func(s *Stock) (dist.Quantity, error) {
			r := s.Reader()
			rate := r.AtAge(m, b)
			for _, each := range scale.In(b) {
				if r.Err == nil {
					rate, r.Err = scaled(s, each, rate)
				}
			}
			return rate, r.Err
		}}, nil
	})
	eval.SetTrait(k.Kind, trait.Ingredient(true))
	return k.Kind
}
