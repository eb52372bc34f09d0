package fit

import (
	"maps"
	"math"

	"github.com/stockplan/stockplan/internal/exact"
)

// Doubt is a parameter that the data do not determine: its 95% profile-likelihood interval has no end on one side or both.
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

// doubts refits with each parameter held at each of its limits, and notes where little is lost by it.
func doubts(form Form, d Data, held Held, best point) []Doubt {
	var found []Doubt
	n := float64(len(d.SSB))
	floor := float64(n * 1e-10) // so that data without noise are not judged by what lies beyond the limits
	for _, p := range form.parameters {
		r := p.region(d.extent())
		if _, ok := held[p.name]; ok || r.least == 0 {
			continue
		}
		doubt := Doubt{Parameter: p.name}
		open := func(limit float64) bool {
			there := optimum(form, d, held.with(p.name, limit))
			loss := n / 2 * exact.Log((there.squares+floor)/(best.squares+floor))
			if loss < negligible || there.squares < floor {
				doubt.AtLimit = true
				doubt.Arbitrary = append(doubt.Arbitrary, arbitrary(form, d, held, p.name, limit, r, there)...)
			}
			return loss < significant
		}
		doubt.NoLower, doubt.NoUpper = open(r.least), open(r.most)
		if doubt.NoLower || doubt.NoUpper {
			found = append(found, doubt)
		}
	}
	return found
}

// arbitrary names the parameters that move when one of them is drawn back from its limit.
func arbitrary(form Form, d Data, held Held, name string, limit float64, r region, atLimit point) []string {
	if form.solve != nil || r.most/r.least < 100 {
		return nil // limits so near are values in their own right: the lowest SSB seen, a steepness of 1
	}
	back := limit / 2
	if limit == r.least {
		back = limit * 2
	}
	var names []string
	for i, v := range optimum(form, d, held.with(name, back)).values {
		if math.Abs(v/atLimit.values[i]-1) > 0.01 {
			names = append(names, form.parameters[i].name)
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
