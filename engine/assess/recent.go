package assess

import (
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Selectivity is the mean of F / Fbar at age over a history's last years with any fishing.
// It is 1 at all ages if there never was any.
func (d *Data) Selectivity(h *Draw, years int) []float64 {
	var patterns Grid
	for year := d.Years() - 1; year >= 0 && len(patterns) < years; year-- {
		if fbar := d.Fbar(h, year); fbar > 0 {
			pattern := make([]float64, d.Ages())
			for age, f := range h.F[year] {
				pattern[age] = f / fbar
			}
			patterns = append(patterns, pattern)
		}
	}
	if patterns == nil {
		return slices.Repeat([]float64{1}, d.Ages())
	}
	return patterns.Recent(years)
}

// Recent gives the mean at age over a grid's last years.
func (g Grid) Recent(years int) []float64 {
	rows := g[max(len(g)-years, 0):]
	means := make([]float64, len(g[0]))
	for age := range means {
		for _, row := range rows {
			means[age] += row[age] - rows[0][age] // so that a constant comes back exactly
		}
		means[age] = rows[0][age] + means[age]/float64(len(rows))
	}
	return means
}

// RecentCatchWeight is the mean catch weight at age over the last years, leaving out any 0, which stands for a year in
// which that age was not caught. An age that has no other takes its weight in the stock.
func (d *Data) RecentCatchWeight(years int) []float64 {
	weights := d.Weight.Recent(years)
	var weighed Grid
	for age := range weights {
		weighed = weighed[:0]
		for _, row := range d.CatchWeight[max(len(d.CatchWeight)-years, 0):] {
			if row[age] > 0 {
				weighed = append(weighed, row[age:age+1])
			}
		}
		if len(weighed) > 0 {
			weights[age] = weighed.Recent(years)[0]
		}
	}
	return weights
}

// F01 is a history's own F0.1, as an Fbar, from its selectivity, M and catch weights over its last years.
func (d *Data) F01(h *Draw, years int) (f float64, ok bool) {
	zeros := make([]float64, d.Ages()) // for what yield does not depend on
	rates := project.Rates{
		M: h.M.Recent(years), Selectivity: d.Selectivity(h, years), Caught: d.RecentCatchWeight(years),
		Weight: zeros, Spawning: zeros, FBeforeSpawning: zeros,
	}
	for age, selected := range rates.Selectivity {
		rates.Caught[age] *= selected
	}
	return refpoint.Schedule{Rates: rates, PlusGroup: d.PlusGroup}.F01()
}

// NextNumbers gives a history's numbers at the start of the year after its last. The first
// age, which no data have seen, is the geometric mean of the recruitments above 0.
func (d *Data) NextNumbers(h *Draw) []float64 {
	numbers := slices.Clone(h.N[d.Years()])
	var logs portmath.WeightedMean
	for _, row := range h.N[:d.Years()] {
		if row[0] > 0 {
			logs.Add(portmath.Log(row[0]), 1)
		}
	}
	if logs.Weight > 0 {
		numbers[0] = portmath.Exp(logs.Mean)
	}
	return numbers
}
