package stdlib

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
)

// A mortality block knows no ages until it meets a stock.
type mortality struct {
	// on gives M for a stock. Its errors point at the mortality block.
	on func(*stock) (dist.Quantity, error)
}

var mortalityType = eval.BlockOf[*mortality]("mortality")

func mortalityKind() *eval.Kind {
	k := eval.Declare[*mortality]("mortality", eval.Step, "Natural mortality, M.")
	m := eval.Required(k, "m", atAgeType(zeroOrMore), "The instantaneous rate, per year.")
	scale := k.Nest("scale", "Multiplies M, without changing its random draws.")
	by := eval.Required(scale, "by", atAgeType(zeroOrMore), "The multiplier. A map by year makes a regime shift, and a list has one value for each age scaled.")
	ages := eval.Optional(scale, "ages", eval.OneOrMore(eval.WholeBetween(0, maxAge)), "The ages that it applies to. By default, all.")
	scaled := func(s *stock, b *eval.Body, rate dist.Quantity) (dist.Quantity, error) {
		chosen := ages.Or(b, s.ages())
		if err := s.checkAges(chosen); err != nil {
			return nil, ages.Blame(b, err)
		}
		if err := by.Of(b).fits(chosen[0], len(chosen), s.Year); err != nil {
			return nil, by.Blame(b, err)
		}
		factor := by.Of(b).Quantity
		if ages.Given(b) {
			factor = dist.OnlyAges(factor, chosen, s.FirstAge, s.Ages)
		}
		rate, err := dist.Product(rate, factor)
		return rate, by.Blame(b, err)
	}
	k.Build(func(b *eval.Body) (*mortality, error) {
		for _, each := range scale.In(b) {
			if chosen := ages.Of(each); ages.Given(each) && (len(chosen) == 0 || len(slices.Compact(slices.Sorted(slices.Values(chosen)))) < len(chosen)) {
				return nil, ages.Errorf(each, "List each age to be scaled once, as in seq(4, 11), or leave this out to scale them all.")
			}
		}
		return &mortality{on: func(s *stock) (dist.Quantity, error) {
			r := s.reader()
			rate := r.atAge(m, b)
			for _, each := range scale.In(b) {
				if r.err == nil {
					rate, r.err = scaled(s, each, rate)
				}
			}
			return rate, r.err
		}}, nil
	})
	return k.Kind
}
