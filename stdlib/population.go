package stdlib

import (
	"cmp"
	"errors"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
)

const defaultMaxF = 5

// populationFields are the three blocks that every look ahead starts from.
type populationFields struct {
	stock       eval.Field[*stock]
	mortality   eval.Field[*mortality]
	recruitment eval.Field[*recruitment]
}

// A population tells whether two blocks look ahead from the same three.
type population struct {
	stock       *stock
	mortality   *mortality
	recruitment *recruitment
}

func declarePopulation(k eval.Holder) populationFields {
	return populationFields{
		eval.Required(k, "stock", stockType, "The stock at the start."),
		eval.Required(k, "mortality", mortalityType, "Its natural mortality."),
		eval.Required(k, "recruitment", recruitmentType, "Its recruitment."),
	}
}

func (f populationFields) of(b *eval.Body) population {
	return population{f.stock.Of(b), f.mortality.Of(b), f.recruitment.Of(b)}
}

// model joins the three into a model without fishing, up to a last year for which a field is to blame.
func (f populationFields) model(b *eval.Body, blamed eval.AnyField, until int) (*project.Model, error) {
	s := f.stock.Of(b)
	m, mortalityErr := f.mortality.Of(b).on(s)
	recruits, lag, recruitmentErr := f.recruitment.Of(b).on(b.Context(), s)
	if lag == 0 {
		warnOfMatureRecruits(b, f.recruitment.Of(b), s)
	}
	var yearErr error
	if until < s.Year || until > s.Year+maxYears {
		yearErr = eval.Errorf(blamed.Range(b), "Invalid last year", "The stock starts in %d, so the last year must be from %d to %d, not %d. It is a calendar year, not a number of years, and the limit on a projection is %d years.",
			s.Year, s.Year, s.Year+maxYears, until, maxYears)
	}
	model := &project.Model{Stock: s.Stock, M: m, Recruitment: recruits, Lag: lag, MaxF: defaultMaxF, Until: until}
	return model, errors.Join(mortalityErr, recruitmentErr, yearErr)
}

// warnOfMatureRecruits notices a first age that spawns, under a lag of 0.
func warnOfMatureRecruits(b *eval.Body, r *recruitment, s *stock) {
	_, maturity := s.Maturity.Bounds(0)
	_, weight := cmp.Or(s.SpawningWeight, s.Weight).Bounds(0)
	if maturity > 0 && weight > 0 {
		b.Context().Warn(r.at, "Mature first age at a lag of 0",
			"The stock's first age, %d, is mature, but with a lag of 0 those fish cannot be their own parents. "+
				"They count in ssb and spr0 and not in the SSB that gives the recruits, so a curve gives other recruits "+
				"than its parameters say, such as fewer than r0. "+
				"Set maturity to 0 at that age, or give a lag of 1 or more.",
			s.FirstAge)
	}
}
