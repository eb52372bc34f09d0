package project

import (
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// sharingRounds is enough to part an F between fleets so that their catches are in the given shares.
// Each round gains about a digit. It is fixed, so that no lane waits on another.
const sharingRounds = 10

// setTAC turns the rule's F into the catch that it would take from the stock as it is seen: the true
// numbers at age, scaled to the SSB seen. Several fleets part that F so as to catch in their shares.
func (g *manager) setTAC() {
	s, sharers := g.sim, 0
	for _, fl := range g.fleets {
		if fl.control == ByRule {
			sharers++
			fl.setF(&g.f)
			fl.yield.Fill(1)
		}
	}
	rounds := 1
	if sharers > 1 {
		rounds = sharingRounds
	}
	for range rounds {
		if sharers > 1 {
			g.partF()
		}
		s.fish()
		for _, fl := range g.fleets {
			if fl.control == ByRule {
				vec.Dot3(&fl.yield, s.numbers, fl.removed.now(), s.mortality.meanAlive())
			}
		}
	}
	g.measureAsSeen()
	for i := range g.tac {
		if g.tac[i] != givenF {
			continue
		}
		catch := 0.0
		for _, fl := range g.fleets {
			if fl.control == ByRule {
				catch += float64(fl.f[i] * fl.yield[i])
			}
		}
		if g.actual[i] > 0 {
			catch *= g.seen[i] / g.actual[i]
		}
		g.tac[i] = catch * g.scale[i]
	}
}

// measureAsSeen makes the actual SSB comparable with an earlier year's, which fishing had lowered before spawning. It
// loses the same share as that did; where the year is one of past_ssb, the share that the fleets' present F takes.
func (g *manager) measureAsSeen() {
	s := g.sim
	year := s.year - g.Delay
	if g.unfished == nil || s.ssbOf(year) == nil {
		return
	}
	if year < s.site.FirstYear && s.pastSSB[year] != nil {
		s.spawn()
		g.actual = *s.thisSSB()
		return
	}
	y := max(year-s.site.FirstYear, 0)
	for i, unfished := range &g.unfished[y] {
		if unfished > 0 {
			g.actual[i] *= s.ssb[y][i] / unfished
		}
	}
}

// remember keeps what measureAsSeen will need of this year: its SSB with F = 0, as the rule reads it.
func (g *manager) remember() {
	if s := g.sim; g.unfished != nil {
		s.unfishedSSB(&g.unfished[s.year-s.site.FirstYear])
	}
}

// partF parts the rule's F between its fleets in proportion to share / yield.
func (g *manager) partF() {
	var total vec.Lanes
	for _, fl := range g.fleets {
		if fl.control == ByRule {
			for i, share := range fl.amount.value() {
				fl.f[i] = ratio(share, fl.yield[i])
			}
			add(&total, &fl.f)
		}
	}
	for _, fl := range g.fleets {
		if fl.control == ByRule {
			for i := range fl.f {
				fl.f[i] = g.f[i] * ratio(fl.f[i], total[i])
			}
		}
	}
}

// capChange holds the new TAC near the last.
func (g *manager) capChange() {
	for i, last := range &g.lastTAC {
		closed := g.closed[i]
		if last > 0 && !closed && !g.wasClosed[i] && g.seen[i] >= g.Caps.FromSSB {
			g.tac[i] = min(max(g.tac[i], last*(1-g.Caps.Decrease)), last*(1+g.Caps.Increase))
		}
		g.lastTAC[i], g.wasClosed[i] = g.tac[i], closed
	}
}

// noteFixedTAC takes the catch of the last year before the rule, by the fleets that will follow it, as their part of
// the TAC that the caps start from.
func (g *manager) noteFixedTAC() {
	if g.Caps == nil || g.sim.year != g.ruleFrom-1 {
		return
	}
	g.dryRun()
	g.lastTAC = vec.Lanes{}
	for k, fl := range g.fleets {
		if i := fl.spec.OrderIn(g.ruleFrom); i >= 0 && fl.spec.Orders[i].Control == ByRule {
			add(&g.lastTAC, &fl.catch)
		}
		fl.f = g.savedF[k]
	}
	g.wasClosed = g.closed
}

// makeTACWhole turns that part into a whole TAC, once the fleets' shares are known.
func (g *manager) makeTACWhole() {
	var shares vec.Lanes
	g.sumShares(&shares)
	for i, part := range &g.lastTAC {
		g.lastTAC[i] = ratio(part, shares[i])
	}
}
