package assess

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// AssessTogether is [Assess] for many sets of data that differ only in their catches and the values of their indices.
// Each set has a fit or an error, which does not depend on the other sets.
//
// It takes the same steps as Fit from the same start, but with one set to a lane, and with its arithmetic rearranged.
// So only rounding sets its results apart. Fit keeps the last digits that it was released with.
func (x XSA) AssessTogether(ctx context.Context, sets []*Data) (fits []*Fit, errs []error) {
	for _, d := range sets {
		if err := checkFormForXSA(d); err != nil {
			return make([]*Fit, len(sets)), slices.Repeat([]error{err}, len(sets))
		}
	}
	for block := range slices.Chunk(sets, vec.Width) {
		t := newTuner(x, block)
		for slices.ContainsFunc(t.lanes, t.goesOn) && ctx.Err() == nil {
			t.iterate()
		}
		for i, fit := range t.fits() {
			err := cmp.Or(t.lanes[i].err, ctx.Err())
			if err == nil {
				err = fit.checkSize()
			}
			if err != nil {
				fit = nil
			}
			fits, errs = append(fits, fit), append(errs, err)
		}
		t.room.Free()
	}
	return fits, errs
}

// A tuner iterates XSA on a block of sets of data. It uses one identity: a cohort's ln N, less its Z from then on, is
// its log survivors. So an index value estimates those as their present value plus its own residual.
type tuner struct {
	XSA
	*laneVPA
	lanes   []*tunedSet
	indices []*tunedIndex

	// These are by cohort. The last two are sums over its estimates: of their weights, and of
	// weight · (estimate − present).
	logSurvivors, weight, shift []vec.Lanes
	logCaught                   []vec.Lanes // ln(catch · e^(−M/2)), in its last cell
}

// A tunedSet is how far the set of data in one lane has come.
type tunedSet struct {
	*Data
	Tuning
	err error
}

func newTuner(x XSA, sets []*Data) *tuner {
	t := &tuner{XSA: x, laneVPA: newLaneVPA(sets, x.Equation)}
	for _, byCohort := range []*[]vec.Lanes{&t.logSurvivors, &t.weight, &t.shift, &t.logCaught} {
		*byCohort = t.room.Row(len(t.ends))
	}
	for place := range t.Indices {
		t.addIndex(place)
	}
	for i, d := range sets {
		lane := &tunedSet{Data: d, Tuning: x.newTuning()}
		t.lanes = append(t.lanes, lane)
		if !slices.ContainsFunc(t.indices, func(x *tunedIndex) bool { return x.lanes[i].used }) {
			lane.err = errNoIndex
			continue
		}
		start := x.start(d)
		for k, end := range t.ends {
			t.logSurvivors[k][i] = portmath.Log(start(end.year, end.age))
			t.logCaught[k][i] = portmath.Log(d.Catch[end.year][end.age]) - float64(0.5*d.M[end.year][end.age])
		}
	}
	t.rebuild(t.logSurvivors)
	return t
}

func (t *tuner) goesOn(lane *tunedSet) bool { return lane.err == nil && t.mayGoOn(&lane.Tuning) }

// iterate is XSA.iterate, in the lanes that go on. The others keep their survivors.
func (t *tuner) iterate() {
	clear(t.weight)
	clear(t.shift)
	for _, index := range t.indices {
		t.weigh(index, t.calibrate(index))
	}
	vec.Mul(t.weight, t.weight, t.survivors) // see laneVPA.escaping
	vec.Mul(t.shift, t.shift, t.survivors)
	if t.ShrinkSE > 0 {
		t.shrinkToMeanF()
	}
	for i, lane := range t.lanes {
		if t.goesOn(lane) {
			var change float64
			change, lane.err = t.moveSurvivors(i)
			lane.note(change)
		}
	}
	t.rebuild(t.logSurvivors)
}

// moveSurvivors sets one lane's log survivors to the means of their estimates, and gives the largest change.
func (t *tuner) moveSurvivors(i int) (change float64, err error) {
	for k, end := range t.ends {
		present := t.logSurvivors[k][i]
		estimates := portmath.WeightedMean{Weight: t.weight[k][i], Mean: present}
		if estimates.Weight > 0 {
			estimates.Mean += t.shift[k][i] / estimates.Weight
		}
		if end.shrinksRecruits {
			past := t.logNumbers.after(end.age)
			t.shrinkRecruits(&estimates, t.Data, func(year int) float64 { return past[year][i] })
		}
		if err := checkEstimates(&estimates, t.ShrinkSE, t.Data, end.year, end.age); err != nil {
			return 0, err
		}
		if step := math.Abs(estimates.Mean - present); step > change {
			change = step
		}
		t.logSurvivors[k][i] = estimates.Mean
	}
	return change, nil
}

// shrinkToMeanF adds the log survivors that the mean F implies. By Pope's equation they are
// ln(catch · e^(−M/2)) − ln(e^F − 1).
func (t *tuner) shrinkToMeanF() {
	meanFs, logRatios := t.scratch[0], t.scratch[1]
	for k, end := range t.ends {
		t.meanFToShrinkTo(&meanFs[k], end)
	}
	vec.Exp(logRatios, meanFs)
	vec.AddScaled(logRatios, logRatios, t.ones, filled(-1))
	vec.Log(logRatios, logRatios)
	equation, weight := t.shrinkEquation(), 1/square(t.ShrinkSE)
	for k, end := range t.ends {
		catches, m := &t.catch.at(end.age)[end.year], t.M[end.year][end.age]
		for i, f := range meanFs[k][:len(t.lanes)] {
			if !(f > 0 && catches[i] > 0) {
				continue
			}
			estimate := t.logCaught[k][i] - logRatios[k][i]
			if equation != Pope || f < smallF {
				estimate = portmath.Log(equation.survivors(catches[i], f, m))
			}
			t.weight[k][i] += weight
			t.shift[k][i] += float64(weight * (estimate - t.logSurvivors[k][i]))
		}
	}
}

// meanFToShrinkTo writes the mean F of the ages below a cohort's end at the last true age, or else of the years before.
// It is 0 if there are none.
func (t *tuner) meanFToShrinkTo(mean *vec.Lanes, end cohortEnd) {
	*mean = vec.Lanes{}
	count, yearStep, ageStep := min(t.ShrinkYears, end.year), 1, 0
	if end.age == t.TrueAges()-1 {
		count, yearStep, ageStep = min(t.ShrinkAges, end.age), 0, 1
	}
	var f vec.Lanes
	for back := 1; back <= count; back++ {
		t.fishing(&f, end.year-back*yearStep, end.age-back*ageStep)
		vec.AddMultiple(mean, &f, 1/float64(count))
	}
}

// fits gives each lane's history as it stands.
func (t *tuner) fits() []*Fit {
	vpas := t.byLane()
	for _, index := range t.indices {
		t.calibrate(index)
		for i, v := range vpas {
			if c := &index.lanes[i]; c.used {
				v.Catchability[index.place] = Catchability{portmath.Exp(c.logQ), c.power, math.Sqrt(c.variance)}
			}
		}
	}
	fits := make([]*Fit, len(vpas))
	for i, lane := range t.lanes {
		if lane.err == nil {
			fits[i] = &Fit{Data: lane.Data, Draws: []Draw{vpas[i].complete()}, Tuning: &lane.Tuning}
		}
	}
	return fits
}
