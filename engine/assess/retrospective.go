package assess

import (
	"context"
	"fmt"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Peel assesses the stock again without its last year, its last two, and so on.
func Peel(ctx context.Context, m Method, d *Data, peels int) ([]*Fit, error) {
	fits := make([]*Fit, peels)
	return fits, parallel.For(ctx, peels, func(i int) (err error) {
		cut := d.First(d.Years() - 1 - i)
		fits[i], err = Assess(ctx, m, cut)
		if err != nil {
			return fmt.Errorf("in the peel to %d, %w", cut.FirstYear+cut.Years()-1, err)
		}
		return nil
	})
}

// MohnsRho is the mean, over the peels, of (peel − full) / full, for the median of a summary in the peel's last year.
func MohnsRho(full *Fit, peels []*Fit, summary Summary) float64 {
	var departures []float64
	for _, peel := range peels {
		year := peel.Data.Years() - 1
		inPeel := stat.Median(peel.Across(summary, year))
		inFull := stat.Median(full.Across(summary, year))
		departures = append(departures, inPeel/inFull-1)
	}
	return portmath.Mean(departures)
}
