package assess

import (
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A tunedIndex is an index that has values enough to be calibrated.
type tunedIndex struct {
	*Index
	place   int // in Data.Indices
	plateau int // the place in tuner.indices of the one whose catchability it shares, or −1

	logs     weightedMean // of its values
	centred  byCohort     // the log index, less its mean
	taper    byCohort     // 0 where it has no value
	unfished byCohort     // taper · e^(M from then on); times the share surviving, it is taper · e^(−F from then on)

	minusStart, span vec.Lanes

	// The present calibration.
	logQ, power, variance float64
	estimatedPower        bool
	residuals             byCohort
}

// addIndex takes the indices that XSA.calibrate would, and ties them to the same plateaus.
func (t *tuner) addIndex(place int) {
	d := t.v.Data
	index := &d.Indices[place]
	if !usedByXSA(d, index) {
		return
	}
	x := tunedIndex{
		Index: index, place: place, plateau: -1, centred: t.newRow(), taper: t.newRow(), residuals: t.newRow(),
	}
	logs, tapers := t.inYears(x.centred, index.From), t.inYears(x.taper, index.From)
	count := 0
	for year, value := range index.Values {
		if taper := t.taper(d, year); index.observed(year) && taper > 0 {
			logs[year], tapers[year] = portmath.Log(value), taper
			x.logs.add(logs[year], taper)
			count++
		}
	}
	if count < 3 || x.logs.weight <= 1 {
		return
	}
	addMultiple(x.centred, x.centred, t.ones, -x.logs.mean())
	x.unfished = slices.Clone(x.taper)
	for _, growth := range t.growth[index.From:t.v.trueAges] {
		vec.Mul(x.unfished, x.unfished, growth)
	}
	x.minusStart.Fill(-index.Start)
	x.span.Fill(index.End - index.Start)
	if !index.HasPower {
		x.plateau = slices.IndexFunc(t.indices, func(younger tunedIndex) bool {
			return younger.Survey == index.Survey && younger.From >= t.PlateauAge && !younger.HasPower
		})
	}
	t.indices = append(t.indices, x)
}

// calibrate is fitCalibration, for one index and the present VPA.
func (t *tuner) calibrate(x *tunedIndex) {
	present := t.logPresent(x)
	var sums vec.Lanes
	vec.Dot(&sums, x.taper, present)
	meanPresent := total(&sums) / x.logs.weight
	degreesOfFreedom := x.logs.weight - 1
	x.power, x.estimatedPower = 1, false
	if x.HasPower && degreesOfFreedom > 1 {
		departures := t.scratch[1]
		addMultiple(departures, present, t.ones, -meanPresent)
		if products := sumOfProducts(x.taper, x.centred, departures); products > 0 {
			x.power, x.estimatedPower = products/sumOfProducts(x.taper, departures, departures), true
			degreesOfFreedom--
		}
	}
	x.logQ = x.logs.mean() - float64(x.power*meanPresent)
	if x.plateau >= 0 {
		x.logQ = t.indices[x.plateau].logQ
	}
	addMultiple(x.residuals, x.centred, present, -x.power)
	addMultiple(x.residuals, x.residuals, t.ones, x.logs.mean()-x.logQ)
	x.variance = sumOfProducts(x.taper, x.residuals, x.residuals) / degreesOfFreedom
}

// logPresent gives the log of the mean numbers during a survey, in the first scratch row.
func (t *tuner) logPresent(x *tunedIndex) byCohort {
	present, z := t.scratch[0], t.z[x.From]
	if x.End == x.Start {
		vec.AddScaled(present, t.logNumbers[x.From], z, &x.minusStart)
		return present
	}
	during, alive := t.scratch[1], t.scratch[2]
	vec.AddScaled(during, t.zeros, z, &x.span)
	vec.Baranov(present, alive, t.scratch[3], during)
	vec.Mul(present, alive, t.numbers[x.From])
	vec.Log(present, present)
	vec.AddScaled(present, present, z, &x.minusStart)
	return present
}

// weigh adds each value of an index to its cohort's sums, with the weight that XSA.fromIndices gives it.
func (t *tuner) weigh(x *tunedIndex) {
	precisionAt := func(leverage float64) float64 {
		return 1 / max(x.variance/square(x.power)*(1+leverage), square(t.MinSE))
	}
	weights := t.scratch[0]
	vec.Mul(weights, x.unfished, t.surviving[x.From])
	precision := precisionAt(1 / x.logs.weight)
	if x.estimatedPower { // each value then has its own precision
		precision = 1
		for k, departure := range vec.Flat(x.centred) {
			vec.Flat(weights)[k] *= precisionAt(1/x.logs.weight + square(departure)/x.logs.squares)
		}
	}
	addMultiple(t.weight, t.weight, weights, precision)
	vec.Mul(weights, weights, x.residuals)
	addMultiple(t.shift, t.shift, weights, precision/x.power)
}

// addMultiple sets dst to base + multiple · x.
func addMultiple(dst, base, x byCohort, multiple float64) {
	var scale [1]vec.Lanes
	vec.Spread(scale[:], []float64{multiple})
	vec.AddScaled(dst, base, x, &scale[0])
}

func sumOfProducts(x, y, z byCohort) float64 {
	var sums vec.Lanes
	vec.Dot3(&sums, x, y, z)
	return total(&sums)
}

// total adds up the lanes in four sums, which do not wait for one another.
func total(x *vec.Lanes) float64 {
	var a, b, c, d float64
	for i := 0; i < vec.Width; i += 4 {
		a, b, c, d = a+x[i], b+x[i+1], c+x[i+2], d+x[i+3]
	}
	return (a + b) + (c + d)
}
