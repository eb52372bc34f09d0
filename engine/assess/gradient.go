package assess

// differentiate carries the likelihood's derivatives back through rebuild, to the sampled vector.
func (w *workspace) differentiate(gradient []float64) {
	if w.data.PlusGroup {
		for year := w.data.Years() - 1; year >= 0; year-- {
			w.differentiatePlusGroup(year)
		}
	}
	for year := range w.data.Years() {
		if w.data.Catch[year] != nil {
			w.differentiateStepByCatch(year)
		} else {
			w.differentiateStepByF(year, gradient)
		}
		w.differentiateSurvivors(year)
	}
	for age, k := range w.m {
		sum := w.byValue[k]
		for i := age; i < len(w.cells); i += w.ages {
			sum += w.cells[i].byZ
		}
		w.byValue[k] = sum
	}
	for k, slot := range w.slots {
		if slot != none && !w.scaledToCatch(&w.parameters[k]) {
			gradient[slot] = w.byUnbounded(k)
		}
	}
}

// byUnbounded is the derivative of the log density by parameter k, on the unbounded scale on which it is sampled.
func (w *workspace) byUnbounded(k int) float64 {
	s := &w.values[k]
	return s.priorSlope + float64(w.byValue[k]*s.slope) + float64(w.byLog[k]*s.logSlope)
}

// differentiateSumOverAges carries the derivative back through sumOverAges.
func (w *workspace) differentiateSumOverAges(s *series, row []cell, byLogMeasure, total float64) {
	for age := s.from; age <= s.to; age++ {
		c := &row[age]
		t := w.terms[age]
		byLogTerm := byLogMeasure * t.amount / total
		if s.timesF {
			c.byF += byLogTerm
			byLogTerm = float64(byLogTerm * c.f)
		}
		c.byLogN += byLogTerm
		c.byZ += float64(byLogTerm * t.slope)
	}
	if s.overFbar {
		d := w.data
		byEach := byLogMeasure / (w.fbar(row) * float64(d.FbarTo-d.FbarFrom+1))
		for age := d.FbarFrom; age <= d.FbarTo; age++ {
			row[age].byF -= byEach
		}
	}
}

// differentiatePlusGroup carries the derivatives back through fillPlusGroup. It leaves that by the plus group's M in
// byZ, as the other steps do for the true ages.
func (w *workspace) differentiatePlusGroup(year int) {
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

// differentiateStepByCatch uses ∂F/∂ln survivors = −(1 − e^−F), and half of that for M.
func (w *workspace) differentiateStepByCatch(year int) {
	row := w.row(year)[:w.trueAges]
	for age := range row {
		c := &row[age]
		c.byZ += c.byLogN
		viaF := (c.byF + c.byZ) * c.catch * c.halfYear / c.n
		c.byLogSurvivors += c.byLogN - viaF
		c.byZ -= float64(0.5 * viaF)
	}
}

func (w *workspace) differentiateStepByF(year int, gradient []float64) {
	row := w.row(year)
	fs := w.f[year*w.ages:][:w.trueAges]
	for age, k := range fs {
		c := &row[age]
		c.byZ += c.byLogN
		c.byLogSurvivors += c.byLogN
		w.byValue[k] += c.byF + c.byZ
	}
	if l := w.scalings[year]; l != nil {
		own := gradient[w.slots[fs[0]]:][:len(fs)]
		for age, k := range fs {
			own[age] = w.byUnbounded(k)
		}
		w.differentiateShift(l, row, own)
	}
}

// differentiateSurvivors carries the derivatives back through survivorsOf.
func (w *workspace) differentiateSurvivors(year int) {
	for i := year * w.ages; i < year*w.ages+w.trueAges; i++ {
		if k := w.survivors[i]; k != none {
			w.byLog[k] += w.cells[i].byLogSurvivors
		} else {
			w.cells[i+w.ages+1].byLogN += w.cells[i].byLogSurvivors
		}
	}
}
