package project

import (
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// An observation is all that managers know of the stock when they decide.
type observation struct {
	ssb vec.Lanes
}

// An observer turns the true stock into an observation. Its methods must not allocate.
type observer interface {
	// collect runs in every year, before fishing, whether or not there is a decision.
	collect()
	// observe writes what is seen at this year's decision.
	observe(seen *observation)
	// apparentSize writes the size of the stock as it was seen, as a multiple of its true size. It is called after
	// observe, once the advised F has been fished on trial.
	apparentSize(multiple *vec.Lanes, seen *observation)
}

// An ssbObserver sees the true SSB of some years ago, times an error. With no delay it sees this year's SSB as it would
// be with F = 0, since this year's F is yet to be decided.
type ssbObserver struct {
	sim   *simulation
	delay int                // in years
	error *schedule.Schedule // nil if there is none

	trueSSB vec.Lanes // this year's with F = 0, as it was at the last call of observe
	// unfishedSSB is each year's SSB as it would have been with F = 0. It is nil unless a TAC is worked out from an
	// earlier SSB that fishing before spawning had lowered.
	unfishedSSB []vec.Lanes
}

func newSSBObserver(s *simulation) *ssbObserver {
	m := s.model
	o := &ssbObserver{sim: s, delay: m.Management.Delay, error: s.Ageless(m.Management.SSBError, "ssb_error")}
	if m.setsTAC() && o.delay > 0 && m.Stock.canExceedZero(m.Stock.FBeforeSpawning) {
		o.unfishedSSB = make([]vec.Lanes, m.Years())
	}
	return o
}

func (o *ssbObserver) collect() {
	if o.unfishedSSB != nil {
		o.sim.stock.UnfishedSSB(&o.unfishedSSB[o.sim.Year-o.sim.Site.FirstYear])
	}
}

func (o *ssbObserver) observe(seen *observation) {
	o.sim.stock.UnfishedSSB(&o.trueSSB)
	seen.ssb = o.trueSSB
	if past := o.sim.stock.EarlierSSB(o.sim.Year - o.delay); past != nil {
		seen.ssb = *past
	}
	if o.error != nil {
		vec.Multiply(&seen.ssb, &seen.ssb, o.error.Value())
	}
}

func (o *ssbObserver) apparentSize(multiple *vec.Lanes, seen *observation) {
	o.allowForFishingBeforeSpawning()
	for i, ssb := range &o.trueSSB {
		multiple[i] = 1
		if ssb > 0 {
			multiple[i] = seen.ssb[i] / ssb
		}
	}
}

// allowForFishingBeforeSpawning makes trueSSB comparable with the earlier SSB that was seen, which fishing had lowered.
// It takes off the share that the earlier SSB lost. For a year of Stock.PastSSB that share is not known, so it takes
// off the share that the advised F would.
func (o *ssbObserver) allowForFishingBeforeSpawning() {
	s := o.sim
	year := s.Year - o.delay
	if o.unfishedSSB == nil || s.stock.EarlierSSB(year) == nil {
		return
	}
	if year < s.Site.FirstYear && s.model.Stock.PastSSB[year] != nil {
		s.stock.FishedSSB(&o.trueSSB)
		return
	}
	y := max(year-s.Site.FirstYear, 0)
	fished := s.stock.EarlierSSB(year)
	for i, unfished := range &o.unfishedSSB[y] {
		if unfished > 0 {
			o.trueSSB[i] *= fished[i] / unfished
		}
	}
}
