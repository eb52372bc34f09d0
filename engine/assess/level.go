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
	plus     []source  // their sum is a rough biomass of the plus group, which shares the last true age's F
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
		l := &level{logTotal: total.log, weights: total.weights[:m.trueAges]}
		if m.data.PlusGroup {
			l.plus = w.sources(total.year, total.weights[m.trueAges])
		}
		m.levels[total.year] = l
		start := m.start[m.slots[fs[0]]:][:m.trueAges]
		middle := mean(start)
		for age := range start {
			start[age] -= middle
		}
	}
}

// sources traces the plus group's survivors in a year back, at the present mortality, to where it was not carried forward.
func (w *workspace) sources(year int, weight float64) (sources []source) {
	for ; ; year-- {
		plus, below := &w.row(year)[w.trueAges], year*w.ages+w.trueAges-1
		weight = float64(weight * exact.Exp(-plus.f-plus.m))
		if year == 0 || w.data.plusGroupFromCatch(year) {
			return append(sources, source{w.survivors[below], weight * plus.n / w.cells[below].survivors})
		}
		sources = append(sources, source{w.survivors[below-w.ages], weight})
	}
}

// shift gives δ for a year whose survivors are known. It leaves in each cell the share of the sum that one unit of biomass has.
func (w *workspace) shift(l *level, row []cell, u []float64) float64 {
	total := 0.0
	for age := range u {
		row[age].perBiomass = exact.Exp(u[age])
		total += float64(row[age].perBiomass * w.levelBiomass(l, row, age))
	}
	for age := range u {
		row[age].perBiomass /= total
	}
	return mean(u) + l.logTotal - exact.Log(total)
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

// undoShift turns a year's gradient in ln F into that in u, and passes δ's part on to the survivors.
func (w *workspace) undoShift(l *level, row []cell, gradient []float64) {
	byShift := sum(gradient)
	for age := range gradient {
		c := &row[age]
		pull := byShift * c.perBiomass
		gradient[age] += byShift/float64(len(gradient)) - float64(pull*w.levelBiomass(l, row, age))
		c.byLogSurvivors -= float64(pull * l.weights[age] * c.survivors)
	}
	for _, s := range l.plus {
		w.byValue[s.survivors] -= float64(byShift * row[w.trueAges-1].perBiomass * s.weight)
	}
}
