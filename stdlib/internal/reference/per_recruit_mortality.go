package reference

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
)

// lifelongM gives the M under which a recruit lives its whole life, from the inputs of a year. It warns of what a
// projection of the same stock would do otherwise.
func (f perRecruitFields) lifelongM(b *eval.Body, year int) (dist.Quantity, error) {
	s := f.stock.Of(b)
	model := &project.Model{Stock: s.Stock, Lag: s.FirstAge} // the default lag, as there is no recruitment
	if err := f.mortality.Of(b).AddTo(model, s); err != nil {
		return nil, err
	}
	if model.Predation != nil {
		b.Context().Warn(b.Range, "Per recruit with predation",
			"Predation depends on the stock's size, which a calculation per recruit does not have. It is held at its "+
				"mean rate on the numbers of %d, at every F. For a predation that follows the stock, use an "+
				"equilibrium block; for another fixed M, give this block a mortality without predation.", s.Year)
	}
	if mean, matters := s.ProcessErrorBias(year); matters {
		b.Context().Warn(b.Range, "Per recruit with process error",
			"Values per recruit leave out the stock's process_error. It has a mean of %.3g, so a projection has on "+
				"average other survivors than these values assume. An equilibrium block includes it, and an error "+
				"with mean = 1 makes no such difference.", mean)
	}
	return model.HeldM(year), nil
}
