package fishery

import (
	"math"

	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// At a lag of 0 with fishing before spawning, the recruits depend on F through their parents' SSB. Where they count
// against a quota, F depends on them too, and the two are solved together.

// maxParentRounds ends a search that converges slowly, as it does when a quota is nearly the most that can be taken.
// The quotas are met in every round, so only the recruits are then a little off.
const maxParentRounds = 1000

// A parentSearch finds, in each lane, the SSB whose recruits lead to the F that leaves that same SSB to spawn.
type parentSearch struct {
	parents   vec.Lanes       // the SSB being tried
	spawned   vec.Lanes       // the SSB that it led to
	low, high vec.Lanes       // the SSBs tried that proved too low and too high
	hasLow    [vec.Width]bool // whether one has proved too low
	miss      vec.Lanes       // |spawned − parents| in the round before
	startF    []vec.Lanes     // by fleet
}

// fishWithRecruits solves the fleets' F, and puts the recruits that it gives into the first age.
func (f *Fishery) fishWithRecruits() {
	search := &f.parents
	if !f.quotaCountsRecruits() {
		f.solveF()
		f.Stock.ParentSSB(&search.parents, true)
		f.Stock.RecruitFrom(&search.parents)
		return
	}
	// Starting from no fishing finds the lowest F, where several would take the quota.
	f.Stock.ParentSSB(&search.parents, false)
	search.hasLow = [vec.Width]bool{}
	for k, fl := range f.Fleets {
		search.startF[k] = fl.F
	}
	for round := range maxParentRounds {
		// Each round starts from the same F, so that a settled lane keeps its bits while others go on.
		for k, fl := range f.Fleets {
			fl.F = search.startF[k]
		}
		f.Stock.RecruitFrom(&search.parents)
		f.solveF()
		f.Stock.ParentSSB(&search.spawned, true)
		if !search.step(round == 0) {
			return
		}
	}
}

// quotaCountsRecruits reports whether a fleet with a quota catches fish of the first age.
func (f *Fishery) quotaCountsRecruits() bool {
	for _, fl := range f.Fleets {
		for group := 0; fl.HasQuota && group < f.Stock.Groups(); group++ {
			if !lanes.IsZero(&fl.quotaWeight().Now()[f.Stock.Row(group, f.Stock.FirstAge)]) {
				return true
			}
		}
	}
	return false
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
			p.hasLow[i] = true
		}
		low, high := p.low[i], p.high[i]
		switch {
		case !p.hasLow[i]: // there is no bracket yet
		case high-low <= vec.QuotaTolerance*high: // recruitment steps down here, and no SSB gives itself back
			next = high
		case next <= low || next >= high || miss > p.miss[i]/2:
			next = (low + high) / 2
		}
		moved = moved || next != tried
		p.parents[i] = next
		p.miss[i] = miss
	}
	return moved
}
