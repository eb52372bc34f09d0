package project

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A CatchLimit defines the series [OFL] and [ABC]. The model must have one fleet, or a Combined one. That fleet fishes
// at the limit, and any others as they are ordered.
type CatchLimit struct {
	Amount dist.Quantity // the limit F, or SPR
	IsSPR  bool
	Buffer dist.Quantity // ABC / OFL; default 1
	// Cap lowers that fleet's order from the year CapFrom on, where the catch of all fleets would be above the ABC.
	Cap     bool
	CapFrom int
}

func (l *CatchLimit) inputs() []input {
	if l == nil {
		return nil
	}
	amount := required
	if l.IsSPR {
		amount |= atMostOne
	}
	return []input{{"limit F or SPR", &l.Amount, amount}, {"buffer of the ABC", &l.Buffer, atMostOne}}
}

// A catchLimit is the state of a CatchLimit in one block of trajectories.
type catchLimit struct {
	*CatchLimit
	sim            *simulation
	amount, buffer *schedule.Schedule
	spr            *sprSolver // nil if the limit is an F
	pattern        pattern
	ofl, abc       vec.Lanes
}

// newCatchLimit gives nil for a model that has none.
func newCatchLimit(s *simulation) *catchLimit {
	spec := s.model.CatchLimit
	if spec == nil {
		return nil
	}
	l := &catchLimit{
		CatchLimit: spec, sim: s, pattern: newPattern(len(s.fleets)),
		amount: s.Ageless(spec.Amount, "catch_limit"), buffer: s.Ageless(spec.Buffer, "buffer"),
	}
	if spec.IsSPR {
		l.spr = newSPRSolver(s)
	}
	return l
}

// apply finds this year's OFL and ABC, and caps the catch if it is to.
func (l *catchLimit) apply() {
	s := l.sim
	f := l.amount.Value()
	if l.spr != nil {
		f = l.spr.fAt(f)
	}
	trial := s.trialFleets()
	l.pattern.update(s)
	l.pattern.order(trial, f)
	s.tryCatch(&l.ofl, trial)
	l.abc = l.ofl
	if l.buffer != nil {
		multiply(&l.abc, &l.abc, l.buffer.Value())
	}
	if k := s.model.steered(); l.Cap && s.Year >= l.CapFrom && !s.fleets[k].isIdle() {
		l.capCatch(k)
	}
}

// tryCatch fishes a trial, and sets total to the catch of all its fleets.
func (s *simulation) tryCatch(total *vec.Lanes, trial []*fleet) {
	s.fish(trial)
	s.findCatches(trial)
	*total = vec.Lanes{}
	for _, fl := range trial {
		add(total, &fl.catch)
	}
}

// capCatch gives the steered fleet, whose index is k, a quota in the lanes where the orders would take more than the
// ABC. The quota is what the other fleets leave of it.
func (l *catchLimit) capCatch(k int) {
	s := l.sim
	trial := s.trialFleets()
	var total vec.Lanes
	s.tryCatch(&total, trial)
	fl, tried := s.fleets[k], trial[k]
	var over vec.Mask
	for i, abc := range &l.abc {
		over.Set(i, total[i] > abc)
	}
	if over == (vec.Mask{}) {
		return
	}
	l.fishRestOfABC(trial, tried)
	quota := &tried.quota
	if fl.control == ByLandings {
		quota = &tried.landings
	}
	for i := range quota {
		if over.Has(i) {
			fl.quota[i] = quota[i]
			fl.f[i] = tried.f[i] // the solver starts from it
			fl.onQuota.Set(i, true)
		}
	}
	fl.hasQuota = true
}

// fishRestOfABC has one fleet of a trial that has been fished take what the others leave of the ABC. Their catch
// depends on its F, so the two are found in turn. A lane that has settled keeps its bits while others go on.
func (l *catchLimit) fishRestOfABC(trial []*fleet, tried *fleet) {
	tried.control = ByCatch
	for round := range maxSteeringRounds {
		rest := l.abc
		for _, other := range trial {
			for i := 0; other != tried && i < len(rest); i++ {
				rest[i] = max(rest[i]-other.catch[i], 0)
			}
		}
		if round > 0 && rest.Same(&tried.quota) {
			return
		}
		tried.setQuota(&rest)
		l.sim.fish(trial)
		l.sim.findCatches(trial)
	}
}

func recordOFL(s *simulation, dst *vec.Lanes, _ Series) { *dst = s.steering.limit.ofl }
func recordABC(s *simulation, dst *vec.Lanes, _ Series) { *dst = s.steering.limit.abc }
