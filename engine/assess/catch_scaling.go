package assess

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A catchScaling changes the coordinates in which a year's Fs are sampled. A precise total catch confines those Fs to a
// thin, curved ridge, along which the sampler could take only tiny steps. In the new coordinates the ridge is straight.
//
// The year's sampled values u are all shifted by mean(u) + δ to give ln F, where δ solves
//
//	Σ weight · survivors · catchPerSurvivor(exp(u + δ)) = total catch
//
// Their mean is then roughly ln(fitted catch / observed catch), which the total pins down, and
// their differences are free to move. Adding a constant to every u leaves the shift alone, so the
// Jacobian is 1 and the posterior is unchanged: only the sampler's steps grow longer.
type catchScaling struct {
	total   float64
	weights []float64         // catch weight by true age
	plus    []plusGroupSource // their sum is a rough biomass of the plus group, which shares the last true age's F
}

// A plusGroupSource is a survivors parameter that has fed the plus group, and what one of those fish counts for there.
type plusGroupSource struct {
	survivors int
	weight    float64
}

// addCatchScalings makes a catchScaling for each year that has a total catch, and whose Fs are sampled as logs.
func (m *model) addCatchScalings() {
	m.scalings = make([]*catchScaling, m.data.Years())
	w := newWorkspace(m)
	w.rebuild(m.start)
	for _, total := range m.series[len(m.series)-1].observations {
		fs := m.f[total.year*m.ages:][:m.trueAges]
		if slices.ContainsFunc(fs, func(k int) bool { return !m.parameters[k].Prior.onLogScale() }) {
			continue
		}
		l := &catchScaling{total: portmath.Exp(total.log), weights: total.weights[:m.trueAges]}
		if m.data.PlusGroup {
			l.plus = w.plusGroupSources(total.year, total.weights[m.trueAges])
		}
		m.scalings[total.year] = l
		start := m.start[m.slots[fs[0]]:][:m.trueAges]
		shift := w.shift(l, w.row(total.year), start, w.expOfU[m.slots[fs[0]]:])
		for age := range start {
			start[age] -= shift // so that the Fs still start at their priors' medians
		}
	}
}

// plusGroupSources lists the cohorts that make up the plus group in a year, at the present mortality. It goes back to
// the last year whose plus group came from its catch, or else to the first year.
func (w *workspace) plusGroupSources(year int, weight float64) (sources []plusGroupSource) {
	for ; ; year-- {
		plus := &w.row(year)[w.trueAges]
		below := year*w.ages + w.trueAges - 1
		weight = float64(weight * portmath.Exp(-plus.f-plus.m))
		if year == 0 || w.data.plusGroupFromCatch(year) {
			return append(sources, plusGroupSource{w.survivors[below], weight * plus.n / w.cells[below].survivors})
		}
		sources = append(sources, plusGroupSource{w.survivors[below-w.ages], weight})
	}
}

// catchPerSurvivor is e^F − 1 to four terms, which is near enough and makes δ the root of a polynomial. slope is its
// derivative in ln F.
func catchPerSurvivor(f float64) (value, slope float64) {
	second := float64(f * f * 0.5)
	third := second * f / 3
	fourth := float64(third * f * 0.25)
	return f + second + third + fourth, f + float64(2*second) + float64(3*third) + float64(4*fourth)
}

// shift gives mean(u) + δ for a year whose survivors are known, and leaves exp(u + δ) in its cells.
func (w *workspace) shift(l *catchScaling, row []cell, u, expOfU []float64) float64 {
	var terms [4]float64 // of the polynomial in e^δ, over the total
	for age := range u {
		row[age].approximateF = expOfU[age]
		term := w.scalingBiomass(l, row, age) / l.total
		for k := range terms {
			term = term * row[age].approximateF / float64(k+1)
			terms[k] += term
		}
	}
	scale := solveQuartic(terms)
	for age := range u {
		row[age].approximateF *= scale
	}
	return portmath.Mean(u) + portmath.Log(scale)
}

// solveQuartic gives the x above 0 at which Σ c[k]·x^(k+1) = 1, for c above 0. Newton's method starts above it.
func solveQuartic(c [4]float64) float64 {
	x := 1 / max(c[0], math.Sqrt(c[1]), math.Sqrt(math.Sqrt(c[3])))
	for range 20 {
		var value, slope float64
		for k := len(c) - 1; k >= 0; k-- {
			value = float64((value + c[k]) * x)
			slope = float64(slope*x) + float64(float64(k+1)*c[k])
		}
		step := (value - 1) / slope
		x -= step
		if step < 1e-8*x { // the error left is about the square of that
			break
		}
	}
	return x
}

// scalingBiomass is the weight of the survivors on which the F of an age acts.
func (w *workspace) scalingBiomass(l *catchScaling, row []cell, age int) float64 {
	biomass := float64(l.weights[age] * row[age].survivors)
	if age == w.trueAges-1 {
		for _, s := range l.plus {
			biomass += float64(s.weight * w.values[s.survivors].value)
		}
	}
	return biomass
}

// differentiateShift turns a year's gradient in ln F into that in u, and passes the shift's part on to the survivors.
func (w *workspace) differentiateShift(l *catchScaling, row []cell, gradient []float64) {
	byShift := portmath.Sum(gradient)
	catchSlope := 0.0
	for age := range gradient {
		_, slope := catchPerSurvivor(row[age].approximateF)
		catchSlope += float64(slope * w.scalingBiomass(l, row, age))
	}
	byCatch := byShift / catchSlope
	var caught, slope float64
	for age := range gradient {
		c := &row[age]
		caught, slope = catchPerSurvivor(c.approximateF)
		viaCatch := float64(byCatch * slope * w.scalingBiomass(l, row, age))
		gradient[age] += byShift/float64(len(gradient)) - viaCatch
		c.byLogSurvivors -= float64(byCatch * caught * l.weights[age] * c.survivors)
	}
	for _, s := range l.plus { // which are caught like the last true age
		w.byValue[s.survivors] -= float64(byCatch * caught * s.weight)
	}
}
