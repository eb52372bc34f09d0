package assess

import (
	"context"
	"math"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Below smallF, a difference of logarithms or e^F − 1 has lost too many of F's digits.
const smallF = 1e-3

// Quick gives XSA with its arithmetic rearranged for many fits. It takes the same steps from the same start, so only
// rounding sets its results apart. XSA itself keeps the last digits that it was released with.
//
// It takes all the logarithms of an iteration at once, and uses one identity: a cohort's ln N, less its Z from then on,
// is its log survivors. So an index value estimates those as their present value plus its own residual.
func (x XSA) Quick() Method { return quickXSA{x} }

type quickXSA struct{ XSA }

// Check leaves the count of index values to Fit.
func (quickXSA) Check(d *Data) error { return checkFormForXSA(d) }

func (x quickXSA) Fit(ctx context.Context, d *Data) (*Fit, error) {
	t := newTuner(x.XSA, d)
	if t.indices == nil {
		return nil, errNoIndex
	}
	start := x.start(d)
	for k, end := range t.ends {
		vec.Flat(t.logSurvivors)[k] = portmath.Log(start(end.year, end.age))
	}
	t.rebuild()
	tuning, err := x.tune(ctx, t.iterate)
	if err != nil {
		return nil, err
	}
	for age := range d.TrueAges() {
		t.copyToVPA(age, 0)
	}
	for i := range t.indices {
		index := &t.indices[i]
		t.calibrate(index)
		t.v.Catchability[index.place] = Catchability{portmath.Exp(index.logQ), index.power, math.Sqrt(index.variance)}
	}
	return &Fit{Data: d, Draws: []Draw{t.v.complete()}, Tuning: tuning}, nil
}

// A cohortEnd is the last cell that holds a cohort.
type cohortEnd struct {
	year, age int
	logCaught float64 // ln(catch · e^(−M/2))
}

// A sheet has a row of years for each true age. One more year and one more age hold the cohorts' survivors.
// The rows lie end to end, so that one call of a kernel covers them all.
type sheet struct {
	lanes []vec.Lanes
	years int
}

// at gives an age's values in the assessed years.
func (s sheet) at(age int) []float64 { return vec.Flat(s.lanes)[age*(s.years+1):][:s.years] }

// after gives the values that the cohorts of s.at(age) have a year later.
func (s sheet) after(age int) []float64 { return vec.Flat(s.lanes)[(age+1)*(s.years+1)+1:][:s.years] }

// lanesFor gives room for at least n numbers.
func lanesFor(n int) []vec.Lanes { return make([]vec.Lanes, (n+vec.Width-1)/vec.Width) }

// A tuner holds a VPA while quickXSA iterates.
type tuner struct {
	XSA
	v       *vpa
	ends    []cohortEnd // by cohort, the oldest first
	indices []tunedIndex
	// firstShrunk is, by age, the first year that shrinkage reads. Until the end, v need not hold those before it.
	firstShrunk []int

	// Pope's equation is N = N a year later · growth + removed, with growth = e^M and removed = catch · e^(M/2).
	growth, removed     sheet
	numbers, logNumbers sheet
	escaping            sheet // e^(−F from then on)

	// These are by cohort. The last two are sums over its estimates: of their weights, and of
	// weight · (estimate − present).
	logSurvivors  []vec.Lanes
	weight, shift []float64

	scratch [5][]vec.Lanes // each has room for a number for each cohort
}

func newTuner(x XSA, d *Data) *tuner {
	t := &tuner{XSA: x, v: newVPA(d, x.Equation)}
	ages, years := d.TrueAges(), d.Years()
	t.ends = make([]cohortEnd, years+ages-1)
	for k := range t.ends {
		year, age := min(k, years-1), ages-1-max(k-years+1, 0)
		t.ends[k] = cohortEnd{year, age, portmath.Log(d.Catch[year][age]) - float64(0.5*d.M[year][age])}
	}
	for _, s := range []*sheet{&t.growth, &t.removed, &t.numbers, &t.logNumbers, &t.escaping} {
		*s = sheet{lanesFor((ages + 1) * (years + 1)), years}
	}
	t.logSurvivors = lanesFor(len(t.ends))
	t.weight = make([]float64, len(t.ends))
	t.shift = make([]float64, len(t.ends))
	for i := range t.scratch {
		t.scratch[i] = lanesFor(len(t.ends))
	}
	for age := range ages {
		first := max(years-1-x.ShrinkYears, 0)
		if age >= ages-1-x.ShrinkAges || d.hasPowerAt(age) {
			first = 0
		}
		t.firstShrunk = append(t.firstShrunk, first)
		half, catch := t.growth.at(age), t.removed.at(age)
		for year := range half {
			half[year], catch[year] = 0.5*d.M[year][age], d.Catch[year][age]
		}
	}
	growth := t.growth.lanes
	vec.Exp(growth, growth)
	vec.Mul(t.removed.lanes, t.removed.lanes, growth)
	vec.Mul(growth, growth, growth)
	for i := range d.Indices {
		t.addIndex(i)
	}
	return t
}

// rebuild fills the VPA from the log survivors.
func (t *tuner) rebuild() {
	unfished := t.escaping // at first, the numbers that would leave the same survivors without fishing
	vec.Exp(t.scratch[0], t.logSurvivors)
	for k, survivors := range vec.Flat(t.scratch[0])[:len(t.ends)] {
		end := &t.ends[k]
		t.numbers.after(end.age)[end.year] = survivors
		unfished.after(end.age)[end.year] = survivors
	}
	for age := t.v.trueAges - 1; age >= 0; age-- {
		numbers, left, removed := t.numbers.at(age), t.numbers.after(age), t.removed.at(age)
		needed, neededLater := unfished.at(age), unfished.after(age)
		for year, growth := range t.growth.at(age) {
			numbers[year] = float64(left[year]*growth) + removed[year]
			needed[year] = neededLater[year] * growth
		}
		if t.Equation == Baranov {
			t.refineToBaranov(age)
		}
	}
	for i := range t.numbers.lanes {
		vec.Divide(&t.escaping.lanes[i], &unfished.lanes[i], &t.numbers.lanes[i])
	}
	vec.Log(t.logNumbers.lanes, t.numbers.lanes)
	for age, first := range t.firstShrunk {
		t.copyToVPA(age, first)
	}
}

// refineToBaranov turns an age's numbers by Pope's equation into those by Baranov's, with the Newton steps of
// CatchEquation.f.
func (t *tuner) refineToBaranov(age int) {
	z, survival, alive, slope, miss := t.scratch[0], t.scratch[1], t.scratch[2], t.scratch[3], t.scratch[4]
	numbers, left := t.numbers.at(age), t.numbers.after(age)
	zs, misses := vec.Flat(z)[:len(numbers)], vec.Flat(miss)
	survivals, alives, slopes := vec.Flat(survival), vec.Flat(alive), vec.Flat(slope)
	for year := range zs {
		zs[year] = numbers[year] / left[year]
	}
	vec.Log(z, z)
	for range 5 {
		vec.Baranov(survival, alive, slope, z)
		for year := range zs {
			f := zs[year] - t.v.Data.M[year][age]
			misses[year] = f * alives[year] * left[year] / (survivals[year] * t.v.Catch[year][age])
		}
		vec.Log(miss, miss)
		for year := range zs {
			if f := zs[year] - t.v.Data.M[year][age]; f >= smallF/2 {
				zs[year] -= misses[year] / (1/f + 1 + slopes[year]/alives[year])
			}
		}
	}
	vec.Exp(survival, z)
	for year := range zs {
		numbers[year] = left[year] * survivals[year]
		if m := t.v.Data.M[year][age]; zs[year]-m < smallF {
			numbers[year] = left[year] * portmath.Exp(Baranov.f(t.v.Catch[year][age], left[year], m)+m)
		}
	}
}

// copyToVPA fills an age of v from a year on.
func (t *tuner) copyToVPA(age, firstYear int) {
	numbers, logs, logsLeft := t.numbers.at(age), t.logNumbers.at(age), t.logNumbers.after(age)
	n, f, m := t.v.N, t.v.F, t.v.Data.M
	for year := firstYear; year < len(numbers); year++ {
		fishing := logs[year] - logsLeft[year] - m[year][age]
		if fishing < smallF {
			fishing = t.Equation.f(t.v.Catch[year][age], t.numbers.after(age)[year], m[year][age])
		}
		n[year][age], f[year][age] = numbers[year], fishing
	}
}

// iterate is XSA.iterate.
func (t *tuner) iterate() (change float64, err error) {
	clear(t.weight)
	clear(t.shift)
	for i := range t.indices {
		index := &t.indices[i]
		t.weigh(index, t.calibrate(index))
	}
	if t.ShrinkSE > 0 {
		t.shrinkToMeanF()
	}
	weights, shifts, logs := t.weight, t.shift, vec.Flat(t.logSurvivors)
	for k, end := range t.ends {
		estimates := weightedMean{weight: weights[k], centre: logs[k]}
		if weights[k] > 0 {
			estimates.centre += shifts[k] / weights[k]
		}
		if k >= t.v.Years()-1 {
			t.shrinkRecruits(&estimates, t.v, end.year, end.age)
		}
		if err := checkEstimates(&estimates, t.ShrinkSE, t.v.Data, end.year, end.age); err != nil {
			return 0, err
		}
		if step := math.Abs(estimates.mean() - logs[k]); step > change {
			change = step
		}
		logs[k] = estimates.mean()
	}
	t.rebuild()
	return change, nil
}

// shrinkToMeanF adds the log survivors that the mean F implies. By Pope's equation they are
// ln(catch · e^(−M/2)) − ln(e^F − 1).
func (t *tuner) shrinkToMeanF() {
	meanFs, logRatios := t.scratch[0], t.scratch[1]
	fs, ratios := vec.Flat(meanFs), vec.Flat(logRatios)
	for k, end := range t.ends {
		fs[k] = t.v.meanFToShrinkTo(&t.XSA, end.year, end.age)
	}
	vec.Exp(logRatios, meanFs)
	for k := range t.ends {
		ratios[k]--
	}
	vec.Log(logRatios, logRatios)
	equation, weight := t.shrinkEquation(), 1/square(t.ShrinkSE)
	weights, shifts, logs := t.weight, t.shift, vec.Flat(t.logSurvivors)
	for k, end := range t.ends {
		if !(fs[k] > 0) {
			continue
		}
		estimate := end.logCaught - ratios[k]
		if equation != Pope || fs[k] < smallF {
			catch, m := t.v.Catch[end.year][end.age], t.v.Data.M[end.year][end.age]
			estimate = portmath.Log(equation.survivors(catch, fs[k], m))
		}
		weights[k] += weight
		shifts[k] += float64(weight * (estimate - logs[k]))
	}
}
