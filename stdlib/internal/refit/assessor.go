package refit

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
)

// defaultPeels is how many earlier fits Mohn's rho looks back on, where the assessment has no peels.
const defaultPeels = 5

// An assessor fits the trajectories of one thread, one at a time.
type assessor struct {
	*loop
	data          *assess.Data // up to the model's last year, with one trajectory's samples
	cells         []cell       // in order of year
	firstDecision int

	// The last fit. Trajectories with the same data share it, as all do at a decision in the stock's first year.
	year     int
	estimate project.Estimate
	ssb      []float64 // by year; nil if the fit failed

	earlier [len(dist.Lanes{})][]terminalSSB // by lane, those of its fits so far
}

// A cell is a place in the data that a simulated value fills.
type cell struct {
	year    int
	place   *float64
	sampled *dist.Lanes
	forZero float64 // takes the place of a 0
}

// A terminalSSB is a fit's estimate for the last year of its data, which is counted from the first.
type terminalSSB struct {
	year int
	ssb  float64
}

// Assessor implements [project.Assessment].
func (l *loop) Assessor(seen *project.Seen) func(lane, year int) (project.Estimate, bool) {
	a := &assessor{loop: l, data: l.extendedData()}
	a.firstDecision, _ = l.model.FirstRuleYear()
	for year := l.model.Stock.Year; year <= l.model.Until-l.dataLag; year++ {
		y := year - a.data.FirstYear
		for age, series := range l.catchSeries() {
			a.cells = append(a.cells, cell{year, &a.data.Catch[y][age], seen.Watch(series, year), l.ZeroCatch})
		}
		for _, s := range l.sources {
			if s.sampledIn(year) {
				a.cells = append(a.cells, cell{year, &a.data.Indices[s.index].Values[y], seen.Watch(s.series, year), 0})
			}
		}
	}
	return a.assess
}

// catchSeries gives the sampled catch at each of the assessment's ages. Its plus group takes all older fish.
func (l *loop) catchSeries() (all []project.Series) {
	for age := l.Data.FirstAge; age <= lastCaughtAge(l.Setup); age++ {
		all = append(all, project.Series{Measure: project.SampledCatch, Age: age, LastAge: age})
	}
	if l.Data.PlusGroup {
		all[len(all)-1].LastAge = l.model.Stock.FirstAge + l.model.Stock.Ages - 1
	}
	return all
}

// extendedData gives the real data, and after them the model's years. Those have the assessment's own recent biology
// and M, and as yet no catch and no index.
func (l *loop) extendedData() *assess.Data {
	d := *l.Data
	more := l.model.Years()
	unknown := slices.Repeat([]float64{math.NaN()}, more)
	extend := func(g *assess.Grid, row []float64) { *g = slices.Concat(*g, slices.Repeat(assess.Grid{row}, more)) }
	extend(&d.CatchWeight, l.Data.RecentCatchWeight(l.RecentYears))
	for _, g := range []*assess.Grid{&d.Weight, &d.Maturity, &d.M, &d.FBeforeSpawning, &d.MBeforeSpawning} {
		extend(g, g.Recent(l.RecentYears))
	}
	d.Catch = slices.Concat(d.Catch, assess.NewGrid(more, d.Ages()))
	d.TotalCatch = slices.Concat(d.TotalCatch, unknown)
	d.Indices = slices.Clone(d.Indices)
	for i := range d.Indices {
		d.Indices[i].Values = slices.Concat(d.Indices[i].Values, unknown)
	}
	return &d
}

func (a *assessor) assess(lane, year int) (project.Estimate, bool) {
	if year == a.firstDecision {
		a.earlier[lane] = a.earlier[lane][:0]
	}
	lastYear := year - a.dataLag
	if changed := a.load(lane, lastYear); changed || year != a.year {
		a.year = year
		a.refit(a.data.First(lastYear - a.data.FirstYear + 1))
	}
	if a.ssb == nil {
		return project.Estimate{}, false
	}
	estimate := a.estimate
	estimate.MohnsRho = a.mohnsRho(a.earlier[lane])
	a.earlier[lane] = append(a.earlier[lane], terminalSSB{len(a.ssb) - 1, estimate.LastSSB})
	return estimate, true
}

// load writes a lane's samples up to a year into the data, and reports whether that changed any.
func (a *assessor) load(lane, lastYear int) (changed bool) {
	for _, c := range a.cells {
		if c.year > lastYear {
			break
		}
		value := cmp.Or(c.sampled[lane], c.forZero)
		changed = changed || value != *c.place
		*c.place = value
	}
	return changed
}

func (a *assessor) refit(d *assess.Data) {
	a.ssb = nil
	fit, err := a.fit(d)
	if err != nil {
		return
	}
	history := &fit.Draws[0]
	a.ssb = make([]float64, d.Years())
	for year := range a.ssb {
		a.ssb[year] = d.SSB(history, year)
	}
	a.estimate = a.forecast(d, history)
	a.estimate.LastSSB = a.ssb[d.Years()-1]
	a.estimate.LastFbar = d.Fbar(history, d.Years()-1)
}

// fit fails wherever the assessment block would on the same data.
func (l *loop) fit(d *assess.Data) (*assess.Fit, error) {
	fit, err := assess.Assess(context.Background(), l.methodFor(d), d)
	if err == nil && l.MustConverge && fit.Tuning != nil && !fit.Tuning.Converged {
		return nil, errors.New("XSA does not converge")
	}
	return fit, err
}

// methodFor gives the method for longer data. A cohort analysis's F at the oldest age stays at the last one given.
func (l *loop) methodFor(d *assess.Data) assess.Method {
	if xsa, isXSA := l.Method.(assess.XSA); isXSA {
		return xsa.Quick()
	}
	cohorts := l.Method.(assess.CohortAnalysis)
	if cohorts.OldestF == nil {
		return l.Method
	}
	given := cohorts.OldestF
	if math.IsNaN(given[len(given)-1]) {
		given = given[:len(given)-1]
	}
	cohorts.OldestF = slices.Concat(given, slices.Repeat(given[len(given)-1:], d.Years()))
	return cohorts
}

// mohnsRho is the mean of earlier / present − 1, for the SSB in the last year of each of the latest earlier fits.
// Those fits are the present one's peels. It is 0 if there are none.
func (a *assessor) mohnsRho(earlier []terminalSSB) float64 {
	peels := earlier[max(len(earlier)-cmp.Or(a.Peels, defaultPeels), 0):]
	sum := 0.0
	for _, peel := range peels {
		if present := a.ssb[peel.year]; present > 0 {
			sum += peel.ssb/present - 1
		}
	}
	return sum / float64(max(len(peels), 1))
}
