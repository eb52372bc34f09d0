package assess

import (
	"math"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// A Prior is what is believed of a parameter before the data. The zero Prior means "not given".
type Prior struct {
	Family       Family
	A, B         float64 // see Family
	Shift, Scale float64 // of a beta
	Low, High    float64 // the values it can take; either may be infinite
}

// A Family is a kind of Prior.
type Family int

// The families, with what A and B stand for.
const (
	Known     Family = iota + 1 // the value, which is then not estimated
	Lognormal                   // mean and SD of the log
	Normal                      // mean and SD
	Gamma                       // shape and rate
	Beta                        // the two shapes; a uniform is a beta with both 1
)

// KnownPrior fixes a parameter.
func KnownPrior(x float64) Prior { return Prior{Family: Known, A: x, Low: x, High: x} }

// LognormalPrior has a median and an SD on the log scale.
func LognormalPrior(median, sdLog float64) Prior {
	return Prior{Family: Lognormal, A: portmath.Log(median), B: sdLog, High: math.Inf(1)}
}

// NormalPrior has a mean and an SD.
func NormalPrior(mean, sd float64) Prior {
	return Prior{Family: Normal, A: mean, B: sd, Low: math.Inf(-1), High: math.Inf(1)}
}

// GammaPrior has a shape and a rate.
func GammaPrior(shape, rate float64) Prior {
	return Prior{Family: Gamma, A: shape, B: rate, High: math.Inf(1)}
}

// BetaPrior is shift + scale · Beta(a, b).
func BetaPrior(a, b, shift, scale float64) Prior {
	return Prior{Family: Beta, A: a, B: b, Shift: shift, Scale: scale, Low: shift, High: shift + scale}
}

// Within truncates a prior.
func (p Prior) Within(low, high float64) Prior {
	p.Low = max(p.Low, low)
	p.High = min(p.High, high)
	return p
}

// or gives p, or the fallback if p is not given.
func (p Prior) or(fallback Prior) Prior {
	if p.Family == 0 {
		return fallback
	}
	return p
}

// below is the probability of a value below x, before truncation.
func (p Prior) below(x float64) (share float64) {
	switch p.Family {
	case Lognormal:
		share = portmath.NormalCDF((portmath.Log(x) - p.A) / p.B)
	case Normal:
		share = portmath.NormalCDF((x - p.A) / p.B)
	case Gamma:
		share, _ = portmath.GammaTails(p.A, min(x*p.B, math.MaxFloat64))
	case Beta:
		share, _ = portmath.BetaTails(p.A, p.B, min(max((x-p.Shift)/p.Scale, 0), 1))
	}
	return share
}

// CDF is the probability of a value at or below x.
func (p Prior) CDF(x float64) float64 {
	switch {
	case x >= p.High:
		return 1
	case x <= p.Low:
		return 0
	}
	low := p.below(p.Low)
	return (p.below(x) - low) / (p.below(p.High) - low)
}

// Quantile is the value at which CDF is a probability strictly between 0 and 1.
func (p Prior) Quantile(probability float64) float64 {
	if p.Family == Known {
		return p.A
	}
	return p.at(p.unboundedQuantile(probability)).value
}

// unboundedQuantile is Quantile on the scale that is sampled.
func (p Prior) unboundedQuantile(probability float64) float64 {
	excess := func(u float64) float64 { return p.CDF(p.at(u).value) - probability }
	for reach := 16.0; reach < 1e30; reach *= 4 {
		if u, ok := portmath.Root(excess, -reach, reach); ok {
			return u
		}
	}
	return 0
}

// A parameterValue is a parameter x at one point u of the unbounded scale on which it is sampled.
type parameterValue struct {
	value, slope         float64 // x and dx/du
	log, logSlope        float64 // ln x and its derivative in u, if x is above 0
	logPrior, priorSlope float64 // the log density of u, up to a constant, and its derivative
}

// onLogScale reports whether u is the log of the value.
func (p *Prior) onLogScale() bool { return p.Low == 0 && p.High > math.MaxFloat64 }

func (p *Prior) at(u float64) (s parameterValue) {
	p.set(&s, u)
	return s
}

// set fills s for the point u.
func (p *Prior) set(s *parameterValue, u float64) {
	if p.onLogScale() {
		p.setFromLog(s, u, portmath.Exp(u))
		return
	}
	p.transform(s, u)
	p.addDensity(s)
}

// setFromLog is set for a prior on the log scale, where x is e^u.
func (p *Prior) setFromLog(s *parameterValue, u, x float64) {
	s.value, s.slope = x, x
	s.log, s.logSlope = u, 1
	s.logPrior, s.priorSlope = u, 1
	p.addDensity(s)
}

func (p *Prior) addDensity(s *parameterValue) {
	var density, slope float64 // the log density of x, and its derivative in u
	switch p.Family {
	case Lognormal:
		z := (s.log - p.A) / p.B
		density = -s.log - float64(0.5*z*z)
		slope = -(1 + z/p.B) * s.logSlope
	case Normal:
		z := (s.value - p.A) / p.B
		density = -0.5 * z * z
		slope = -z / p.B * s.slope
	case Gamma:
		density = float64((p.A-1)*s.log) - float64(p.B*s.value)
		slope = float64((p.A-1)*s.logSlope) - float64(p.B*s.slope)
	case Beta:
		left, right := s.value-p.Shift, p.Shift+p.Scale-s.value
		density = float64((p.A-1)*portmath.Log(left)) + float64((p.B-1)*portmath.Log(right))
		slope = ((p.A-1)/left - (p.B-1)/right) * s.slope
	}
	s.logPrior += float64(density)
	s.priorSlope += float64(slope)
}

// transform maps u into the prior's range, and starts the log density with the log of the Jacobian.
func (p *Prior) transform(s *parameterValue, u float64) {
	hasLow, hasHigh := portmath.Finite(p.Low), portmath.Finite(p.High)
	switch {
	case hasLow && hasHigh:
		share := 1 / (1 + portmath.Exp(-u))
		rest := 1 / (1 + portmath.Exp(u))
		span := float64((p.High - p.Low) * share)
		*s = parameterValue{
			value: p.Low + span, slope: span * rest,
			logPrior: portmath.Log(share * rest), priorSlope: rest - share,
		}
	case hasLow:
		step := portmath.Exp(u)
		*s = parameterValue{value: p.Low + step, slope: step, logPrior: u, priorSlope: 1}
	case hasHigh:
		step := portmath.Exp(-u)
		*s = parameterValue{value: p.High - step, slope: step, logPrior: -u, priorSlope: -1}
	default:
		*s = parameterValue{value: u, slope: 1}
	}
	if p.Low >= 0 {
		s.log = portmath.Log(s.value)
		s.logSlope = s.slope / s.value
	}
}
