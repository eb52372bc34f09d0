package assess

import "slices"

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
