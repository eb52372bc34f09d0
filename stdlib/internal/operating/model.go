package operating

import (
	"cmp"
	"errors"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/recruitment"
)

const DefaultMaxF = 5

// Fields are the three blocks that every look ahead starts from.
type Fields struct {
	Stock       eval.Field[*population.Stock]
	mortality   eval.Field[*population.Mortality]
	Recruitment eval.Field[*recruitment.Recruitment]
}

// A Parts tells whether two blocks look ahead from the same three.
type Parts struct {
	stock       *population.Stock
	mortality   *population.Mortality
	recruitment *recruitment.Recruitment
}

func Declare(k eval.Holder) Fields {
	return Fields{
		eval.Required(k, "stock", population.StockType, "The stock at the start."),
		eval.Required(k, "mortality", population.MortalityType, "Its natural mortality."),
		eval.Required(k, "recruitment", recruitment.Type, "Its recruitment."),
	}
}

func (f Fields) Of(b *eval.Body) Parts {
	return Parts{f.Stock.Of(b), f.mortality.Of(b), f.Recruitment.Of(b)}
}

// Model joins the three into a model without fishing, up to a last year for which a field is to blame.
func (f Fields) Model(b *eval.Body, blamed eval.AnyField, until int) (*project.Model, error) {
	s := f.Stock.Of(b)
	m, mortalityErr := f.mortality.Of(b).On(s)
	recruits, lag, recruitmentErr := f.Recruitment.Of(b).On(b.Context(), s)
	if lag == 0 {
		warnOfMatureRecruits(b, f.Recruitment.Of(b), s)
	}
	var yearErr error
	if until < s.Year || until > s.Year+attr.MaxYears {
		yearErr = eval.Errorf(blamed.Range(b), "Invalid last year",
			"The stock starts in %d, so the last year must be from %d to %d, not %d. "+
				"It is a calendar year, not a number of years, and the limit on a projection is %d years.",
			s.Year, s.Year, s.Year+attr.MaxYears, until, attr.MaxYears)
	}
	model := &project.Model{Stock: s.Stock, M: m, Recruitment: recruits, Lag: lag, MaxF: DefaultMaxF, Until: until}
	return model, errors.Join(mortalityErr, recruitmentErr, yearErr)
}

// warnOfMatureRecruits notices a first age that spawns, under a lag of 0.
func warnOfMatureRecruits(b *eval.Body, r *recruitment.Recruitment, s *population.Stock) {
	_, maturity := s.Maturity.Bounds(0)
	_, weight := cmp.Or(s.SpawningWeight, s.Weight).Bounds(0)
	if maturity > 0 && weight > 0 {
		b.Context().Warn(r.At, "Mature first age at a lag of 0",
			"The stock's first age, %d, is mature, but with a lag of 0 those fish cannot be their own parents. "+
				"They count in ssb and spr0 and not in the SSB that gives the recruits, "+
				"so a curve gives other recruits than its parameters say, such as fewer than r0. "+
				"Set maturity to 0 at that age, or give a lag of 1 or more.",
			s.FirstAge)
	}
}
