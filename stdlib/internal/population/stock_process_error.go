package population

import (
	"math"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// processError reads a stock's process error, which is first needed in its second year.
func (r *Reader) processError(f eval.Field[quantity.Quantity], b *eval.Body) dist.Quantity {
	q := r.atAgeFrom(f, b, r.stock.Year+1)
	if q == nil {
		return nil
	}
	switch {
	case r.stock.Ages == 1:
		r.Record(f.Errorf(b, "A stock of one age has only recruits, and process error never multiplies those. "+
			"Remove this, and give the recruitment block a deviation."))
	case dist.OneDrawForAllAges(q):
		r.Record(f.Errorf(b, "This distribution has a single spread and no age_rho, so each year one shock would hit "+
			"all ages together, which is rarely meant. Add age_rho = 0 to draw each age on its own, a value up to 1 "+
			"to correlate neighbouring ages, or age_rho = 1 for one shock."))
	case looksLikeSpread(q, r.stock.Ages):
		b.Context().Warn(f.Range(b), "Process error that is not random",
			"These numbers multiply the survivors in every year, and so act as more mortality. If they are standard "+
				"deviations, write lognormal({ mean = 1, sd_log = …, age_rho = 0 }).")
	}
	return q
}

// looksLikeSpread reports whether a process error is plain numbers, the same in every year and all below 1.
func looksLikeSpread(q dist.Quantity, ages int) bool {
	for age := 1; age < ages; age++ {
		if _, high := q.Bounds(age); high >= 1 {
			return false
		}
	}
	return !q.Shape().ByTrajectory && !q.Shape().ByYear
}

// MeanProcessError gives the mean of the process error at each age in a year, or nil if the stock has none. The first
// year has none of its own, and is given the second's.
func (s *Stock) MeanProcessError(year int) []float64 {
	if s.ProcessError == nil {
		return nil
	}
	aYearOn := s.Stock
	aYearOn.Year++
	return aYearOn.Means(s.ProcessError, max(year, aYearOn.Year))
}

// ProcessErrorBias gives the mean of the process error in a year, at the age where it is furthest from 1. It reports
// whether that is further than half a percent, which over a life of ten years changes the survivors by 5%.
func (s *Stock) ProcessErrorBias(year int) (mean float64, matters bool) {
	mean = 1
	for row, factor := range s.MeanProcessError(year) {
		if row%s.Ages > 0 && math.Abs(factor-1) > math.Abs(mean-1) {
			mean = factor
		}
	}
	return mean, math.Abs(mean-1) > 0.005
}
