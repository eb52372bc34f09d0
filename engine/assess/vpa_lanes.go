package assess

import (
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Below smallF, a difference of logarithms or e^F − 1 has lost too many of F's digits.
const smallF = 1e-3

// A sheet has a row of years for each true age. One more year and one more age hold the cohorts' survivors.
type sheet [][]vec.Lanes

func (v *laneVPA) newSheet() sheet {
	width := v.Years() + 1
	return slices.Collect(slices.Chunk(v.room.Row((v.TrueAges()+1)*width), width))
}

// at gives an age's values in the assessed years.
func (s sheet) at(age int) []vec.Lanes { return s[age][:len(s[age])-1] }

// after gives the values that the cohorts of s.at(age) have a year later.
func (s sheet) after(age int) []vec.Lanes { return s[age+1][1:] }

// A cohortEnd is the last cell that holds a cohort.
type cohortEnd struct {
	year, age       int
	shrinksRecruits bool // it is in the last year, at an age whose index has a power
}

// A laneVPA is a vpa of several sets of data, one to a lane. They differ only in their catches.
type laneVPA struct {
	*Data    // the first set
	sets     []*Data
	room     *vec.Room // of all its rows
	equation CatchEquation
	ends     []cohortEnd // by cohort, the oldest first

	// Pope's equation is N = N a year later · growth + removed, with growth = e^M and removed = catch · e^(M/2).
	catch, growth, removed sheet
	growthToEnd            sheet // e^(M from then on)

	survivors              []vec.Lanes // by cohort
	numbers, logNumbers, z sheet
	escaping               sheet // times the cohort's survivors, it is e^(−F from then on)

	// These have a row for each cohort.
	zeros, ones []vec.Lanes
	scratch     [4][]vec.Lanes
}

func filled(x float64) *vec.Lanes {
	var lanes vec.Lanes
	lanes.Fill(x)
	return &lanes
}

func newLaneVPA(sets []*Data, equation CatchEquation) *laneVPA {
	d := sets[0]
	v := &laneVPA{Data: d, sets: sets, equation: equation, room: vec.TakeRoom()}
	for _, s := range []*sheet{
		&v.catch, &v.growth, &v.removed, &v.growthToEnd, &v.numbers, &v.logNumbers, &v.z, &v.escaping,
	} {
		*s = v.newSheet()
	}
	ages, years := d.TrueAges(), d.Years()
	v.ones = v.room.Row(years + ages - 1)
	for k := range v.ones {
		year, age := min(k, years-1), ages-1-max(k-years+1, 0)
		v.ends = append(v.ends, cohortEnd{year, age, year == years-1 && d.hasPowerAt(age)})
		v.growthToEnd.after(age)[year].Fill(1)
		v.ones[k].Fill(1)
	}
	v.survivors = v.room.Row(len(v.ends))
	v.zeros = v.room.Row(len(v.ends))
	for i := range v.scratch {
		v.scratch[i] = v.room.Row(len(v.ends))
	}
	for age := ages - 1; age >= 0; age-- {
		catch, growth := v.catch.at(age), v.growth.at(age)
		for year := range growth {
			growth[year].Fill(portmath.Exp(0.5 * d.M[year][age]))
			for i, set := range sets {
				catch[year][i] = set.Catch[year][age]
			}
		}
		vec.Mul(v.removed.at(age), catch, growth)
		vec.Mul(growth, growth, growth)
		vec.Mul(v.growthToEnd.at(age), v.growthToEnd.after(age), growth)
	}
	return v
}

// ofCohortsAt gives the part of a list by cohort that is at an age in the assessed years.
func (v *laneVPA) ofCohortsAt(byCohort []vec.Lanes, age int) []vec.Lanes {
	return byCohort[v.TrueAges()-1-age:][:v.Years()]
}

// rebuild fills the true ages from the log survivors of each cohort.
func (v *laneVPA) rebuild(logSurvivors []vec.Lanes) {
	vec.Exp(v.survivors, logSurvivors)
	for k, end := range v.ends {
		v.numbers.after(end.age)[end.year] = v.survivors[k]
		v.logNumbers.after(end.age)[end.year] = logSurvivors[k]
	}
	minusOne := filled(-1)
	for age := v.TrueAges() - 1; age >= 0; age-- {
		numbers, escaping, growthToEnd := v.numbers.at(age), v.escaping.at(age), v.growthToEnd.at(age)
		vec.MulAdd(numbers, v.numbers.after(age), v.growth.at(age), v.removed.at(age))
		if v.equation == Baranov {
			v.refineToBaranov(age)
		}
		vec.Log(v.logNumbers.at(age), numbers)
		vec.AddScaled(v.z.at(age), v.logNumbers.at(age), v.logNumbers.after(age), minusOne)
		for year := range numbers {
			vec.Divide(&escaping[year], &growthToEnd[year], &numbers[year])
		}
	}
}

// refineToBaranov turns an age's numbers by Pope's equation into those by Baranov's, with the Newton steps of
// CatchEquation.f.
func (v *laneVPA) refineToBaranov(age int) {
	numbers, left, catch, z := v.numbers.at(age), v.numbers.after(age), v.catch.at(age), v.z.at(age)
	survival, alive, slope, miss := v.scratch[0], v.scratch[1], v.scratch[2], v.scratch[3][:len(z)]
	vec.Log(z, numbers)
	vec.AddScaled(z, z, v.logNumbers.after(age), filled(-1))
	for range 5 {
		vec.Baranov(survival, alive, slope, z)
		for year := range z {
			m := v.M[year][age]
			for i := range v.sets {
				miss[year][i] = (z[year][i] - m) * alive[year][i] * left[year][i] / (survival[year][i] * catch[year][i])
			}
		}
		vec.Log(miss, miss)
		for year := range z {
			m := v.M[year][age]
			for i := range v.sets {
				// The step is miss / (1/F + 1 + slope/alive).
				if f, mean := z[year][i]-m, alive[year][i]; f >= smallF/2 {
					z[year][i] -= miss[year][i] * f * mean / (mean + float64(f*(mean+slope[year][i])))
				}
			}
		}
	}
	vec.Exp(numbers, z)
	vec.Mul(numbers, numbers, left)
	for year := range z {
		m := v.M[year][age]
		for i := range vec.Each(vec.Below(z[year][:len(v.sets)], m+smallF)) {
			numbers[year][i] = left[year][i] * portmath.Exp(Baranov.f(catch[year][i], left[year][i], m)+m)
		}
	}
}

// fishing writes the F of a cell.
func (v *laneVPA) fishing(f *vec.Lanes, year, age int) {
	m := v.M[year][age]
	*f = v.z[age][year]
	vec.AddMultiple(f, &v.ones[0], -m)
	for i := range vec.Each(vec.Below(f[:len(v.sets)], smallF)) {
		f[i] = v.equation.f(v.catch[age][year][i], v.numbers.after(age)[year][i], m)
	}
}

// byLane gives each set's own vpa.
func (v *laneVPA) byLane() []*vpa {
	vpas := make([]*vpa, len(v.sets))
	for i, set := range v.sets {
		vpas[i] = newVPA(set, v.equation)
	}
	var f vec.Lanes
	for year := range v.Years() {
		for age := range v.TrueAges() {
			v.fishing(&f, year, age)
			for i, own := range vpas {
				own.N[year][age], own.F[year][age] = v.numbers[age][year][i], f[i]
			}
		}
	}
	return vpas
}
