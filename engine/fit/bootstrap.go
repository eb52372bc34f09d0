package fit

import (
	"context"
	"fmt"
	"math"

	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Bootstrap fits a curve to each of count resamples of the pairs, drawn with replacement.
//
// Resample i depends on the seed and the number of pairs alone, so the fits of two curves to it can be compared.
// A replicate's spread and likelihood are those of its resample. Its autocorrelation is that of its residuals from the
// real pairs, since a resample has no order. One whose optimum lies at a limit is kept: it is part of the uncertainty.
func Bootstrap(ctx context.Context, form Form, d Data, held Held, count int, seed uint64) ([]Fit, error) {
	if err := form.check(d, held); err != nil {
		return nil, err
	}
	fits := make([]Fit, count)
	return fits, parallel.For(ctx, count, func(i int) error {
		sample := d.resample(vec.NewRand(seed, "bootstrap", i), len(form.parameters)-len(held))
		best := optimum(form, sample, held)
		if math.IsInf(best.squares, 0) {
			return fmt.Errorf("the fit to bootstrap resample %d failed", i+1)
		}
		fits[i] = form.describe(best.values, sample, held)
		fits[i].Autocorrelation = form.describe(best.values, d, held).Autocorrelation
		fits[i].Residuals = nil
		return nil
	})
}

// resample draws pairs with replacement. It draws again if they have fewer different SSBs than levels, which is likely
// only when there are very few pairs.
func (d Data) resample(random *vec.Rand, levels int) Data {
	n := len(d.SSB)
	sample := Data{make([]float64, n), make([]float64, n)}
	for {
		for i := range n {
			k := random.IntN(n)
			sample.SSB[i], sample.Recruits[i] = d.SSB[k], d.Recruits[k]
		}
		if sample.distinctSSBs() >= levels {
			return sample
		}
	}
}
