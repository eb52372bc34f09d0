package project

import (
	"math"

	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// At a lag of 0 with fishing before spawning, the recruits depend on F through their parents' SSB. Where they count
// against a quota, F depends on them too, and the two are solved together.

// mostParentRounds ends a search that creeps, as it does when a quota is at the very edge of what can be taken.
// The quotas are met in every round, so only the recruits are then a little off.
const mostParentRounds = 1000

// A parentSearch finds, in each lane, the SSB whose recruits lead to the F that leaves that same SSB to spawn.
type parentSearch struct {
	parents   vec.Lanes // the SSB being tried
	spawned   vec.Lanes // the SSB that it led to
	low, high vec.Lanes // the SSBs tried that proved too low and too high; low is −1 until one has
	miss      vec.Lanes // |spawned − parents| in the round before
	startF    []vec.Lanes
}

// fishWithRecruits solves the fleets' F, and puts the recruits that it gives into the first age.
func (s *simulation) fishWithRecruits() {
	search, recruits := &s.parentSearch, &s.numbers[0]
	if !s.quotaCountsRecruits() {
		s.solver.solve(s.numbers, &s.mortality)
		s.parentSSB(&search.parents)
		s.recruit(recruits, &search.parents, s.first, s.year)
		return
	}
	// Starting from no fishing finds the lowest F, where several would take the quota.
	*recruits = vec.Lanes{}
	s.unfishedSSB(&search.parents)
	search.low.Fill(-1)
	for k, fl := range s.fleets {
		search.startF[k] = fl.f
	}
	for round := range mostParentRounds {
		// Each round starts from the same F, so that a settled lane keeps its bits while others go on.
		for k, fl := range s.fleets {
			fl.f = search.startF[k]
		}
		s.recruit(recruits, &search.parents, s.first, s.year)
		s.solver.solve(s.numbers, &s.mortality)
		s.parentSSB(&search.spawned)
		if !search.step(round == 0) {
			return
		}
	}
}

func (s *simulation) quotaCountsRecruits() bool {
	for _, fl := range s.fleets {
		if fl.hasQuota && !fl.counted().now()[0].Same(&s.mortality.zero[0]) {
			return true
		}
	}
	return false
}

// parentSSB is the SSB that the present F leaves of all ages but the first.
func (s *simulation) parentSSB(ssb *vec.Lanes) {
	recruits := s.numbers[0]
	s.numbers[0] = vec.Lanes{}
	vec.Dot3(ssb, s.numbers, s.spawners.now(), s.mortality.escapeToSpawn())
	s.numbers[0] = recruits
}

// step moves each unsettled lane to the SSB that was spawned, or halves its bracket where that does not close in.
// It reports whether any lane moved. The first step is always taken, so that where F does not depend on the
// recruits, they come from exactly the SSB that it leaves.
func (p *parentSearch) step(first bool) (moved bool) {
	for i, tried := range &p.parents {
		next := p.spawned[i]
		miss := math.Abs(next - tried)
		if !first && !(miss > vec.QuotaTolerance*tried) {
			continue
		}
		if first || next < tried {
			p.high[i] = tried
		} else {
			p.low[i] = tried
		}
		low, high := p.low[i], p.high[i]
		switch {
		case low < 0:
		case high-low <= vec.QuotaTolerance*high: // recruitment steps down here, and no SSB gives itself back
			next = high
		case next <= low || next >= high || miss > p.miss[i]/2:
			next = (low + high) / 2
		}
		moved = moved || next != tried
		p.parents[i], p.miss[i] = next, miss
	}
	return moved
}
