package assess

import "github.com/stockplan/stockplan/internal/numeric/portmath"

// Independent priors about a pilot would add up to great confidence in its scale, which is only
// a guess. So where no priors are given, those of single parameters are made wide and two
// assumptions about the pattern of F do the work. These are their spreads on the log scale.
const (
	flatTopSD = 0.3 // F at the last true age over F at the age below, from year to year
	ratioSD   = 0.2 // the median of that ratio, about 1
	patternSD = 0.5 // F at age in a year without catch at age, about that year's level
)

// tied reports whether flatTop holds a year's oldest survivors: it needs a catch at both ages.
func (d *Data) tied(year int) bool {
	c, last := d.Catch[year], d.TrueAges()-1
	return c != nil && last > 0 && c[last] > 0 && c[last-1] > 0
}

// flatTop gives the log density of the oldest survivors if the F that
// they imply is like that of the age below, and adds its derivatives.
func (w *workspace) flatTop() (total float64) {
	const freedom = 4.0 // of a Student's t, since a few old fish make a wild catch at age
	for year := range w.data.Years() {
		if !w.data.tied(year) {
			continue
		}
		row := w.row(year)
		last, below := &row[w.trueAges-1], &row[w.trueAges-2]
		z := (portmath.Log(last.f/below.f) - w.settings[w.ratio].log) / flatTopSD
		jacobian, slope := logPresent(0, 1, last.f) // ln |∂ln F / ∂ln survivors| = ln((1 − e^−F) / F)
		total += jacobian - float64((freedom+1)/2*portmath.Log1p(z*z/freedom))
		pull := (freedom + 1) * z / ((freedom + square(z)) * flatTopSD)
		last.byF += slope - pull/last.f
		below.byF += pull / below.f
		w.byLog[w.ratio] += pull
	}
	return total
}

// usualPattern gives the log density of the estimated Fs if each year's
// keep roughly the proportions of their priors' medians, and adds its derivatives.
func (w *workspace) usualPattern() (total float64) {
	departure := func(k int) float64 { return w.settings[k].log - w.parameters[k].Prior.A }
	for year, catch := range w.data.Catch {
		if catch != nil {
			continue
		}
		fs, shared := w.f[year*w.ages:][:w.trueAges], 0.0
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
