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

// An assessor fits the trajectories of one thread, a block at a time.
type assessor struct {
	*loop
	data          *assess.Data // up to the model's last year, without samples
	cells         []cell       // in order of year
	firstDecision int

	year  int // of the last decision
	lanes [len(dist.Lanes{})]trajectory
}

// A trajectory is the data and the fits of one lane.
type trajectory struct {
	data    *assess.Data  // up to the model's last year, with its samples so far
	latest  *outcome      // nil if the fit failed
	earlier []terminalSSB // of its fits so far
}

// An outcome is what a fit gives.
type outcome struct {
	project.Estimate
	ssb []float64 // by year
}

// A cell is a place in the data that a simulated value fills.
type cell struct {
	year    int
	place   func(*assess.Data) *float64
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
			place := func(d *assess.Data) *float64 { return &d.Catch[y][age] }
			a.cells = append(a.cells, cell{year, place, seen.Watch(series, year), l.ZeroCatch})
		}
		for _, s := range l.sources {
			if s.sampledIn(year) {
				place := func(d *assess.Data) *float64 { return &d.Indices[s.index].Values[y] }
				a.cells = append(a.cells, cell{year, place, seen.Watch(s.series, year), 0})
			}
		}
	}
	for i := range a.lanes {
		a.lanes[i].data = l.extendedData()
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
	if lane == 0 {
		a.year = year
		a.refit(year - a.dataLag)
	}
	t := &a.lanes[lane]
	if year == a.firstDecision {
		t.earlier = t.earlier[:0]
	}
	if t.latest == nil {
		return project.Estimate{}, false
	}
	estimate := t.latest.Estimate
	estimate.MohnsRho = a.mohnsRho(t.earlier, t.latest.ssb)
	t.earlier = append(t.earlier, terminalSSB{len(t.latest.ssb) - 1, estimate.LastSSB})
	return estimate, true
}

// refit fits every lane to its data up to a year. Neighbours with the same data share a fit, as all do at a decision
// in the stock's first year.
func (a *assessor) refit(lastYear int) {
	var sets []*assess.Data
	var setOf [len(a.lanes)]int
	for i := range a.lanes {
		if a.load(i, lastYear) {
			sets = append(sets, a.lanes[i].data.First(lastYear-a.data.FirstYear+1))
		}
		setOf[i] = len(sets) - 1
	}
	outcomes := make([]*outcome, len(sets))
	fits, errs := a.fit(sets)
	for k, fit := range fits {
		if errs[k] == nil {
			outcomes[k] = a.outcomeOf(fit)
		}
	}
	for i, k := range setOf {
		a.lanes[i].latest = outcomes[k]
	}
}

// load writes a lane's samples up to a year into its data. It reports false if the lane before has the same.
func (a *assessor) load(lane, lastYear int) (isNew bool) {
	isNew = lane == 0
	for _, c := range a.cells {
		if c.year > lastYear {
			break
		}
		*c.place(a.lanes[lane].data) = cmp.Or(c.sampled[lane], c.forZero)
		isNew = isNew || c.sampled[lane] != c.sampled[lane-1]
	}
	return isNew
}

func (a *assessor) outcomeOf(fit *assess.Fit) *outcome {
	d, history := fit.Data, &fit.Draws[0]
	o := &outcome{Estimate: a.forecast(d, history), ssb: make([]float64, d.Years())}
	for year := range o.ssb {
		o.ssb[year] = d.SSB(history, year)
	}
	o.LastSSB = o.ssb[d.Years()-1]
	o.LastFbar = d.Fbar(history, d.Years()-1)
	return o
}

// fit gives a fit or an error for each set of data. It fails wherever the assessment block would on the same data.
func (l *loop) fit(sets []*assess.Data) (fits []*assess.Fit, errs []error) {
	xsa, isXSA := l.Method.(assess.XSA)
	if !isXSA {
		for _, d := range sets {
			fit, err := assess.Assess(context.Background(), l.cohortsFor(d), d)
			fits, errs = append(fits, fit), append(errs, err)
		}
		return fits, errs
	}
	fits, errs = xsa.AssessTogether(context.Background(), sets)
	for k, fit := range fits {
		if errs[k] == nil && l.MustConverge && !fit.Tuning.Converged {
			errs[k] = errors.New("XSA does not converge")
		}
	}
	return fits, errs
}

// cohortsFor gives the cohort analysis for longer data. Its F at the oldest age stays at the last one given.
func (l *loop) cohortsFor(d *assess.Data) assess.CohortAnalysis {
	cohorts := l.Method.(assess.CohortAnalysis)
	given := cohorts.OldestF
	if given == nil {
		return cohorts
	}
	if math.IsNaN(given[len(given)-1]) {
		given = given[:len(given)-1]
	}
	cohorts.OldestF = slices.Concat(given, slices.Repeat(given[len(given)-1:], d.Years()))
	return cohorts
}

// mohnsRho is the mean of earlier / present − 1, for the SSB in the last year of each of the latest earlier fits.
// Those fits are the present one's peels. It is 0 if there are none.
func (a *assessor) mohnsRho(earlier []terminalSSB, ssb []float64) float64 {
	peels := earlier[max(len(earlier)-cmp.Or(a.Peels, defaultPeels), 0):]
	sum := 0.0
	for _, peel := range peels {
		if present := ssb[peel.year]; present > 0 {
			sum += peel.ssb/present - 1
		}
	}
	return sum / float64(max(len(peels), 1))
}
