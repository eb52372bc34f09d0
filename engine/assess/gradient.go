package assess

// differentiate carries the likelihood's derivatives back through rebuild, to the sampled vector.
func (w *workspace) differentiate(gradient []float64) {
	if w.data.PlusGroup {
		for year := w.data.Years() - 1; year >= 0; year-- {
			w.undoPlusGroup(year)
		}
	}
	for year := range w.data.Years() {
		if w.data.Catch[year] != nil {
			w.undoStepByCatch(year)
		} else {
			w.undoStepByF(year, gradient)
		}
		w.returnSurvivors(year)
	}
	for age, k := range w.m {
		for i := age; i < len(w.cells); i += w.ages {
			w.byValue[k] += w.cells[i].byZ
		}
	}
	for k, slot := range w.slots {
		if slot != none && !w.levelled(&w.parameters[k]) {
			gradient[slot] = w.byFree(k)
		}
	}
}

// byFree is the derivative by the u that a parameter's prior was given.
func (w *workspace) byFree(k int) float64 {
	s := &w.settings[k]
	return s.priorSlope + float64(w.byValue[k]*s.slope) + float64(w.byLog[k]*s.logSlope)
}

// spreadOverAges undoes sumOverAges.
func (w *workspace) spreadOverAges(s *series, row []cell, byLogMeasure, total float64) {
	for age := s.from; age <= s.to; age++ {
		c, t := &row[age], w.terms[age]
		pull := byLogMeasure * t.amount / total
		if s.timesF {
			c.byF += pull
			pull = float64(pull * c.f)
		}
		c.byLogN += pull
		c.byZ += float64(pull * t.slope)
	}
	if d := w.data; s.overFbar {
		byEach := byLogMeasure / (w.fbar(row) * float64(d.FbarTo-d.FbarFrom+1))
		for age := d.FbarFrom; age <= d.FbarTo; age++ {
			row[age].byF -= byEach
		}
	}
}

// undoPlusGroup leaves the derivative by the plus group's M in byZ, as the other steps do for the true ages.
func (w *workspace) undoPlusGroup(year int) {
	row := w.row(year)
	plus, below := &row[w.ages-1], &row[w.ages-2]
	z := plus.f + plus.m
	byDead := plus.byLogN * plus.survivors / (plus.n - plus.survivors) // ∂ln(1 − e^−Z)/∂Z = 1/(e^Z − 1)
	switch {
	case w.data.plusGroupFromCatch(year):
		plus.byF -= plus.byLogN / plus.f
		plus.byZ += plus.byLogN/z - byDead
	case year == 0:
		w.byLog[w.firstPlus] += plus.byLogN
		below.byLogSurvivors += plus.byLogN
		plus.byZ -= byDead
	default:
		before := w.row(year - 1)
		old, young := &before[w.ages-1], &before[w.ages-2]
		viaOld := plus.byLogN * old.survivors / plus.n
		old.byLogN += viaOld
		old.byZ -= viaOld
		young.byLogSurvivors += plus.byLogN - viaOld
	}
	below.byF += plus.byF + plus.byZ
}

// undoStepByCatch uses ∂F/∂ln survivors = −(1 − e^−F), and half of that for M.
func (w *workspace) undoStepByCatch(year int) {
	row := w.row(year)[:w.trueAges]
	for age := range row {
		c := &row[age]
		c.byZ += c.byLogN
		viaF := (c.byF + c.byZ) * c.catch * c.halfYear / c.n
		c.byLogSurvivors += c.byLogN - viaF
		c.byZ -= float64(0.5 * viaF)
	}
}

func (w *workspace) undoStepByF(year int, gradient []float64) {
	row := w.row(year)
	fs := w.f[year*w.ages:][:w.trueAges]
	for age, k := range fs {
		c := &row[age]
		c.byZ += c.byLogN
		c.byLogSurvivors += c.byLogN
		w.byValue[k] += c.byF + c.byZ
	}
	if l := w.levels[year]; l != nil {
		own := gradient[w.slots[fs[0]]:][:len(fs)]
		for age, k := range fs {
			own[age] = w.byFree(k)
		}
		w.undoShift(l, row, own)
	}
}

// returnSurvivors undoes takeSurvivors.
func (w *workspace) returnSurvivors(year int) {
	for i := year * w.ages; i < year*w.ages+w.trueAges; i++ {
		if k := w.survivors[i]; k != none {
			w.byLog[k] += w.cells[i].byLogSurvivors
		} else {
			w.cells[i+w.ages+1].byLogN += w.cells[i].byLogSurvivors
		}
	}
}
