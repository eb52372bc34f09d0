package assess

import (
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A tunedIndex is an index of a true age, in each of a tuner's lanes.
type tunedIndex struct {
	*Index     // of the first set of data
	place  int // in Data.Indices

	// These two are by year, and 0 where there is no value.
	centred []vec.Lanes // the log index, less its mean
	taper   []vec.Lanes

	lanes []laneCalibration
}

// A laneCalibration is a calibration in one lane.
type laneCalibration struct {
	used    bool                  // the index has values enough
	logs    portmath.WeightedMean // of those values
	plateau *laneCalibration      // of the index whose catchability it shares, or nil

	logQ, power, variance float64
	estimatedPower        bool
}

// addIndex takes the indices that XSA.calibrate would, and ties them to the same plateaus.
func (t *tuner) addIndex(place int) {
	index := &t.Indices[place]
	if !usedByXSA(t.Data, index) {
		return
	}
	x := &tunedIndex{
		Index: index, place: place, centred: t.room.Row(t.Years()), taper: t.room.Row(t.Years()),
		lanes: make([]laneCalibration, len(t.sets)),
	}
	for i, set := range t.sets {
		own := &set.Indices[place]
		for year, value := range own.Values {
			if own.observed(year) {
				x.centred[year][i], x.taper[year][i] = value, t.taper(t.Data, year)
			}
		}
	}
	vec.Log(x.centred, x.centred)
	for i := range x.lanes {
		x.centre(i)
		plateau := slices.IndexFunc(t.indices, func(younger *tunedIndex) bool {
			return younger.Survey == x.Survey && younger.From >= t.PlateauAge && !younger.HasPower &&
				younger.lanes[i].used
		})
		if plateau >= 0 && !x.HasPower {
			x.lanes[i].plateau = &t.indices[plateau].lanes[i]
		}
	}
	t.indices = append(t.indices, x)
}

// centre takes their mean from one lane's logs. A lane with too few is left with no value.
func (x *tunedIndex) centre(i int) {
	c := &x.lanes[i]
	count := 0
	for year := range x.centred {
		c.logs.Add(x.centred[year][i], x.taper[year][i])
		count += vec.OneIf(x.taper[year][i] > 0)
	}
	c.used = count >= 3 && c.logs.Weight > 1
	for year := range x.centred {
		if c.used && x.taper[year][i] > 0 {
			x.centred[year][i] -= c.logs.Mean
		} else {
			x.centred[year][i], x.taper[year][i] = 0, 0
		}
	}
}

// calibrate is fitCalibration, for one index and the present VPA. It gives the residuals by year, in scratch.
func (t *tuner) calibrate(x *tunedIndex) (residuals []vec.Lanes) {
	present := t.logPresent(x)
	var meanPresent, products, squares vec.Lanes
	vec.Dot(&meanPresent, x.taper, present)
	for i := range x.lanes {
		meanPresent[i] /= x.lanes[i].logs.Weight
	}
	if x.HasPower {
		departures := t.scratch[1][:len(present)]
		var minusMean vec.Lanes
		vec.AddMultiple(&minusMean, &meanPresent, -1)
		vec.AddScaled(departures, present, t.ones, &minusMean)
		vec.Dot3(&products, x.taper, x.centred, departures)
		vec.Dot3(&squares, x.taper, departures, departures)
	}
	var minusPower, offset vec.Lanes
	for i := range x.lanes {
		if c := &x.lanes[i]; c.used {
			c.fit(meanPresent[i], products[i], squares[i])
			minusPower[i], offset[i] = -c.power, c.logs.Mean-c.logQ
		}
	}
	residuals = present
	vec.AddScaled(residuals, x.centred, present, &minusPower)
	vec.AddScaled(residuals, residuals, t.ones, &offset)
	vec.Dot3(&squares, x.taper, residuals, residuals)
	for i := range x.lanes {
		c := &x.lanes[i]
		c.variance = squares[i] / (c.logs.Weight - 1 - float64(vec.OneIf(c.estimatedPower)))
	}
	return residuals
}

// fit sets the power and the catchability. products is 0 if the power is not to be estimated.
func (c *laneCalibration) fit(meanPresent, products, squares float64) {
	c.power, c.estimatedPower = 1, products > 0 && c.logs.Weight-1 > 1
	if c.estimatedPower {
		c.power = products / squares
	}
	c.logQ = c.logs.Mean - float64(c.power*meanPresent)
	if c.plateau != nil {
		c.logQ = c.plateau.logQ
	}
}

// logPresent gives the log of the mean numbers during a survey, by year and in scratch.
func (t *tuner) logPresent(x *tunedIndex) []vec.Lanes {
	z := t.z.at(x.From)
	present := t.scratch[0][:len(z)]
	fromJanuary := t.logNumbers.at(x.From) // what would be present, were the survey to start on 1 January
	if x.End != x.Start {
		during, alive := t.scratch[1][:len(z)], t.scratch[2]
		vec.AddScaled(during, t.zeros, z, filled(x.End-x.Start))
		vec.Baranov(present, alive, t.scratch[3], during)
		vec.Mul(present, alive, t.numbers.at(x.From))
		vec.Log(present, present)
		fromJanuary = present
	}
	vec.AddScaled(present, fromJanuary, z, filled(-x.Start))
	return present
}

// weigh adds each value of an index to its cohort's sums, with the weight that XSA.fromIndices gives it over the
// cohort's survivors.
func (t *tuner) weigh(x *tunedIndex, residuals []vec.Lanes) {
	weights := t.scratch[1][:len(residuals)]
	vec.Mul(weights, x.taper, t.escaping.at(x.From))
	var precision, perPower vec.Lanes
	for i := range x.lanes {
		switch c := &x.lanes[i]; {
		case c.estimatedPower: // each value has its own precision
			for year := range weights {
				weights[year][i] *= c.precision(square(x.centred[year][i])/c.logs.Squares, t.MinSE)
			}
			precision[i], perPower[i] = 1, 1/c.power
		case c.used:
			precision[i] = c.precision(0, t.MinSE)
			perPower[i] = precision[i]
		}
	}
	weight, shift := t.ofCohortsAt(t.weight, x.From), t.ofCohortsAt(t.shift, x.From)
	vec.AddScaled(weight, weight, weights, &precision)
	vec.Mul(weights, weights, residuals)
	vec.AddScaled(shift, shift, weights, &perPower)
}

// precision is 1 / SE² of an estimate, given its leverage beyond that of the mean.
func (c *laneCalibration) precision(leverage, minSE float64) float64 {
	return 1 / max(c.variance/square(c.power)*(1+1/c.logs.Weight+leverage), square(minSE))
}
