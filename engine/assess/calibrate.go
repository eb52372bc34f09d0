package assess

import (
	"math"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A calibration predicts the log numbers present during a survey from the log index. Its Q is 0 if it cannot.
type calibration struct {
	Catchability
	index  weighted // the log index
	sloped bool     // its power was estimated
}

// A pair is a year's log index and log numbers present, with that year's weight.
type pair struct{ index, present, weight float64 }

// predict gives the estimate and its standard error, which includes that of the calibration.
func (c calibration) predict(logIndex float64) (logPresent, se float64) {
	leverage := 1 / c.index.weight
	if c.sloped {
		leverage += square(logIndex-c.index.mean()) / c.index.squares
	}
	return (logIndex - portmath.Log(c.Q)) / c.Power, c.SD / c.Power * math.Sqrt(1+leverage)
}

// calibrate fits each index to a VPA.
func (x XSA) calibrate(v *vpa) []calibration {
	calibrations := make([]calibration, len(v.Indices))
	plateaus := map[string]float64{} // by survey; its indices come in order of age
	for i := range v.Indices {
		index := &v.Indices[i]
		if !tunes(v.Data, index) {
			continue
		}
		q := 0.0
		if !index.HasPower {
			q = plateaus[index.Survey]
		}
		calibrations[i] = fitCalibration(x.pairs(v, index), index.HasPower, q)
		if index.From >= x.PlateauAge && !index.HasPower && q == 0 {
			plateaus[index.Survey] = calibrations[i].Q
		}
	}
	return calibrations
}

func (x XSA) pairs(v *vpa, index *Index) (pairs []pair) {
	for year, value := range index.Values {
		if weight := x.taper(v.Data, year); index.observed(year) && weight > 0 {
			pairs = append(pairs, pair{portmath.Log(value), portmath.Log(v.measure(&v.Draw, index, year)), weight})
		}
	}
	return pairs
}

// fitCalibration regresses the log index on log numbers, since the index has the larger errors.
// The slope is 1 unless it is to be estimated and comes out above 0. A q above 0 is kept.
func fitCalibration(pairs []pair, hasPower bool, q float64) calibration {
	c := calibration{Catchability: Catchability{Power: 1}}
	var numbers weighted
	for _, p := range pairs {
		c.index.add(p.index, p.weight)
		numbers.add(p.present, p.weight)
	}
	freedom := numbers.weight - 1
	if len(pairs) < 3 || freedom <= 0 {
		return calibration{}
	}
	products := 0.0
	for _, p := range pairs {
		products += float64(p.weight * (p.index - c.index.mean()) * (p.present - numbers.mean()))
	}
	if hasPower && products > 0 && freedom > 1 {
		c.Power, c.sloped = products/numbers.squares, true
		freedom--
	}
	logQ := c.index.mean() - float64(c.Power*numbers.mean())
	if q > 0 {
		logQ = portmath.Log(q)
	}
	squares := 0.0
	for _, p := range pairs {
		squares += float64(p.weight * square(p.index-logQ-float64(c.Power*p.present)))
	}
	c.Q = portmath.Exp(logQ)
	c.SD = math.Sqrt(squares / freedom)
	return c
}
