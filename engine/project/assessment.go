package project

import (
	"cmp"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/fishery"
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/population"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// An Assessment estimates the stock at each decision, from what managers have seen of it.
type Assessment interface {
	// Assessor prepares the fits of one thread. The function that it gives is called for each lane in each of
	// [Model.DecisionYears], in order. Where the fit fails, the last decision stands, and the failure is counted.
	Assessor(seen *Seen) func(lane, year int) (estimate Estimate, ok bool)
}

// An Estimate is what one fit says of one trajectory.
type Estimate struct {
	SSB               float64 // in the year of the decision with F = 0, or Management.Delay years before it
	LastSSB, LastFbar float64 // in the last year of the data
	MohnsRho          float64 // of SSB
	// The catch that an advised F would take is Rates.Catch of Numbers, which are those on 1 January.
	Numbers []float64
	Rates   Rates
}

// A fitObserver sees the stock through an Assessment. It keeps each lane's last good estimate.
type fitObserver struct {
	*ssbObserver // of the true SSB that is estimated
	assess       func(lane, year int) (Estimate, bool)
	catchError   *schedule.Schedule // at the stock's ages

	estimates          [vec.Width]Estimate
	failed             [vec.Width]bool // at the last decision
	ssbError, failures vec.Lanes
}

func newFitObserver(s *simulation, seen *Seen) *fitObserver {
	g := &s.model.Management
	site := s.AgelessSite("catch_at_age_error", s.Site.FirstYear)
	site.FirstAge, site.Ages = s.stock.FirstAge, s.stock.Ages
	return &fitObserver{
		ssbObserver: newSSBObserver(s),
		assess:      g.Assessment.Assessor(seen),
		catchError:  s.Sample(cmp.Or(g.CatchAtAgeError, dist.Constant(1)), site),
	}
}

func (o *fitObserver) reset() {
	o.estimates = [vec.Width]Estimate{}
	o.ssbError = vec.Lanes{}
	o.failures = vec.Lanes{}
}

func (o *fitObserver) observe(seen *observation) {
	var truth observation
	o.ssbObserver.observe(&truth)
	for i := range o.estimates {
		estimate, ok := o.assess(i, o.sim.Year)
		o.failed[i] = !ok
		if ok {
			o.estimates[i] = estimate
			o.ssbError[i] = lanes.Ratio(estimate.SSB-truth.ssb[i], truth.ssb[i])
		} else {
			o.failures[i]++
		}
		seen.ssb[i] = o.estimates[i].SSB
	}
}

// forecastTAC sets the TAC, where an F was advised, to the catch that this F would take from the estimated stock.
func (g *manager) forecastTAC() {
	for i, isCatch := range &g.advice.isCatch {
		if isCatch {
			continue
		}
		f := g.advice.f[i]
		if combined := g.sim.fishery.Combined(); combined != nil {
			f = combined.FFor(f, i)
		}
		estimate := &g.fits.estimates[i]
		g.tac[i] = estimate.Rates.Catch(estimate.Numbers, f) * g.advice.catchShare[i]
	}
}

// standingAdvice is the advice that a failed fit leaves in force. Before the first decision, that is the last TAC or F.
func (g *manager) standingAdvice() advice {
	if g.sim.Year > g.firstDecision {
		return g.advice
	}
	standing := advice{status: g.advice.status}
	isCatch := g.setsTAC || g.sim.model.advisesCatch()
	if isCatch {
		standing.catch = g.lastTAC
	} else {
		standing.f = g.lastF
	}
	for i := range standing.isCatch {
		standing.isCatch[i] = isCatch
	}
	return standing
}

// undoWhereFitFailed takes back the decision in the lanes that had no estimate to take it on.
func (g *manager) undoWhereFitFailed(standing *advice) {
	a := &g.advice
	for i, failed := range &g.fits.failed {
		if failed {
			a.tier[i], a.closed[i] = standing.tier[i], standing.closed[i]
			a.isCatch[i], a.intendsF[i] = standing.isCatch[i], standing.intendsF[i]
			a.catch[i], a.f[i], a.catchShare[i] = standing.catch[i], standing.f[i], standing.catchShare[i]
			g.tac[i] = g.lastTAC[i]
		}
	}
	g.lastF = a.f
}

var reportedCatchAtAge = fishery.Reported(fishery.AddCatchAtAge)

// recordSampledCatch sums the reported catch in numbers over some ages, each with its own error.
func recordSampledCatch(s *simulation, dst *vec.Lanes, series *Series) {
	*dst = vec.Lanes{}
	for age := series.Age; age <= series.LastAge; age++ {
		var caught vec.Lanes
		s.fishery.Total(&caught, reportedCatchAtAge, population.Part{Age: age})
		for i, factor := range &s.manager.fits.catchError.Now()[age-s.stock.FirstAge] {
			dst[i] = lanes.CapOverflow(dst[i] + float64(caught[i]*factor))
		}
	}
}

func recordSSBError(s *simulation, dst *vec.Lanes, _ *Series)   { *dst = s.manager.fits.ssbError }
func recordFailedFits(s *simulation, dst *vec.Lanes, _ *Series) { *dst = s.manager.fits.failures }

func recordEstimate(s *simulation, dst *vec.Lanes, series *Series) {
	for i := range dst {
		switch estimate := &s.manager.fits.estimates[i]; series.Measure {
		case FittedSSB:
			dst[i] = estimate.LastSSB
		case FittedFbar:
			dst[i] = estimate.LastFbar
		default:
			dst[i] = estimate.MohnsRho
		}
	}
}
