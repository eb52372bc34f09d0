package stdlib

import (
	"errors"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
)

// A stockReader reads quantities that have to fit a stock's ages and first year, and gathers what does not fit.
type stockReader struct {
	stock *stock
	err   error
}

func (s *stock) reader() *stockReader { return &stockReader{stock: s} }

func (r *stockReader) note(err error) { r.err = errors.Join(r.err, err) }

// atAge gives a field's quantity at age, or nil if it has none or it does not fit.
func (r *stockReader) atAge(f eval.Field[quantity], b *eval.Body) dist.Quantity {
	if f.Value(b) == nil {
		return nil
	}
	if err := f.Of(b).fits(r.stock.FirstAge, r.stock.Ages, r.stock.Year); err != nil {
		r.note(f.Blame(b, err))
		return nil
	}
	r.warnOfOtherKeys(f, b)
	return f.Of(b).Quantity
}

// warnOfOtherKeys notices a list made from a map whose keys are not the stock's ages. They may be no ages at all.
func (r *stockReader) warnOfOtherKeys(f eval.Field[quantity], b *eval.Body) {
	list, _ := f.Value(b).(eval.List)
	keys, ages := keysOf(list), runOf(r.stock.FirstAge, r.stock.FirstAge+r.stock.Ages-1)
	if len(keys) == len(ages) && len(list) == len(ages) && !slices.Equal(keys, ages) && !slices.ContainsFunc(list, hasAges) {
		b.Context().Warn(f.Range(b), "Keys that are not the stock's ages",
			"These values come from a map with the keys %s, and are taken for the ages %s. If that is meant, "+
				"pick them by key: [for key in [%[1]s] : map[key]].", spellKeys(keys), spellRun(ages))
	}
}

// byYear is atAge for a quantity that has no ages.
func (r *stockReader) byYear(f eval.Field[quantity], b *eval.Body) dist.Quantity {
	if f.Value(b) == nil {
		return nil
	}
	q, err := f.Of(b).from(r.stock.Year)
	r.note(f.Blame(b, err))
	return q
}
