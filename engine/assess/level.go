package assess

import (
	"slices"

	"github.com/stockplan/stockplan/internal/exact"
)

// A level straightens the thin, curved ridge on which a precise total catch leaves a year's Fs.
//
// The year's sampled values u are all shifted by
//
//	δ = mean(u) + ln(total catch) − ln Σ exp(u) · weight · survivors
//
// to give ln F. Their mean is then roughly ln(fitted catch / observed catch), which the total
// pins down, and their differences are free to move. Adding a constant to every u leaves δ alone, so
// the Jacobian is 1 and the posterior is unchanged: only the sampler's steps grow longer.
type level struct {
	logTotal float64
	weights  []float64 // catch weight by true age
	plus     float64   // a rough biomass of the plus group, which shares the last true age's F
}

// addLevels levels each year with a total catch whose Fs are sampled as logs.
func (m *model) addLevels() {
	d := m.data
	m.levels = make([]*level, d.Years())
	w := newWorkspace(m)
	w.rebuild(m.start)
	for _, total := range m.series[len(m.series)-1].observations {
		fs := m.f[total.year*m.ages:][:m.trueAges]
		if slices.ContainsFunc(fs, func(k int) bool { return !m.parameters[k].Prior.onLogScale() }) {
			continue
		}
		l := &level{logTotal: total.log, weights: total.weights[:m.trueAges]}
		if d.PlusGroup {
			oldest := w.row(total.year)[m.trueAges]
			l.plus = total.weights[m.trueAges] * oldest.n * exact.Exp(-oldest.f-oldest.m)
		}
		m.levels[total.year] = l
		start := m.start[m.slots[fs[0]]:][:m.trueAges]
		middle := mean(start)
		for age := range start {
			start[age] -= middle
		}
	}
}

// shift gives δ for a year whose survivors are known, and notes in each cell −∂δ/∂u + 1/ages and −∂δ/∂ln survivors.
func (l *level) shift(row []cell, u []float64) float64 {
	total := 0.0
	for age, weight := range l.weights {
		c, f := &row[age], exact.Exp(u[age])
		c.shareBySurvivors = float64(f * weight * c.survivors)
		c.shareByF = c.shareBySurvivors
		if age == len(l.weights)-1 {
			c.shareByF += float64(f * l.plus)
		}
		total += c.shareByF
	}
	for age := range l.weights {
		row[age].shareByF /= total
		row[age].shareBySurvivors /= total
	}
	return mean(u) + l.logTotal - exact.Log(total)
}

// pullBack turns a year's gradient in ln F into that in u, and passes δ's part on to the survivors.
func (l *level) pullBack(row []cell, gradient []float64) {
	byShift := sum(gradient)
	for age := range gradient {
		c := &row[age]
		gradient[age] += float64(byShift * (1/float64(len(gradient)) - c.shareByF))
		c.byLogSurvivors -= float64(byShift * c.shareBySurvivors)
	}
}
