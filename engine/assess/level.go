package assess

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A level straightens the thin, curved ridge on which a precise total catch leaves a year's Fs.
//
// The year's sampled values u are all shifted by mean(u) + δ to give ln F, where δ solves
//
//	Σ weight · survivors · catchPerSurvivor(exp(u + δ)) = total catch
//
// Their mean is then roughly ln(fitted catch / observed catch), which the total pins down, and
// their differences are free to move. Adding a constant to every u leaves the shift alone, so the
// Jacobian is 1 and the posterior is unchanged: only the sampler's steps grow longer.
type level struct {
	total   float64
	weights []float64 // catch weight by true age
	plus    []source  // their sum is a rough biomass of the plus group, which shares the last true age's F
}

// A source is a survivors parameter that has fed the plus group, and what one of those fish counts for there.
type source struct {
	survivors int
	weight    float64
}

// addLevels levels each year with a total catch whose Fs are sampled as logs.
func (m *model) addLevels() {
	m.levels = make([]*level, m.data.Years())
	w := newWorkspace(m)
	w.rebuild(m.start)
	for _, total := range m.series[len(m.series)-1].observations {
		fs := m.f[total.year*m.ages:][:m.trueAges]
		if slices.ContainsFunc(fs, func(k int) bool { return !m.parameters[k].Prior.onLogScale() }) {
			continue
		}
		l := &level{total: portmath.Exp(total.log), weights: total.weights[:m.trueAges]}
		if m.data.PlusGroup {
			l.plus = w.sources(total.year, total.weights[m.trueAges])
		}
		m.levels[total.year] = l
		start := m.start[m.slots[fs[0]]:][:m.trueAges]
		shift := w.shift(l, w.row(total.year), start)
		for age := range start {
			start[age] -= shift // so that the Fs still start at their priors' medians
		}
	}
}

// sources traces the plus group's survivors in a year back, at the present mortality, to where it was not carried
// forward.
func (w *workspace) sources(year int, weight float64) (sources []source) {
	for ; ; year-- {
		plus := &w.row(year)[w.trueAges]
		below := year*w.ages + w.trueAges - 1
		weight = float64(weight * portmath.Exp(-plus.f-plus.m))
		if year == 0 || w.data.plusGroupFromCatch(year) {
			return append(sources, source{w.survivors[below], weight * plus.n / w.cells[below].survivors})
		}
		sources = append(sources, source{w.survivors[below-w.ages], weight})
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
func (w *workspace) shift(l *level, row []cell, u []float64) float64 {
	var terms [4]float64 // of the polynomial in e^δ, over the total
	for age := range u {
		row[age].levelF = portmath.Exp(u[age])
		term := w.levelBiomass(l, row, age) / l.total
		for k := range terms {
			term = term * row[age].levelF / float64(k+1)
			terms[k] += term
		}
	}
	scale := solveQuartic(terms)
	for age := range u {
		row[age].levelF *= scale
	}
	return portmath.Mean(u) + portmath.Log(scale)
}

// solveQuartic gives the x above 0 at which Σ c[k]·x^(k+1) = 1, for c above 0. Newton's method falls to it from above.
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

func (w *workspace) levelBiomass(l *level, row []cell, age int) float64 {
	biomass := float64(l.weights[age] * row[age].survivors)
	if age == w.trueAges-1 {
		for _, s := range l.plus {
			biomass += float64(s.weight * w.settings[s.survivors].value)
		}
	}
	return biomass
}

// undoShift turns a year's gradient in ln F into that in u, and passes the shift's part on to the survivors.
func (w *workspace) undoShift(l *level, row []cell, gradient []float64) {
	byShift := portmath.Sum(gradient)
	steepness := 0.0
	for age := range gradient {
		_, slope := catchPerSurvivor(row[age].levelF)
		steepness += float64(slope * w.levelBiomass(l, row, age))
	}
	pull, caught := byShift/steepness, 0.0
	for age := range gradient {
		c, slope := &row[age], 0.0
		caught, slope = catchPerSurvivor(c.levelF)
		gradient[age] += byShift/float64(len(gradient)) - float64(pull*slope*w.levelBiomass(l, row, age))
		c.byLogSurvivors -= float64(pull * caught * l.weights[age] * c.survivors)
	}
	for _, s := range l.plus { // which are caught like the last true age
		w.byValue[s.survivors] -= float64(pull * caught * s.weight)
	}
}
