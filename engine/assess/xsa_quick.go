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
// It works on all cohorts at once, one to a lane, and uses one identity: a cohort's ln N, less its Z from then on, is
// its log survivors. So an index value estimates those as their present value plus its own residual.
func (x XSA) Quick() Method { return quickXSA{x} }

type quickXSA struct{ XSA }

// Check leaves the count of index values to Fit.
func (quickXSA) Check(d *Data) error { return checkFormForXSA(d) }

func (x quickXSA) Fit(ctx context.Context, d *Data) (*Fit, error) {
	t := newTuner(x.XSA, d)
	if t.indices == nil {
		return nil, errNoIndex
	}
	start := x.start(d, quickPope(d))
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

// quickPope gives vpa.rebuild for Pope's equation and the data's M, with the exponentials taken once.
func quickPope(d *Data) rebuilder {
	halfGrowth := NewGrid(d.Years(), d.Ages())
	for year, row := range halfGrowth {
		for age := range row {
			row[age] = portmath.Exp(0.5 * d.M[year][age])
		}
	}
	return func(v *vpa, survivors func(year, age int) float64) {
		lastYear, lastAge := v.Years()-1, v.trueAges-1
		for year := lastYear; year >= 0; year-- {
			for age, half := range halfGrowth[year][:v.trueAges] {
				var left float64
				if year == lastYear || age == lastAge {
					left = survivors(year, age)
				} else {
					left = v.N[year+1][age+1]
				}
				atMidYear := float64(left * half)
				v.F[year][age] = portmath.Log1p(v.Catch[year][age] / atMidYear)
				v.N[year][age] = (atMidYear + v.Catch[year][age]) * half
			}
		}
	}
}

// byCohort has a lane for each cohort, the oldest first.
type byCohort = []vec.Lanes

// A cohortEnd is the last cell that holds a cohort.
type cohortEnd struct {
	year, age int
	logCaught float64 // ln(catch · e^(−M/2))
}

// A tuner holds a VPA while quickXSA iterates.
type tuner struct {
	XSA
	v       *vpa
	ends    []cohortEnd
	indices []tunedIndex
	// firstShrunk is, by age, the first year that shrinkage reads. Until the end, v need not hold those before it.
	firstShrunk []int

	// These are by true age. Outside the assessed years, a cohort neither dies nor is caught.
	// Pope's equation is N = N a year later · growth + removed, with growth = e^M and removed = catch · e^(M/2).
	growth, removed     []byCohort
	numbers, logNumbers []byCohort // with the survivors as one more age
	z                   []byCohort
	surviving           []byCohort // the share that is left at the cohort's end

	logSurvivors  byCohort
	weight, shift byCohort // sums over a cohort's estimates: of their weights, and of weight · (estimate − present)
	scratch       [4]byCohort
	zeros, ones   byCohort
	minusOne      vec.Lanes
}

func newTuner(x XSA, d *Data) *tuner {
	t := &tuner{XSA: x, v: newVPA(d, x.Equation)}
	ages := d.TrueAges()
	for k := range d.Years() + ages - 1 {
		year, age := min(k, d.Years()-1), ages-1-max(k-d.Years()+1, 0)
		t.ends = append(t.ends, cohortEnd{year, age, portmath.Log(d.Catch[year][age]) - float64(0.5*d.M[year][age])})
	}
	for _, rows := range []*[]byCohort{&t.growth, &t.removed, &t.numbers, &t.logNumbers, &t.z, &t.surviving} {
		for range ages + 1 {
			*rows = append(*rows, t.newRow())
		}
	}
	for _, row := range []*byCohort{&t.logSurvivors, &t.weight, &t.shift, &t.zeros, &t.ones} {
		*row = t.newRow()
	}
	for i := range t.scratch {
		t.scratch[i] = t.newRow()
	}
	vec.Exp(t.ones, t.zeros)
	t.minusOne.Fill(-1)
	for age := range ages {
		first := max(d.Years()-1-x.ShrinkYears, 0)
		if age >= ages-1-x.ShrinkAges || d.hasPowerAt(age) {
			first = 0
		}
		t.firstShrunk = append(t.firstShrunk, first)
		half, catch := t.inYears(t.growth[age], age), t.inYears(t.removed[age], age)
		for year := range half {
			half[year], catch[year] = 0.5*d.M[year][age], d.Catch[year][age]
		}
		vec.Exp(t.growth[age], t.growth[age])
		vec.Mul(t.removed[age], t.removed[age], t.growth[age])
		vec.Mul(t.growth[age], t.growth[age], t.growth[age])
	}
	for i := range d.Indices {
		t.addIndex(i)
	}
	return t
}

func (t *tuner) newRow() byCohort { return make(byCohort, (len(t.ends)+vec.Width-1)/vec.Width) }

// inYears gives the part of an age's row that lies in the assessed years, by year.
func (t *tuner) inYears(row byCohort, age int) []float64 {
	return vec.Flat(row)[t.v.trueAges-1-age:][:t.v.Years()]
}

// rebuild fills the VPA from the log survivors.
func (t *tuner) rebuild() {
	ages := t.v.trueAges
	vec.Exp(t.numbers[ages], t.logSurvivors)
	copy(t.logNumbers[ages], t.logSurvivors)
	for age := ages - 1; age >= 0; age-- {
		vec.MulAdd(t.numbers[age], t.numbers[age+1], t.growth[age], t.removed[age])
		if t.Equation == Baranov {
			t.refineToBaranov(age)
		}
		vec.Log(t.logNumbers[age], t.numbers[age])
		vec.AddScaled(t.z[age], t.logNumbers[age], t.logNumbers[age+1], &t.minusOne)
		vec.AddScaled(t.surviving[age], t.logSurvivors, t.logNumbers[age], &t.minusOne)
		vec.Exp(t.surviving[age], t.surviving[age])
		t.copyToVPA(age, t.firstShrunk[age])
	}
}

// refineToBaranov turns an age's numbers by Pope's equation into those by Baranov's, with the Newton steps of
// CatchEquation.f.
func (t *tuner) refineToBaranov(age int) {
	z, survival, alive, slope, miss := t.z[age], t.scratch[0], t.scratch[1], t.scratch[2], t.scratch[3]
	in := func(row byCohort) []float64 { return t.inYears(row, age) }
	zs, survivals, alives, slopes, misses := in(z), in(survival), in(alive), in(slope), in(miss)
	numbers, left := in(t.numbers[age]), in(t.numbers[age+1])
	vec.Log(z, t.numbers[age])
	vec.AddScaled(z, z, t.logNumbers[age+1], &t.minusOne)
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
	numbers, z := t.inYears(t.numbers[age], age), t.inYears(t.z[age], age)
	n, f, m := t.v.N, t.v.F, t.v.Data.M
	for year := firstYear; year < len(z); year++ {
		fishing := z[year] - m[year][age]
		if fishing < smallF {
			fishing = t.Equation.f(t.v.Catch[year][age], t.inYears(t.numbers[age+1], age)[year], m[year][age])
		}
		n[year][age], f[year][age] = numbers[year], fishing
	}
}

// iterate is XSA.iterate.
func (t *tuner) iterate() (change float64, err error) {
	clear(t.weight)
	clear(t.shift)
	for i := range t.indices {
		t.calibrate(&t.indices[i])
		t.weigh(&t.indices[i])
	}
	if t.ShrinkSE > 0 {
		t.shrinkToMeanF()
	}
	weights, shifts, logs := vec.Flat(t.weight), vec.Flat(t.shift), vec.Flat(t.logSurvivors)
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
	vec.AddScaled(logRatios, logRatios, t.ones, &t.minusOne)
	vec.Log(logRatios, logRatios)
	equation, weight := t.shrinkEquation(), 1/square(t.ShrinkSE)
	weights, shifts, logs := vec.Flat(t.weight), vec.Flat(t.shift), vec.Flat(t.logSurvivors)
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
