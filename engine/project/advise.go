package project

import (
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/engine/project/internal/steering"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A status is the class in which an adviser puts the stock, in each lane.
type status struct {
	tier   vec.Lanes // counted from 0
	closed [vec.Width]bool
}

// An advice is an F or a catch in each lane.
type advice struct {
	status
	isCatch [vec.Width]bool
	catch   vec.Lanes // 0 where an F is advised
	f       vec.Lanes // 0 where a catch is advised
	// catchShare is the share allowed of the catch that f would take. It is 1 but under a rule that scales catch.
	catchShare vec.Lanes
	// intendsF is set where f is itself the aim, and not only a step in working out a catch.
	intendsF [vec.Width]bool
}

// An adviser turns an observation into advice. It never sees the true stock. Its methods must not allocate.
type adviser interface {
	// advise runs at each decision.
	advise(dst *advice, seen *observation)
	// classify gives the status alone, in a year before the first decision.
	classify(dst *status, seen *observation)
}

// A tierAdviser reads a harvest rule at the SSB seen.
type tierAdviser struct {
	rule    *harvest.Rule
	sampler *harvest.Sampler // nil if the rule is all plain numbers
	clock   *schedule.Clock
	// solvers is by tier. Each gives the F of one that has an SPR, from the year's true biology and gear.
	solvers []*steering.SPRSolver
}

func newTierAdviser(s *simulation) *tierAdviser {
	a := &tierAdviser{rule: s.model.Rule, clock: &s.Clock}
	a.solvers = make([]*steering.SPRSolver, len(a.rule.Tiers))
	for k, tier := range a.rule.Tiers {
		if tier.IsSPR {
			a.solvers[k] = s.steering.NewSPRSolver()
		}
	}
	if a.rule.Varies() {
		a.sampler = a.rule.Sampler(s.AgelessSite("", s.Site.FirstYear))
	}
	return a
}

// drawRule prepares ruleIn for the present block and year.
func (a *tierAdviser) drawRule() {
	if a.sampler != nil {
		a.sampler.MoveTo(a.clock.First, a.clock.Year)
	}
}

func (a *tierAdviser) ruleIn(lane int) *harvest.Rule {
	if a.sampler == nil {
		return a.rule
	}
	return a.sampler.In(lane)
}

func (a *tierAdviser) advise(dst *advice, seen *observation) {
	a.drawRule()
	if a.sampler != nil {
		a.sampler.ReplaceSPRs(func(tier int, spr *vec.Lanes) *vec.Lanes { return a.solvers[tier].FAt(spr) })
	}
	for i, ssb := range &seen.ssb {
		rule := a.ruleIn(i)
		allowed := rule.Advise(ssb)
		tier := &rule.Tiers[allowed.Tier]
		dst.tier[i] = float64(allowed.Tier)
		dst.closed[i] = tier.Closed
		dst.isCatch[i] = allowed.IsCatch
		dst.catchShare[i] = allowed.Scale
		if allowed.IsCatch {
			dst.f[i], dst.catch[i] = 0, allowed.Value
		} else {
			dst.f[i], dst.catch[i] = allowed.Value, 0
		}
		// On a ramp from an SSB of 0 the scale is 1, but for rounding and any buffer.
		scalesCatch := allowed.Scale != 1 && (tier.From > 0 || rule.Buffer != nil && *rule.Buffer != 1)
		dst.intendsF[i] = !allowed.IsCatch && !scalesCatch
	}
}

func (a *tierAdviser) classify(dst *status, seen *observation) {
	a.drawRule()
	for i, ssb := range &seen.ssb {
		tier := a.ruleIn(i).Advise(ssb).Tier
		dst.tier[i] = float64(tier)
		dst.closed[i] = a.rule.Tiers[tier].Closed
	}
}
