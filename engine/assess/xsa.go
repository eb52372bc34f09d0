package assess

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// XSA is extended survivors analysis (Shepherd 1999).
//
// It alternates two steps until F settles. A VPA from the survivors gives each index its
// catchability. Each index value then estimates its cohort's survivors, and these are averaged on
// the log scale, with weights 1 / (SE² · e^(F still to come)), together with the shrinkage means.
// Indices of the plus group, or of several ages, take no part.
type XSA struct {
	Equation   CatchEquation
	PlateauAge int     // older ages of a survey share this one's catchability
	MinSE      float64 // the least standard error that an index's estimate is given
	TaperYears int     // tricubic weights fall to 0 this many years before the last; 0 weighs all years alike

	ShrinkSE       float64 // of the mean F that a cohort's last F is shrunk to; 0 for no shrinkage
	ShrinkYears    int     // that mean is over the years before the last year,
	ShrinkAges     int     // or over the ages below the last true age
	ShrinkRecruits bool    // survivors at ages whose index has a power are shrunk to their mean as well

	// ShrinkEquation turns the mean F into survivors. If nil, Equation does. FLXSA uses Baranov's.
	ShrinkEquation *CatchEquation
	// Iterations, if above 0, is the most VPAs that are run. Since the result then depends on the start, that is
	// FLXSA's: each cohort's survivors equal its last catch, or 1 if that is more.
	Iterations int
}

// usedByXSA reports whether XSA uses an index.
func usedByXSA(d *Data, x *Index) bool { return x.atAge() && x.From < d.TrueAges() }

var errNoIndex = errors.New("XSA needs an index of a true age with at least three values above 0")

// Check implements Method.
func (x XSA) Check(d *Data) error {
	if err := checkFormForXSA(d); err != nil {
		return err
	}
	calibrations := x.calibrate(newPilot(d, Bayesian{}).vpa)
	if !slices.ContainsFunc(calibrations, func(c calibration) bool { return c.Q > 0 }) {
		return errNoIndex
	}
	return nil
}

func checkFormForXSA(d *Data) error {
	if err := needCatchAtAge(d, "XSA"); err != nil {
		return err
	}
	for _, index := range d.Indices {
		if index.Measure != Numbers {
			return fmt.Errorf("XSA needs indices at age, and survey %q measures biomass; leave it out, "+
				"or use the Bayesian method", index.Survey)
		}
	}
	return nil
}

// Fit implements Method.
func (x XSA) Fit(ctx context.Context, d *Data) (*Fit, error) {
	v := newVPA(d, x.Equation)
	next := newVPA(d, x.Equation)
	v.rebuild(x.start(d))
	tuning := x.newTuning()
	for x.mayGoOn(&tuning) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		change, err := x.iterate(v, next)
		if err != nil {
			return nil, err
		}
		v, next = next, v
		tuning.note(change)
	}
	for i, c := range x.calibrate(v) {
		v.Catchability[i] = c.Catchability
	}
	return &Fit{Data: d, Draws: []Draw{v.complete()}, Tuning: &tuning}, nil
}

// start gives the survivors of the first VPA.
func (x XSA) start(d *Data) func(year, age int) float64 {
	if x.Iterations > 0 {
		return func(year, age int) float64 { return max(d.Catch[year][age], 1) }
	}
	return newPilot(d, Bayesian{}).survivors
}

// newTuning counts the first VPA only under a limit on iterations, as FLXSA does.
func (x XSA) newTuning() Tuning { return Tuning{Iterations: min(max(x.Iterations, 0), 1)} }

// mayGoOn reports whether the survivors have yet to settle, and there are iterations left.
func (x XSA) mayGoOn(t *Tuning) bool {
	maxIterations := 5000
	if x.Iterations > 0 {
		maxIterations = x.Iterations
	}
	return !t.Converged && t.Iterations < maxIterations
}

// note counts an iteration, given its largest change in any log survivors.
func (t *Tuning) note(change float64) {
	const tolerance = 1e-9
	t.Iterations++
	t.Change = change
	t.Converged = change < tolerance
}

