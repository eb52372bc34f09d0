package assess

import (
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A workspace computes a model's log posterior density and its exact gradient, on one thread.
//
// It rebuilds the stock from the last year to the first, compares it with the observations,
// and then carries the derivatives back through each step in the opposite order (gradient.go).
// A field named byX is the derivative of the log density by X.
type workspace struct {
	*model
	cells          []cell
	values         []parameterValue // by parameter
	byValue, byLog []float64        // by parameter
	terms          []term           // scratch, by age
	// Exponentials and logarithms are several times faster in lists.
	u, expOfU  []float64 // by slot
	ratios, fs []float64 // scratch for stepBackByCatch
}

// A cell is one age in one year.
type cell struct {
	catch                   float64
	m, halfYear             float64 // M, and e^(M/2)
	n, logN, f              float64
	survivors, logSurvivors float64

	approximateF float64 // see catchScaling
	derivatives
}

type derivatives struct{ byLogN, byLogSurvivors, byF, byZ float64 }

// A term is one age's part of a sum over ages, before it is multiplied by F, and the derivative of its log by Z.
type term struct{ amount, slope float64 }

func newWorkspace(m *model) *workspace {
	n := len(m.parameters)
	w := &workspace{
		model: m, cells: make([]cell, len(m.f)), terms: make([]term, m.ages),
		values: make([]parameterValue, n), byValue: make([]float64, n), byLog: make([]float64, n),
		u: vec.NewList(n), expOfU: vec.NewList(n), ratios: vec.NewList(len(m.f)), fs: vec.NewList(len(m.f)),
	}
	for i := range w.cells {
		c := &w.cells[i]
		year, age := i/m.ages, i%m.ages
		c.m = m.data.M[year][age]
		c.halfYear = portmath.Exp(0.5 * c.m)
		if catch := m.data.Catch[year]; catch != nil {
			c.catch = catch[age]
		}
	}
	for k, p := range m.parameters {
		if p.Prior.Family == Known {
			w.values[k] = parameterValue{value: p.Prior.A, log: portmath.Log(p.Prior.A)}
		}
	}
	return w
}

func (w *workspace) row(year int) []cell { return w.cells[year*w.ages:][:w.ages] }

// density is an mcmc.Density.
func (w *workspace) density(u, gradient []float64) float64 {
	w.rebuild(u)
	clear(w.byValue)
	clear(w.byLog)
	total := 0.0
	for k := range w.values {
		total += w.values[k].logPrior
	}
	for i := range w.series {
		total += w.likelihood(&w.series[i])
	}
	if w.ratio != none {
		total += w.oldestFRatioDensity()
	}
	if w.assumesFPattern {
		total += w.fPatternDensity()
	}
	if w.fStepSD > 0 {
		total += w.fStepDensity()
	}
	w.differentiate(gradient)
	return total
}

// rebuild gives every parameter and cell its value at u.
func (w *workspace) rebuild(u []float64) {
	vec.ExpOfEach(w.expOfU[:copy(w.u, u)], w.u)
	for k, slot := range w.slots {
		switch p := &w.parameters[k]; {
		case slot == none || w.scaledToCatch(p):
		case p.Prior.onLogScale():
			p.Prior.setFromLog(&w.values[k], u[slot], w.expOfU[slot])
		default:
			p.Prior.set(&w.values[k], u[slot])
		}
	}
	for age, k := range w.m {
		m := w.values[k].value
		halfYear := portmath.Exp(0.5 * m)
		for i := age; i < len(w.cells); i += w.ages {
			w.cells[i].m, w.cells[i].halfYear = m, halfYear
		}
	}
	for last := w.data.Years() - 1; last >= 0; {
		first := last
		if w.data.Catch[last] == nil {
			w.stepBackByF(last, u)
		} else {
			for first > 0 && w.data.Catch[first-1] != nil {
				first--
			}
			w.stepBackByCatch(first, last)
		}
		last = first - 1
	}
	if w.data.PlusGroup {
		for year := range w.data.Years() {
			w.fillPlusGroup(year)
		}
	}
}

// scaledToCatch reports whether a parameter is an F that stepBackByF sets, through its year's catchScaling.
func (m *model) scaledToCatch(p *Parameter) bool { return p.Role == RoleF && m.scalings[p.Year] != nil }

// survivorsOf gives a cell's survivors and their log: a parameter where the cohort is last seen, and otherwise the next
// year's numbers at the next age.
func (w *workspace) survivorsOf(cell int) (survivors, log float64) {
	if k := w.survivors[cell]; k != none {
		return w.values[k].value, w.values[k].log
	}
	older := &w.cells[cell+w.ages+1]
	return older.n, older.logN
}

// stepBackByCatch applies Pope's equation, N = survivors·e^M + C·e^(M/2), to a run of years. The numbers need no F, so
// all the Fs are found together afterwards.
func (w *workspace) stepBackByCatch(first, last int) {
	ratios := w.ratios[:0]
	for year := last; year >= first; year-- {
		for i := year * w.ages; i < year*w.ages+w.trueAges; i++ {
			c := &w.cells[i]
			c.survivors, _ = w.survivorsOf(i)
			afterCatch := float64(c.survivors * c.halfYear)
			ratios = append(ratios, c.catch/afterCatch)
			c.n = (afterCatch + c.catch) * c.halfYear
		}
	}
	fs := w.fs[:len(ratios)]
	vec.Log1pOfEach(fs, ratios)
	for year := last; year >= first; year-- {
		for age, f := range fs[:w.trueAges] {
			i := year*w.ages + age
			c := &w.cells[i]
			_, c.logSurvivors = w.survivorsOf(i)
			c.f = f
			c.logN = c.logSurvivors + c.f + c.m
			c.derivatives = derivatives{}
		}
		fs = fs[w.trueAges:]
	}
}

// stepBackByF applies N = survivors·e^(F + M).
func (w *workspace) stepBackByF(year int, u []float64) {
	row := w.row(year)
	fs := w.f[year*w.ages:][:w.trueAges]
	for age := range fs {
		c := &row[age]
		c.survivors, c.logSurvivors = w.survivorsOf(year*w.ages + age)
		c.derivatives = derivatives{}
	}
	if l := w.scalings[year]; l != nil {
		slot := w.slots[fs[0]]
		own := u[slot:]
		shift := w.shift(l, row, own[:len(fs)], w.expOfU[slot:])
		for age, k := range fs {
			w.parameters[k].Prior.set(&w.values[k], own[age]+shift)
		}
	}
	for age, k := range fs {
		c := &row[age]
		c.f = w.values[k].value
		c.logN = c.logSurvivors + c.f + c.m
		c.n = portmath.Exp(c.logN)
	}
}

// fillPlusGroup gives the plus group the F of the age below. Its numbers come from its catch by
// Baranov's equation if they can, and otherwise are the survivors of the year before. In the
// first year they are then a multiple of what that year's survivors would sustain for ever.
func (w *workspace) fillPlusGroup(year int) {
	row := w.row(year)
	plus, below := &row[w.ages-1], &row[w.ages-2]
	plus.f = below.f
	plus.derivatives = derivatives{}
	z := plus.f + plus.m
	dead := -portmath.Expm1(-z)
	switch {
	case w.data.plusGroupFromCatch(year):
		plus.n = plus.catch * z / (plus.f * dead)
	case year == 0:
		plus.n = w.values[w.firstPlus].value * below.survivors / dead
	default:
		before := w.row(year - 1)
		plus.n = before[w.ages-2].survivors + before[w.ages-1].survivors
	}
	plus.survivors = float64(plus.n * (1 - dead))
	plus.logN = portmath.Log(plus.n)
}

// likelihood gives a series' log likelihood, and adds its derivatives to the workspace.
func (w *workspace) likelihood(s *series) float64 {
	logQ := w.values[s.q].log
	power := w.values[s.power].value
	precision := &w.values[s.precision]
	var squares, byLogQ, byPower float64
	for i := range s.observations {
		o := &s.observations[i]
		row := w.row(o.year)
		var logMeasure, slope, total float64
		if s.atAge {
			c := &row[s.from]
			logMeasure, slope = logShareAlive(s.start, s.end, c.f+c.m)
			logMeasure += c.logN
		} else {
			logMeasure, total = w.sumOverAges(s, o, row)
		}
		residual := o.log - logQ - float64(power*logMeasure)
		byFitted := float64(precision.value * residual)
		squares += square(residual)
		byLogQ += byFitted
		byPower += float64(byFitted * logMeasure)
		byLogMeasure := float64(byFitted * power)
		if s.atAge {
			row[s.from].byLogN += byLogMeasure
			row[s.from].byZ += float64(byLogMeasure * slope)
		} else {
			w.differentiateSumOverAges(s, row, byLogMeasure, total)
		}
	}
	half := float64(0.5 * float64(len(s.observations)))
	misfit := float64(0.5 * precision.value * squares)
	w.byLog[s.q] += byLogQ
	w.byValue[s.power] += byPower
	w.byLog[s.precision] += half - misfit
	return float64(half*precision.log) - misfit
}

// sumOverAges gives the log of what an observation over several ages measures, and the sum before it is divided by
// Fbar.
func (w *workspace) sumOverAges(s *series, o *observation, row []cell) (logMeasure, total float64) {
	for age := s.from; age <= s.to; age++ {
		c := &row[age]
		share, slope := logShareAlive(s.start, s.end, c.f+c.m)
		amount := float64(o.weights[age] * c.n * portmath.Exp(share))
		w.terms[age] = term{amount, slope}
		if s.timesF {
			amount = float64(amount * c.f)
		}
		total += amount
	}
	if s.overFbar {
		return portmath.Log(total / w.fbar(row)), total
	}
	return portmath.Log(total), total
}

func (w *workspace) fbar(row []cell) (total float64) {
	for age := w.data.FbarFrom; age <= w.data.FbarTo; age++ {
		total += row[age].f
	}
	return total / float64(w.data.FbarTo-w.data.FbarFrom+1)
}
