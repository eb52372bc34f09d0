package population

import (
	"errors"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// A Reader reads quantities that have to fit a stock's ages and first year, and gathers what does not fit.
type Reader struct {
	stock *Stock
	Err   error
}

func (s *Stock) Reader() *Reader { return &Reader{stock: s} }

func (r *Reader) Record(err error) { r.Err = errors.Join(r.Err, err) }

// atAge gives a field's quantity at age, or nil if it has none or it does not fit.
func (r *Reader) atAge(f eval.Field[quantity.Quantity], b *eval.Body) dist.Quantity {
	if f.Value(b) == nil {
		return nil
	}
	if err := f.Of(b).Fits(r.stock.FirstAge, r.stock.Ages, r.stock.Year); err != nil {
		r.Record(f.Blame(b, err))
		return nil
	}
	r.warnOfOtherKeys(f, b)
	return f.Of(b).Quantity
}

// warnOfOtherKeys notices a list made from a map whose keys are not the stock's ages. They may be no ages at all.
func (r *Reader) warnOfOtherKeys(f eval.Field[quantity.Quantity], b *eval.Body) {
	list, _ := f.Value(b).(eval.List)
	keys := values.KeysOf(list)
	ages := values.Seq(r.stock.FirstAge, r.stock.FirstAge+r.stock.Ages-1)
	if len(keys) == len(ages) && len(list) == len(ages) && !slices.Equal(keys, ages) &&
		!slices.ContainsFunc(list, quantity.HasAges) {
		b.Context().Warn(f.Range(b), "Keys that are not the stock's ages",
			"These values come from a map with the keys %s, and are taken for the ages %s. If that is meant, "+
				"pick them by key: [for key in [%[1]s] : map[key]].", values.SpellKeys(keys), words.Range(ages))
	}
}

// ByYear is atAge for a quantity that has no ages.
func (r *Reader) ByYear(f eval.Field[quantity.Quantity], b *eval.Body) dist.Quantity {
	if f.Value(b) == nil {
		return nil
	}
	q, err := f.Of(b).From(r.stock.Year)
	r.Record(f.Blame(b, err))
	return q
}
