package stdlib

import (
	"errors"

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
	return f.Of(b).Quantity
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
