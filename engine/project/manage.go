package project

import (
	"slices"

	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A manager reads the harvest rule and tells the fleets what to do.
type manager struct {
	*Management
	sim    *simulation
	rule   *harvest.Rule
	fleets []*fleet // those it knows of: not the one that takes the unreported catch

	ssbError, implementationError, unreportedCatch *schedule

	ruleFrom int  // the year of the first decision
	asTAC    bool // the rule's F is turned into a catch
	putOff   bool // no fleet followed the rule at the last decision, so there was no gear to work a TAC out for
	// The SSB as it is and as it is seen. Both are with F = 0, unless that seen is an earlier year's.
	actual, seen vec.Lanes
	// The decision that stands. Each lane has an F or a TAC, and givenF in place of the TAC if an F.
	tier, f, tac vec.Lanes
	closed       [vec.Width]bool
	// advisedF is the rule's F, or givenF where the rule names only a catch.
	advisedF  vec.Lanes
	scale     vec.Lanes // of the catch at f, under a rule that scales catch
	lastTAC   vec.Lanes
	wasClosed [vec.Width]bool
	savedF    []vec.Lanes // by fleet
	// unfished is, by year, SSB as it would have been with F = 0. It is nil unless a TAC rests on an SSB that fishing
	// has lowered.
	unfished []vec.Lanes
}

func newManager(s *simulation) manager {
	m := s.model
	g := manager{
		Management: &m.Management, sim: s, rule: m.Rule, fleets: slices.Clone(s.fleets),
		ssbError:            s.single(m.Management.SSBError, "ssb_error"),
		implementationError: s.single(m.Management.ImplementationError, "implementation_error"),
		unreportedCatch:     s.single(m.Management.Unreported, "unreported_catch"),
		savedF:              make([]vec.Lanes, len(s.fleets)+1),
	}
	var ok bool
	if g.ruleFrom, ok = m.FirstRuleYear(); !ok {
		g.ruleFrom = m.Until + 1
	}
	g.asTAC = m.Rule != nil && m.setsTAC()
	if g.asTAC && g.Delay > 0 && s.canExceedZero(m.Stock.FBeforeSpawning) {
		g.unfished = make([]vec.Lanes, m.Years())
	}
	return g
}

// setsTAC reports whether the rule's F has to become a catch before the fleets can follow it.
func (m *Model) setsTAC() bool {
	for _, fleet := range m.Fleets {
		for _, order := range fleet.Orders {
			if low, high := order.Amount.Bounds(0); order.Control == ByRule && (low != 1 || high != 1) {
				return true
			}
		}
	}
	return m.Management.AsTAC || m.Management.Caps != nil ||
		slices.ContainsFunc(m.Rule.Tiers, func(t harvest.Tier) bool { return t.ScaleCatch })
}

func (g *manager) reset() {
	g.closed = [vec.Width]bool{}
	g.wasClosed = [vec.Width]bool{}
	g.putOff = false
	if g.Caps != nil {
		g.lastTAC.Fill(g.Caps.PreviousTAC)
	}
}

// giveOrders leaves each fleet with an F or a quota for the year, as it will really be fished.
func (g *manager) giveOrders() {
	s := g.sim
	for _, fl := range g.fleets {
		fl.takeOrder(s.year)
	}
	if s.unreported != nil {
		s.unreported.setF(&vec.Lanes{})
	}
	if g.rule != nil {
		g.applyRule()
	}
	if s.wantsIntent {
		g.noteIntent()
	}
	if g.implementationError != nil && s.year >= g.ErrorFrom {
		g.stray()
	}
	if s.unreported != nil {
		s.unreported.quota, s.unreported.hasQuota = *g.unreportedCatch.value(), true
	}
}

func (g *manager) applyRule() {
	year := g.sim.year
	if year < g.ruleFrom {
		g.classFixedYear()
		g.noteFixedTAC()
		return
	}
	if g.Caps != nil && year == g.ruleFrom && year > g.sim.site.FirstYear {
		g.makeTACWhole()
	}
	if (year-g.ruleFrom)%max(g.Interval, 1) == 0 || g.putOff {
		g.putOff = g.asTAC && !slices.ContainsFunc(g.fleets, func(fl *fleet) bool { return fl.control == ByRule })
		g.readRule()
		if g.asTAC {
			g.setTAC()
		}
		if g.Caps != nil {
			g.capChange()
		}
	}
	for _, fl := range g.fleets {
		if fl.control == ByRule {
			g.allot(fl)
		}
	}
}

// classFixedYear finds the tier of a year before the rule. Nothing is decided in it, so its true SSB counts, and
// a fishery that is closed stays so.
func (g *manager) classFixedYear() {
	g.sim.unfishedSSB(&g.seen)
	for i, ssb := range &g.seen {
		tier := g.rule.Advise(ssb).Tier
		g.tier[i] = float64(tier)
		g.closed[i] = g.closed[i] || g.rule.Tiers[tier].Closed
	}
}

// readRule looks at the stock, and finds what the rule advises.
func (g *manager) readRule() {
	g.sim.unfishedSSB(&g.actual)
	g.seen = g.actual
	if past := g.sim.ssbOf(g.sim.year - g.Delay); past != nil {
		g.seen = *past
	}
	if g.ssbError != nil {
		multiply(&g.seen, &g.seen, g.ssbError.value())
	}
	for i, ssb := range &g.seen {
		advice := g.rule.Advise(ssb)
		g.tier[i], g.scale[i] = float64(advice.Tier), advice.Scale
		g.closed[i] = g.rule.Tiers[advice.Tier].Closed
		g.f[i], g.tac[i], g.advisedF[i] = advice.Value, givenF, advice.Value
		if advice.IsCatch {
			g.f[i], g.tac[i] = 0, advice.Value
		}
		// On a ramp from an SSB of 0 the scale is 1, but for rounding.
		if advice.IsCatch || advice.Scale != 1 && g.rule.Tiers[advice.Tier].From > 0 {
			g.advisedF[i] = givenF
		}
	}
}

// allot gives a fleet its share of the decision.
func (g *manager) allot(fl *fleet) {
	fl.hasQuota = false
	for i, share := range fl.amount.value() {
		if g.tac[i] == givenF {
			fl.f[i], fl.quota[i] = g.f[i], givenF
		} else {
			fl.quota[i], fl.hasQuota = g.tac[i]*share, true
		}
	}
}

// sumShares adds up the shares of the fleets that follow the rule this year.
func (g *manager) sumShares(sum *vec.Lanes) {
	*sum = vec.Lanes{}
	for _, fl := range g.fleets {
		if fl.control == ByRule {
			add(sum, fl.amount.value())
		}
	}
}

// stray applies implementation error to whichever each fleet was given, an F or a quota.
func (g *manager) stray() {
	for _, fl := range g.fleets {
		for i, factor := range g.implementationError.value() {
			if fl.quota[i] == givenF {
				fl.f[i] = finite(fl.f[i] * factor)
			} else {
				fl.quota[i] = finite(fl.quota[i] * factor)
			}
		}
	}
}

// noteIntent finds each fleet's F and catch as they would be if the orders were followed exactly.
// It puts F back afterwards, since the solver starts from there and recording must change nothing.
func (g *manager) noteIntent() {
	s := g.sim
	g.dryRun()
	for _, fl := range g.fleets {
		fl.intendedF, fl.intendedCatch = fl.f, fl.catch
		for i, quota := range &fl.quota {
			if fl.cut(i) {
				fl.intendedCatch[i] = quota
				if fl.control == ByLandings {
					fl.intendedCatch[i] += fl.discards[i]
				}
			}
		}
	}
	g.useAdvisedF()
	for k, fl := range s.fleets {
		fl.f = g.savedF[k]
	}
}

// dryRun fishes the year under the present orders, having saved each fleet's F.
func (g *manager) dryRun() {
	s := g.sim
	for k, fl := range s.fleets {
		g.savedF[k] = fl.f
	}
	s.fish()
	s.land()
	s.hasCatch = false
}

// useAdvisedF makes the intended F of the rule's fleets add up to the rule's own, where it names one.
func (g *manager) useAdvisedF() {
	if !g.asTAC {
		return
	}
	for i, advised := range &g.advisedF {
		var total, shares float64
		for _, fl := range g.fleets {
			if fl.control == ByRule {
				total += fl.intendedF[i]
				shares += fl.amount.value()[i]
			}
		}
		for _, fl := range g.fleets {
			if fl.control == ByRule && advised != givenF {
				part := ratio(fl.amount.value()[i], shares)
				if total > 0 {
					part = fl.intendedF[i] / total
				}
				fl.intendedF[i] = advised * part
			}
		}
	}
}