// iterate rebuilds next from the survivors that v implies, and gives the largest change in their logs.
func (x XSA) iterate(v, next *vpa) (change float64, err error) {
	calibrations := x.calibrate(v)
	next.rebuild(func(year, age int) float64 {
		var estimates portmath.WeightedMean
		x.fromIndices(&estimates, v, calibrations, year, age)
		x.shrink(&estimates, v, year, age)
		err = cmp.Or(checkEstimates(&estimates, x.ShrinkSE, v.Data, year, age), err)
		if estimates.Weight == 0 {
			return v.survivors(year, age) // neither seen nor caught: it keeps its small starting value
		}
		change = max(change, math.Abs(estimates.Mean-portmath.Log(v.survivors(year, age))))
		return portmath.Exp(estimates.Mean)
	})
	return change, err
}

// checkEstimates says why the estimates of a cohort's log survivors cannot be used.
func checkEstimates(estimates *portmath.WeightedMean, shrinkSE float64, d *Data, year, age int) error {
	switch {
	case estimates.Weight == 0 && shrinkSE == 0:
		return fmt.Errorf("no index covers the cohort last seen in %d at age %d; XSA needs shrinkage to estimate it",
			d.FirstYear+year, d.FirstAge+age)
	case !(math.Abs(estimates.Mean) < 200):
		return errors.New("XSA runs away on these data; shrink more strongly, or estimate fewer powers")
	}
	return nil
}

// fromIndices adds what each index value of a cohort says of its log survivors.
func (x XSA) fromIndices(estimates *portmath.WeightedMean, v *vpa, calibrations []calibration, lastYear, lastAge int) {
	var z, f float64 // from the start of a year to the cohort's end
	for year, age := lastYear, lastAge; year >= 0 && age >= 0; year, age = year-1, age-1 {
		z += v.z(year, age)
		f += v.F[year][age]
		for i, c := range calibrations {
			index := &v.Indices[i]
			if c.Q > 0 && index.From == age && index.observed(year) {
				logPresent, se := c.predict(portmath.Log(index.Values[year]))
				logN := logPresent - portmath.Log(shareAlive(index.Start, index.End, v.z(year, age)))
				estimates.Add(logN-z, x.taper(v.Data, year)*portmath.Exp(-f)/square(max(se, x.MinSE)))
			}
		}
	}
}

// shrink adds the log survivors that the mean F implies, and for recruiting ages the mean of their past survivors.
func (x XSA) shrink(estimates *portmath.WeightedMean, v *vpa, year, age int) {
	if f := v.meanFToShrinkTo(&x, year, age); f > 0 {
		survivors := x.shrinkEquation().survivors(v.Catch[year][age], f, v.Data.M[year][age])
		estimates.Add(portmath.Log(survivors), 1/square(x.ShrinkSE))
	}
	if year == v.Years()-1 && v.hasPowerAt(age) {
		x.shrinkRecruits(estimates, v.Data, func(y int) float64 { return portmath.Log(v.survivors(y, age)) })
	}
}

func (x XSA) shrinkEquation() CatchEquation {
	if x.ShrinkEquation != nil {
		return *x.ShrinkEquation
	}
	return x.Equation
}

// meanFToShrinkTo is 0 for a cohort that is not shrunk.
func (v *vpa) meanFToShrinkTo(x *XSA, year, age int) float64 {
	switch {
	case x.ShrinkSE <= 0 || v.Catch[year][age] <= 0:
		return 0
	case age == v.trueAges-1:
		return v.meanFBelow(year, age, x.ShrinkAges)
	}
	return v.meanFBefore(year, age, x.ShrinkYears)
}

// shrinkRecruits adds the mean of an age's log survivors in the years before the last.
func (x XSA) shrinkRecruits(estimates *portmath.WeightedMean, d *Data, logSurvivors func(year int) float64) {
	if !x.ShrinkRecruits {
		return
	}
	var past portmath.WeightedMean
	for year := range d.Years() - 1 {
		past.Add(logSurvivors(year), x.taper(d, year))
	}
	if past.Weight > 1 {
		estimates.Add(past.Mean, 1/max(past.Squares/(past.Weight-1), square(x.MinSE)))
	}
}

func (d *Data) hasPowerAt(age int) bool {
	for i := range d.Indices {
		if d.Indices[i].HasPower && d.Indices[i].From == age {
			return true
		}
	}
	return false
}

// taper is a year's weight, (1 − (years before the last / TaperYears)³)³.
func (x XSA) taper(d *Data, year int) float64 {
	if x.TaperYears == 0 {
		return 1
	}
	back := min(float64(d.Years()-1-year)/float64(x.TaperYears), 1)
	rest := 1 - float64(back*back*back)
	return float64(rest * rest * rest)
}
