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

	logs weightedMean // of its values
	// These two are by year, and 0 where it has no value.
	centred []float64 // the log index, less its mean
	taper   []float64

	// The present calibration.
	logQ, power, variance float64
	estimatedPower        bool
}

// addIndex takes the indices that XSA.calibrate would, and ties them to the same plateaus.
func (t *tuner) addIndex(place int) {
	d := t.v.Data
	index := &d.Indices[place]
	if !usedByXSA(d, index) {
		return
	}
	x := tunedIndex{
		Index: index, place: place, plateau: -1,
		centred: make([]float64, d.Years()), taper: make([]float64, d.Years()),
	}
	count := 0
	for year, value := range index.Values {
		if taper := t.taper(d, year); index.observed(year) && taper > 0 {
			x.centred[year], x.taper[year] = portmath.Log(value), taper
			x.logs.add(x.centred[year], taper)
			count++
		}
	}
	if count < 3 || x.logs.weight <= 1 {
		return
	}
	for year, taper := range x.taper {
		if taper > 0 {
			x.centred[year] -= x.logs.mean()
		}
	}
	if !index.HasPower {
		x.plateau = slices.IndexFunc(t.indices, func(younger tunedIndex) bool {
			return younger.Survey == index.Survey && younger.From >= t.PlateauAge && !younger.HasPower
		})
	}
	t.indices = append(t.indices, x)
}

// calibrate is fitCalibration, for one index and the present VPA. It gives the residuals by year, in scratch.
func (t *tuner) calibrate(x *tunedIndex) (residuals []float64) {
	present, sum := t.logPresent(x)
	meanPresent := sum / x.logs.weight
	degreesOfFreedom := x.logs.weight - 1
	x.power, x.estimatedPower = 1, false
	if x.HasPower && degreesOfFreedom > 1 {
		var products, squares float64
		for year, taper := range x.taper {
			departure := present[year] - meanPresent
			products += float64(taper * x.centred[year] * departure)
			squares += float64(taper * square(departure))
		}
		if products > 0 {
			x.power, x.estimatedPower = products/squares, true
			degreesOfFreedom--
		}
	}
	x.logQ = x.logs.mean() - float64(x.power*meanPresent)
	if x.plateau >= 0 {
		x.logQ = t.indices[x.plateau].logQ
	}
	residuals = present
	centred, tapers := x.centred[:len(present)], x.taper[:len(present)]
	power, offset, squares := x.power, x.logs.mean()-x.logQ, 0.0
	for year, logN := range present {
		residual := centred[year] + offset - float64(power*logN)
		residuals[year] = residual
		squares += float64(tapers[year] * square(residual))
	}
	x.variance = squares / degreesOfFreedom
	return residuals
}

// logPresent gives the log of the mean numbers during a survey, by year and in scratch, and its tapered sum.
func (t *tuner) logPresent(x *tunedIndex) (present []float64, sum float64) {
	logs := t.logNumbers.at(x.From)
	logsLeft, tapers := t.logNumbers.after(x.From)[:len(logs)], x.taper[:len(logs)]
	present = vec.Flat(t.scratch[0])[:len(logs)]
	atStart := logs // what would be present, were the survey to start on 1 January
	if x.End != x.Start {
		atStart = t.logMeanNumbers(x.From, x.End-x.Start)[:len(logs)]
	}
	start := x.Start
	for year, logN := range logs {
		present[year] = atStart[year] - float64(start*(logN-logsLeft[year]))
		sum += float64(tapers[year] * present[year])
	}
	return present, sum
}

// logMeanNumbers gives the log of an age's mean numbers over the first share of each year, in scratch.
func (t *tuner) logMeanNumbers(age int, share float64) []float64 {
	z, alive := t.scratch[1], t.scratch[2]
	zs, means, logsLeft := vec.Flat(z), vec.Flat(alive), t.logNumbers.after(age)
	for year, logN := range t.logNumbers.at(age) {
		zs[year] = share * (logN - logsLeft[year])
	}
	vec.Baranov(t.scratch[3], alive, t.scratch[4], z)
	for year, n := range t.numbers.at(age) {
		means[year] *= n
	}
	vec.Log(alive, alive)
	return means
}

// weigh adds each value of an index to its cohort's sums, with the weight that XSA.fromIndices gives it.
func (t *tuner) weigh(x *tunedIndex, residuals []float64) {
	precisionAt := func(leverage float64) float64 {
		return 1 / max(x.variance/square(x.power)*(1+leverage), square(t.MinSE))
	}
	years, firstCohort := len(residuals), t.v.trueAges-1-x.From
	weights, shifts := t.weight[firstCohort:][:years], t.shift[firstCohort:][:years]
	tapers, escaping := x.taper[:years], t.escaping.at(x.From)[:years]
	precision, perPower := precisionAt(1/x.logs.weight), 1/x.power
	for year, residual := range residuals {
		if x.estimatedPower { // each value then has its own precision
			precision = precisionAt(1/x.logs.weight + square(x.centred[year])/x.logs.squares)
		}
		weight := float64(tapers[year] * escaping[year] * precision)
		weights[year] += weight
		shifts[year] += float64(weight * (residual * perPower))
	}
}
