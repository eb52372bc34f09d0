// Package fit estimates stock-recruit curves by lognormal likelihood: ln R = ln curve(S) + ε, with ε normal.
// The curve is therefore the median of recruitment, not its mean.
//
// A search that does not converge is an error. Parameters that the data do not determine are listed as Doubts.
package fit

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Data are pairs of SSB and the recruits that it gave, in order of year.
type Data struct {
	SSB, Recruits []float64
}

// Held gives the parameters that are not to be fitted, by name.
type Held map[string]float64

// Scatter describes how the data lie about a fitted curve.
type Scatter struct {
	Residuals       []float64 // ln(observed / fitted), in the data's order
	SDLog           float64   // the maximum-likelihood estimate, which divides by n
	Autocorrelation float64   // the correlation of each residual with the one before, as in EqSim
	LogLikelihood   float64   // of ln R; +Inf where the curve passes through every point
	AIC             float64   // counting SDLog as a parameter
}

// Fit is a fitted curve.
type Fit struct {
	Values []float64 // in the order of the form's Parameters
	Scatter
	Doubts []Doubt
}

// Curve fits the parameters of form that are not held.
func Curve(form Form, d Data, held Held) (Fit, error) {
	if err := form.check(d, held); err != nil {
		return Fit{}, err
	}
	best := optimum(form, d, held)
	ends := fitsAtLimits(form, d, held)
	for _, e := range ends {
		best = slices.MinFunc([]point{best, e.point}, bySquares)
	}
	fit := form.describe(best.values, d, held)
	fit.Doubts = doubts(form, d, held, best, ends)
	// A search that is still moving along a flat ridge has not failed, since its Doubts explain that.
	if math.IsInf(best.squares, 0) || !best.converged && len(fit.Doubts) == 0 {
		return Fit{}, errors.New("the search for the best fit did not converge")
	}
	return fit, nil
}

// check says whether there are enough usable data to try a fit.
func (f Form) check(d Data, held Held) error {
	for name, v := range held {
		if !slices.Contains(f.Parameters(), name) || !(v > 0) {
			return errors.New("a parameter that is held in a fit must be one of the curve's, and above 0")
		}
	}
	return d.check(len(f.parameters) - len(held))
}

func (d Data) check(parameters int) error {
	if len(d.SSB) != len(d.Recruits) {
		return fmt.Errorf("there are %d values of SSB but %d of recruits", len(d.SSB), len(d.Recruits))
	}
	for i := range d.SSB {
		if !(d.SSB[i] > 0 && d.Recruits[i] > 0) || math.IsInf(d.SSB[i]+d.Recruits[i], 0) {
			return fmt.Errorf("pair %d has SSB %g and recruits %g, but a lognormal fit needs both above 0", i+1,
				d.SSB[i], d.Recruits[i])
		}
	}
	if len(d.SSB) < parameters+2 {
		return fmt.Errorf("%d parameters and the spread about the curve need at least %d pairs, but there are %d",
			parameters, parameters+2, len(d.SSB))
	}
	if levels := d.distinctSSBs(); levels < parameters {
		return fmt.Errorf("the data cannot determine %d parameters, which need as many different values of SSB; "+
			"there are %d", parameters, levels)
	}
	return nil
}

func (d Data) distinctSSBs() int { return len(slices.Compact(slices.Sorted(slices.Values(d.SSB)))) }

func (f Form) describe(values []float64, d Data, held Held) Fit {
	residuals := f.residuals(values, d.SSB, logs(d.Recruits))
	return Fit{Values: values, Scatter: scatter(residuals, float64(len(values)-len(held)))}
}

func (f Form) residuals(values, ssb, logR []float64) []float64 {
	residuals := make([]float64, len(ssb))
	slope := make([]float64, len(values))
	for i, s := range ssb {
		residuals[i] = logR[i] - f.logMedian(values, s, slope)
	}
	return residuals
}

// negligibleSD is the largest spread of residuals that is taken to be zero.
const negligibleSD = 1e-12

func scatter(residuals []float64, parameters float64) Scatter {
	n := float64(len(residuals))
	s := Scatter{Residuals: residuals, SDLog: math.Sqrt(portmath.Dot(residuals, residuals) / n)}
	if s.SDLog < negligibleSD {
		s.SDLog = 0
		s.Residuals = make([]float64, len(residuals))
	}
	s.Autocorrelation = correlation(s.Residuals[1:], s.Residuals[:len(residuals)-1])
	s.LogLikelihood = float64(-n / 2 * (portmath.Log(2*math.Pi*s.SDLog*s.SDLog) + 1))
	s.AIC = 2 * (parameters + 1 - s.LogLikelihood)
	return s
}

// correlation is Pearson's, or 0 where there is too little to tell.
func correlation(x, y []float64) float64 {
	var xy, xx, yy float64
	meanX := portmath.Mean(x)
	meanY := portmath.Mean(y)
	for i := range x {
		dx, dy := x[i]-meanX, y[i]-meanY
		xy += float64(dx * dy)
		xx += float64(dx * dx)
		yy += float64(dy * dy)
	}
	if len(x) < 3 || min(xx, yy) < negligibleSD*negligibleSD {
		return 0
	}
	return xy / math.Sqrt(xx*yy)
}

func logs(xs []float64) []float64 {
	out := make([]float64, len(xs))
	for i, x := range xs {
		out[i] = portmath.Log(x)
	}
	return out
}
