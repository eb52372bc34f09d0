package operating

import (
	"errors"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/recruitment"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// DefaultMaxF is the highest F at which a catch is taken, unless a projection sets max_f.
const DefaultMaxF = 5

// Fields are the attributes that name the three blocks.
type Fields struct {
	Stock       eval.Field[*population.Stock]
	mortality   eval.Field[*population.Mortality]
	Recruitment eval.Field[*recruitment.Recruitment]
}

// Parts are the three blocks themselves. Two operating models are the same if their Parts are equal.
type Parts struct {
	stock       *population.Stock
	mortality   *population.Mortality
	recruitment *recruitment.Recruitment
}

// Declare adds the three attributes to a kind, and operating_model, which stands in their place.
func Declare(k eval.Holder) Fields {
	fields := declareParts(k)
	Include(k, "An operating model, in place of `stock`, `mortality` and `recruitment`. "+
		"In a projection or a tmin, its `first_catch` or `first_f` applies too.", "stock", "mortality", "recruitment")
	return fields
}

func declareParts(k eval.Holder) Fields {
	return Fields{
		eval.Required(k, "stock", population.StockType, "The stock at the start of the first year."),
		eval.Required(k, "mortality", population.MortalityType, "The natural mortality of the stock."),
		eval.Required(k, "recruitment", recruitment.Type, "The recruitment of the stock."),
	}
}

// Of gives the three blocks that a body names.
func (f Fields) Of(b *eval.Body) Parts {
	return Parts{f.Stock.Of(b), f.mortality.Of(b), f.Recruitment.Of(b)}
}

// Model joins the three blocks into a model without fishing, up to the year until. An error about that year points at
// untilField.
func (f Fields) Model(b *eval.Body, untilField eval.AnyField, until int) (*project.Model, error) {
	s := f.Stock.Of(b)
	recruits, lag, recruitmentErr := f.Recruitment.Of(b).On(b.Context(), s)
	if lag == 0 {
		warnOfMatureRecruits(b, f.Recruitment.Of(b), s)
	}
	var yearErr error
	if until < s.Year || until > s.Year+attr.MaxYears {
		yearErr = eval.Errorf(untilField.Range(b), "Invalid last year",
			"The stock starts in %d, so the last year must be from %d to %d, not %d. "+
				"It is a calendar year, not a number of years, and the limit on a projection is %d years.",
			s.Year, s.Year, s.Year+attr.MaxYears, until, attr.MaxYears)
	}
	model := &project.Model{Stock: s.Stock, Recruitment: recruits, Lag: lag, MaxF: DefaultMaxF, Until: until}
	mortalityErr := f.mortality.Of(b).AddTo(model, s)
	warnOfSteepness(b, f.Recruitment.Of(b), s, model)
	return model, errors.Join(mortalityErr, recruitmentErr, yearErr)
}

// warnOfMatureRecruits warns of a first age that spawns. Call it where the lag is 0.
func warnOfMatureRecruits(b *eval.Body, r *recruitment.Recruitment, s *population.Stock) {
	if s.FirstAgeSpawns() {
		b.Context().Warn(r.At, "Mature first age at a lag of 0",
			"The stock's first age, %d, is mature, but with a lag of 0 those fish cannot be their own parents. "+
				"They count in ssb and spr0 and not in the SSB that gives the recruits, "+
				"so a curve gives other recruits than its parameters say, such as fewer than r0. "+
				"Set %s to 0 at that age, or give a lag of 1 or more.",
			s.FirstAge, words.If(s.SpawningOutput == nil, "maturity", "spawning_output"))
	}
}
