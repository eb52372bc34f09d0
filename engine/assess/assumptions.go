package assess

import (
	"math"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Default priors are centred on a pilot, whose scale is only a guess. Many independent narrow priors would add up to
// false confidence in that scale. So the priors of single parameters are wide, and two assumptions about the pattern of
// F constrain the fit in their place. These are the SDs of those assumptions, on the log scale.
const (
	oldestFRatioSD = 0.3 // F at the last true age over F at the age below, from year to year
	medianRatioSD  = 0.2 // the median of that ratio, about 1
	patternSD      = 0.5 // F at age in a year without catch at age, about that year's level
)

// linksOldestAges reports whether oldestFRatioDensity applies in a year. It needs a catch at the two oldest true ages.
func (d *Data) linksOldestAges(year int) bool {
	c := d.Catch[year]
	last := d.TrueAges() - 1
	return c != nil && last > 0 && c[last] > 0 && c[last-1] > 0
}

// oldestFRatioDensity gives the log density of the survivors at the last true age, assuming that the F which they
// imply is like that of the age below. It adds its derivatives to the workspace.
func (w *workspace) oldestFRatioDensity() (total float64) {
	const freedom = 4.0 // of a Student's t, since the catch at age of a few old fish is very noisy
	for year := range w.data.Years() {
		if !w.data.linksOldestAges(year) {
			continue
		}
		row := w.row(year)
		last, below := &row[w.trueAges-1], &row[w.trueAges-2]
		z := (portmath.Log(last.f/below.f) - w.values[w.ratio].log) / oldestFRatioSD
		jacobian, slope := logShareAlive(0, 1, last.f) // ln |∂ln F / ∂ln survivors| = ln((1 − e^−F) / F)
		total += jacobian - float64((freedom+1)/2*portmath.Log1p(z*z/freedom))
		penaltySlope := (freedom + 1) * z / ((freedom + square(z)) * oldestFRatioSD)
		last.byF += slope - penaltySlope/last.f
		below.byF += penaltySlope / below.f
		w.byLog[w.ratio] += penaltySlope
	}
	return total
}

// fPatternDensity gives the log density of the estimated Fs, assuming that within a year they keep roughly the
// proportions of their priors' medians. It adds its derivatives to the workspace.
func (w *workspace) fPatternDensity() (total float64) {
	departure := func(k int) float64 { return w.values[k].log - w.parameters[k].Prior.A }
	for year, catch := range w.data.Catch {
		if catch != nil {
			continue
		}
		fs := w.f[year*w.ages:][:w.trueAges]
		shared := 0.0 // the mean departure
		for _, k := range fs {
			shared += departure(k) / float64(len(fs))
		}
		for _, k := range fs {
			z := (departure(k) - shared) / patternSD
			total -= float64(0.5 * z * z)
			w.byLog[k] -= float64(z / patternSD)
		}
	}
	return total
}

// fStepDensity gives the log density of the changes in ln Fbar into and out of each year with no catch of either kind,
// assuming that they are normal about 0. It adds its derivatives to the workspace.
func (w *workspace) fStepDensity() (total float64) {
	d := w.data
	lacksCatch := func(year int) bool { return d.Catch[year] == nil && math.IsNaN(d.TotalCatch[year]) }
	for year := 1; year < d.Years(); year++ {
		if !lacksCatch(year-1) && !lacksCatch(year) {
			continue
		}
		before, after := w.row(year-1), w.row(year)
		from, to := w.fbar(before), w.fbar(after)
		if from == 0 || to == 0 {
			continue // a year without fishing says nothing of the level beside it
		}
		z := portmath.Log(to/from) / w.fStepSD
		total -= float64(0.5 * z * z)
		slope := z / (w.fStepSD * float64(d.FbarTo-d.FbarFrom+1))
		for age := d.FbarFrom; age <= d.FbarTo; age++ {
			before[age].byF += slope / from
			after[age].byF -= slope / to
		}
	}
	return total
}
