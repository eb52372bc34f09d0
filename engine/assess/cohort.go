package assess

import (
	"context"
	"fmt"
)

// CohortAnalysis rebuilds each cohort from the catches and an assumed F in the last year it is seen.
type CohortAnalysis struct {
	Equation  CatchEquation
	TerminalF []float64 // in the last year, by true age that has catches
	OldestF   []float64 // at the last of those ages, by year; if nil, the mean F of the ages below it
	OldestOf  int       // how many ages that mean takes
	// Carried is how many of the data's last ages have no catches. As in Rice and Evans (1986,
	// NAFO SCR Doc. 86/30), their fish die at the last assessed age's rate, and in the first
	// year are as many as in the second. The data then have no plus group.
	Carried int
}

// Check implements Method.
func (c CohortAnalysis) Check(d *Data) error {
	if err := needCatchAtAge(d, "cohort analysis"); err != nil {
		return err
	}
	_, err := c.Fit(context.Background(), d) // it is quick
	return err
}

// Fit implements Method.
func (c CohortAnalysis) Fit(_ context.Context, d *Data) (*Fit, error) {
	v := newVPA(d, c.Equation)
	v.trueAges -= c.Carried
	var err error
	v.rebuild(func(year, age int) float64 {
		f := c.lastF(v, year, age)
		if d.Catch[year][age] == 0 || f == 0 {
			err = fmt.Errorf("the cohort last seen in %d at age %d has no catch or no F then, "+
				"so cohort analysis cannot tell its size; end the assessment before then, use a method with surveys, "+
				"or set zero_catch, on which that size will then rest",
				d.FirstYear+year, d.FirstAge+age)
		}
		return v.survivorsAt(year, age, f)
	})
	if err != nil {
		return nil, err
	}
	carryOlder(v)
	return &Fit{Data: d, Draws: []Draw{v.complete()}}, nil
}

func (c CohortAnalysis) lastF(v *vpa, year, age int) float64 {
	switch {
	case year == v.Years()-1:
		return c.TerminalF[age]
	case c.OldestF != nil:
		return c.OldestF[year]
	}
	return v.meanFBelow(year, age, c.OldestOf)
}

// carryOlder follows fish beyond the last assessed age.
func carryOlder(v *vpa) {
	for age := v.trueAges; age < v.TrueAges(); age++ {
		for year := range v.Years() {
			v.F[year][age] = v.F[year][age-1]
			v.N[year][age] = v.survivors(max(year-1, 0), age-1)
		}
	}
}
