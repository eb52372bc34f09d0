package dist

import (
	"math"
	"slices"
	"sync"

	"github.com/stockplan/stockplan/engine/dist/internal/law"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// summaryDraws is how many draws give a statistic that has no formula. Their seed is fixed, so the statistic belongs
// to the distribution and not to a plan's settings.
const summaryDraws = 100_000

// A Summary gives the statistics of a quantity at one age in one year. Each comes with a standard error, which is 0
// unless it had to be simulated. A statistic is infinite if the distribution has none that is finite.
type Summary struct {
	law    law.Law
	bounds Range
	draws  func() []float64
}

// Summaries gives a Summary for each of q's ages, or one if it has no lists, in a year of a site that begins in
// firstYear. They serve one thread.
func Summaries(q Quantity, firstYear, year int) []Summary {
	return groupSummaries(q, "", firstYear, year)
}

func groupSummaries(q Quantity, group string, firstYear, year int) []Summary {
	site := Site{Stream: "summary", FirstYear: firstYear, Ages: max(q.Shape().Ages, 1), Group: group}
	draws := sync.OnceValue(func() [][]float64 {
		byAge := slices.Collect(slices.Chunk(make([]float64, site.Ages*summaryDraws), summaryDraws))
		sampler := q.Sampler(site)
		for first := 0; first < summaryDraws; first += vec.Width {
			values, _ := sampler.At(first, year)
			for age := range byAge {
				copy(byAge[age][first:], values[age][:])
			}
		}
		return byAge
	})
	summaries := make([]Summary, site.Ages)
	for age := range summaries {
		low, high := q.Bounds(age)
		summaries[age] = Summary{lawOf(q, site, year, age), Range{low, high}, func() []float64 { return draws()[age] }}
	}
	return summaries
}

// Mean gives the expected value.
func (s Summary) Mean() (mean, err float64) {
	if s.law.Mean == nil {
		return stat.MeanWithError(s.draws())
	}
	return s.law.Mean(), 0
}

// SD gives the standard deviation.
func (s Summary) SD() (sd, err float64) {
	if s.law.Variance == nil {
		return stat.SDWithError(s.draws())
	}
	return math.Sqrt(s.law.Variance()), 0
}

// Quantile gives the value that has a probability p at or below it.
func (s Summary) Quantile(p float64) (quantile, err float64) {
	switch {
	case s.law.Quantile != nil:
		return s.law.Quantile(p, 1-p), 0
	case p == 0:
		return s.bounds.Low, 0
	case p == 1:
		return s.bounds.High, 0
	}
	quantiles, errs := stat.QuantilesWithErrors(s.draws(), p)
	return quantiles[0], errs[0]
}

// Clipped gives the summary of the same draws, each moved into a range.
func (s Summary) Clipped(r Range) Summary {
	bounds := Range{r.clamp(s.bounds.Low), r.clamp(s.bounds.High)}
	return Summary{s.law.Through(r.clamp, true), bounds, func() []float64 { return mapped(s.draws(), r.clamp) }}
}

// A meanCache holds the means of a quantity that finds them from its Summaries, which may be slow.
type meanCache struct {
	byKey sync.Map // from a meanKey to a function that gives the means at age
}

type meanKey struct {
	group           string
	firstYear, year int
}

func (m *meanCache) of(q Quantity, site Site, year, age int) float64 {
	key := meanKey{site.Group, site.FirstYear, year}
	if changes, _, err := Changes(q); changes == nil && err == nil {
		key = meanKey{group: site.Group}
	}
	cached, _ := m.byKey.LoadOrStore(key, sync.OnceValue(func() (means []float64) {
		for _, s := range groupSummaries(q, key.group, key.firstYear, key.year) {
			mean, _ := s.Mean()
			if !portmath.Finite(mean) {
				mean = stat.Mean(s.draws()) // draws stop short of the far tails, here as in a projection
			}
			means = append(means, mean)
		}
		return means
	}))
	means := cached.(func() []float64)()
	return means[min(age, len(means)-1)]
}
