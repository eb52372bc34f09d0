package steering

import (
	"github.com/stockplan/stockplan/engine/project/internal/fishery"
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Limit defines the OFL and the ABC.
type Limit struct {
	Amount  *schedule.Schedule // the limit F, or SPR
	IsSPR   bool
	Buffer  *schedule.Schedule // ABC / OFL; nil for 1
	Cap     bool               // the catch of all fleets is held at the ABC, from the year CapFrom on
	CapFrom int
}

// A catchLimit applies a Limit.
type catchLimit struct {
	*Limit
	*Steering
	spr     *SPRSolver // nil if the limit is an F
	pattern pattern
}

func newCatchLimit(s *Steering, limit *Limit) *catchLimit {
	l := &catchLimit{Limit: limit, Steering: s, pattern: newPattern(len(s.fishery.Fleets))}
	if limit.IsSPR {
		l.spr = s.NewSPRSolver()
	}
	return l
}

// apply finds this year's OFL and ABC, and caps the catch if it is to.
func (l *catchLimit) apply() {
	f := l.Amount.Value()
	if l.spr != nil {
		f = l.spr.FAt(f)
	}
	trial := l.fishery.Trial()
	l.pattern.update(l.Steering)
	l.pattern.order(trial, f)
	trial.Fish()
	sumCatches(&l.OFL, trial)
	l.ABC = l.OFL
	if l.Buffer != nil {
		vec.Multiply(&l.ABC, &l.ABC, l.Buffer.Value())
	}
	if l.Cap && trial.Stock.Year() >= l.CapFrom && !l.fleet.IsIdle() {
		l.capCatch()
	}
}

// sumCatches sets total to the catch of a trial that has just been fished.
func sumCatches(total *vec.Lanes, trial *fishery.Fishery) {
	trial.FindCatches()
	*total = vec.Lanes{}
	for _, fl := range trial.Fleets {
		lanes.Add(total, &fl.Catch)
	}
}

// capCatch gives the steered fleet a quota in the lanes where the orders would take more than the ABC. The quota is
// what the other fleets leave of it.
func (l *catchLimit) capCatch() {
	trial := l.fishery.Try()
	var total vec.Lanes
	sumCatches(&total, trial)
	fl, tried := l.fleet, trial.Fleets[l.index]
	var over vec.Mask
	for i, abc := range &l.ABC {
		over.Set(i, total[i] > abc)
	}
	if over == (vec.Mask{}) {
		return
	}
	l.fishRestOfABC(trial, tried)
	quota := &tried.Quota
	if fl.Control == fishery.ByLandings {
		quota = &tried.Landings
	}
	for i := range quota {
		if over.Has(i) {
			fl.Quota[i] = quota[i]
			fl.F[i] = tried.F[i] // the solver starts from it
			fl.OnQuota.Set(i, true)
		}
	}
	fl.HasQuota = true
}

// fishRestOfABC has one fleet of a trial that has been fished take what the others leave of the ABC. Their catch
// depends on its F, so the two are found in turn. A lane that has settled keeps its bits while others go on.
func (l *catchLimit) fishRestOfABC(trial *fishery.Fishery, tried *fishery.Fleet) {
	tried.Control = fishery.ByCatch
	for round := range maxRounds {
		rest := l.ABC
		for _, other := range trial.Fleets {
			for i := 0; other != tried && i < len(rest); i++ {
				rest[i] = max(rest[i]-other.Catch[i], 0)
			}
		}
		if round > 0 && rest.Same(&tried.Quota) {
			return
		}
		tried.SetQuota(&rest)
		trial.Fish()
		trial.FindCatches()
	}
}
