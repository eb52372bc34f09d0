package assess

import (
	"math"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A calibration predicts the log numbers present during a survey from the log index. Its Q is 0 if it cannot.
type calibration struct {
	Catchability
	index          portmath.WeightedMean // the log index
	estimatedPower bool                  // its power was estimated
}

// A calibrationPoint is a year's log index and log numbers present, with that year's weight.
type calibrationPoint struct{ index, present, weight float64 }

// predict gives the estimate and its standard error, which includes that of the calibration.
func (c calibration) predict(logIndex float64) (logPresent, se float64) {
	leverage := 1 / c.index.Weight
	if c.estimatedPower {
		leverage += square(logIndex-c.index.Mean) / c.index.Squares
	}
	return (logIndex - portmath.Log(c.Q)) / c.Power, c.SD / c.Power * math.Sqrt(1+leverage)
}

// calibrate fits each index to a VPA.
func (x XSA) calibrate(v *vpa) []calibration {
	calibrations := make([]calibration, len(v.Indices))
	plateaus := map[string]float64{} // by survey; its indices come in order of age
	for i := range v.Indices {
		index := &v.Indices[i]
		if !usedByXSA(v.Data, index) {
			continue
		}
		q := 0.0
		if !index.HasPower {
			q = plateaus[index.Survey]
		}
		calibrations[i] = fitCalibration(x.calibrationPoints(v, index), index.HasPower, q)
		if index.From >= x.PlateauAge && !index.HasPower && q == 0 {
			plateaus[index.Survey] = calibrations[i].Q
		}
	}
	return calibrations
}

func (x XSA) calibrationPoints(v *vpa, index *Index) (points []calibrationPoint) {
	for year, value := range index.Values {
		weight := x.taper(v.Data, year)
		if index.observed(year) && weight > 0 {
			logPresent := portmath.Log(v.measure(&v.Draw, index, year))
			points = append(points, calibrationPoint{portmath.Log(value), logPresent, weight})
		}
	}
	return points
}

// fitCalibration regresses the log index on log numbers, since the index has the larger errors.
// The slope is 1 unless it is to be estimated and comes out above 0. A q above 0 is kept.
func fitCalibration(points []calibrationPoint, hasPower bool, q float64) calibration {
	c := calibration{Catchability: Catchability{Power: 1}}
	var numbers portmath.WeightedMean
	for _, p := range points {
		c.index.Add(p.index, p.weight)
		numbers.Add(p.present, p.weight)
	}
	degreesOfFreedom := numbers.Weight - 1
	if len(points) < 3 || degreesOfFreedom <= 0 {
		return calibration{}
	}
	products := 0.0
	for _, p := range points {
		products += float64(p.weight * (p.index - c.index.Mean) * (p.present - numbers.Mean))
	}
	if hasPower && products > 0 && degreesOfFreedom > 1 {
		c.Power = products / numbers.Squares
		c.estimatedPower = true
		degreesOfFreedom--
	}
	logQ := c.index.Mean - float64(c.Power*numbers.Mean)
	if q > 0 {
		logQ = portmath.Log(q)
	}
	squares := 0.0
	for _, p := range points {
		squares += float64(p.weight * square(p.index-logQ-float64(c.Power*p.present)))
	}
	c.Q = portmath.Exp(logQ)
	c.SD = math.Sqrt(squares / degreesOfFreedom)
	return c
}
