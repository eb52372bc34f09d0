package fit

import (
	"maps"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Doubt is a parameter that the data do not determine: its 95% profile-likelihood interval has no end on one side or
// both.
type Doubt struct {
	Parameter        string
	NoLower, NoUpper bool
	// AtLimit says that the best fit lies at the open end itself, and not merely that the end fits nearly as well.
	AtLimit bool
	// Arbitrary names the parameters whose values then depend on where the search stopped, and so mean nothing.
	Arbitrary []string
}

const (
	significantLoss = 1.920729410347062 // half the 95% point of χ² with one degree of freedom
	negligibleLoss  = 1e-4              // a loss of log-likelihood too small to count
)

// A limitFit is the best fit with one parameter held at one of its limits.
type limitFit struct {
	point
	parameter string
	region    region
	upper     bool
}

// fitsAtLimits gives the fits at both limits of each free parameter that has them.
func fitsAtLimits(form Form, d Data, held Held) (ends []limitFit) {
	for _, p := range form.parameters {
		r := p.region(d.extent())
		if held[p.name] == 0 && r.least > 0 {
			ends = append(ends,
				limitFit{optimum(form, d, held.with(p.name, r.least)), p.name, r, false},
				limitFit{optimum(form, d, held.with(p.name, r.most)), p.name, r, true})
		}
	}
	return ends
}

// doubts lists the parameters that lose little likelihood when held at a limit.
func doubts(form Form, d Data, held Held, best point, ends []limitFit) (found []Doubt) {
	n := float64(len(d.SSB))
	floor := float64(n * 1e-10) // so that data without noise are not judged by what lies beyond the limits
	for _, e := range ends {
		loss := n / 2 * portmath.Log((e.squares+floor)/(best.squares+floor))
		if !(loss < significantLoss) {
			continue
		}
		if len(found) == 0 || found[len(found)-1].Parameter != e.parameter {
			found = append(found, Doubt{Parameter: e.parameter})
		}
		doubt := &found[len(found)-1]
		doubt.NoLower = doubt.NoLower || !e.upper
		doubt.NoUpper = e.upper
		if loss < negligibleLoss || e.squares < floor {
			doubt.AtLimit = true
			doubt.Arbitrary = append(doubt.Arbitrary, e.arbitrary(form, d, held)...)
		}
	}
	return found
}

// arbitrary names the parameters that move when the one held is drawn back from its limit, and those that can move
// without changing the fit: the midpoint of a step lies anywhere between two observations.
func (e limitFit) arbitrary(form Form, d Data, held Held) (names []string) {
	if form.solve != nil || e.region.most/e.region.least < 100 {
		return nil // such narrow limits are meaningful values: the lowest SSB seen, a steepness of 1
	}
	back := e.region.least * 2
	if e.upper {
		back = e.region.most / 2
	}
	logR := logs(d.Recruits)
	for i, v := range optimum(form, d, held.with(e.parameter, back)).values {
		nudged := slices.Clone(e.values)
		nudged[i] *= 1.0001
		hasNoEffect := slices.Equal(form.residuals(nudged, d.SSB, logR), form.residuals(e.values, d.SSB, logR))
		name := form.parameters[i].name
		if held[name] == 0 && (hasNoEffect || math.Abs(v/e.values[i]-1) > 0.01) {
			names = append(names, name)
		}
	}
	return names
}

func (h Held) with(name string, value float64) Held {
	more := Held{}
	maps.Copy(more, h)
	more[name] = value
	return more
}
