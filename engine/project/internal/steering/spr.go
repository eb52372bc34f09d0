package steering

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/project/internal/fishery"
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

const (
	sprTolerance = 1e-12 // relative
	maxSPRSteps  = 100   // the secant method takes fewer than ten; the rest is for halving
	firstSPRStep = 0.05  // a total F
)

// An SPRSolver finds the F to order, so that all the fleets together give an SPR under this year's biology and gear.
// It solves again only when something that the answer depends on has changed.
type SPRSolver struct {
	steering *Steering
	pattern  pattern
	f        vec.Lanes
	missed   [vec.Width]bool // the SPR is out of reach, so F is 0 or at its maximum

	// What f was solved for.
	target   vec.Lanes
	versions int
	given    []vec.Lanes // by fleet: its F, or that per ordered F if it is in the pattern
	moved    []bool
}

// NewSPRSolver makes a solver for one target, as each keeps its last answer.
func (s *Steering) NewSPRSolver() *SPRSolver {
	n := len(s.fishery.Fleets)
	return &SPRSolver{steering: s, pattern: newPattern(n), given: make([]vec.Lanes, n), moved: make([]bool, n)}
}

// FAt gives the F for a target SPR. The result is good until the next call.
func (v *SPRSolver) FAt(target *vec.Lanes) *vec.Lanes {
	s := v.steering
	trial := s.fishery.Trial()
	v.pattern.update(s)
	v.pattern.order(trial, &vec.Lanes{})
	// The F that takes another fleet's quota depends on this one, so the two are found in turn. A lane that has
	// settled keeps its bits while others go on.
	othersHaveQuotas := slices.ContainsFunc(trial.Fleets, func(fl *fishery.Fleet) bool { return fl.HasQuota })
	for round := range maxRounds {
		if othersHaveQuotas {
			trial.Fish()
		}
		changed := v.takeInputs(trial, target)
		if changed {
			v.solve(trial)
		}
		if !othersHaveQuotas || round > 0 && !changed {
			break
		}
		v.pattern.order(trial, &v.f)
	}
	for i, missed := range &v.missed {
		s.MissedSPR[i] = max(s.MissedSPR[i], lanes.Indicator(missed))
	}
	return &v.f
}

// takeInputs notes all that the answer depends on, and reports whether any of it has changed.
func (v *SPRSolver) takeInputs(trial *fishery.Fishery, target *vec.Lanes) (changed bool) {
	versions := trial.Stock.Mortality.InputVersions() + trial.Stock.SSBPerFish.CurrentVersion()
	changed = versions != v.versions || !target.Same(&v.target) || !slices.Equal(v.moved, v.pattern.moves)
	v.versions = versions
	v.target = *target
	copy(v.moved, v.pattern.moves)
	for k, fl := range trial.Fleets {
		given := &fl.F
		if v.pattern.moves[k] {
			given = &v.pattern.perF[k]
		}
		changed = changed || !given.Same(&v.given[k])
		v.given[k] = *given
	}
	return changed
}

// solve searches from an F of 0 in every lane, so that no answer depends on an earlier one.
func (v *SPRSolver) solve(trial *fishery.Fishery) {
	var totalPerF, spr vec.Lanes
	for k := range v.pattern.perF {
		lanes.Add(&totalPerF, &v.pattern.perF[k])
	}
	var searches [vec.Width]sprSearch
	for i, perF := range &totalPerF {
		searches[i].next = lanes.Ratio(firstSPRStep, perF)
		searches[i].high = lanes.CapOverflow(lanes.Ratio(trial.MaxF, perF))
	}
	v.f = vec.Lanes{}
	for range maxSPRSteps {
		v.pattern.order(trial, &v.f)
		trial.UpdateMortality()
		trial.Stock.SPR(&spr)
		moved := false
		for i := range searches {
			excess := portmath.Log(spr[i] / v.target[i])
			v.missed[i] = !(math.Abs(excess) <= sprTolerance)
			if v.missed[i] {
				next := searches[i].step(v.f[i], excess)
				moved = moved || next != v.f[i]
				v.f[i] = next
			}
		}
		if !moved {
			return
		}
	}
}

// An sprSearch is the secant method on ln SPR, which falls with F and is nearly straight, kept within a bracket.
type sprSearch struct {
	next              float64 // the F to try after 0
	low, high         float64
	hasHigh           bool // high has been tried, and is not only the maximum
	lastF, lastExcess float64
}

// step gives the F to try next, where f gave an excess of ln SPR over its target. At a bound, that is f again.
func (b *sprSearch) step(f, excess float64) float64 {
	if excess > 0 {
		b.low = f
	} else {
		b.high = f
		b.hasHigh = true
	}
	next := b.next
	if f > 0 {
		next = f - excess*(f-b.lastF)/(excess-b.lastExcess)
	}
	b.lastF, b.lastExcess = f, excess
	switch {
	case next > b.low && next < b.high:
		return next
	case b.hasHigh:
		return (b.low + b.high) / 2
	}
	return b.high
}
