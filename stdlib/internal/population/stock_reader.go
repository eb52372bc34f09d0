package population

import (
	"cmp"
	"errors"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// A Reader reads quantities that must fit a stock's ages and first year. It gathers the errors, so that all are
// reported together.
type Reader struct {
	stock *Stock
	Err   error // all that has been recorded
}

// Reader starts a reader for the stock.
func (s *Stock) Reader() *Reader { return &Reader{stock: s} }

// Record adds an error, which may be nil.
func (r *Reader) Record(err error) { r.Err = errors.Join(r.Err, err) }

// AtAge gives a field's quantity at age, or nil if it has none or it does not fit.
func (r *Reader) AtAge(f eval.Field[quantity.Quantity], b *eval.Body) dist.Quantity {
	return r.atAgeFrom(f, b, r.stock.Year)
}

// atAgeFrom is AtAge for a quantity that is first needed in a later year.
func (r *Reader) atAgeFrom(f eval.Field[quantity.Quantity], b *eval.Body, year int) dist.Quantity {
	if f.Value(b) == nil {
		return nil
	}
	q := f.Of(b)
	if err := cmp.Or(q.Fits(r.stock.FirstAge, r.stock.Ages, year), q.FitsGroups(r.stock.GroupNames())); err != nil {
		r.Record(f.Blame(b, err))
		return nil
	}
	r.warnOfOtherKeys(f, b)
	return q.Quantity
}

// warnOfOtherKeys warns of a list made from a map whose keys are not the stock's ages. It is no error, since the keys
// may not be ages at all.
func (r *Reader) warnOfOtherKeys(f eval.Field[quantity.Quantity], b *eval.Body) {
	list, _ := f.Value(b).(eval.List)
	keys := values.KeysOf(list)
	ages := r.stock.AgeList()
	oneKeyPerAge := len(keys) == len(ages) && len(list) == len(ages)
	if oneKeyPerAge && !slices.Equal(keys, ages) && !slices.ContainsFunc(list, quantity.HasAges) {
		b.Context().Warn(f.Range(b), "Keys that are not the stock's ages",
			"These values come from a map with the keys %s, and are taken for the ages %s. If that is meant, "+
				"pick them by key: [for key in [%[1]s] : map[key]].", values.SpellKeys(keys), words.Range(ages))
	}
}

// ByYear gives a field's quantity without ages, or nil if the field is not given.
func (r *Reader) ByYear(f eval.Field[quantity.Quantity], b *eval.Body) dist.Quantity {
	if f.Value(b) == nil {
		return nil
	}
	q, err := f.Of(b).From(r.stock.Year)
	r.Record(f.Blame(b, err))
	return q
}
