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
	// Arbitrary names the parameters whose values then depend on where the search gave up, and so mean nothing.
	Arbitrary []string
}

const (
	significant = 1.920729410347062 // half the 95% point of χ² with one degree of freedom
	negligible  = 1e-4              // a loss of log-likelihood that is no loss
)

// An end is the best fit with one parameter held at one of its limits.
type end struct {
	point
	parameter string
	region    region
	upper     bool
}

// profileEnds gives both ends of each free parameter that has limits.
func profileEnds(form Form, d Data, held Held) (ends []end) {
	for _, p := range form.parameters {
		if r := p.region(d.extent()); held[p.name] == 0 && r.least > 0 {
			ends = append(ends,
				end{optimum(form, d, held.with(p.name, r.least)), p.name, r, false},
				end{optimum(form, d, held.with(p.name, r.most)), p.name, r, true})
		}
	}
	return ends
}

// doubts notes the ends at which little likelihood is lost.
func doubts(form Form, d Data, held Held, best point, ends []end) (found []Doubt) {
	n := float64(len(d.SSB))
	floor := float64(n * 1e-10) // so that data without noise are not judged by what lies beyond the limits
	for _, e := range ends {
		loss := n / 2 * portmath.Log((e.squares+floor)/(best.squares+floor))
		if !(loss < significant) {
			continue
		}
		if len(found) == 0 || found[len(found)-1].Parameter != e.parameter {
			found = append(found, Doubt{Parameter: e.parameter})
		}
		doubt := &found[len(found)-1]
		doubt.NoLower, doubt.NoUpper = doubt.NoLower || !e.upper, e.upper
		if loss < negligible || e.squares < floor {
			doubt.AtLimit = true
			doubt.Arbitrary = append(doubt.Arbitrary, e.arbitrary(form, d, held)...)
		}
	}
	return found
}

// arbitrary names the parameters that move when the one held is drawn back from its limit, and those that can move
// without changing the fit: the midpoint of a step lies anywhere between two observations.
func (e end) arbitrary(form Form, d Data, held Held) (names []string) {
	if form.solve != nil || e.region.most/e.region.least < 100 {
		return nil // limits so near are values in their own right: the lowest SSB seen, a steepness of 1
	}
	back := e.region.least * 2
	if e.upper {
		back = e.region.most / 2
	}
	logR := logs(d.Recruits)
	for i, v := range optimum(form, d, held.with(e.parameter, back)).values {
		nudged := slices.Clone(e.values)
		nudged[i] *= 1.0001
		idle := slices.Equal(form.residuals(nudged, d.SSB, logR), form.residuals(e.values, d.SSB, logR))
		if name := form.parameters[i].name; held[name] == 0 && (idle || math.Abs(v/e.values[i]-1) > 0.01) {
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
