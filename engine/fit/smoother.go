package fit

import (
	"errors"
	"math"

	"github.com/stockplan/stockplan/engine/signal"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Smooth is a curve of no set form: a local linear regression (loess) of ln R on SSB.
// Nothing makes recruits per spawner fall as SSB rises, so it can be depensatory.
type Smooth struct {
	SSB, Recruits []float64 // the curve, at even steps over the observed SSB
	Span          float64
	Scatter       // its AIC counts the trace of the smoothing matrix as parameters
}

// smoothPoints is the number of SSBs at which a Smooth is tabulated.
const smoothPoints = 257

// Smoother fits a Smooth. A span of 0 asks for the one, in steps of 0.05 from 0.3 to 1, that best predicts each pair
// from the others.
func Smoother(d Data, span float64) (Smooth, error) {
	if err := d.check(3); err != nil {
		return Smooth{}, err
	}
	if span > 0 {
		s, _, err := smooth(d, span)
		return s, err
	}
	var best Smooth
	least := math.Inf(1)
	for twentieths := 20; twentieths >= 6; twentieths-- {
		if s, loss, err := smooth(d, float64(twentieths)/20); err == nil && loss < least {
			best, least = s, loss
		}
	}
	if best.SSB == nil {
		return best, errors.New("the data have too few different values of SSB to smooth")
	}
	return best, nil
}

// smooth fits at one span. It also gives the sum of squared leave-one-out residuals, each r / (1 − leverage).
func smooth(d Data, span float64) (s Smooth, loss float64, err error) {
	loess := signal.Loess{X: d.SSB, Y: logs(d.Recruits), Span: span, Degree: 1}
	residuals := make([]float64, len(d.SSB))
	trace := 0.0
	for i, ssb := range d.SSB {
		kernel, err := loess.Kernel(ssb)
		if err != nil {
			return s, 0, err
		}
		residuals[i] = loess.Y[i]
		for j, weight := range kernel {
			residuals[i] -= float64(weight * loess.Y[j])
		}
		leftOut := residuals[i] / (1 - kernel[i])
		loss += float64(leftOut * leftOut)
		trace += kernel[i]
	}
	s = Smooth{Span: span, Scatter: scatter(residuals, trace)}
	e := d.extent()
	for k := range smoothPoints {
		ssb := e.minS + float64((e.maxS-e.minS)*float64(k)/(smoothPoints-1))
		logR, err := loess.At(ssb)
		if err != nil {
			return s, 0, err
		}
		s.SSB = append(s.SSB, ssb)
		s.Recruits = append(s.Recruits, portmath.Exp(logR))
	}
	return s, loss, nil
}
