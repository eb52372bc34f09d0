package assess

import (
	"fmt"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A vpa rebuilds cohorts backwards from their survivors, in years that all have catch at age.
type vpa struct {
	*Data
	Draw
	equation CatchEquation
	trueAges int // those with catches
}

func newVPA(d *Data, equation CatchEquation) *vpa {
	return &vpa{Data: d, Draw: newDraw(d), equation: equation, trueAges: d.TrueAges()}
}

// rebuild fills the true ages. It works from the last year and the first age, so that
// when it asks for a cohort's survivors, the Fs of that year's younger ages are ready.
func (v *vpa) rebuild(survivors func(year, age int) float64) { v.rebuildFrom(0, survivors) }

// rebuildFrom is rebuild without the years before one.
func (v *vpa) rebuildFrom(firstYear int, survivors func(year, age int) float64) {
	for year := v.Years() - 1; year >= firstYear; year-- {
		for age := range v.trueAges {
			var left float64
			if year == v.Years()-1 || age == v.trueAges-1 {
				left = survivors(year, age)
			} else {
				left = v.N[year+1][age+1]
			}
			m := v.Data.M[year][age]
			v.F[year][age] = v.equation.f(v.Catch[year][age], left, m)
			v.N[year][age] = left * portmath.Exp(v.F[year][age]+m)
		}
	}
}

// survivorsAt gives a cell's survivors if its catch was taken by an F above 0.
func (v *vpa) survivorsAt(year, age int, f float64) float64 {
	return v.equation.survivors(v.Catch[year][age], f, v.Data.M[year][age])
}

// meanFBelow is the mean F of up to n ages below one, in the same year.
func (v *vpa) meanFBelow(year, age, n int) float64 {
	return portmath.Mean(v.F[year][max(age-n, 0):age])
}

// meanFBefore is the mean F at an age in up to n years before one.
func (v *vpa) meanFBefore(year, age, n int) (total float64) {
	rows := v.F[max(year-n, 0):year]
	for _, row := range rows {
		total += row[age]
	}
	return total / float64(len(rows))
}

// complete adds the plus group, as Bayesian does but with no uncertainty, and the year after the last.
func (v *vpa) complete() Draw {
	plus := v.Ages() - 1
	for year := 0; v.PlusGroup && year < v.Years(); year++ {
		f := v.F[year][plus-1]
		v.F[year][plus] = f
		switch {
		case v.plusGroupFromCatch(year):
			v.N[year][plus] = v.Catch[year][plus] / Baranov.caught(f, v.Data.M[year][plus])
		case year == 0:
			v.N[year][plus] = v.survivors(0, plus-1) / -portmath.Expm1(-v.z(0, plus))
		default:
			v.N[year][plus] = v.survivors(year-1, plus-1) + v.survivors(year-1, plus)
		}
	}
	v.fillNextYear(v.Data)
	return v.Draw
}

func needCatchAtAge(d *Data, method string) error {
	if years := d.YearsWithCatchAtAge(); years < d.Years() {
		return fmt.Errorf("%s needs catch at age in every year, and %d has none; end the assessment before then, "+
			"or use the Bayesian method", method, d.FirstYear+years)
	}
	return nil
}
