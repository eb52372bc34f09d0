package dist

import "github.com/stockplan/stockplan/engine/dist/internal/standard"

// A Marginal describes a distribution at one age, as a Bayesian prior needs it.
// A value is Location + Scale·x, with x standard normal, uniform on 0 to 1,
// beta(A, B) or gamma(A) of rate 1. A lognormal is Location·exp(Scale·x).
type Marginal struct {
	Family          Family
	Location, Scale float64
	A, B            float64
	Truncate        Range // infinite where there is no limit
	Options         Options
	Joint           bool // ages are correlated
}

// Describe gives q's distribution at an age counted from 0. It reports false
// unless q is of one family, with parameters that are neither random nor by year.
func Describe(q Quantity, age int) (Marginal, bool) {
	if list, ok := q.(*atAges); ok {
		return Describe(list.at(age), 0)
	}
	d, ok := q.(*distribution)
	if !ok {
		return Marginal{}, false
	}
	if shape := d.first.Shape().with(d.second.Shape()); shape.ByYear || shape.ByTrajectory {
		return Marginal{}, false
	}
	c := d.cellAtMeans(Site{}, 0, age)
	m := Marginal{Family: d.family, Location: c.location, Scale: c.scale, Truncate: d.limits.truncateAt(age),
		Options: d.Options, Joint: d.correlation != nil || linksAges(d.AgeRho)}
	if d.limits.Clip != nil {
		clip := d.limits.clipAt(age)
		m.Options.Clip = &clip
	}
	if t, ok := d.standard(age).(*standard.Tabulated); ok {
		m.A, m.B = t.A, t.B
	}
	return m, true
}
